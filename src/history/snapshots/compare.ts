import { isDeepStrictEqual } from 'node:util';
import type { Change, Snapshot } from '../../graph/history.js';
import type { Store } from '../../store/store.js';
import { netChange } from '../net-change.js';
import { byPath } from '../renames.js';
import { clockOf } from './find.js';

function reversed({ path, change, from, ...rest }: Change): Change {
  if (from !== undefined) return { path: from, change, from: path };
  return { path, change: change === 'added' ? 'deleted' : change === 'deleted' ? 'added' : change, ...rest };
}

/** What turns A into B, whichever is older. Undefined unless both are in the journal. */
export async function changesBetween(a: Snapshot, b: Snapshot, store?: Store): Promise<Change[] | undefined> {
  const [from, to] = [clockOf(a, store), clockOf(b, store)];
  if (!store || from === undefined || to === undefined) return undefined;
  const changes = await netChange(store.journal, { after: Math.min(from, to), upTo: Math.max(from, to) });
  return from <= to ? changes : changes.map(reversed).sort(byPath);
}

/** Snapshots that say nothing which the one before does not. The first, the last and those with a label are none. */
export async function repeatsAmong(snapshots: Snapshot[], store?: Store): Promise<Snapshot[]> {
  const repeats: Snapshot[] = [];
  let [kept] = snapshots;
  for (const snapshot of snapshots.slice(1, -1)) {
    const earlier = kept as Snapshot;
    const looksSame = snapshot.label === undefined && isDeepStrictEqual(snapshot.metrics, earlier.metrics);
    // Counts are all that the Python FTreeKG's snapshots have.
    const isRepeat =
      looksSame && (snapshot.clock === undefined || (await changesBetween(earlier, snapshot, store))?.length === 0);
    if (isRepeat) repeats.push(snapshot);
    else kept = snapshot;
  }
  return repeats;
}
