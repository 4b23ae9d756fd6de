// exifr wants its input in one buffer, gives up at the first bad entry and takes all text as UTF-8. A raw file's tags
// lie megabytes apart, so the wanted ones are copied, checked, into a small TIFF structure of their own.
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../text.js';
import { type Directory, FieldType } from './directory.js';
import type { ExifDirectories } from './parts.js';
import { Tag } from './tags.js';

const MAX_VALUE_BYTES = 64 * 1024;
const LAST_CLASSIC_TYPE = 12;
const HEADER_BYTES = 8;

export type WantedTags = Record<keyof ExifDirectories, readonly number[]>;

interface Entry {
  tag: number;
  type: number;
  count: number;
  value: Buffer;
}

/** `complete` is false when a wanted tag had to be left out. */
export function repack(directories: ExifDirectories, wanted: WantedTags): { block: Buffer; complete: boolean } {
  const { littleEndian } = directories.main;
  let complete = true;

  const entriesOf = (directory: Directory | undefined, tags: readonly number[]): Entry[] => {
    const entries: Entry[] = [];
    for (const tag of tags) {
      const field = directory?.field(tag);
      if (!field || field.type > LAST_CLASSIC_TYPE) continue;
      if (field.broken || field.value.size > MAX_VALUE_BYTES) {
        complete = false;
        continue;
      }
      const stored = field.value.read(0, field.value.size);
      const isText = field.type === FieldType.ascii;
      const value = isText ? asUtf8(stored) : stored;
      entries.push({ tag, type: field.type, count: isText ? value.length : field.count, value });
    }
    return entries;
  };
  const write = (buffer: Buffer, value: number, at: number, size: number): void => {
    if (littleEndian) buffer.writeUIntLE(value, at, size);
    else buffer.writeUIntBE(value, at, size);
  };
  const pointer = (tag: number, offset: number): Entry => {
    const value = Buffer.alloc(4);
    write(value, offset, 0, 4);
    return { tag, type: FieldType.long, count: 1, value };
  };

  const exif = entriesOf(directories.exif, wanted.exif);
  const gps = entriesOf(directories.gps, wanted.gps);
  const gpsAt = HEADER_BYTES + sizeOf(exif);
  const mainAt = gpsAt + sizeOf(gps);
  const main = entriesOf(directories.main, wanted.main);
  main.push(pointer(Tag.exifDirectory, HEADER_BYTES), pointer(Tag.gpsDirectory, gpsAt));

  const block = Buffer.allocUnsafe(mainAt + sizeOf(main)).fill(0);
  block.write(littleEndian ? 'II*\0' : 'MM\0*', 'latin1');
  write(block, mainAt, 4, 4);
  let at = HEADER_BYTES;
  for (const entries of [exif, gps, main]) {
    write(block, entries.length, at, 2);
    let valueAt = at + tableSize(entries);
    at += 2;
    for (const { tag, type, count, value } of entries) {
      write(block, tag, at, 2);
      write(block, type, at + 2, 2);
      write(block, count, at + 4, 4);
      if (value.length > 4) write(block, valueAt, at + 8, 4);
      block.set(value, value.length > 4 ? valueAt : at + 8);
      valueAt += value.length;
      at += 12;
    }
    at = valueAt;
  }
  return { block, complete };
}

function asUtf8(stored: Buffer): Buffer {
  if (isUtf8(stored)) return stored;
  const end = stored.indexOf(0);
  return Buffer.from(decodeText(end < 0 ? stored : stored.subarray(0, end)));
}

function tableSize(entries: Entry[]): number {
  return 2 + entries.length * 12 + 4;
}

function sizeOf(entries: Entry[]): number {
  return entries.reduce((size, entry) => size + entry.value.length, tableSize(entries));
}
