import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import type { ByteSource } from './extractor.js';

const BLOCK_SIZE = 32 * 1024;
const READ_LIMIT = 256 * 1024 * 1024;

/** An open file, read in blocks. It knows which blocks were used, so a later version can be compared by those alone. */
export class FileBytes implements ByteSource {
  private readonly cache = new Map<number, Buffer>();
  private readonly used = new Set<number>();

  constructor(
    private readonly descriptor: number,
    readonly size: number,
  ) {}

  read(offset: number, length: number): Buffer {
    const end = Math.min(this.size, offset + length);
    if (!(offset >= 0 && end > offset)) return Buffer.alloc(0);
    const [first, last] = [Math.floor(offset / BLOCK_SIZE), Math.floor((end - 1) / BLOCK_SIZE)];
    if (Math.max(this.used.size, last - first) * BLOCK_SIZE > READ_LIMIT) {
      throw new Error(`reading it would take more than ${READ_LIMIT / 2 ** 20} MB`);
    }
    const parts: Buffer[] = [];
    for (let number = first; number <= last; number++) {
      this.used.add(number);
      const start = number * BLOCK_SIZE;
      parts.push(this.block(number).subarray(Math.max(0, offset - start), end - start));
    }
    // A copy, so that a parser cannot change the bytes that the digest is made from.
    return Buffer.concat(parts);
  }

  get usedBlocks(): number[] {
    return [...this.used].sort((a, b) => a - b);
  }

  digestOf(blocks: number[]): string {
    const hash = createHash('sha256').update(`${this.size}:`);
    for (const number of blocks) hash.update(this.block(number));
    return hash.digest('base64url').slice(0, 22);
  }

  private block(number: number): Buffer {
    let block = this.cache.get(number);
    if (!block) {
      const start = number * BLOCK_SIZE;
      const space = Buffer.allocUnsafe(Math.max(0, Math.min(BLOCK_SIZE, this.size - start)));
      block = space.subarray(0, readSync(this.descriptor, space, 0, space.length, start));
      this.cache.set(number, block);
    }
    return block;
  }
}
