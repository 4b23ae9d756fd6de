import { createHash } from 'node:crypto';
import { accessSync, constants, lstatSync, readlinkSync } from 'node:fs';
import { join } from 'node:path';
import { forEachSliced } from '../../base/slices.js';
import type { Git } from './git.js';

/** A path as git reads one from a line. */
const quoted = (path: string): string =>
  `"${path.replace(/["\\\n\r]/g, (character) => JSON.stringify(character).slice(1, -1))}"\n`;

/** @param sample any id of this repository, whose length tells which hash it uses */
export function blobId(bytes: Buffer, sample: string): string {
  const hash = createHash(sample.length === 40 ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
}

/** The ids that these working files would have in git, without those that cannot be read. Nothing is stored. */
export async function workingIds(
  git: Git,
  paths: string[],
  sample: string,
  flags: string[] = [],
): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  const files: string[] = [];
  await forEachSliced(paths, (path) => {
    const location = join(git.top, path);
    try {
      const stat = lstatSync(location);
      // hash-object would follow a link, wait on a pipe, and give up on all for one file that it cannot open.
      if (stat.isSymbolicLink()) ids.set(path, blobId(readlinkSync(location, 'buffer'), sample));
      if (!stat.isFile()) return;
      accessSync(location, constants.R_OK);
      files.push(path);
    } catch {
      // With no id, it counts as changed.
    }
  });
  if (files.length === 0) return ids;
  const input = files.map(quoted).join('');
  const lines = (await git.runOnFiles(['hash-object', ...flags, '--stdin-paths'], { input })).split('\n');
  files.forEach((path, at) => ids.set(path, lines[at] as string));
  return ids;
}
