import type { ByteSource } from '../../extractor.js';
import { hasSignature, readExactly, slice } from '../bytes.js';
import { dimensions } from '../values.js';
import type { ImageParts } from './parts.js';

const EXTENSION = 0x21;
const XMP_APPLICATION = '\xff\x0bXMP DataXMP';
/** Follows the XMP text, and leads a decoder that takes the text for sub-blocks to the end of the extension. */
const XMP_TRAILER_BYTES = 258;
const MAX_SUB_BLOCKS = 100_000;

/** Reads as far as the first frame. */
export function readGif(bytes: ByteSource, parts: ImageParts): void {
  const screen = readExactly(bytes, 6, 5);
  parts.dimensions = dimensions(screen.readUInt16LE(0), screen.readUInt16LE(2));
  const flags = screen.readUInt8(4);
  const byteAt = (offset: number): number => readExactly(bytes, offset, 1).readUInt8(0);
  let at = 13 + (flags & 0x80 ? 3 * 2 ** ((flags & 7) + 1) : 0);
  for (let steps = 0; byteAt(at) === EXTENSION;) {
    const isXmp = hasSignature(bytes.read(at + 1, XMP_APPLICATION.length), XMP_APPLICATION);
    const textAt = at + 1 + XMP_APPLICATION.length;
    at += 2;
    for (let size = -1; size !== 0; at += 1 + size) {
      if (++steps > MAX_SUB_BLOCKS) return;
      size = byteAt(at);
    }
    if (isXmp) parts.xmp ??= slice(bytes, textAt, at - textAt - XMP_TRAILER_BYTES);
  }
}
