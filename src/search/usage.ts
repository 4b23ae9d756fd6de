import { parentOf } from '../base/paths.js';
import { sliced } from '../base/slices.js';
import type { Store } from '../store/store.js';
import type { Usage } from '../graph/types.js';

export const largestFirst = (a: Usage, b: Usage): number => b.size_bytes - a.size_bytes || (a.path < b.path ? -1 : 1);

/**
 * The files and bytes in a folder and in each folder below it, by path. Sizes are the files' lengths, as in `status`.
 * @param fileDepth files this near to the folder get an item of their own
 */
export async function usageBelow(store: Store, folder: string, fileDepth = 0): Promise<Map<string, Usage>> {
  const usage = new Map<string, Usage>();
  const ofFolder = (path: string): Usage => {
    let own = usage.get(path);
    if (!own) usage.set(path, (own = { path, kind: 'directory', size_bytes: 0, files: 0 }));
    return own;
  };
  ofFolder(folder);
  for await (const page of sliced(store.sizes.below(folder))) {
    for (const { path, kind, size } of page) {
      if (kind === 'directory') ofFolder(path);
      if (kind !== 'file') continue;
      let depth = 0;
      for (let above = path; above !== folder; depth++) {
        const total = ofFolder((above = parentOf(above)));
        total.size_bytes += size;
        total.files++;
      }
      if (depth <= fileDepth) usage.set(path, { path, kind, size_bytes: size, files: 1 });
    }
  }
  return usage;
}
