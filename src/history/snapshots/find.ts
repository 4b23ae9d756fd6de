import { Failure } from '../../base/errors.js';
import type { Snapshot } from '../../graph/history.js';
import type { Store } from '../../store/store.js';
import type { SnapshotFolder } from './folder.js';

/** The one snapshot that a prefix fits, if any does. */
export function onlyMatch<Keyed extends { key: string }>(prefix: string, matches: Keyed[]): Keyed | undefined {
  const keys = [...new Set(matches.map(({ key }) => key))];
  if (keys.length <= 1) return matches.at(-1);
  throw new Failure(
    'usage',
    `Several snapshots begin with "${prefix}": ${keys.slice(0, 5).join(', ')}. Give more of it.`,
  );
}

/** By key, `latest`, label, or the start of a key. The Python FTreeKG keeps a label as the version. */
export function findSnapshot(snapshots: Snapshot[], name: string): Snapshot | undefined {
  const labelOf = ({ label, version, clock }: Snapshot): string | undefined => (clock === undefined ? version : label);
  const begun = snapshots.filter(({ key }) => key.startsWith(name));
  return (
    begun.find(({ key }) => key === name) ??
    snapshots.findLast((snapshot) => name === 'latest' || labelOf(snapshot) === name) ??
    onlyMatch(name, begun)
  );
}

export function requireSnapshot(folder: SnapshotFolder, name: string): Snapshot {
  const found = findSnapshot(folder.snapshots, name);
  if (found) return found;
  const cure = '`ftreekg snapshot list` shows those there are, and `ftreekg snapshot save` makes one.';
  throw new Failure('history', `There is no snapshot "${name}" in ${folder.path}. ${cure}`);
}

/** Its place in this store's journal. It has none if the Python FTreeKG, or an earlier database, saved it. */
export function clockOf({ key, timestamp }: Snapshot, store?: Store): number | undefined {
  return store?.snapshotMarks.withKey(key).find(({ time }) => time === Date.parse(timestamp))?.clock;
}
