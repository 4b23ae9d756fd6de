import { CORPORA } from '../../store/passage-index.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { kinOf } from './kindred.js';
import { tellingWords } from './terms.js';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const MOST_SUSPECTS = 2;
/** A longer question has enough other words to go by. */
const LONGEST_QUESTION = 8;

/** Every word that is one slip away: a letter dropped, added, changed, or swapped with the next. */
function oneSlipFrom(word: string): string[] {
  const slips = [...`${word} `].flatMap((_, at) => {
    const [before, rest] = [word.slice(0, at), word.slice(at)];
    const changes = LETTERS.flatMap((letter) => [letter + rest, letter + rest.slice(1)]);
    return [rest.slice(1), rest.slice(1, 2) + rest.slice(0, 1) + rest.slice(2), ...changes].map((end) => before + end);
  });
  return [...new Set(slips)].filter((slip) => slip !== word);
}

/**
 * What was meant by each word that looks mistyped: it is in no path or text, and not in the model's vocabulary, while a word
 * one slip away is in the tree. Without that second test "food" would become `foo`.
 */
export async function corrections(
  { store: { text, passages }, vectors }: TreeIndex,
  all: string[],
): Promise<Map<string, string>> {
  const words = tellingWords(all);
  const isAbsent = (word: string): boolean =>
    /^[a-z]{5,24}$/.test(word) &&
    kinOf(word).length === 0 &&
    !text.frequency(word, 1) &&
    text.namesLike(word, 1).length === 0 &&
    CORPORA.every((corpus) => passages.chunksWith(corpus, { phrases: [word], limit: 1 }).length === 0);
  const absent = words.length <= LONGEST_QUESTION ? words.filter(isAbsent) : [];
  const known = absent.length > 0 ? await vectors.knownWords(absent) : [];

  const meant = new Map<string, string>();
  for (const word of absent.filter((one) => !known.includes(one)).slice(0, MOST_SUSPECTS)) {
    const slips = oneSlipFrom(word);
    const found = [...text.present(slips), ...slips.filter((slip) => kinOf(slip).length > 0)];
    // The index holds stems, so it also has "configuratios". A real word is the better guess, then a frequent one.
    const real = found.length > 1 ? await vectors.knownWords(found) : [];
    const counted = (real.length > 0 ? real : found).map((slip) => ({ slip, count: text.frequency(slip, 1000) }));
    const [best] = counted.sort((a, b) => b.count - a.count);
    if (best) meant.set(word, best.slip);
  }
  return meant;
}
