// Canon's raw format since 2018: a movie container with each EXIF directory in a box of its own.
import type { ByteSource } from '../../extractor.js';
import { boxesIn, findBox } from '../boxes.js';
import { slice } from '../bytes.js';
import { dimensions } from '../values.js';
import { Directory } from './directory.js';
import type { ImageParts } from './parts.js';
import { Tag } from './tags.js';

const CANON_UUID = '85c0b687820f11e08111f4ce462b6a48';
const XMP_UUID = 'be7acfcb97a942e89c71999491e3afac';

export function readCr3(bytes: ByteSource, parts: ImageParts): void {
  const canon = findUuidBox(findBox(bytes, 'moov'), CANON_UUID);
  const [main, exif, gps] = ['CMT1', 'CMT2', 'CMT4'].map((type) => {
    const tiff = findBox(canon, type);
    return tiff && Directory.first(tiff);
  });
  if (!main) throw new Error('no CR3 metadata box');
  parts.exif = { main, exif, gps };
  parts.dimensions = dimensions(main.integer(Tag.width), main.integer(Tag.height));
  parts.xmp = findUuidBox(bytes, XMP_UUID);
}

function findUuidBox(bytes: ByteSource | undefined, uuid: string): ByteSource | undefined {
  for (const { type, body } of bytes ? boxesIn(bytes) : []) {
    if (type === 'uuid' && body.read(0, 16).toString('hex') === uuid) return slice(body, 16);
  }
  return undefined;
}
