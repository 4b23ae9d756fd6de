import type { ByteSource } from '../../extractor.js';
import { readExactly } from '../bytes.js';
import { chunksOfFile } from '../riff.js';
import { dimensions } from '../values.js';
import type { ImageParts } from './parts.js';

const EXIF_OR_XMP_FLAGS = 0x0c;
const FOURTEEN_BITS = 0x3fff;

export function readWebp(bytes: ByteSource, parts: ImageParts): void {
  let announcesMetadata = false;
  for (const { type, body } of chunksOfFile(bytes)) {
    if (type === 'VP8X') {
      const header = readExactly(body, 0, 10);
      announcesMetadata = (header.readUInt8(0) & EXIF_OR_XMP_FLAGS) !== 0;
      parts.dimensions = dimensions(header.readUIntLE(4, 3) + 1, header.readUIntLE(7, 3) + 1);
    } else if (type === 'VP8 ') {
      const frame = readExactly(body, 6, 4);
      parts.dimensions ??= dimensions(frame.readUInt16LE(0) & FOURTEEN_BITS, frame.readUInt16LE(2) & FOURTEEN_BITS);
    } else if (type === 'VP8L') {
      const bits = readExactly(body, 1, 4).readUInt32LE(0);
      parts.dimensions ??= dimensions((bits & FOURTEEN_BITS) + 1, ((bits >>> 14) & FOURTEEN_BITS) + 1);
    } else if (type === 'EXIF') parts.exif ??= body;
    else if (type === 'XMP ') parts.xmp ??= body;
    else if (type === 'ANMF' && !announcesMetadata) return;
  }
}
