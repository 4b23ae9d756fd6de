import type { Store } from '../../store/store.js';
import type { SnapshotFolder } from './folder.js';

/** Removes snapshots from their folder, and lets the journal merge the steps that they kept apart. */
export function dropSnapshots(folder: SnapshotFolder, keys: ReadonlySet<string>, store?: Store): void {
  if (!store) return folder.remove(keys);
  const { snapshotMarks, meta } = store;
  store.transaction(() => {
    for (const mark of snapshotMarks.all().filter((one) => one.folder === folder.id && keys.has(one.key))) {
      snapshotMarks.remove(mark);
      meta.set('historyMerged', Math.min(mark.clock, meta.get('historyMerged') ?? 0));
    }
    folder.remove(keys);
  });
}
