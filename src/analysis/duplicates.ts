import { hashFile } from '../base/file-hash.js';
import { absolutePath } from '../base/paths.js';
import { sliced } from '../base/slices.js';
import type { DuplicateGroup } from '../graph/types.js';
import type { TreeIndex } from '../sync/tree-index.js';

/** Files of one size nearly always differ this early, so few are read whole. */
const HEAD_BYTES = 16 * 1024;

/** One file on the disk, under each of its hard links. */
interface Copy {
  paths: [string, ...string[]];
  size: number;
}

export const wasteOf = ({ size_bytes, paths }: DuplicateGroup): number => size_bytes * (paths.length - 1);

function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  if (groups.get(key)?.push(item) === undefined) groups.set(key, [item]);
}

const shared = <Key, Item>(groups: Map<Key, Item[]>): [Key, Item[]][] =>
  [...groups].filter(([, items]) => items.length > 1);

async function copiesBySize({ store }: TreeIndex, folder: string, leastSize: number): Promise<Map<number, Copy[]>> {
  const bySize = new Map<number, Copy[]>();
  const byInode = new Map<string, Copy>();
  for await (const page of sliced(store.sizes.below(folder))) {
    for (const { path, kind, size, inode, ctimeMs } of page) {
      if (kind !== 'file' || size < leastSize) continue;
      // Two drives under one root may use the same inode number, but hardly with the same ctime.
      const identity = `${inode} ${size} ${ctimeMs}`;
      if (byInode.get(identity)?.paths.push(path)) continue;
      const copy: Copy = { paths: [path], size };
      byInode.set(identity, copy);
      addTo(bySize, size, copy);
    }
  }
  return bySize;
}

/** Files with the same bytes. Hard links to one file take no more room than one, so they are not copies. */
export async function findDuplicates(
  index: TreeIndex,
  folder: string,
  leastSize: number,
): Promise<{ groups: DuplicateGroup[]; unread: string[] }> {
  const unread: string[] = [];
  const sameUpTo = async (copies: Copy[], limit: number): Promise<[string, Copy[]][]> => {
    const byHash = new Map<string, Copy[]>();
    for await (const copy of sliced(copies)) {
      const { paths, size } = copy;
      await hashFile(absolutePath(index.root, paths[0]), size, Math.min(size, limit)).then(
        ({ sha256 }) => addTo(byHash, sha256, copy),
        () => unread.push(paths[0]),
      );
    }
    return shared(byHash);
  };

  const groups: DuplicateGroup[] = [];
  for await (const [size, copies] of sliced(shared(await copiesBySize(index, folder, leastSize)))) {
    for (const alike of await sameUpTo(copies, HEAD_BYTES)) {
      for (const [sha256, same] of size <= HEAD_BYTES ? [alike] : await sameUpTo(alike[1], Infinity)) {
        const [paths, links] = [same.map((copy) => copy.paths[0]), same.flatMap((copy) => copy.paths.slice(1))];
        groups.push({ size_bytes: size, sha256, paths, links });
      }
    }
  }
  groups.sort((a, b) => wasteOf(b) - wasteOf(a) || (String(a.paths[0]) < String(b.paths[0]) ? -1 : 1));
  return { groups, unread };
}
