// What a question's words may look like in a path.
import { stemmer } from 'stemmer';
import { remembered } from '../../base/remembered.js';
import { isUnspaced, partsOf, tokensOf, unaccented } from '../../base/words.js';
import type { Store } from '../../store/store.js';
import type { Phrase } from '../../store/text-index.js';
import { kinOf } from './kindred.js';

export const MOST_TERMS = 32;
/** Words beyond this many get no short forms, acronyms or corrections, which cost a lookup each. */
const MOST_EXPANDED = 12;
const STRENGTH = { same: 0.9, near: 0.55, cut: 0.65, piece: 0.5, acronym: 0.4 };

/** Words that make a question a question, and say nothing of what is asked for. */
const STOP_WORDS = new Set(
  (
    'a about all an and any are as at be by can could did do does find for from get give has have how i in is it its ' +
    'keep kept list live lives located me my of on or our put s should show some stored that the their them there ' +
    'these this those to us was we were what when where which who why with would you your file files folder folders ' +
    'directory directories'
  ).split(' '),
);

/** Words for any piece of software. Few paths have them, and yet they say little of which one is meant. */
const VAGUE_WORDS = new Set(
  (
    'architecture code component core feature framework functionality general generic handling implementation ' +
    'infrastructure interface layer library logic module part related routines stuff subsystem support system'
  ).split(' '),
);
/** What is left of a word's weight if it is vague, and for each word before it: "stripe webhook handler" narrows first. */
const KEPT = { vague: 0.5, later: 0.92 };

/** Something that a path may have, which stands for one or more of the question's words. */
export interface Clue {
  phrase: Phrase;
  /** The places in `words` of those that it stands for. */
  covers: number[];
  /** 1 for the word itself, and less for a guess. */
  strength: number;
  /** How many entries have it. */
  frequency: number;
}

export interface Terms {
  words: string[];
  /** How much each word says: more, the rarer it is in this tree. They add up to 1. */
  weights: number[];
  clues: Clue[];
}

/** `rateLimit` is two words, `ad7124` is one, and unspaced text is each pair of neighbours. */
function wordsIn(token: string): string[] {
  const parts = partsOf(token);
  if (parts.length > 1 && isUnspaced(token)) return parts.slice(1).map((part, at) => `${parts[at]} ${part}`);
  return /\d/.test(token) || parts.some((part) => part.length < 3) ? [token] : parts;
}

/** The question's words in order, stop words too. */
export const wordsOf = (question: string): string[] => tokensOf(question).flatMap(wordsIn).map(unaccented);

/** A question of nothing but stop words keeps them. */
export function tellingWords(all: string[]): string[] {
  const telling = all.filter((word) => !STOP_WORDS.has(word));
  return [...new Set(telling.length > 0 ? telling : all)].slice(0, MOST_TERMS);
}

export const stemOf = remembered((word) => stemmer(unaccented(word)));

export const isLetters = (word: string): boolean => /^\p{L}+$/u.test(word) && !isUnspaced(word);

type Guess = [phrase: Phrase, strength: number];

function otherForms(word: string): Guess[] {
  const parts = partsOf(word);
  if (/\d/.test(word) && parts.length > 1) {
    const pieces = parts.filter((part) => part.length >= 3).map((part): Guess => [part, STRENGTH.piece]);
    return [[parts.join(' '), 1], ...pieces];
  }
  if (!isLetters(word)) return [];
  const cuts = [4, 5, 6, 7].filter((length) => length <= word.length - 2);
  return [
    ...kinOf(word).map(({ word: kin, same }): Guess => [kin, same ? STRENGTH.same : STRENGTH.near]),
    ...cuts.map((length): Guess => [word.slice(0, length), STRENGTH.cut]),
  ];
}

/** "Rate limit" as `ratelimit`, and "transmission control protocol" as `tcp`. */
function* joinedForms(all: string[], words: string[]): Generator<[...Guess, covers: number[]]> {
  for (let start = 0; start < Math.min(all.length, MOST_EXPANDED); start++) {
    for (let length = 2; length <= 5 && start + length <= all.length; length++) {
      const run = all.slice(start, start + length);
      const covers = run.map((word) => words.indexOf(word)).filter((at) => at >= 0);
      if (covers.length === 0 || run.some(isUnspaced)) continue;
      if (length <= 3) yield [run.join(''), 1, covers];
      const initials = run.map((word) => word[0]).join('');
      // The index would take `ams` for the plural of `am`.
      if (covers.length >= 3 && run.every(isLetters) && stemmer(initials).length >= 3)
        yield [initials, STRENGTH.acronym, covers];
    }
  }
}

export function termsOf({ text, tallies }: Store, all: string[]): Terms {
  const words = tellingWords(all);
  const size = Math.max(1, tallies.nodeCount);
  const clues: Clue[] = [];
  const add = (phrase: Phrase, strength: number, covers: number[]): void => {
    if (clues.some((clue) => clue.phrase === phrase && clue.covers.join() === covers.join())) return;
    const frequency = text.frequency(phrase, Math.ceil(Math.max(100, size / 8)));
    if (frequency > 0) clues.push({ phrase, covers, strength, frequency });
  };
  words.forEach((word, at) => {
    add(word, 1, [at]);
    if (at < MOST_EXPANDED) for (const guess of otherForms(word)) add(...guess, [at]);
  });
  for (const joined of joinedForms(all, words)) add(...joined);

  const rarities = words.map((word, at) => {
    const own = clues.filter(({ covers, strength }) => covers.join() === String(at) && strength >= STRENGTH.same);
    const frequency = own.reduce((most, clue) => Math.max(most, clue.frequency), 0);
    // A word that no path has may be the heart of the question or mere chatter.
    const rarity = frequency === 0 ? Math.log(1 + size) * 0.8 : Math.log(1 + size / frequency);
    return rarity * (VAGUE_WORDS.has(word) ? KEPT.vague : 1) * KEPT.later ** Math.min(at, 5);
  });
  const sum = rarities.reduce((total, rarity) => total + rarity, 0);
  return { words, weights: rarities.map((rarity) => rarity / sum), clues };
}
