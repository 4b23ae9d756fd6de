import { renameSync } from 'node:fs';
import { Sandbox } from './sandbox.js';
import { git } from './tree-daemon.js';

/** Changes as short lines: `modified a`, `renamed a b`. */
export const lines = ({ changes }) =>
  changes.map(({ change, from, path }) => [change, from, path].filter(Boolean).join(' '));

export const move = (box, from, to) => renameSync(box.path(from), box.path(to));

/** A daemon on a tree whose files have all been hashed. */
export async function watched(t, files, options) {
  const box = await new Sandbox(t, files, options).start('--no-embed');
  await box.call('wait');
  return box;
}

export function commitAll(box, tag, folder = box.root) {
  git(box, folder, 'add', '-A');
  git(box, folder, 'commit', '-qm', tag ?? 'work', '--allow-empty');
  if (tag) git(box, folder, 'tag', tag);
}

/** A sandbox whose root is a repository, with these files committed and tagged v1.0.0. */
export function repository(t, files, options) {
  const box = new Sandbox(t, files, options);
  git(box, box.root, 'init', '-qb', 'main');
  commitAll(box, 'v1.0.0');
  return box;
}

/** The output of `git diff --name-status -z`, as `lines` would give it. */
export function linesOfGitDiff(output) {
  const fields = output.split('\0').slice(0, -1);
  const changes = [];
  while (fields.length > 0) {
    const change = { A: 'added', D: 'deleted', R: 'renamed' }[fields.shift()[0]] ?? 'modified';
    changes.push({ change, from: change === 'renamed' ? fields.shift() : undefined, path: fields.shift() });
  }
  return lines({ changes: changes.sort((a, b) => (a.path < b.path ? -1 : 1)) });
}
