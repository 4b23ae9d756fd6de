import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const SETTINGS_FILE_LIMIT = 4 * 1024 * 1024;

/** Decodes UTF-8, or UTF-16 where a byte-order mark says so. The mark is dropped. */
export function decodeText(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

/** The text of a config or ignore file; undefined unless it is a readable, regular file. Never blocks on a FIFO. */
export function readSettingsFile(path: string, { follow = true } = {}): string | undefined {
  if (!existsSync(path)) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK | (follow ? 0 : constants.O_NOFOLLOW));
    const stat = fstatSync(descriptor);
    return stat.isFile() && stat.size <= SETTINGS_FILE_LIMIT ? decodeText(readFileSync(descriptor)) : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Readers see the old text or the new, never part of it. */
export function writeAtomically(path: string, text: string | Buffer, mode = 0o600): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text, { mode, flush: true });
    renameSync(draft, path);
  } catch (error) {
    if (inodeAt(draft) !== undefined) rmSync(draft);
    throw error;
  }
}

/** The absolute path with symlinks resolved, as far as it exists. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  try {
    return realpathSync.native(absolute);
  } catch {
    const parent = dirname(absolute);
    return parent === absolute ? absolute : join(canonicalPath(parent), basename(absolute));
  }
}

/** Tells a file from another that later takes its path. Undefined if nothing can be seen there. */
export function inodeAt(path: string): number | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.ino;
  } catch {
    return undefined;
  }
}

/** As much of `Stats` as the index goes by. */
export type FileStat = Pick<
  Stats,
  'mode' | 'size' | 'mtimeMs' | 'ctimeMs' | 'ino' | 'nlink' | 'isFile' | 'isDirectory' | 'isSymbolicLink'
>;

/** Whether a file could be written again without its timestamps moving, since the clock has not ticked yet. */
export function isRacy(ctimeMs: number, now: number = Date.now()): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 25;
  return Math.abs(now - ctimeMs) < tick;
}
