import { createHash } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '../base/errors.js';
import { stateFolder } from '../base/places.js';
import type { StoreLayout } from '../store/layout.js';

const NO_HARD_LINKS = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS'];

/** LanceDB commits by making a hard link, which exFAT, FAT and many shares cannot. */
function lacksHardLinks({ lock }: StoreLayout): boolean {
  const link = `${lock}-link`;
  try {
    rmSync(link, { force: true });
    linkSync(lock, link);
    rmSync(link);
    return false;
  } catch (error) {
    return NO_HARD_LINKS.includes(codeOf(error));
  }
}

/** Where a store's vectors are: beside its database, or in the state folder if LanceDB cannot work there. */
export function vectorsFolder(layout: StoreLayout): string {
  const { lancedb, folder } = layout;
  if (dirname(lancedb) !== folder) return lancedb;
  const elsewhere = join(stateFolder(), 'vectors', createHash('sha256').update(lancedb).digest('hex').slice(0, 16));
  const hasControlCharacter = /\p{Cc}/u.test(lancedb);
  if (!existsSync(elsewhere) && !hasControlCharacter && !lacksHardLinks(layout)) return lancedb;
  mkdirSync(elsewhere, { recursive: true, mode: 0o700 });
  return elsewhere;
}
