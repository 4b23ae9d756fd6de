import { Failure } from '../base/errors.js';
import { formatFilter, formatSize, plural } from '../base/format.js';
import { turn } from '../base/slices.js';
import { type Filter, type GraphEdge, isSymbolKind, type RankedNode, type SymbolKind } from '../graph/types.js';
import type { Condition } from '../store/selection.js';
import type { Store } from '../store/store.js';
import type { TreeIndex } from '../sync/tree-index.js';
import { listConcepts } from './concept-hits.js';
import { expand } from './expand.js';
import { asPassage, type Hit, nodesOf, shortened } from './hits.js';
import { MOST_RANKED, type Plan } from './plan.js';
import { allOf, type ExactFilter, listed, shown } from './question/filter.js';
import { describeOrder } from './question/orders.js';
import { type Ranking, rankByText, type Searching } from './ranking/search.js';
import { listSymbols } from './symbol-listing.js';
import { usageBelow } from './usage.js';

const MOST_SUGGESTED = 12;

export interface Answer {
  filters: Filter[];
  nodes: RankedNode[];
  edges?: GraphEdge[];
  total?: number;
  emptied_by?: Filter;
  ranked_by: string;
  semantic: boolean;
  notes: string[];
}

/** Which filter left nothing: the first that none of those before it pass. */
function explainEmpty({ selection, facets }: Store, filters: ExactFilter[]): Pick<Answer, 'emptied_by' | 'notes'> {
  const isLast = (at: number): boolean => at === filters.length - 1;
  const at = filters.findIndex((_, last) => isLast(last) || !selection.exists(allOf(filters.slice(0, last + 1))));
  const [culprit, others] = [filters[at] as ExactFilter, filters.slice(0, at)];
  const cause =
    at > 0 && selection.exists(culprit.condition)
      ? `${formatFilter(culprit)} left none of the ${plural(selection.count(allOf(others)), 'match', 'matches')} for ` +
        others.map(formatFilter).join(', ')
      : `nothing in the index has ${formatFilter(culprit)}`;
  const notes = [`No match: ${cause}. --literal searches for the words instead.`];
  const { condition } = culprit;
  const known = condition.is === 'facet' && condition.values?.length === 0 ? facets.values(condition.field) : [];
  if (known.length > 0) notes.push(`The index has these for ${culprit.field}: ${listed(known, MOST_SUGGESTED)}.`);
  return { emptied_by: shown(culprit), notes };
}

/** A photo with no date is in no year, and a person may be looking for that very one. */
function undatedNotes({ selection }: Store, filters: ExactFilter[]): string[] {
  const others = filters.filter(({ field }) => field !== 'taken');
  const isDated = filters.some(({ field, negated }) => field === 'taken' && !negated);
  if (!isDated || others.every(({ value }) => value === 'file')) return [];
  const undated: Condition = { is: 'not', of: { is: 'facet', field: 'taken' } };
  const count = selection.count({ is: 'all', of: [allOf(others), undated] });
  if (count === 0) return [];
  return [`Left out for stating no date: ${plural(count, 'file')}. \`modified:\` goes by the file's own time.`];
}

const unranked = (id: number): Hit => ({ id, score: 1, matched_by: ['filter'] });

/** A folder is as large as what it holds. */
async function foldersBySize(store: Store, ids: number[], descending: boolean): Promise<Hit[]> {
  const usage = await usageBelow(store, '');
  const sized = store.entries.withIds(ids).map(({ id, path }) => ({ id, files: 0, size_bytes: 0, ...usage.get(path) }));
  return sized
    .sort((a, b) => (a.size_bytes - b.size_bytes) * (descending ? -1 : 1))
    .map(({ id, size_bytes, files }) => ({
      ...unranked(id),
      snippet: `${formatSize(size_bytes)} in ${plural(files, 'file')}`,
    }));
}

/** The kinds that are wanted, if all are of code. */
const codeKindsOf = ({ kinds }: Plan): SymbolKind[] | undefined => (kinds?.every(isSymbolKind) ? kinds : undefined);

const wantsConcepts = ({ kinds }: Plan): boolean => kinds?.join() === 'concept';

async function listing(store: Store, plan: Plan): Promise<Hit[]> {
  const { order, filters, limit } = plan;
  const kinds = codeKindsOf(plan);
  if (kinds) return (await listSymbols(store, plan, kinds, limit)).hits;
  const condition = allOf(filters);
  const areFolders = filters.some(({ field, value, negated }) => field === 'kind' && value === 'directory' && !negated);
  if (areFolders && order?.by === 'size') return foldersBySize(store, store.selection.ids(condition), order.descending);
  return store.selection.first(limit, condition, order).map(unranked);
}

/** Other filters than a folder ask for a set of files, and kinds for a list of one thing. Neither is chosen from. */
function searchingOf({ wantsText, kinds, filters, order, isSized, signal }: Plan): Searching {
  const isOpen = wantsText && !kinds && !order && filters.every(({ field }) => field === 'in');
  return { kinds, signal, selects: isOpen ? (isSized ? 'k' : 'any') : undefined };
}

async function rankedAmong(index: TreeIndex, plan: Plan, among: Set<number>): Promise<Ranking> {
  const { text, order, filters, limit } = plan;
  const { selection } = index.store;
  const ranking = await rankByText(index, text, Math.min(limit, MOST_RANKED), { ...searchingOf(plan), among });
  if ((codeKindsOf(plan) || wantsConcepts(plan)) && !order && ranking.hits.length > 0) return ranking;
  // Within a folder a file may answer several times. Other filters ask for a set of files, each once.
  if (!order && limit <= MOST_RANKED && ranking.hits.length > 0 && filters.every(({ field }) => field === 'in'))
    return ranking;
  const ranked = new Map<number, Hit>();
  for (const hit of ranking.hits) if (!ranked.has(hit.id) && (!order || ranked.size < limit)) ranked.set(hit.id, hit);
  const hits = order
    ? selection.first(limit, { is: 'among', ids: [...ranked.keys()] }, order).flatMap((id) => ranked.get(id) ?? [])
    : [...ranked.values()];
  if (hits.length > 0 && limit <= MOST_RANKED) return { ...ranking, hits };
  if (hits.length === 0) ranking.notes.push(`No match has a word of "${text}", so they are listed unranked.`);
  const rest = (await listing(index.store, plan)).filter(({ id }) => !ranked.has(id));
  return { ...ranking, hits: [...hits, ...rest.map((hit) => ({ ...hit, score: 0 }))] };
}

async function shape(
  index: TreeIndex,
  hits: Hit[],
  words: string[],
  plan: Plan,
): Promise<Pick<Answer, 'nodes' | 'edges'>> {
  plan.signal?.throwIfAborted();
  // Links and concepts hang on passages, so a walk starts from those.
  const seeds = await nodesOf(index.store, plan.wantsText || plan.reach ? hits.map(asPassage) : hits, words, plan);
  const hasCode = plan.wantsText && seeds.some(({ kind }) => isSymbolKind(kind) || kind === 'concept');
  const reach = plan.reach ?? (hasCode ? plan.codeReach : undefined);
  const found = reach ? await expand(index, seeds, words, reach) : { nodes: seeds };
  return { ...found, nodes: found.nodes.map((node) => shortened(node, plan.maxChars)) };
}

/** Filters decide what is in the answer. The words that remain only decide its order. */
export async function answer(index: TreeIndex, plan: Plan): Promise<Answer> {
  const { store } = index;
  const { filters, order, text, limit } = plan;
  const kinds = codeKindsOf(plan);
  if ((kinds || wantsConcepts(plan)) && text === '') {
    const { hits, total } = await (kinds ? listSymbols(store, plan, kinds, limit) : listConcepts(index, plan));
    const all = [
      { field: 'kind', value: kinds?.join(' or ') ?? 'concept' },
      ...filters.map(shown),
      ...(order ? [describeOrder(order)] : []),
    ];
    return { filters: all, ...(await shape(index, hits, [], plan)), total, ranked_by: '', semantic: false, notes: [] };
  }
  if (filters.length === 0) {
    if (text === '') throw new Failure('usage', 'Those kinds are listed apart. Ask for one of them, or add words.');
    const { hits, words, limit: most = limit, ...how } = await rankByText(index, text, limit, searchingOf(plan));
    return { filters: [], ...(await shape(index, hits, words, { ...plan, limit: most })), ranked_by: text, ...how };
  }
  const among = text === '' ? undefined : new Set(store.selection.ids(allOf(filters)));
  const total = among?.size ?? store.selection.count(allOf(filters));
  const { notes: whyEmpty = [], ...empty } = total === 0 ? explainEmpty(store, filters) : {};
  const undated = undatedNotes(store, filters);
  // Each step may read every row, so other requests get a turn between them.
  await turn(plan.signal);
  const {
    hits,
    words,
    semantic,
    notes,
    limit: most = limit,
  }: Ranking = among?.size
    ? await rankedAmong(index, plan, among)
    : { hits: total > 0 ? await listing(store, plan) : [], words: [], semantic: false, notes: [] };
  return {
    filters: [...filters.map(shown), ...(order ? [describeOrder(order)] : [])],
    ...(await shape(index, hits, words, { ...plan, limit: most })),
    total,
    ...empty,
    ranked_by: text,
    semantic,
    notes: [...whyEmpty, ...undated, ...notes],
  };
}
