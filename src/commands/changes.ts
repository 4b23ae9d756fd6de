import * as z from 'zod';
import { symbolChanges } from '../analysis/code/symbol-changes.js';
import { Failure } from '../base/errors.js';
import { changesSince } from '../history/changes.js';
import { readStart, type Start } from '../history/since.js';
import { catchUpCode, catchUpHistory } from '../sync/barrier.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { ChangesResult } from './api.js';
import { type Command, flag, text } from './command.js';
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

export const when = z.union([text(4096).trim().min(1, FORMS), z.int(FORMS).nonnegative(FORMS)], FORMS);

export async function requireStart({ store }: TreeIndex, since: string | number): Promise<Start> {
  const start = await readStart(store, typeof since === 'number' ? `clock:${since}` : since);
  if (start) return start;
  const clock = /^(clock:)?\d+$/.test(String(since)) ? ` The clock is at ${store.meta.clock}.` : '';
  throw new Failure('usage', `"${since}" names no point in this tree's history.${clock} Give ${FORMS}.`);
}

export const changes: Command<'changes'> = {
  params: z.object({ since: when, path: text(4096).optional(), symbols: flag }),
  async run(host, { since, path = '', symbols }) {
    if (symbols) await catchUpCode(host);
    await catchUpHistory(host);
    const { index } = host;
    const within = requireInRoot(index.root, path);
    const start = await requireStart(index, since);
    const listed = await listChanges(index, String(since), start, within);
    if (!symbols) return listed;
    const inside = await symbolChanges(index, start, listed.changes);
    return { ...listed, ...inside, notes: [...listed.notes, ...inside.notes] };
  },
};
