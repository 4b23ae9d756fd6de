import { z } from 'zod';
import { Failure } from '../base/errors.js';
import { changesSince } from '../history/changes.js';
import { readStart, type Start } from '../history/since.js';
import { catchUpHistory } from '../sync/barrier.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { ChangesResult } from './api.js';
import { type Command, text } from './command.js';
import { freshness } from './freshness.js';
import { requireInRoot } from './root-path.js';

const FORMS = 'a time ("yesterday", "2h", "2025-03-09"), a snapshot, a clock, a git revision or "last release"';

export async function listChanges(
  index: TreeIndex,
  since: string,
  start: Start,
  within: string,
): Promise<ChangesResult> {
  const fresh = freshness(index);
  const { changes, complete, notes } = await changesSince(index.store, start, within);
  if (changes.length === 0 && within !== '' && !index.store.entries.at(within)) {
    notes.push(`${within} is not in the index. \`ftreekg why\` says why a path is absent.`);
  }
  return { since, baseline: start.baseline, changes, complete, ...fresh, notes: [...notes, ...fresh.notes] };
}

export const changes: Command<'changes'> = {
  params: z.object({
    since: z.union([text(4096).trim().min(1, FORMS), z.int(FORMS).nonnegative(FORMS)], FORMS),
    path: text(4096).optional(),
  }),
  async run(host, { since, path = '' }) {
    await catchUpHistory(host);
    const { index } = host;
    const within = requireInRoot(index.root, path);
    const start = await readStart(index.store, typeof since === 'number' ? `clock:${since}` : since);
    if (start) return listChanges(index, String(since), start, within);
    const clock = /^(clock:)?\d+$/.test(String(since)) ? ` The clock is at ${index.store.meta.clock}.` : '';
    throw new Failure('usage', `"${since}" names no point in this tree's history.${clock} Give ${FORMS}.`);
  },
};
