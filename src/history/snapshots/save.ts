import { randomBytes } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { VERSION } from '../../base/version.js';
import type { Metrics, Snapshot, Trigger } from '../../graph/history.js';
import { countConcepts } from '../../store/concept-counts.js';
import type { Store } from '../../store/store.js';
import { currentBranch } from '../git/branch.js';
import { netChange } from '../net-change.js';
import { clockOf } from './find.js';
import { SnapshotFolder } from './folder.js';
import { measure } from './metrics.js';

export interface SnapshotRequest {
  trigger: Trigger;
  label?: string;
  branch?: string;
  /** The key that it should have, unless another snapshot has it. */
  key?: string;
  folder?: string;
  /** Those that take time, and so were measured beforehand. */
  metrics?: Metrics;
}

/** Whether the tree is as it was at that snapshot. */
async function stillHolds(store: Store, snapshot: Snapshot | undefined, more?: Metrics): Promise<boolean> {
  const after = snapshot && clockOf(snapshot, store);
  const isSame = ([name, value]: [string, unknown]): boolean => isDeepStrictEqual(snapshot?.metrics[name], value);
  if (after === undefined || !Object.entries({ ...measure(store), ...more }).every(isSame)) return false;
  return (await netChange(store.journal, { after, upTo: store.meta.clock })).length === 0;
}

function write(store: Store, folder: SnapshotFolder, request: SnapshotRequest): Snapshot {
  const { trigger, label, key: wanted, branch = 'unknown' } = request;
  const isFree = wanted !== undefined && !folder.withKey(wanted) && !folder.has(`${wanted}.json`);
  const key = isFree ? wanted : randomBytes(20).toString('hex');
  const [clock, now] = [store.meta.clock, new Date()];
  return store.transaction(() => {
    store.snapshotMarks.add({ folder: folder.id, key, label: label ?? null, trigger, clock, time: now.getTime() });
    const [timestamp, metrics] = [now.toISOString(), { ...measure(store), ...request.metrics }];
    return folder.add({ key, trigger, label, version: label ?? VERSION, branch, timestamp, clock, metrics });
  });
}

/** Never replaces a snapshot. If the very same one is there already, that is the result. */
export async function saveSnapshot(store: Store, asked: SnapshotRequest): Promise<Snapshot & { saved: boolean }> {
  const request = { ...asked, branch: asked.branch ?? (await currentBranch(store.layout.root)) };
  await countConcepts(store);
  const folder = new SnapshotFolder(store.layout, request.folder);
  const namesake = request.key === undefined ? undefined : folder.withKey(request.key);
  if (!namesake || namesake.label !== request.label) return { ...write(store, folder, request), saved: true };
  if (await stillHolds(store, namesake, request.metrics)) return { ...namesake, saved: false };
  // Another may have been saved while the journal was read.
  return { ...write(store, folder.reread(), request), saved: true };
}

export async function saveIdleSnapshot(
  store: Store,
  measureMore?: (store: Store) => Promise<{ metrics?: Metrics }>,
): Promise<void> {
  const latest = store.snapshotMarks.latest();
  if (store.tallies.nodeCount === 0 || latest?.clock === store.meta.clock) return;
  await countConcepts(store);
  if (latest && (await stillHolds(store, new SnapshotFolder(store.layout).withKey(latest.key)))) return;
  await saveSnapshot(store, { trigger: 'idle', metrics: (await measureMore?.(store))?.metrics });
}
