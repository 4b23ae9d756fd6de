// HEIC, HEIF and AVIF: a `meta` box lists items, which are pictures, tiles, thumbnails and metadata blocks.
import type { ByteSource } from '../../extractor.js';
import { boxesIn, findBox } from '../boxes.js';
import { CUT_SHORT, Damage, MAX_BLOCK_BYTES, readAll, readExactly, slice, sourceOf } from '../bytes.js';
import { dimensions } from '../values.js';
import type { ImageParts } from './parts.js';

const MAX_EXTENTS = 256;

export function readHeif(bytes: ByteSource, parts: ImageParts): void {
  const metaBox = findBox(bytes, 'meta');
  if (!metaBox) throw new Damage('not an image: it is a media container that holds no still picture');
  const meta = sourceOf(readAll(slice(metaBox, 4)));
  const primaryBox = fieldsOf(findBox(meta, 'pitm'));
  const primary = primaryBox.next(primaryBox.version ? 4 : 2);
  parts.dimensions = sizeOf(primary, meta);

  const { exif, xmp } = metadataItems(meta, primary);
  const { items, end } = locateItems(bytes, meta, [exif, xmp]);
  const [exifItem, xmpItem] = items;
  parts.xmp = xmpItem;
  if (exifItem) parts.exif = slice(exifItem, 4 + readExactly(exifItem, 0, 4).readUInt32BE(0));
  if (end > bytes.size) throw new Damage(CUT_SHORT);
}

interface Fields {
  version: number;
  flags: number;
  /** The next big-endian integer of `size` bytes. A size of zero stands for a field that is left out. */
  next(size: number): number;
}

function fieldsOf(box: ByteSource | undefined): Fields {
  if (!box) throw new Error('a required HEIF box is missing');
  const buffer = readAll(box);
  let at = 0;
  const next = (size: number): number => {
    const start = at;
    at += size;
    if (size === 8) return Number(buffer.readBigUInt64BE(start));
    return size ? buffer.readUIntBE(start, size) : 0;
  };
  return { version: next(1), flags: next(3), next };
}

function sizeOf(item: number, meta: ByteSource): string | undefined {
  const container = findBox(meta, 'iprp', 'ipco');
  const properties = container ? [...boxesIn(container)] : [];
  const links = fieldsOf(findBox(meta, 'iprp', 'ipma'));
  for (let items = links.next(4); items > 0; items--) {
    const id = links.next(links.version ? 4 : 2);
    for (let count = links.next(1); count > 0; count--) {
      const index = links.flags & 1 ? links.next(2) & 0x7fff : links.next(1) & 0x7f;
      const property = properties[index - 1];
      if (id !== item || property?.type !== 'ispe') continue;
      const size = fieldsOf(property.body);
      return dimensions(size.next(4), size.next(4));
    }
  }
  return undefined;
}

/** An iPhone also writes XMP for its depth and gain maps, so items about other pictures are passed over. */
function metadataItems(meta: ByteSource, primary: number): { exif?: number; xmp?: number } {
  const list = findBox(meta, 'iinf');
  if (!list) return {};
  const aboutOthers = itemsAboutOthers(meta, primary);
  const found: { exif?: number; xmp?: number } = {};
  for (const { body } of boxesIn(slice(list, fieldsOf(list).version ? 8 : 6))) {
    const entry = readAll(body);
    const idSize = entry[0] === 3 ? 4 : 2;
    const id = entry.readUIntBE(4, idSize);
    const type = entry.toString('latin1', 6 + idSize, 10 + idSize);
    if (aboutOthers.has(id)) continue;
    if (type === 'Exif') found.exif ??= id;
    else if (type === 'mime' && entry.includes('application/rdf+xml')) found.xmp ??= id;
  }
  return found;
}

function itemsAboutOthers(meta: ByteSource, primary: number): Set<number> {
  const items = new Set<number>();
  const references = findBox(meta, 'iref');
  if (!references) return items;
  const idSize = fieldsOf(references).version ? 4 : 2;
  for (const { type, body } of boxesIn(slice(references, 4))) {
    if (type !== 'cdsc') continue;
    const link = readAll(body);
    const subjects = Array.from({ length: link.readUInt16BE(idSize) }, (_, at) =>
      link.readUIntBE(idSize + 2 + at * idSize, idSize),
    );
    if (!subjects.includes(primary)) items.add(link.readUIntBE(0, idSize));
  }
  return items;
}

/** The content of each wanted item, and the offset at which the last of all items ends. */
function locateItems(
  file: ByteSource,
  meta: ByteSource,
  wanted: (number | undefined)[],
): { items: (ByteSource | undefined)[]; end: number } {
  const table = fieldsOf(findBox(meta, 'iloc'));
  const sizes = table.next(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const idSize = table.version < 2 ? 2 : 4;
  const extentsOf = new Map<number, ByteSource[]>();
  let end = 0;
  for (let items = table.next(idSize); items > 0; items--) {
    const id = table.next(idSize);
    const inFile = !table.version || (table.next(2) & 15) === 0;
    table.next(2);
    const base = table.next(baseSize);
    const count = table.next(2);
    if (count > (offsetSize + lengthSize ? MAX_EXTENTS : 1)) throw new Error('too many HEIF extents');
    const holder = wanted.includes(id) && (inFile ? file : findBox(meta, 'idat'));
    const extents: ByteSource[] = [];
    for (let extent = 0; extent < count; extent++) {
      if (table.version) table.next(sizes & 15);
      const [offset, length] = [base + table.next(offsetSize), table.next(lengthSize)];
      if (inFile) end = Math.max(end, offset + length);
      if (holder) extents.push(slice(holder, offset, length || Infinity));
    }
    if (holder) extentsOf.set(id, extents);
  }
  return { items: wanted.map((id) => joined(extentsOf.get(id ?? -1) ?? [])), end };
}

function joined(extents: ByteSource[]): ByteSource | undefined {
  const size = extents.reduce((sum, extent) => sum + extent.size, 0);
  if (size === 0 || size > MAX_BLOCK_BYTES) return undefined;
  return extents.length === 1 ? extents[0] : sourceOf(Buffer.concat(extents.map(readAll)));
}
