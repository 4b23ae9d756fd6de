import { count, text } from './command.js';
import { snapshotCommand, snapshotsPlace } from './snapshot-command.js';

export const snapshotList = snapshotCommand<'snapshot.list'>(
  snapshotsPlace.extend({ limit: count(Number.MAX_SAFE_INTEGER).optional(), branch: text(1000).optional() }),
  ({ snapshots, notes }, { limit, branch }) => {
    const wanted = snapshots.filter((snapshot) => branch === undefined || snapshot.branch === branch);
    return { snapshots: wanted.reverse().slice(0, limit), notes };
  },
);
