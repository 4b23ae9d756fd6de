// Real commit messages as questions, and the files that those commits changed as answers.
// The tree is the one from before all of the commits, so neither a fix nor a note about it can be found in it.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { git, mirrorOf } from './repositories.js';
import { WORK } from './support.js';

/** The weights were tuned on every other question of those that are marked so, and on nothing else. */
export const PROJECTS = [
  { name: 'scrapy/scrapy', language: 'Python', code: /\.py$/, from: '2.11.0', to: '2.13.0', tuned: true },
  { name: 'vuejs/core', language: 'TypeScript', code: /\.[jt]sx?$/, from: 'v3.4.0', to: 'v3.4.38', tuned: true },
  { name: 'libuv/libuv', language: 'C', code: /\.[ch]$/, from: 'v1.45.0', to: 'v1.49.0' },
];
/** They hold old commit messages, which would draw either side away from the code. */
const CHANGELOG = /(^|\/)(change(log|s)|news|history)[^/]*$/i;
const TRAILER = /^(?:[\w-]+-by|Refs?|Fixes|Closes|PR-URL|Change-Id):.*$/gim;
const MOST_FILES = 5;
const FEWEST_WORDS = 4;

function treeAt(clone, revision, folder) {
  const all = git(clone, 'ls-tree', '-r', '-z', '--name-only', revision).split('\0').filter(Boolean);
  if (!existsSync(folder)) {
    const draft = `${folder}.draft`;
    mkdirSync(draft, { recursive: true });
    const input = execFileSync('git', ['-C', clone, 'archive', revision], { maxBuffer: 2 ** 30 });
    execFileSync('tar', ['-x', '-C', draft], { input });
    for (const path of all) if (CHANGELOG.test(path)) rmSync(join(draft, path), { force: true });
    renameSync(draft, folder);
  }
  return new Set(all.filter((path) => existsSync(join(folder, path))));
}

export function commitSet({ name, code, from, to }) {
  mkdirSync(WORK, { recursive: true });
  const [clone, folder] = [mirrorOf(name), join(WORK, `${name.replace('/', '-')}-${from}`)];
  const present = treeAt(clone, from, folder);
  const log = git(clone, 'log', '--no-merges', '--no-renames', '--name-only', '--format=%x00%B%x00', `${from}..${to}`);
  const cases = [...log.matchAll(/\0([^\0]*)\0([^\0]*)/g)].flatMap(([, message, names]) => {
    const changed = names.split('\n').filter((path) => path && !CHANGELOG.test(path));
    const answers = changed.filter((path) => present.has(path));
    const question = message.replace(TRAILER, '').trim();
    const isFit = changed.length <= MOST_FILES && question.split(/\s+/).length >= FEWEST_WORDS;
    return isFit && answers.some((path) => code.test(path))
      ? { question, answers, isRight: (path) => answers.includes(path) }
      : [];
  });
  return { folder, cases };
}
