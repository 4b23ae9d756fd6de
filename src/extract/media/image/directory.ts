import type { ByteSource } from '../../extractor.js';
import { hasSignature, readExactly, slice } from '../bytes.js';

export const FieldType = { ascii: 2, short: 3, long: 4 } as const;

/** Bytes in one value, by field type. */
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
const BIG_TIFF_MAGIC = 43;
const MAX_ENTRIES = 1000;
const MAX_INTEGERS = 64;

export interface Field {
  type: number;
  count: number;
  value: ByteSource;
  /** The value runs past the end of the structure. */
  broken: boolean;
}

interface Layout {
  bytes: ByteSource;
  littleEndian: boolean;
  /** The width of an offset: 8 in BigTIFF. */
  word: 4 | 8;
}

/** One TIFF image file directory. Values are read only on request, wherever in the file they lie. */
export class Directory {
  private readonly entries: Buffer;
  private readonly entryAt = new Map<number, number>();
  private readonly end: number;

  static first(bytes: ByteSource): Directory {
    // Some writers keep JPEG's prefix in other containers.
    if (hasSignature(bytes.read(0, 4), 'Exif')) bytes = slice(bytes, 6);
    const header = bytes.read(0, 16);
    const littleEndian = hasSignature(header, 'II');
    if (!littleEndian && !hasSignature(header, 'MM')) throw new Error('no TIFF byte order mark');
    const word = unsigned(header, 2, 2, littleEndian) === BIG_TIFF_MAGIC ? 8 : 4;
    return new Directory({ bytes, littleEndian, word }, unsigned(header, word, word, littleEndian));
  }

  private constructor(
    private readonly layout: Layout,
    offset: number,
  ) {
    const { bytes, littleEndian, word } = layout;
    const [countSize, entrySize] = word === 8 ? [8, 20] : [2, 12];
    const count = unsigned(readExactly(bytes, offset, countSize), 0, countSize, littleEndian);
    if (count > MAX_ENTRIES) throw new Error('too many TIFF entries');
    this.entries = readExactly(bytes, offset + countSize, count * entrySize);
    this.end = offset + countSize + this.entries.length;
    for (let at = this.entries.length - entrySize; at >= 0; at -= entrySize) {
      this.entryAt.set(unsigned(this.entries, at, 2, littleEndian), at);
    }
  }

  get littleEndian(): boolean {
    return this.layout.littleEndian;
  }

  field(tag: number): Field | undefined {
    const at = this.entryAt.get(tag);
    if (at === undefined) return undefined;
    const { bytes, littleEndian, word } = this.layout;
    const type = unsigned(this.entries, at + 2, 2, littleEndian);
    const count = unsigned(this.entries, at + 4, word, littleEndian);
    const size = count * (TYPE_SIZES[type] ?? 0);
    if (size === 0) return undefined;
    const inline = this.end - this.entries.length + at + 4 + word;
    const value = slice(bytes, size <= word ? inline : this.pointerAt(at), size);
    return { type, count, value, broken: value.size < size };
  }

  integers(tag: number): number[] {
    const field = this.field(tag);
    if (!field || field.broken) return [];
    const size = field.value.size / field.count;
    const values = field.value.read(0, MAX_INTEGERS * size);
    return Array.from({ length: values.length / size }, (_, at) =>
      unsigned(values, at * size, size, this.littleEndian),
    );
  }

  integer(tag: number): number | undefined {
    return this.integers(tag)[0];
  }

  /** The directories whose offsets `tag` lists. */
  children(tag: number): Directory[] {
    return this.integers(tag).flatMap((offset) => (offset ? new Directory(this.layout, offset) : []));
  }

  /** The directory that is itself the value of `tag`, as in a maker note without a header. */
  embedded(tag: number): Directory | undefined {
    const at = this.entryAt.get(tag);
    return at === undefined ? undefined : new Directory(this.layout, this.pointerAt(at));
  }

  next(): Directory | undefined {
    const { bytes, littleEndian, word } = this.layout;
    const offset = unsigned(bytes.read(this.end, word), 0, word, littleEndian);
    return offset ? new Directory(this.layout, offset) : undefined;
  }

  private pointerAt(entry: number): number {
    const { littleEndian, word } = this.layout;
    return unsigned(this.entries, entry + 4 + word, word, littleEndian);
  }
}

function unsigned(buffer: Buffer, at: number, size: number, littleEndian: boolean): number {
  if (size === 8) return Number(littleEndian ? buffer.readBigUInt64LE(at) : buffer.readBigUInt64BE(at));
  return littleEndian ? buffer.readUIntLE(at, size) : buffer.readUIntBE(at, size);
}
