import type { ByteSource } from '../extractor.js';
import { hasSignature } from './bytes.js';

const MAX_PAGE_BYTES = 65_307;
const PAGE_HEADER_BYTES = 27;
const OPUS_RATE = 48_000;

/** The last page counts the samples so far. music-metadata would read every page to get there. */
export function oggDuration(bytes: ByteSource, sampleRate: number | undefined): number | undefined {
  const first = bytes.read(0, 64);
  const tail = bytes.read(Math.max(0, bytes.size - MAX_PAGE_BYTES), MAX_PAGE_BYTES);
  if (first.length < 64 || !sampleRate) return undefined;
  const last = tail.lastIndexOf('OggS\0', tail.length - PAGE_HEADER_BYTES, 'latin1');
  const sameStream = last >= 0 && tail.readUInt32LE(last + 14) === first.readUInt32LE(14);
  if (!sameStream) return undefined;
  const samples = Number(tail.readBigInt64LE(last + 6));
  // Opus counts at one rate whatever was recorded, and begins with samples that are thrown away.
  return hasSignature(first, 'OpusHead', 28) ? (samples - first.readUInt16LE(38)) / OPUS_RATE : samples / sampleRate;
}
