// Fujifilm's raw format: a header that points to a JPEG preview, which has the metadata, and to a list of records.
import type { ByteSource } from '../../extractor.js';
import { readExactly, slice } from '../bytes.js';
import { dimensions } from '../values.js';
import { readJpeg } from './jpeg.js';
import type { ImageParts } from './parts.js';

const POINTERS_AT = 84;
const CROPPED_SIZE = 0x111;
const MAX_RECORDS = 256;

export function readRaf(bytes: ByteSource, parts: ImageParts): void {
  const pointers = readExactly(bytes, POINTERS_AT, 16);
  const partAt = (at: number): ByteSource => slice(bytes, pointers.readUInt32BE(at), pointers.readUInt32BE(at + 4));
  try {
    readJpeg(partAt(0), parts);
  } finally {
    parts.dimensions = undefined;
  }
  const records = partAt(8);
  const count = Math.min(readExactly(records, 0, 4).readUInt32BE(0), MAX_RECORDS);
  for (let record = 0, at = 4; record < count && !parts.dimensions; record++) {
    const header = readExactly(records, at, 4);
    if (header.readUInt16BE(0) === CROPPED_SIZE) {
      const size = readExactly(records, at + 4, 4);
      parts.dimensions = dimensions(size.readUInt16BE(2), size.readUInt16BE(0));
    }
    at += 4 + header.readUInt16BE(2);
  }
}
