// TIFF, and the raw formats that are TIFF with a thumbnail first.
import type { ByteSource } from '../../extractor.js';
import { hasSignature } from '../bytes.js';
import { dimensions, present, setting } from '../values.js';
import { Directory } from './directory.js';
import { readJpeg } from './jpeg.js';
import type { ImageParts } from './parts.js';
import { Tag } from './tags.js';

const Panasonic = { top: 4, left: 5, bottom: 6, right: 7, iso: 0x17, preview: 0x2e } as const;
const MAX_CHAINED = 8;

export function readTiff(bytes: ByteSource, parts: ImageParts): void {
  const main = Directory.first(bytes);
  parts.exif = bytes;
  parts.xmp = main.field(Tag.xmp)?.value;
  parts.iptc = (main.field(Tag.iptc) ?? main.field(Tag.photoshop))?.value;
  const header = bytes.read(0, 10);
  if (hasSignature(header, 'IIU')) return readPanasonic(main, parts);
  // A CR2's first picture is a preview, and its raw data states no size.
  if (hasSignature(header, 'CR', 8)) {
    const exif = main.children(Tag.exifDirectory)[0];
    parts.dimensions = dimensions(exif?.integer(Tag.exifWidth), exif?.integer(Tag.exifHeight));
  }
  parts.dimensions ??= mainImageSize(main);
}

function mainImageSize(first: Directory): string | undefined {
  const area = (picture: Directory): number => (picture.integer(Tag.width) ?? 0) * (picture.integer(Tag.height) ?? 0);
  const isFullSize = (picture: Directory): boolean =>
    area(picture) > 0 && !((picture.integer(Tag.subfileType) ?? 0) & 1);
  const pictures = [first, ...first.children(Tag.subDirectories)];
  // The chain holds a document's further pages, so it counts only while there is nothing but thumbnails.
  let link: Directory | undefined = first;
  for (let step = 0; step < MAX_CHAINED && !pictures.some(isFullSize) && (link = link?.next()); step++) {
    pictures.push(link);
  }
  const fullSize = pictures.filter(isFullSize);
  const largest = (fullSize.length ? fullSize : pictures).reduce((a, b) => (area(b) > area(a) ? b : a));
  return dimensions(largest.integer(Tag.width), largest.integer(Tag.height));
}

/** An RW2 has private tags for its size, and its complete EXIF in the preview. */
function readPanasonic(main: Directory, parts: ImageParts): void {
  const span = (from: number, to: number): number => (main.integer(to) ?? 0) - (main.integer(from) ?? 0);
  parts.dimensions = dimensions(span(Panasonic.left, Panasonic.right), span(Panasonic.top, Panasonic.bottom));
  parts.native = { fields: present({ iso: setting(main.integer(Panasonic.iso)) }), dates: {} };
  const preview = main.field(Panasonic.preview)?.value;
  if (!preview) return;
  const inPreview: ImageParts = {};
  readJpeg(preview, inPreview);
  parts.exif = inPreview.exif ?? parts.exif;
  parts.xmp ??= inPreview.xmp;
}
