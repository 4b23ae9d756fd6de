import { deflateRawSync, inflateRawSync } from 'node:zlib';

export const pack = (value: unknown): Buffer => deflateRawSync(JSON.stringify(value), { level: 1 });
export const unpack = <Value>(packed: Buffer): Value => JSON.parse(inflateRawSync(packed).toString()) as Value;
