import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { isRacy } from '../base/files.js';
import { FileBytes } from './file-bytes.js';

export interface OpenFile {
  bytes: FileBytes;
  /** Whether it may have changed, or may yet change, without its stat showing that. */
  isUnsure: () => boolean;
}

/** Undefined if what is at the path is no regular file. */
export async function withOpenFile<Result>(
  path: string,
  use: (file: OpenFile) => Promise<Result>,
): Promise<Result | undefined> {
  // The path may have become a link or a FIFO since the scan.
  const descriptor = openSync(path, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
  try {
    const before = fstatSync(descriptor);
    if (!before.isFile()) return undefined;
    const racy = isRacy(before.ctimeMs);
    const isUnsure = (): boolean => racy || fstatSync(descriptor).ctimeMs !== before.ctimeMs;
    return await use({ bytes: new FileBytes(descriptor, before.size), isUnsure });
  } finally {
    closeSync(descriptor);
  }
}
