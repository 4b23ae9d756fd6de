import { createHash } from 'node:crypto';
import { closeSync, constants, fstatSync, openSync, read, readSync, type Stats } from 'node:fs';
import { promisify } from 'node:util';

/** So few bytes take less time to read than a trip to the thread pool does. */
const SMALL_BYTES = 16 * 1024;
const BLOCK_BYTES = 1024 * 1024;
/** A new block for each file of a large tree leaves the process tens of megabytes larger. */
let spareBlock: Buffer | undefined;

/** The SHA-256 of a file's first bytes. Throws unless it is a regular file of this size from start to end. */
export async function hashFile(path: string, size: number, length = size): Promise<{ sha256: string; stat: Stats }> {
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  const block = spareBlock ?? Buffer.allocUnsafe(BLOCK_BYTES);
  spareBlock = undefined;
  try {
    const stat = fstatSync(descriptor);
    if (!stat.isFile() || stat.size !== size) throw new Error('changed');
    const hash = createHash('sha256');
    for (let done = 0; done < length;) {
      const where = [descriptor, block, 0, Math.min(block.length, length - done), done] as const;
      const got = length <= SMALL_BYTES ? readSync(...where) : (await promisify(read)(...where)).bytesRead;
      if (got === 0) throw new Error('changed');
      hash.update(block.subarray(0, got));
      done += got;
    }
    if (fstatSync(descriptor).ctimeMs !== stat.ctimeMs) throw new Error('changed');
    return { sha256: hash.digest('hex'), stat };
  } finally {
    spareBlock = block;
    closeSync(descriptor);
  }
}
