import { formatFilter, formatSize, plural } from '../base/format.js';
import { sliced } from '../base/slices.js';
import type { Filter, RankedNode } from '../graph/types.js';
import type { Condition } from '../store/selection.js';
import type { Store } from '../store/store.js';
import type { TreeIndex } from '../sync/tree-index.js';
import { type Hit, rankedNode } from './hits.js';
import { allOf, type ExactFilter, type Reading, shown, wordsFilter } from './question/filter.js';
import { describeOrder } from './question/orders.js';
import { readQuestion } from './question/read.js';
import { type Ranking, rankByText } from './ranking/search.js';
import { usageBelow } from './usage.js';

const DEFAULT_K = 8;
/** How deep `all` ranks. Beyond that the matches follow in path order. */
const MOST_RANKED = 1000;

export interface Question {
  text: string;
  k?: number;
  /** A folder in the root. */
  within?: string;
  literal?: boolean;
  all?: boolean;
}

export interface Plan extends Reading {
  limit: number;
}

export interface Answer {
  filters: Filter[];
  nodes: RankedNode[];
  total?: number;
  emptied_by?: Filter;
  ranked_by: string;
  semantic: boolean;
  notes: string[];
}

export function planFor(store: Store, { text, k, within, literal, all }: Question): Plan {
  const reading: Reading = literal ? { filters: [], text } : readQuestion(store, text);
  const { filters, order } = reading;
  if (within) filters.push({ field: 'in', value: within, condition: { is: 'below', folders: [within] } });
  // An ordering needs a set to put in order: "largest log files" are those that have the word.
  const worded = order && reading.text !== '' ? wordsFilter(reading.text) : undefined;
  if (worded && store.selection.exists(allOf([...filters, worded]))) {
    filters.push(worded);
    reading.text = '';
  }
  const asked = Math.min(reading.limit ?? Infinity, all ? Infinity : (k ?? reading.limit ?? DEFAULT_K));
  return { ...reading, limit: filters.length === 0 && all ? MOST_RANKED : asked };
}

/** Which filter left nothing: one that nothing meets at all, else the first that none of those before it pass. */
function explainEmpty({ selection }: Store, filters: ExactFilter[]): Pick<Answer, 'emptied_by' | 'notes'> {
  const hopeless = filters.find(({ condition }) => !selection.exists(condition));
  const at = filters.findIndex((_, last) => !selection.exists(allOf(filters.slice(0, last + 1))));
  const culprit = (hopeless ?? filters[at]) as ExactFilter;
  const others = filters.slice(0, at);
  const cause = hopeless
    ? `nothing in the index has ${formatFilter(culprit)}`
    : `${formatFilter(culprit)} left none of the ${plural(selection.count(allOf(others)), 'match', 'matches')} for ` +
      others.map(formatFilter).join(', ');
  return { emptied_by: shown(culprit), notes: [`No match: ${cause}. --literal searches for the words instead.`] };
}

/** A photo with no date is in no year, and a person may be looking for that very one. */
function undatedNotes({ selection }: Store, filters: ExactFilter[]): string[] {
  const others = filters.filter(({ field }) => field !== 'taken');
  if (others.length === filters.length || others.length === 0) return [];
  const undated: Condition = { is: 'not', of: { is: 'facet', field: 'taken' } };
  const count = selection.count({ is: 'all', of: [allOf(others), undated] });
  if (count === 0 || others.every(({ value }) => value === 'file')) return [];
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

async function hitsAmong(index: TreeIndex, { text, order, filters, limit }: Plan, ids: number[]): Promise<Ranking> {
  const { store } = index;
  if (text === '' || ids.length === 0) {
    const areFolders = filters.some(
      ({ field, value, negated }) => field === 'kind' && value === 'directory' && !negated,
    );
    const hits = areFolders && order?.by === 'size' ? await foldersBySize(store, ids, order.descending) : undefined;
    return { hits: hits ?? ids.slice(0, limit).map(unranked), semantic: false, notes: [] };
  }
  const ranking = await rankByText(index, text, Math.min(limit, MOST_RANKED), new Set(ids));
  const ranked = new Map(ranking.hits.map((hit) => [hit.id, hit]));
  if (order) return { ...ranking, hits: ids.flatMap((id) => ranked.get(id) ?? []) };
  const rest = limit > MOST_RANKED ? ids.filter((id) => !ranked.has(id)) : [];
  return { ...ranking, hits: [...ranking.hits, ...rest.map((id) => ({ ...unranked(id), score: 0 }))] };
}

async function nodesOf(store: Store, hits: Hit[], limit: number): Promise<RankedNode[]> {
  const nodes: RankedNode[] = [];
  for await (const hit of sliced(hits.slice(0, limit))) {
    const node = rankedNode(store, hit);
    if (node) nodes.push(node);
  }
  return nodes;
}

/** Filters decide what is in the answer. The words that remain only decide its order. */
export async function answer(index: TreeIndex, plan: Plan): Promise<Answer> {
  const { store } = index;
  const { filters, order, text, limit } = plan;
  if (filters.length === 0) {
    const { hits, ...how } = await rankByText(index, text, limit);
    return { filters: [], nodes: await nodesOf(store, hits, limit), ranked_by: text, ...how };
  }
  const ids = store.selection.ids(allOf(filters), order);
  const { notes: whyEmpty = [], ...empty } = ids.length === 0 ? explainEmpty(store, filters) : {};
  const undated = undatedNotes(store, filters);
  const { hits, semantic, notes } = await hitsAmong(index, plan, ids);
  return {
    filters: [...filters.map(shown), ...(order ? [describeOrder(order)] : [])],
    nodes: await nodesOf(store, hits, limit),
    total: ids.length,
    ...empty,
    ranked_by: text,
    semantic,
    notes: [...whyEmpty, ...undated, ...notes],
  };
}
