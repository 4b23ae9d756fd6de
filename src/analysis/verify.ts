import { readdirSync } from 'node:fs';
import { absolutePath, childOf, nameOf } from '../base/paths.js';
import { sliced } from '../base/slices.js';
import type { Scope } from '../scope/scope.js';
import { type Entry, type EntryState, isFolder, ROOT_ID } from '../store/entries.js';
import { isUntouched, looksSame, statAt, stateOf } from '../sync/disk.js';
import type { TreeIndex } from '../sync/tree-index.js';

export interface Difference {
  path: string;
  /** `unindexed`: on disk only. `stale`: in the index only. `damaged`: the database itself. */
  difference: 'unindexed' | 'stale' | 'modified' | 'damaged';
  detail?: string;
}

interface Pair {
  path: string;
  stored?: Entry;
  actual?: EntryState;
}

/** Walks the disk and the rows side by side. It does not use the reconciler, whose work it checks. */
function* pairs(index: TreeIndex, scope: Scope, folder: string, id?: number, onDisk = true): Generator<Pair> {
  let names = new Set<string>();
  try {
    if (onDisk) names = new Set(readdirSync(absolutePath(index.root, folder)));
  } catch {
    // What cannot be read cannot be compared; `status` reports it.
    return;
  }
  const rows = id === undefined ? [] : [...index.store.entries.children(id)].flat();
  const storedByName = new Map(rows.map((entry) => [nameOf(entry.path), entry]));
  for (const name of [...new Set([...names, ...storedByName.keys()])].sort()) {
    const path = childOf(folder, name);
    const location = absolutePath(index.root, path);
    const stored = storedByName.get(name);
    let actual: EntryState | undefined;
    try {
      const stat = names.has(name) ? statAt(location) : undefined;
      const kind = stat && scope.judge(path, stat).kind;
      actual = stat && kind ? stateOf(location, kind, stat) : undefined;
    } catch {
      continue;
    }
    yield { path, stored, actual };
    const [wasFolder, isFolderNow] = [stored && isFolder(stored.kind), actual && isFolder(actual.kind)];
    if (wasFolder || isFolderNow) yield* pairs(index, scope, path, stored?.id, isFolderNow === true);
  }
}

async function differenceOf(index: TreeIndex, { stored, actual }: Pair): Promise<Difference['difference'] | undefined> {
  if (!stored) return actual && 'unindexed';
  if (!actual) return 'stale';
  if (stored.kind !== actual.kind) return 'modified';
  if (isFolder(stored.kind) || isUntouched(stored, actual)) return undefined;
  // A copy of the tree has new inodes and the same contents. An edit that put the mtime back has other contents.
  return looksSame(stored, actual) && (await index.content.holds(stored)) ? undefined : 'modified';
}

/** Every way in which the index disagrees with the disk. It changes nothing. */
export async function compareWithDisk(index: TreeIndex): Promise<Difference[]> {
  const damage = index.store.damage();
  if (damage.length > 0) return [{ path: '.', difference: 'damaged', detail: damage.join('; ') }];
  const differences: Difference[] = [];
  for await (const pair of sliced(pairs(index, index.settings.freshScope(), '', ROOT_ID))) {
    const difference = await differenceOf(index, pair);
    if (difference) differences.push({ path: pair.path, difference });
  }
  return differences;
}
