import { changesBetween } from '../history/snapshots/compare.js';
import { requireSnapshot } from '../history/snapshots/find.js';
import { snapshotCommand, snapshotName, snapshotsPlace } from './snapshot-command.js';

export const snapshotShow = snapshotCommand<'snapshot.show'>(
  snapshotsPlace.extend({ key: snapshotName }),
  async (folder, { key }, store) => {
    const snapshot = requireSnapshot(folder, key);
    const { snapshots, notes } = folder;
    const previous = snapshots[snapshots.findIndex((one) => one.key === snapshot.key) - 1];
    const changes = previous && (await changesBetween(previous, snapshot, store));
    return { ...snapshot, ...snapshot.deltas, changes, notes };
  },
);
