import { formatSize } from '../base/format.js';
import { nameOf } from '../base/paths.js';
import { fold } from '../base/words.js';
import { metadataFacts } from '../graph/describe.js';
import type { RankedNode } from '../graph/types.js';
import type { DescribedNode } from '../store/graph.js';
import type { Entry } from '../store/entries.js';
import type { Store } from '../store/store.js';
import type { KeywordHit } from '../store/text-index.js';
import type { MeaningHit } from '../sync/vector-tier.js';

const KEYWORD_WEIGHT = 0.35;
/** Scores above this are kept for paths that the question names outright. */
const BEST_UNNAMED = 0.9;

export interface Evidence {
  question: string;
  keywords: KeywordHit[];
  /** Undefined when there is no model. */
  meanings?: MeaningHit[];
}

/** 2 if the question is the entry's path or name, 1 if it is the name without its extension, else 0. */
function namingStrength(question: string, path: string): number {
  const folded = fold(path);
  if (folded === question || folded.endsWith(`/${question}`)) return 2;
  return nameOf(folded).replace(/(?<=.)\.[^.]*$/, '') === question ? 1 : 0;
}

/** The entries that the question names outright, which no cut of the candidates may lose. */
function namedEntries({ text, entries }: Store, question: string, among?: ReadonlySet<number>): Entry[] {
  const name = nameOf(question);
  const ids = [...name].length >= 3 && name.length <= 255 ? text.namesLike(name, 500) : [];
  const atPath = entries.at(question);
  return [...entries.withIds(ids), ...(atPath ? [atPath] : [])].filter(
    ({ id, path }) => (!among || among.has(id)) && namingStrength(question, path) > 0,
  );
}

export function snippetOf({ kind, size_bytes, metadata }: DescribedNode): string {
  const facts = metadataFacts(metadata).map(([key, text]) => `${key}: ${text}`);
  return [kind === 'file' ? formatSize(size_bytes) : kind, ...facts].join(', ').slice(0, 300);
}

/** Fuses the keyword and vector candidates into the best `k` nodes. */
export function rank(store: Store, evidence: Evidence, k: number, among?: ReadonlySet<number>): RankedNode[] {
  const question = fold(evidence.question.trim()).replace(/^\.\/|\/$/g, '');
  const bestRelevance = evidence.keywords[0]?.relevance ?? 1;
  const keyword = new Map(evidence.keywords.map(({ id, relevance }) => [id, relevance / bestRelevance]));
  const cosine = new Map(evidence.meanings?.map((hit) => [hit.id, Math.max(0, hit.cosine)]));
  const cosines = [...cosine.values()];
  const [leastCosine, bestCosine] = cosines.length > 0 ? [Math.min(...cosines), Math.max(...cosines)] : [0, 1];

  const ids = new Set([
    ...keyword.keys(),
    ...cosine.keys(),
    ...namedEntries(store, question, among).map(({ id }) => id),
  ]);
  const scored = store.entries.withIds([...ids]).map(({ id, path, vectorKey }) => {
    const words = keyword.get(id) ?? 0;
    // One that is not embedded yet is taken to mean what its words say; one that was passed over, to be no nearer
    // than the last that was not.
    const meaning = cosine.get(id) ?? (vectorKey === null || !evidence.meanings ? words * bestCosine : leastCosine);
    const fused = KEYWORD_WEIGHT * words + (1 - KEYWORD_WEIGHT) * Math.min(1, meaning);
    const naming = namingStrength(question, path);
    const headroom = 1 - BEST_UNNAMED;
    const score = naming > 0 ? BEST_UNNAMED + (headroom * (naming - 1 + fused)) / 2 : BEST_UNNAMED * fused;
    const reasons = { name: naming > 0, keywords: keyword.has(id), meaning: cosine.has(id) };
    const matched_by = (['name', 'keywords', 'meaning'] as const).filter((reason) => reasons[reason]);
    return { id, path, score: Math.round(score * 1e4) / 1e4, matched_by };
  });
  scored.sort((a, b) => b.score - a.score || (a.path < b.path ? -1 : 1));

  const ranked: RankedNode[] = [];
  for (const { id, score, matched_by } of scored) {
    const node = ranked.length < k && score > 0 ? store.graph.described(id) : undefined;
    if (node) ranked.push({ ...node, score, snippet: snippetOf(node), matched_by });
  }
  return ranked;
}
