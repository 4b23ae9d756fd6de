// Scores passages, and merges them with the paths that were found by name.
import { chunkIdOf, documentOf } from '../../store/documents.js';
import type { Store } from '../../store/store.js';
import type { Among, MeaningHit } from '../../sync/vector-queue.js';
import type { PassageWords } from './passage-words.js';
import type { WeighedHit } from './doubt.js';

/** Each signal is from 0 to 1. `document` is the whole file's BM25, and `company` the meaning of its best chunks. */
const PROSE = { words: 0.17, headings: 0.02, pairs: 0.07, document: 0.25, meaning: 0.33, company: 0.16, name: 0.16 };
/** Text that is not prose has no vectors, so it must have most of the words. */
const PLAIN = { words: 0.4, pairs: 0.15, document: 0.1, leastWords: 0.45 };
/** What is left of a score for each passage of the same file ahead of it. */
const KEPT_BY_NEXT = 0.9;
/** By the number of words: one or two more often name a thing, and four ask what is said of it. */
const TRUST_BY_WORDS = [0.7, 0.7, 0.8, 0.95, 1.1];
/** A path's embed text is mostly filler, so the nearest passage is about this much nearer by chance alone. */
export const COSINE_HEAD_START = 0.07;
/** A passage stands in for its file unless the name says this much more. */
const NAME_OUTWEIGHS = 1.5;

/** A place in a file: a chunk or a symbol. */
export type Passage = Omit<WeighedHit, 'id'>;
export type ChunkPassage = Passage & { chunk: number };

/** The chunks of some documents. */
export function chunksAmong({ documents }: Store, documentIds: number[]): Among {
  const prose = documents.withIds(documentIds).filter((one) => one.prose);
  const wanted = new Set(documentIds);
  return {
    size: prose.reduce((total, { chunks }) => total + chunks, 0),
    has: (id) => wanted.has(documentOf(id)),
    ids: () => prose.flatMap(({ id, chunks }) => Array.from({ length: chunks }, (_, at) => chunkIdOf(id, at))),
  };
}

function lengthsOf({ documents }: Store, chunkIds: number[]): Map<number, number> {
  return new Map(documents.withIds([...new Set(chunkIds.map(documentOf))]).map(({ id, chunks }) => [id, chunks]));
}

/** @param meanings undefined when there is no model */
export function scoreProse(
  store: Store,
  found: PassageWords,
  meanings: MeaningHit[] | undefined,
  limit: number,
): ChunkPassage[] {
  const cosines = new Map(meanings?.map(({ id, cosine }) => [id, Math.min(1, Math.max(0, cosine))]));
  const ids = [...new Set([...found.shortlist(limit, 0), ...cosines.keys()])];
  const [lengths, embedded] = [lengthsOf(store, ids), new Set(meanings && store.passageVectors.keys.embedded(ids))];
  const [least, most] = cosines.size > 0 ? [Math.min(...cosines.values()), Math.max(...cosines.values())] : [0, 0];
  // One that is not embedded yet is taken to mean what its words say; one that was passed over, to be no nearer than
  // the last that was not.
  const meaningOf = (id: number): number =>
    cosines.get(id) ?? (embedded.has(id) ? least * 0.9 : found.ofChunk(id).words * Math.max(most, 0.6));
  const company = new Map<number, number[]>();
  for (const id of ids) company.set(documentOf(id), [...(company.get(documentOf(id)) ?? []), meaningOf(id)]);

  return ids.map((chunk) => {
    const [documentId, { words, headings, pairs }] = [documentOf(chunk), found.ofChunk(chunk)];
    const [first = 0, second = least * 0.9, third = least * 0.9] = company.get(documentId)?.sort((a, b) => b - a) ?? [];
    const score =
      PROSE.words * words +
      PROSE.headings * headings +
      PROSE.pairs * pairs +
      PROSE.document * found.ofDocument(documentId, lengths.get(documentId)) +
      PROSE.meaning * meaningOf(chunk) +
      (PROSE.company * (2 * first + second + third)) / 4;
    const reasons = { keywords: words > 0, meaning: cosines.has(chunk) };
    const matched_by = (['keywords', 'meaning'] as const).filter((reason) => reasons[reason]);
    return { chunk, score, matched_by, words, cosine: (cosines.get(chunk) ?? 0) - COSINE_HEAD_START };
  });
}

/** The likeliest chunks of text that is not prose. Code has more than its words to go by, so it needs fewer. */
export const plainShortlist = (found: PassageWords, limit: number, hasCode: boolean): number[] =>
  found.shortlist(limit, hasCode ? 0 : PLAIN.leastWords);

export function scorePlain(store: Store, found: PassageWords, shortlist: number[]): ChunkPassage[] {
  const ids = shortlist.filter((chunk) => found.ofChunk(chunk).words >= PLAIN.leastWords);
  const lengths = lengthsOf(store, ids);
  return ids.map((chunk) => {
    const { words, pairs } = found.ofChunk(chunk);
    const whole = found.ofDocument(documentOf(chunk), lengths.get(documentOf(chunk)));
    const score = words * (PLAIN.words * words + PLAIN.pairs * pairs + PLAIN.document * whole);
    return { chunk, score, matched_by: ['keywords'], words, cosine: 0 };
  });
}

/** The best passages of each of the best files, best first. */
export function byFile(
  { extractions }: Store,
  passages: ChunkPassage[],
  limit: number,
  among?: ReadonlySet<number>,
): Map<number, Passage[]> {
  const ofDocument = new Map<number, Passage[]>();
  for (const passage of passages.toSorted((a, b) => b.score - a.score || a.chunk - b.chunk)) {
    const id = documentOf(passage.chunk);
    if (!ofDocument.get(id)?.push(passage)) ofDocument.set(id, [passage]);
  }
  const holders = extractions.holders([...ofDocument.keys()]).filter(({ id }) => !among || among.has(id));
  const files = holders.map(({ id, documentId }) => [id, ofDocument.get(documentId) as [Passage]] as const);
  return new Map(files.sort(([, [a]], [, [b]]) => b.score - a.score).slice(0, limit));
}

/** Where a file's passages answer, they take the file's place. */
export function merge(
  named: WeighedHit[],
  files: Map<number, Passage[]>,
  wordCount: number,
  ceiling: number,
): WeighedHit[] {
  const trust = TRUST_BY_WORDS[Math.min(wordCount, TRUST_BY_WORDS.length - 1)] as number;
  const nameOf = new Map(named.map((hit) => [hit.id, hit]));
  const merged = [...files].flatMap(([id, passages]): WeighedHit[] => {
    const name = nameOf.get(id);
    const nameScore = name?.score ?? 0;
    const scoreOf = ({ score }: Passage): number =>
      ceiling * Math.min(1, (trust * (score + PROSE.name * nameScore)) / (1 + PROSE.name));
    const own = passages.map((passage, at) => ({ ...passage, id, score: scoreOf(passage) * KEPT_BY_NEXT ** at }));
    const [best, ...others] = own as [WeighedHit];
    const both = { words: Math.max(best.words, name?.words ?? 0), cosine: Math.max(best.cosine, name?.cosine ?? 0) };
    if (name && (name.matched_by.includes('name') || nameScore > NAME_OUTWEIGHS * best.score)) {
      return [{ ...name, ...both, fallback: best }, ...others];
    }
    const matched_by = [...new Set([...best.matched_by, ...(nameScore > best.score ? (name?.matched_by ?? []) : [])])];
    return [{ ...best, ...both, matched_by, score: Math.max(best.score, nameScore) }, ...others];
  });
  return [...merged, ...named.filter(({ id }) => !files.has(id))];
}
