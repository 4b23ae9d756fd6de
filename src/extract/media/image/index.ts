import type { ByteSource, Extraction } from '../../extractor.js';
import { readAll } from '../bytes.js';
import { photoCaptureTime } from '../dates.js';
import { type Format, formatOf } from '../formats.js';
import { withPlace } from '../places/locate.js';
import { EMPTY_FILE, Problems } from '../problems.js';
import { present } from '../values.js';
import { readCr3 } from './cr3.js';
import { readExif } from './exif.js';
import { readGif } from './gif.js';
import { readHeif } from './heif.js';
import { readIptc } from './iptc.js';
import { readJpeg } from './jpeg.js';
import type { Facts, ImageParts } from './parts.js';
import { readPng } from './png.js';
import { readRaf } from './raf.js';
import { readTiff } from './tiff.js';
import { readWebp } from './webp.js';
import { readXmp } from './xmp.js';

const FORMATS: Format<ImageParts>[] = [
  { name: 'JPEG', signatures: ['\xff\xd8\xff'], read: readJpeg },
  { name: 'PNG', signatures: ['\x89PNG\r\n\x1a\n'], read: readPng },
  { name: 'GIF', signatures: ['GIF87a', 'GIF89a'], read: readGif },
  { name: 'WebP', signatures: ['WEBP'], offset: 8, read: readWebp },
  { name: 'CR3', signatures: ['ftypcrx '], offset: 4, read: readCr3 },
  { name: 'HEIF', signatures: ['ftyp'], offset: 4, read: readHeif },
  { name: 'RAF', signatures: ['FUJIFILMCCD-RAW'], read: readRaf },
  // After TIFF and BigTIFF come Olympus and Panasonic, who changed the magic number.
  { name: 'TIFF', signatures: ['II*\0', 'MM\0*', 'II+\0', 'MM\0+', 'IIRO', 'IIRS', 'MMOR', 'IIU\0'], read: readTiff },
];

/** FTreeKG's keys in the order of its packs, then ours. */
const KEY_ORDER = (
  'dimensions camera_make camera_model lens taken_at description artist copyright software iso f_number exposure ' +
  'focal_length gps title keywords rating occurred_start taken_source'
).split(' ');

/** People write these in an editor, which keeps XMP current. In EXIF they are often the camera's placeholder. */
const EDITED_KEYS = new Set(['description', 'title', 'keywords', 'rating']);

export async function extractImage(bytes: ByteSource): Promise<Extraction> {
  if (bytes.size === 0) return { metadata: {}, problem: EMPTY_FILE };
  const format = formatOf(bytes, FORMATS);
  if (!format) return { metadata: {}, problem: 'the content is not an image in a known format' };

  const problems = new Problems();
  const parts: ImageParts = {};
  problems.attempt(`${format.name} structure`, () => format.read(bytes, parts, problems));
  const { exif: exifBlock, xmp: xmpBlock, iptc: iptcBlock, native } = parts;
  const exif = exifBlock && (await readExif(exifBlock, problems));
  const xmp = xmpBlock && problems.attempt('XMP block', () => readXmp(xmpBlock, problems));
  const iptc = iptcBlock && problems.attempt('IPTC block', () => readIptc(readAll(iptcBlock), problems));

  const own = {
    ...present({ dimensions: parts.dimensions }),
    ...photoCaptureTime({ ...exif?.dates, ...xmp?.dates, ...iptc?.dates, ...native?.dates }),
  };
  const cameraFirst = [exif, xmp, iptc, native];
  const editorFirst = [xmp, iptc, exif, native];
  const metadata: Extraction['metadata'] = {};
  for (const key of KEY_ORDER) {
    const value = own[key] ?? firstValue(key, EDITED_KEYS.has(key) ? editorFirst : cameraFirst);
    if (value !== undefined) metadata[key] = value;
  }
  const extraction = problems.beside(withPlace(metadata, problems));
  if (!parts.dimensions) extraction.problem ??= 'the file states no picture size';
  return extraction;
}

function firstValue(key: string, blocks: (Facts | undefined)[]): Facts['fields'][string] | undefined {
  return blocks.find((block) => block?.fields[key] !== undefined)?.fields[key];
}
