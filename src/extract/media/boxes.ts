// The ISO base media format, which HEIF, AVIF, CR3, MP4 and QuickTime share.
import type { ByteSource } from '../extractor.js';
import { CUT_SHORT, Damage, slice } from './bytes.js';

const MAX_BOXES = 10_000;

export interface Box {
  type: string;
  body: ByteSource;
}

/** A box that runs past the end is still given, as far as it goes, before the damage is reported. */
export function* boxesIn(bytes: ByteSource): Generator<Box> {
  for (let at = 0, count = 0; at + 8 <= bytes.size && count < MAX_BOXES; count++) {
    const header = bytes.read(at, 16);
    const declared = header.readUInt32BE(0);
    const headerSize = declared === 1 ? 16 : 8;
    const size = declared === 1 ? Number(header.readBigUInt64BE(8)) : declared || bytes.size - at;
    if (size < headerSize) throw new Damage('the file structure is damaged');
    yield { type: header.toString('latin1', 4, 8), body: slice(bytes, at + headerSize, size - headerSize) };
    at += size;
    if (at > bytes.size) throw new Damage(CUT_SHORT);
  }
}

/** The body of the first box found by descending through `path`. */
export function findBox(bytes: ByteSource | undefined, ...path: string[]): ByteSource | undefined {
  if (!bytes || path.length === 0) return bytes;
  for (const { type, body } of boxesIn(bytes)) {
    if (type === path[0]) return findBox(body, ...path.slice(1));
  }
  return undefined;
}
