// Gathers the candidates for a text, paths and passages, by its words and by its meaning.
import { setImmediate } from 'node:timers/promises';
import { messageOf } from '../../base/errors.js';
import { needsReopening, type TreeIndex } from '../../sync/tree-index.js';
import type { Among, MeaningHit } from '../../sync/vector-queue.js';
import type { Hit } from '../hits.js';
import { PassageWords } from './passage-words.js';
import { byFile, chunksAmong, merge, scorePlain, scoreProse } from './passages.js';
import { completeCandidates, insideCandidates, keywordCandidates } from './path-candidates.js';
import { BEST_UNNAMED, rank } from './rank.js';
import { weighDoubt } from './doubt.js';
import { termsOf, wordsOf } from './terms.js';
import { corrections } from './typos.js';

const CANDIDATES = 100;
/** How many files that were found by their text are also scored by their names. */
const FILES_BY_TEXT = 30;

export interface Ranking {
  /** Best first. There may be more than were asked for. */
  hits: Hit[];
  /** The words that were looked for. */
  words: string[];
  semantic: boolean;
  notes: string[];
}

function whyNoVectors(index: TreeIndex): string {
  const { download } = index.workers.embedder;
  if (!index.vectors.isOn) return 'embedding is turned off for this root. `ftreekg build --embed` turns it on.';
  if (download) return 'the model is still downloading.';
  return index.stallMessage('vectors') ?? 'the model is not loaded yet.';
}

async function nearest(
  { store, vectors }: TreeIndex,
  text: string,
  limit: number,
  within?: { entries: ReadonlySet<number>; documents: number[] },
): Promise<Record<'names' | 'passages', MeaningHit[]>> {
  const vector = await vectors.vectorOf(text);
  const entries: Among | undefined = within && {
    size: within.entries.size,
    has: (id) => within.entries.has(id),
    ids: () => [...within.entries],
  };
  const [names, passages] = await Promise.all([
    vectors.names.nearest(vector, limit, entries),
    vectors.passages.nearest(vector, limit, within && chunksAmong(store, within.documents)),
  ]);
  return { names, passages };
}

/** The best `k` paths and passages for a text; with `among`, the best of those entries. */
export async function rankByText(
  index: TreeIndex,
  typed: string,
  k: number,
  among?: ReadonlySet<number>,
): Promise<Ranking> {
  const { store, vectors } = index;
  const limit = Math.max(CANDIDATES, 2 * k);
  let keywordsOnly = vectors.canSearch ? undefined : whyNoVectors(index);
  const meant = await corrections(index, wordsOf(typed));
  const words = wordsOf(typed).map((word) => meant.get(word) ?? word);
  const corrected = typed.replace(/[a-z]+/gi, (word) => meant.get(word.toLowerCase()) ?? word);
  const within = among && { entries: among, documents: store.extractions.documentsOf([...among]) };

  // The children work on the meaning while this process works on the words, letting their replies in between steps.
  const searching = keywordsOnly ? undefined : nearest(index, corrected, limit, within).catch((error: Error) => error);
  const terms = termsOf(store, words);
  await setImmediate();
  const keywords = keywordCandidates(store, terms, limit, among);
  await setImmediate();
  const others = [...insideCandidates(store, terms), ...completeCandidates(store, terms)];
  await setImmediate();
  const prose = new PassageWords(store, 'prose', words, within?.documents);
  await setImmediate();
  const plain = scorePlain(store, new PassageWords(store, 'plain', words, within?.documents), limit);
  let meanings = await searching;
  if (meanings instanceof Error) {
    if (needsReopening(meanings)) throw meanings;
    keywordsOnly = `the vector search failed (${messageOf(meanings)}). \`ftreekg build\` repairs it.`;
    meanings = undefined;
  }

  const passages = [...scoreProse(store, prose, meanings?.passages, limit), ...plain];
  const files = byFile(store, passages, Math.max(FILES_BY_TEXT, k), among);
  others.push(...files.keys());
  const named = rank(store, { question: typed, terms, keywords, meanings: meanings?.names, others, among });
  const notes = [
    ...(keywordsOnly ? [`Keyword search only, as vectors are off: ${keywordsOnly}`] : []),
    ...[...meant].map(([slip, word]) => `Nothing has "${slip}", so it was read as "${word}".`),
  ];
  const hits = weighDoubt(merge(named, files, terms.words.length, BEST_UNNAMED), BEST_UNNAMED);
  return { hits, words: terms.words, semantic: !keywordsOnly, notes };
}
