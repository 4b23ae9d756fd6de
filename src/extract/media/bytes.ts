import type { ByteSource } from '../extractor.js';

/** A length taken from a file is not trusted beyond this. */
export const MAX_BLOCK_BYTES = 8 * 1024 * 1024;

export const CUT_SHORT = 'the file is cut short';

/** The bytes break their format. The message is fit to show as a file's problem. */
export class Damage extends Error {}

export function sourceOf(buffer: Buffer): ByteSource {
  return { size: buffer.length, read: (offset, length) => buffer.subarray(offset, offset + length) };
}

/** A part of a source, addressed from its own start. Making one reads nothing. */
export function slice(bytes: ByteSource, start: number, length = Infinity): ByteSource {
  const size = Math.max(0, Math.min(length, bytes.size - start));
  return {
    size,
    read: (offset, wanted) =>
      offset >= size ? Buffer.alloc(0) : bytes.read(start + offset, Math.min(wanted, size - offset)),
  };
}

export function readExactly(bytes: ByteSource, offset: number, length: number): Buffer {
  if (offset + length > bytes.size) throw new Damage(CUT_SHORT);
  if (length > MAX_BLOCK_BYTES) throw new Damage('a metadata block is too large to read');
  return bytes.read(offset, length);
}

export function readAll(bytes: ByteSource): Buffer {
  return readExactly(bytes, 0, bytes.size);
}

/** Whether the bytes at `offset` spell `signature`, one byte a character. */
export function hasSignature(buffer: Buffer, signature: string, offset = 0): boolean {
  for (let at = 0; at < signature.length; at++) {
    if (buffer[offset + at] !== signature.charCodeAt(at)) return false;
  }
  return true;
}
