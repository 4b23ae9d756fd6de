// What files held at the start of a comparison. The journal keeps digests and no text, so only git can give it.
import { isFailure } from '../base/errors.js';
import { MAX_PLAIN_BYTES } from '../extract/docs/formats.js';
import type { Store } from '../store/store.js';
import { stretchSince } from './changes.js';
import { Git } from './git/git.js';
import { filesInTree } from './git/old-files.js';
import { coursesIn } from './net-change.js';
import type { Start } from './since.js';
import { digestOf } from './versions.js';

export interface OldTexts {
  /** Without those that cannot be known. */
  read(paths: string[]): Promise<Map<string, Buffer>>;
  /** Whether a file now has the bytes that one had then. */
  isUnchanged(path: string, from: string): boolean;
}

/** The trees that may have a file as it was at a time: the last commit before it, the first after it, and HEAD. */
async function likelyTrees(git: Git, time: number): Promise<string[]> {
  const seconds = Math.floor(time / 1000);
  try {
    const before = await git.run(['rev-list', '-1', `--min-age=${seconds}`, 'HEAD', '--']);
    const after = await git.run(['rev-list', '--first-parent', `--max-age=${seconds}`, 'HEAD', '--']);
    const [first = '', second = ''] = after.trim().split('\n').reverse();
    return [...new Set([before.trim(), first, second, 'HEAD', first && `${first}~`])].filter(Boolean);
  } catch (error) {
    if (isFailure(error, 'git')) return [];
    throw error;
  }
}

export async function oldTexts(store: Store, start: Start): Promise<OldTexts> {
  if ('tree' in start)
    return { read: (paths) => filesInTree(start.git, start.tree, paths, MAX_PLAIN_BYTES), isUnchanged: () => false };
  const courses = await coursesIn(store.journal, stretchSince(store, start));
  const git = Git.around(store.layout.root);
  const [first] = courses.values();
  const trees = git && first ? await likelyTrees(git, first.last.time) : [];
  const digestThen = (path: string): string | null | undefined => courses.get(path)?.before?.digest;
  return {
    async read(paths) {
      const found = new Map<string, Buffer>();
      for (const revision of trees) {
        const wanted = paths.filter((path) => !found.has(path));
        const tree = wanted.length > 0 && (await git?.treeOf(revision));
        if (!git || !tree) continue;
        for (const [path, bytes] of await filesInTree(git, tree, wanted, MAX_PLAIN_BYTES)) {
          if (digestOf(bytes) === digestThen(path)) found.set(path, bytes);
        }
      }
      return found;
    },
    isUnchanged: (path, from) =>
      Boolean(digestThen(from)) && digestThen(from) === courses.get(path)?.last.after?.digest,
  };
}
