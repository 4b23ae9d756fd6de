import { copyFileSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Git } from './git.js';

/**
 * The id of the tree that is about to be committed. `write-tree` locks and rewrites its index, so it is given a copy.
 * @param indexFile the one that git names to a hook, which differs for `commit -a`
 */
export async function stagedTree(git: Git, scratchFolder: string, indexFile?: string): Promise<string> {
  const index = resolve(git.top, indexFile ?? (await git.run(['rev-parse', '--git-path', 'index'])).trim());
  const folder = mkdtempSync(join(scratchFolder, 'staged-'));
  try {
    if (existsSync(index)) copyFileSync(index, join(folder, 'index'));
    return (await git.runOnFiles(['write-tree'], { indexFile: join(folder, 'index') })).trim();
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
