import type { ByteSource } from '../../extractor.js';
import { CUT_SHORT, Damage, hasSignature, readAll, readExactly, slice, sourceOf } from '../bytes.js';
import { dimensions } from '../values.js';
import type { ImageParts } from './parts.js';

const APP1 = 0xe1;
const APP13 = 0xed;
const START_OF_SCAN = 0xda;
const END_OF_IMAGE = 0xd9;
const FRAME_HEADERS = new Set([0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf, 0xf7]);
const EXIF_PREFIX = 'Exif\0';
const XMP_PREFIX = 'http://ns.adobe.com/xap/1.0/\0';
const PHOTOSHOP_PREFIX = 'Photoshop 3.0\0';
const MAX_STEPS = 4096;

/** Walks the segments before the picture data. */
export function readJpeg(bytes: ByteSource, parts: ImageParts): void {
  const photoshop: ByteSource[] = [];
  try {
    for (const { marker, body } of segmentsIn(bytes)) {
      if (FRAME_HEADERS.has(marker)) {
        const frame = readExactly(body, 0, 5);
        parts.dimensions ??= dimensions(frame.readUInt16BE(3), frame.readUInt16BE(1));
      } else if (marker === APP1) {
        const prefix = body.read(0, XMP_PREFIX.length);
        if (hasSignature(prefix, EXIF_PREFIX)) parts.exif ??= body;
        else if (hasSignature(prefix, XMP_PREFIX)) parts.xmp ??= slice(body, XMP_PREFIX.length);
      } else if (marker === APP13 && hasSignature(body.read(0, PHOTOSHOP_PREFIX.length), PHOTOSHOP_PREFIX)) {
        photoshop.push(slice(body, PHOTOSHOP_PREFIX.length));
      }
    }
  } finally {
    // Resources larger than a segment continue in the next one.
    if (photoshop.length) parts.iptc ??= sourceOf(Buffer.concat(photoshop.slice(0, 16).map(readAll)));
  }
}

function* segmentsIn(bytes: ByteSource): Generator<{ marker: number; body: ByteSource }> {
  for (let at = 2, step = 0; step < MAX_STEPS; step++) {
    const header = bytes.read(at, 4);
    const marker = header[1] ?? 0;
    if (header[0] === 0xff && (marker === START_OF_SCAN || marker === END_OF_IMAGE)) return;
    if (header.length < 4) throw new Damage(CUT_SHORT);
    // Decoders skip fill and stray bytes between segments.
    if (header[0] !== 0xff || marker === 0xff || marker < 0xc0 || (marker >= 0xd0 && marker <= 0xd8)) {
      at++;
      continue;
    }
    const length = header.readUInt16BE(2);
    yield { marker, body: slice(bytes, at + 4, length - 2) };
    at += 2 + length;
    if (at >= bytes.size) throw new Damage(CUT_SHORT);
  }
  throw new Error('no JPEG scan found');
}
