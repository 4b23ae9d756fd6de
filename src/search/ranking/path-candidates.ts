// The paths that have a question's words.
import type { Store } from '../../store/store.js';
import type { KeywordHit } from '../../store/text-index.js';
import { SHORTEST_INSIDE } from './overlap.js';
import type { Terms } from './terms.js';

/** Scoring more rows than this takes longer than the rest of a question, so the commonest words only rerank. */
const MOST_SCORED = 6000;
const INSIDE_CANDIDATES = 40;
const COMPLETE_CANDIDATES = 40;
const MOST_COMBINED = 6;

export function keywordCandidates(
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
export function completeCandidates({ text }: Store, { words, clues }: Terms): number[] {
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
export function insideCandidates({ text }: Store, { words, clues }: Terms): number[] {
  const forms = [...words, ...clues.filter(({ strength }) => strength >= 0.9).map(({ phrase }) => phrase)];
  const long = new Set(forms.filter((form) => [...form].length >= SHORTEST_INSIDE && !form.includes(' ')));
  return [...long].slice(0, 12).flatMap((form) => {
    const ids = text.namesLike(form, INSIDE_CANDIDATES + 1);
    return ids.length > INSIDE_CANDIDATES ? [] : ids;
  });
}
