import { lineageOf, nameOf, parentOf, withoutExtension } from '../../base/paths.js';
import { fold } from '../../base/words.js';
import type { Entry } from '../../store/entries.js';
import type { Store } from '../../store/store.js';
import type { KeywordHit } from '../../store/text-index.js';
import type { MeaningHit } from '../../sync/vector-queue.js';
import type { Hit } from '../hits.js';
import { type Overlap, OverlapMeter } from './overlap.js';
import type { WeighedHit } from './doubt.js';
import type { Terms } from './terms.js';

/** Each signal is from 0 to 1, and the weights add up to 1. */
const WEIGHTS = { coverage: 0.34, precision: 0.07, meaning: 0.52, keywords: 0.07 };
/** Scores above this are kept for paths and symbols that the question names outright. */
export const BEST_UNNAMED = 0.9;
/** What is left of a score for each level of depth, for a place that is seldom meant, and for each sibling ahead. */
const KEPT = { depth: 0.965, aside: 0.88, sibling: 0.94 };
const DEEPEST_COUNTED = 6;
export const ASIDE =
  /(?:^|[/._-])(?:(?:self)?test(?:s|ing|data)?|specs?|fixtures?|mocks?|vendor(?:ed)?|third.?party|examples?|samples?)(?=$|[/._-])/i;
export const ASKS_FOR_ASIDE = /test|spec|fixture|mock|vendor|party|example|sample/;

export interface Evidence {
  question: string;
  terms: Terms;
  keywords: KeywordHit[];
  /** Undefined when there is no model. */
  meanings?: MeaningHit[];
  /** More entries that are worth a look. */
  others: number[];
  among?: ReadonlySet<number>;
}

interface Scored extends Hit, Overlap {
  path: string;
  named: boolean;
}

/** 2 if the question is the entry's path or name, 1 if it is the name without its extension, else 0. */
function namingStrength(question: string, path: string): number {
  const folded = fold(path);
  if (folded === question || folded.endsWith(`/${question}`)) return 2;
  return withoutExtension(nameOf(folded)) === question ? 1 : 0;
}

/** The entries that the question names outright, which no cut of the candidates may lose. */
function namedEntries({ text, entries }: Store, question: string): Entry[] {
  const name = nameOf(question);
  const ids = [...name].length >= 3 && name.length <= 255 ? text.namesLike(name, 500) : [];
  const atPath = entries.at(question);
  return [...entries.withIds(ids), ...(atPath ? [atPath] : [])].filter(
    ({ path }) => namingStrength(question, path) > 0,
  );
}

/** The hits, and each folder that holds several of them: it may be the answer though it was not found itself. */
function candidatesOf(store: Store, { keywords, meanings = [], others, among }: Evidence, question: string): Entry[] {
  const hits = store.entries.withIds([...new Set([...[...keywords, ...meanings].map(({ id }) => id), ...others])]);
  const counts = new Map<string, number>();
  for (const folder of hits.flatMap(({ path }) => lineageOf(parentOf(path))))
    counts.set(folder, (counts.get(folder) ?? 0) + 1);
  const folders = [...counts].flatMap(([folder, count]) => (count > 1 && store.entries.at(folder)) || []);
  const all = new Map([...hits, ...folders, ...namedEntries(store, question)].map((entry) => [entry.id, entry]));
  return [...all.values()].filter(({ id, kind }) => kind !== 'passage' && (!among || among.has(id)));
}

const bestFirst = (a: Scored, b: Scored): number => b.score - a.score || (a.path < b.path ? -1 : 1);

/** Files that have nothing of the question but their folder's name give way to the folder, and then to other places. */
function thinSiblings(scored: Scored[]): void {
  const ahead = new Map<string, number>();
  const byPath = new Map(scored.map((hit) => [hit.path, hit]));
  for (const hit of scored) {
    if (hit.named || hit.addsToFolder || hit.coverage === 0) continue;
    const folder = lineageOf(parentOf(hit.path)).findLast((path) => byPath.get(path)?.addsToFolder);
    if (folder === undefined) continue;
    const place = (ahead.get(folder) ?? 0) + 1;
    ahead.set(folder, place);
    hit.score *= KEPT.sibling ** Math.min(place, 6);
  }
}

/** Fuses the evidence into one order. */
export function rank(store: Store, evidence: Evidence): WeighedHit[] {
  const question = fold(evidence.question.trim()).replace(/^\.\/|\/$/g, '');
  const bestRelevance = evidence.keywords[0]?.relevance ?? 1;
  const keyword = new Map(evidence.keywords.map(({ id, relevance }) => [id, relevance / bestRelevance]));
  const cosine = new Map(evidence.meanings?.map((hit) => [hit.id, Math.min(1, Math.max(0, hit.cosine))]));
  const cosines = [...cosine.values()];
  const [leastCosine, bestCosine] = cosines.length > 0 ? [Math.min(...cosines), Math.max(...cosines)] : [0, 1];
  const meter = new OverlapMeter(evidence.terms);
  const wantsAside = ASKS_FOR_ASIDE.test(question);

  const scored = candidatesOf(store, evidence, question).map((entry): Scored => {
    const { id, path, vectorKey } = entry;
    const overlap = meter.of(entry);
    // One that is not embedded yet is taken to mean what its words say; one that was passed over, to be no nearer
    // than the last that was not.
    const meaning =
      cosine.get(id) ?? (vectorKey === null || !evidence.meanings ? overlap.coverage * bestCosine : leastCosine);
    const fused =
      (WEIGHTS.coverage * overlap.coverage +
        WEIGHTS.precision * overlap.precision +
        WEIGHTS.meaning * meaning +
        WEIGHTS.keywords * (keyword.get(id) ?? 0)) *
      KEPT.depth ** Math.min(DEEPEST_COUNTED, path.split('/').length - 1) *
      (!wantsAside && ASIDE.test(path) ? KEPT.aside : 1);
    const naming = namingStrength(question, path);
    const score = naming > 0 ? BEST_UNNAMED + ((1 - BEST_UNNAMED) * (naming - 1 + fused)) / 2 : BEST_UNNAMED * fused;
    const reasons = { name: naming > 0, keywords: keyword.has(id) || overlap.coverage > 0, meaning: cosine.has(id) };
    const matched_by = (['name', 'keywords', 'meaning'] as const).filter((reason) => reasons[reason]);
    return { id, path, score, matched_by, named: naming > 0, ...overlap };
  });
  thinSiblings(scored.sort(bestFirst));
  for (const hit of scored) hit.score = Math.round(hit.score * 1e4) / 1e4;
  return scored
    .filter(({ score, matched_by }) => score > 0 && matched_by.length > 0)
    .sort(bestFirst)
    .map(({ id, score, matched_by, coverage }) => ({
      id,
      score,
      matched_by,
      words: coverage,
      cosine: cosine.get(id) ?? 0,
    }));
}
