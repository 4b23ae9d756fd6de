// Gathers the candidates for a text, by its words and by its meaning.
import { messageOf } from '../../base/errors.js';
import type { Store } from '../../store/store.js';
import type { KeywordHit } from '../../store/text-index.js';
import { needsReopening, type TreeIndex } from '../../sync/tree-index.js';
import type { Hit } from '../hits.js';
import { SHORTEST_INSIDE } from './overlap.js';
import { rank } from './rank.js';
import { type Terms, termsOf, wordsOf } from './terms.js';
import { corrections } from './typos.js';

const CANDIDATES = 100;
/** Scoring more rows than this takes longer than the rest of a question, so the commonest words only rerank. */
const MOST_SCORED = 6000;
const INSIDE_CANDIDATES = 40;
const COMPLETE_CANDIDATES = 40;
const MOST_COMBINED = 6;

export interface Ranking {
  hits: Hit[];
  semantic: boolean;
  notes: string[];
}

function whyNoVectors(index: TreeIndex): string {
  const { download } = index.workers.embedder;
  if (!index.vectors.isOn) return 'embedding is turned off for this root. `ftreekg build --embed` turns it on.';
  if (download) return 'the model is still downloading.';
  return index.stallMessage('vectors') ?? 'the model is not loaded yet.';
}

function keywordCandidates(
  { text }: Store,
  { clues }: Terms,
  limit: number,
  among?: ReadonlySet<number>,
): KeywordHit[] {
  const rarestFirst = clues.toSorted((a, b) => a.frequency - b.frequency);
  const strongest = Math.max(...clues.map(({ strength }) => strength));
  const surest = rarestFirst.find(({ strength }) => strength === strongest);
  let scored = 0;
  // Inside a filter, a word that is common in the tree may be the only one that is there at all.
  const chosen = rarestFirst.filter((clue) => (scored += clue.frequency) <= MOST_SCORED || clue === surest || among);
  const phrases = [...new Set(chosen.map(({ phrase }) => phrase))];
  return phrases.length > 0 ? text.search(phrases, limit, among && [...among]) : [];
}

/** Paths that have all of the words, or all but one. Common words are no part of the scored search, and count here. */
function completeCandidates({ text }: Store, { words, clues }: Terms): number[] {
  const forms = words.map((_, at) =>
    clues.filter(({ covers }) => covers.join() === String(at)).map(({ phrase }) => phrase),
  );
  const present = forms.filter((phrases) => phrases.length > 0);
  if (present.length < 2 || present.length > MOST_COMBINED) return [];
  const complete = text.havingEach(present, COMPLETE_CANDIDATES);
  if (complete.length > 0 || present.length < 3) return complete;
  return present.flatMap((_, left) => text.havingEach(present.toSpliced(left, 1), COMPLETE_CANDIDATES / 4));
}

/** Names that have a word inside a longer one, which the keyword index cannot see. */
function insideCandidates({ text }: Store, { words, clues }: Terms): number[] {
  const forms = [...words, ...clues.filter(({ strength }) => strength >= 0.9).map(({ phrase }) => phrase)];
  const long = new Set(forms.filter((form) => form.length >= SHORTEST_INSIDE && !form.includes(' ')));
  return [...long].slice(0, 12).flatMap((form) => {
    const ids = text.namesLike(form, INSIDE_CANDIDATES + 1);
    return ids.length > INSIDE_CANDIDATES ? [] : ids;
  });
}

/** The best `k` entries for a text; with `among`, the best of those. */
export async function rankByText(
  index: TreeIndex,
  typed: string,
  k: number,
  among?: ReadonlySet<number>,
): Promise<Ranking> {
  const { store, vectors } = index;
  const limit = Math.max(CANDIDATES, 2 * k);
  let keywordsOnly = vectors.canSearch ? undefined : whyNoVectors(index);
  const words = wordsOf(typed);
  const meant = await corrections(index, words);
  const corrected = typed.replace(/[a-z]+/gi, (word) => meant.get(word.toLowerCase()) ?? word);

  // The children work on the meaning while this process works on the words.
  const searching = keywordsOnly ? undefined : vectors.search(corrected, limit, among).catch((error: Error) => error);
  const terms = termsOf(
    store,
    words.map((word) => meant.get(word) ?? word),
  );
  const keywords = keywordCandidates(store, terms, limit, among);
  const others = [...insideCandidates(store, terms), ...completeCandidates(store, terms)];
  let meanings = await searching;
  if (meanings instanceof Error) {
    if (needsReopening(meanings)) throw meanings;
    keywordsOnly = `the vector search failed (${messageOf(meanings)}). \`ftreekg build\` repairs it.`;
    meanings = undefined;
  }
  const notes = [
    ...(keywordsOnly ? [`Keyword search only, as vectors are off: ${keywordsOnly}`] : []),
    ...[...meant].map(([slip, word]) => `No path has "${slip}", so it was read as "${word}".`),
  ];
  const hits = rank(store, { question: typed, terms, keywords, meanings, others, among }).slice(0, k);
  return { hits, semantic: !keywordsOnly, notes };
}
