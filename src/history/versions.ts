import { createHash } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { hashFile } from '../base/file-hash.js';
import { isRacy } from '../base/files.js';
import type { EntryState } from '../store/entries.js';
import type { Content, Version } from '../store/journal.js';

/** Larger files are not read for history: a photo library would be read from end to end. */
const HASH_LIMIT = 2 * 1024 * 1024;
const DIGEST_LENGTH = 32;
export const digestOf = (bytes: Buffer): string =>
  createHash('sha256').update(bytes).digest('hex').slice(0, DIGEST_LENGTH);
/** All empty files are alike, so that one is like another says nothing. */
export const EMPTY_DIGEST = digestOf(Buffer.alloc(0));

type Stamp = Pick<Version, 'size' | 'mtimeMs' | 'ctimeMs' | 'inode'>;

export function versionOf({ size, mode, mtimeMs, ctimeMs, inode, target }: EntryState, content?: Content): Version {
  return { size, mode, mtimeMs, ctimeMs, inode, digest: target, bornMs: 0, ...content };
}

export function sameStamp(a: Stamp, b: Stamp): boolean {
  return a.ctimeMs === b.ctimeMs && a.mtimeMs === b.mtimeMs && a.size === b.size && a.inode === b.inode;
}

/** `unsure`: only the times differ, and the bytes of one were never read. */
export function compare(a: Version | null, b: Version | null): 'same' | 'different' | 'unsure' {
  if (!a || !b) return a === b ? 'same' : 'different';
  if (a.size !== b.size || a.mode !== b.mode) return 'different';
  if (a.digest !== null && b.digest !== null) return a.digest === b.digest ? 'same' : 'different';
  return a.size === 0 || sameStamp(a, b) ? 'same' : 'unsure';
}

/** Undefined if the file is too large, cannot be read, or is no longer in that state. */
export async function readContent(location: string, stamp: Stamp): Promise<Content | undefined> {
  // Until the clock ticks, the file could be written again and keep its stamp.
  while (isRacy(stamp.ctimeMs)) await delay(5);
  if (stamp.size > HASH_LIMIT) return undefined;
  try {
    const { sha256, stat } = await hashFile(location, stamp.size);
    if (stat.ctimeMs !== stamp.ctimeMs || stat.ino !== stamp.inode) return undefined;
    return { digest: sha256.slice(0, DIGEST_LENGTH), bornMs: stat.birthtimeMs };
  } catch {
    return undefined;
  }
}
