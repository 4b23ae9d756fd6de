import { lstatSync, readlinkSync, type Stats } from 'node:fs';
import { isMissing } from '../base/errors.js';
import type { FileStat } from '../base/files.js';
import type { EntryKind } from '../scope/scope.js';
import type { EntryState } from '../store/entries.js';

/** Node puts this in a name for each byte that is not UTF-8, after which the name opens nothing. */
export const UNDECODED = '\ufffd';

/** Undefined when nothing is there. Any other failure throws, since unreadable is not deleted. */
export function statAt(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

function targetOf(link: string): string {
  try {
    return readlinkSync(link);
  } catch {
    // It was replaced a moment ago, and the event for that is on its way.
    return '';
  }
}

export function stateOf(path: string, kind: EntryKind, stat: FileStat): EntryState {
  return {
    kind,
    size: kind === 'file' ? stat.size : 0,
    mtimeMs: stat.mtimeMs,
    ctimeMs: stat.ctimeMs,
    inode: stat.ino,
    mode: stat.mode,
    target: kind === 'symlink' ? targetOf(path) : null,
  };
}

/** Whether all that the graph shows of the two is equal. */
export function looksSame(a: EntryState, b: EntryState): boolean {
  return a.size === b.size && a.mtimeMs === b.mtimeMs && a.mode === b.mode && a.target === b.target;
}

/** Tests for equality, never for "newer": a copy can bring an old mtime, and an edit can put the mtime back. */
export function isUntouched(a: EntryState, b: EntryState): boolean {
  return looksSame(a, b) && a.ctimeMs === b.ctimeMs && a.inode === b.inode;
}
