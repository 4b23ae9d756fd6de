import { isFailure } from '../base/errors.js';
import { isWithin, nameOf } from '../base/paths.js';
import type { Change } from '../graph/history.js';
import type { Filter } from '../graph/types.js';
import { readStart, type Start } from '../history/since.js';
import { readChangeQuestion } from '../search/change-question.js';
import { type Hit, nodesOf } from '../search/hits.js';
import type { Store } from '../store/store.js';
import { catchUpHistory } from '../sync/barrier.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { QueryParams, QueryResult } from './api.js';
import { listChanges } from './changes.js';
import type { CommandHost } from './command.js';
import { freshness } from './freshness.js';
import { indexedFolder, pathInRoot } from './root-path.js';

const DEFAULT_NODES = 100;

/** A path, or the name of exactly one folder. One that is written as a path need not exist any more. */
function placeOf({ root, store }: TreeIndex, name: string): string | undefined {
  const path = pathInRoot(root, name);
  if (path === undefined || path === '' || store.entries.at(path)) return path;
  const namesakes = store.entries.folderPaths().filter((folder) => nameOf(folder).toLowerCase() === path.toLowerCase());
  if (name.includes('/')) return path;
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

async function firstStart(store: Store, whens: string[]): Promise<Start | undefined> {
  for (const when of whens) {
    const start = await readStart(store, when);
    if (start) return start;
  }
  return undefined;
}

function* hitsOf({ entries }: Store, changes: Change[]): Generator<Hit> {
  for (const { path, change, from } of changes) {
    const id = change === 'deleted' ? undefined : entries.at(path)?.id;
    const snippet = from === undefined ? change : `renamed from ${from}`;
    if (id !== undefined) yield { id, score: 1, matched_by: ['filter'], snippet };
  }
}

/** Answers a question about what has changed. Undefined for any other. */
export async function answerFromHistory(host: CommandHost, params: QueryParams): Promise<QueryResult | undefined> {
  const question = params.literal ? undefined : readChangeQuestion(params.text);
  if (!question) return undefined;
  await catchUpHistory(host);
  const { index } = host;
  const { whens, kinds, mayBeFilter } = question;
  const [place, folder] = [placeOf(index, question.place ?? ''), indexedFolder(index, params.in)];
  if (place === undefined || !(isWithin(place, folder) || isWithin(folder, place))) return undefined;
  const within = place.length > folder.length ? place : folder;
  const plain = { query: params.text, ranked_by: '', semantic: false };
  const unanswerable = (why: string): QueryResult => ({
    ...{ ...plain, filters: [], nodes: [], changes: [], complete: false },
    ...{ ...freshness(index), notes: [why] },
  });

  let start: Start | undefined;
  try {
    // A number alone is a year here, not a clock.
    start = await firstStart(index.store, /^\d{4}$/.test(whens[0] ?? '') ? [`time:${whens[0]}`] : whens);
  } catch (error) {
    if (isFailure(error, 'git') && mayBeFilter) return undefined;
    if (!isFailure(error, 'history')) throw error;
    return unanswerable(error.message);
  }
  const version = whens.find((when) => /^v?\d+(\.\d+)+$/.test(when));
  if (!start && version)
    return unanswerable(`No tag or snapshot is called ${version}. --literal searches for the words.`);
  if (!start || (mayBeFilter && start.baseline.kind === 'time')) return undefined;

  const listed = await listChanges(index, whens[0] as string, start, within);
  const changes = listed.changes.filter(({ change }) => kinds.length === 0 || kinds.includes(change));
  const filters: Filter[] = [
    { field: 'changed since', value: start.baseline.name },
    ...(within === '' ? [] : [{ field: 'in', value: within }]),
    ...(kinds.length === 0 ? [] : [{ field: 'change', value: kinds.join(' or ') }]),
  ];
  const limit = params.all ? Infinity : (params.k ?? DEFAULT_NODES);
  const nodes = await nodesOf(index.store, hitsOf(index.store, changes), [], { limit });
  return { ...plain, filters, nodes, total: changes.length, ...listed, changes };
}
