import { crc32, inflateSync } from 'node:zlib';
import type { ByteSource } from '../../extractor.js';
import { CUT_SHORT, Damage, MAX_BLOCK_BYTES, readAll, readExactly, slice, sourceOf } from '../bytes.js';
import type { Problems } from '../problems.js';
import { decodeText } from '../text.js';
import { dimensions, present, text } from '../values.js';
import type { ImageParts } from './parts.js';

const METADATA_CHUNKS = ['eXIf', 'iTXt', 'tEXt', 'zTXt'];
const MAX_CHUNKS = 1000;
const MAX_PICTURE_HOPS = 4;
const TAIL_BYTES = 96 * 1024;

const TEXT_KEYS = new Map([
  ['Title', 'title'],
  ['Author', 'artist'],
  ['Description', 'description'],
  ['Copyright', 'copyright'],
  ['Software', 'software'],
]);
// ImageMagick and GIMP store whole blocks as hexadecimal text.
const HEX_PROFILES = new Map<string, 'exif' | 'xmp' | 'iptc'>([
  ['Raw profile type exif', 'exif'],
  ['Raw profile type APP1', 'exif'],
  ['Raw profile type xmp', 'xmp'],
  ['Raw profile type iptc', 'iptc'],
  ['Raw profile type 8bim', 'iptc'],
]);

export function readPng(bytes: ByteSource, parts: ImageParts, problems: Problems): void {
  let pictureHops = 0;
  for (let at = 8, count = 0; count < MAX_CHUNKS; count++) {
    const header = readExactly(bytes, at, 8);
    const type = header.toString('latin1', 4);
    const body = slice(bytes, at + 8, header.readUInt32BE(0));
    if (type === 'IEND') return;
    if (type === 'IHDR') {
      const size = readExactly(body, 0, 8);
      parts.dimensions = dimensions(size.readUInt32BE(0), size.readUInt32BE(4));
    } else if (type === 'eXIf') {
      parts.exif = body;
    } else if (METADATA_CHUNKS.includes(type)) {
      problems.attempt('PNG text', () => readText(type, body, parts));
    }
    at += 12 + header.readUInt32BE(0);
    if ((type === 'IDAT' || type === 'fdAT') && ++pictureHops === MAX_PICTURE_HOPS) at = skipPicture(bytes, at);
  }
}

/** Metadata may follow the picture, which comes in chunks so small that hopping over them would read the whole file. */
function skipPicture(bytes: ByteSource, from: number): number {
  const start = Math.max(from, bytes.size - TAIL_BYTES);
  if (start === from) return from;
  const tail = bytes.read(start, TAIL_BYTES);
  const found = [...METADATA_CHUNKS, 'IEND'].flatMap((type) => {
    const typeAt = tail.indexOf(type, 4, 'latin1');
    if (typeAt < 0) return [];
    const end = typeAt + 4 + tail.readUInt32BE(typeAt - 4);
    return end + 4 <= tail.length && crc32(tail.subarray(typeAt, end)) === tail.readUInt32BE(end) ? typeAt - 4 : [];
  });
  if (found.length === 0) throw new Damage(CUT_SHORT);
  return start + Math.min(...found);
}

function readText(type: string, body: ByteSource, parts: ImageParts): void {
  const keyword = body.read(0, 80).toString('latin1').split('\0')[0] ?? '';
  const content = (): Buffer => textContent(type, readAll(slice(body, keyword.length + 1)));
  const native = (parts.native ??= { fields: {}, dates: {} });
  const profile = HEX_PROFILES.get(keyword);
  const key = TEXT_KEYS.get(keyword);
  if (keyword === 'XML:com.adobe.xmp') parts.xmp ??= sourceOf(content());
  else if (keyword === 'Creation Time') native.dates['PNG:CreationTime'] ??= decodeText(content());
  else if (profile) parts[profile] ??= sourceOf(fromHexProfile(content()));
  else if (key && !(key in native.fields))
    Object.assign(native.fields, present({ [key]: text(decodeText(content())) }));
}

function textContent(type: string, stored: Buffer): Buffer {
  const inflate = (packed: Buffer): Buffer => inflateSync(packed, { maxOutputLength: MAX_BLOCK_BYTES });
  if (type === 'tEXt') return stored;
  if (type === 'zTXt') return inflate(stored.subarray(1));
  const afterLanguage = stored.indexOf(0, 2) + 1;
  const content = stored.subarray(stored.indexOf(0, afterLanguage) + 1);
  return stored[0] ? inflate(content) : content;
}

/** A line with the profile's name and a line with its length come first. */
function fromHexProfile(content: Buffer): Buffer {
  const [, , ...lines] = content.toString('latin1').trimStart().split('\n');
  return Buffer.from(lines.join('').trim(), 'hex');
}
