// The public repositories that benchmarks read.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { WORK } from './support.js';

export const git = (folder, ...args) =>
  execFileSync('git', ['-C', folder, ...args], { encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });

/** A kept copy of one on GitHub. `FTREEKG_BENCH_CLONES` may say where copies are, as in `/clones/{owner}/{name}`. */
export function mirrorOf(repository) {
  const [owner, name] = repository.split('/');
  const local = process.env.FTREEKG_BENCH_CLONES?.replace('{owner}', owner).replace('{name}', name);
  if (local) return local;
  const mirror = join(WORK, `${owner}-${name}.git`);
  mkdirSync(WORK, { recursive: true });
  if (!existsSync(mirror)) git(WORK, 'clone', '--bare', `https://github.com/${repository}`, mirror);
  return mirror;
}

/** Makes a work tree with nothing checked out, and returns git for it. */
export function cloned(repository, folder) {
  git('.', 'clone', '--shared', '--no-checkout', mirrorOf(repository), folder);
  return (...args) => git(folder, ...args);
}
