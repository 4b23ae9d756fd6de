// The working tree against a revision. `git diff` would refresh the index, under its lock, so the plumbing is used
// and the files whose stat alone has changed are compared here.
import { childOf, lineageOf } from '../../base/paths.js';
import { sliced } from '../../base/slices.js';
import type { Change } from '../../graph/history.js';
import { isFolder } from '../../store/entries.js';
import type { Store } from '../../store/store.js';
import { byContent, byPath, withRenames } from '../renames.js';
import { blobId, workingIds } from './blobs.js';
import { fieldsOf, type Git } from './git.js';

const KINDS: Record<string, Change['change']> = { A: 'added', D: 'deleted', R: 'renamed' };
const SUBMODULE_MODE = '160000';

interface Difference extends Change {
  oldId?: string;
  /** Only the bytes can tell whether it has changed. */
  doubtful?: boolean;
}

async function trackedDifferences(git: Git, tree: string, pathspec: string): Promise<Map<string, Difference>> {
  const flags = ['--raw', '-z', '--no-abbrev', '-M', '--no-ext-diff', '--no-textconv', '--ignore-submodules=dirty'];
  const fields = fieldsOf(await git.runOnFiles(['diff-index', ...flags, tree, '--', pathspec]));
  const differences = new Map<string, Difference>();
  for (let at = 0; at < fields.length;) {
    const [oldMode, newMode, oldId, newId = '', status = ''] = (fields[at++] as string).slice(1).split(' ');
    const change = KINDS[status.charAt(0)] ?? 'modified';
    const from = change === 'renamed' ? fields[at++] : undefined;
    const path = fields[at++] as string;
    const doubtful = change === 'modified' && oldMode === newMode && /^0+$/.test(newId);
    differences.set(path, { path, change, from, oldId, doubtful });
  }
  return differences;
}

/** The index's files that git does not track. Those of a submodule are its own affair. */
async function untrackedPaths(git: Git, store: Store, within: string): Promise<string[]> {
  const listing = await git.run(['ls-files', '--stage', '-z', '--', inWorkTree(git, within) || '.']);
  const modes = new Map(fieldsOf(listing).map((line) => [line.slice(line.indexOf('\t') + 1), line.slice(0, 6)]));
  const isUntracked = (path: string): boolean =>
    !modes.has(path) && !lineageOf(path).some((step) => modes.get(step) === SUBMODULE_MODE);
  const named = store.entries.at(within);
  const untracked: string[] = [];
  for await (const page of sliced(named && !isFolder(named.kind) ? [[named]] : store.sizes.below(within))) {
    const files = page.filter(({ kind }) => !isFolder(kind)).map(({ path }) => inWorkTree(git, path));
    untracked.push(...files.filter(isUntracked));
  }
  return untracked;
}

async function dropUnchanged(git: Git, tree: string, differences: Map<string, Difference>): Promise<void> {
  // A file may have been committed with its line endings converted, or as it is.
  for (const flags of [[], ['--no-filters']]) {
    const doubtful = [...differences.values()].filter((one) => one.doubtful).map(({ path }) => path);
    for (const [path, id] of await workingIds(git, doubtful, tree, flags)) {
      if (differences.get(path)?.oldId === id) differences.delete(path);
    }
  }
}

const inWorkTree = ({ prefix }: Git, path: string): string => (path === '' ? prefix : childOf(prefix, path));

/** Every tracked path that differs from a tree, in scope or not, and the untracked files that are in scope. */
export async function changesSinceTree(git: Git, store: Store, tree: string, within: string): Promise<Change[]> {
  const [differences, untracked] = await Promise.all([
    trackedDifferences(git, tree, inWorkTree(git, within) || '.'),
    untrackedPaths(git, store, within),
  ]);
  const added = untracked.filter((path) => !differences.has(path));
  for (const path of untracked) {
    // After `git rm --cached`, git calls a file deleted that is still there.
    const oldId = differences.get(path)?.oldId;
    differences.set(path, oldId ? { path, change: 'modified', oldId, doubtful: true } : { path, change: 'added' });
  }
  await dropUnchanged(git, tree, differences);

  // Git does not see a rename to a file that it does not track.
  const all = [...differences.values()];
  const newIds = await workingIds(git, all.some(({ change }) => change === 'deleted') ? added : [], tree);
  const empty = blobId(Buffer.alloc(0), tree);
  const idOf = ({ path, change }: Change): string | false | undefined => {
    const id = change === 'deleted' ? differences.get(path)?.oldId : newIds.get(path);
    return id !== empty && id;
  };
  const inRoot = (path: string): string => path.slice(git.prefix === '' ? 0 : git.prefix.length + 1);
  return (await withRenames(all, byContent(idOf))).sort(byPath).map(({ path, change, from }) => ({
    path: inRoot(path),
    change,
    ...(from !== undefined && { from: inRoot(from) }),
  }));
}
