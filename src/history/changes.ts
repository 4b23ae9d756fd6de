import { lstatSync } from 'node:fs';
import { localTime, plural } from '../base/format.js';
import { absolutePath } from '../base/paths.js';
import { sliced } from '../base/slices.js';
import type { Change } from '../graph/history.js';
import type { Moment } from '../store/meta.js';
import type { Store } from '../store/store.js';
import { changesSinceTree } from './git/changes.js';
import { netChange, type Stretch } from './net-change.js';
import type { Start } from './since.js';

export interface ChangeList {
  changes: Change[];
  /** False if history does not reach that far back, or not in full. `notes` then says what is missing. */
  complete: boolean;
  notes: string[];
}

/** Why the journal cannot answer for this start in full, if it cannot. */
function shortfall({ meta }: Store, start: Start): string | undefined {
  const precedes = (moment: Moment): boolean =>
    'time' in start ? start.time < moment.time : 'clock' in start && start.clock < moment.clock;
  const [began, thinned] = [meta.get('historyBegan'), meta.get('historyThinned')];
  if (!began) return 'History begins when the first scan has ended, so no change is known yet.';
  if (precedes(began)) {
    const byDate =
      'time' in start
        ? `\`ftreekg query "modified since ${localTime(start.time)}"\` goes by the files' own dates. `
        : '';
    return (
      `History begins at ${localTime(began.time)} (clock ${began.clock}), and every change since then is listed. ` +
      `What was added, modified, deleted or renamed before that cannot be known from it.\n${byDate}` +
      'In a git work tree, a revision such as HEAD~10 reaches further back.'
    );
  }
  if (!thinned || !precedes(thinned) || ('clock' in start && start.baseline.kind === 'snapshot')) return undefined;
  return (
    `Before ${localTime(thinned.time)}, history is exact only at snapshots. A path is compared with its state at ` +
    'the snapshot before, and a change that was undone before the next one is not known.'
  );
}

function isOnDisk(location: string): boolean {
  try {
    return lstatSync(location, { throwIfNoEntry: false })?.isDirectory() === false;
  } catch {
    return false;
  }
}

/** To the journal, a file that a new rule leaves out is gone. */
async function scopeNote({ layout, entries }: Store, changes: Change[]): Promise<string | undefined> {
  let count = 0;
  for await (const { path } of sliced(changes.filter(({ change }) => change === 'deleted'))) {
    if (isOnDisk(absolutePath(layout.root, path)) && !entries.at(path)) count++;
  }
  if (count === 0) return undefined;
  return `Listed as deleted, but only out of scope now: ${plural(count, 'file')}. \`ftreekg why PATH\` names the rule.`;
}

/** The journal from a start to the present. */
export function stretchSince({ journal, meta }: Store, start: { clock: number } | { time: number }): Stretch {
  const notBefore = 'time' in start ? start.time : undefined;
  const after = 'clock' in start ? start.clock : (journal.clockBefore(start.time) ?? meta.clock);
  return { after, upTo: meta.clock, notBefore };
}

/** The net change from a start to the present, at or below a path. */
export async function changesSince(store: Store, start: Start, within: string): Promise<ChangeList> {
  if ('tree' in start) {
    return { changes: await changesSinceTree(start.git, store, start.tree, within), complete: true, notes: [] };
  }
  const changes = await netChange(store.journal, { ...stretchSince(store, start), within });
  const missing = shortfall(store, start);
  const notes = [missing, await scopeNote(store, changes)].filter((note) => note !== undefined);
  return { changes, complete: missing === undefined, notes };
}
