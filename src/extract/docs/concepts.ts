// A chunk's concepts come from its own words, headings and tags, with no list of known subjects and no corpus counts.
import { STOP_WORDS } from './stop-words.js';

export interface Concepts {
  /** In lower case: what the author filed it under. */
  topics: string[];
  /** As written: names, acronyms and identifiers. */
  entities: string[];
  /** In lower case: the words that it leans on most. */
  keywords: string[];
}

const MAX_TOPICS = 3;
const MAX_ENTITIES = 8;
const MAX_KEYWORDS = 4;
const MAX_PHRASE_WORDS = 4;
const MAX_LENGTH = 60;

const NOT_WORDS =
  /\b(?:https?:\/\/|www\.)\S+|\]\([^)\s]{0,300}\)|<\/?[a-z][^<>]{0,200}>|^ *\.\. [\w:-]+:|:[a-z:]{1,20}:(?=`)/gm;
/** Kanji and katakana runs stand apart, since the kana between them are mostly endings and particles. */
const WORD =
  /\p{sc=Han}+|[\p{sc=Katakana}ー]+|(?:(?![\u3040-\u9fff])[\p{L}\p{N}\p{M}]|(?<=[a-zA-Z\d])_+(?=[a-zA-Z\d]))+(?:(?<=\b[CF])(?:\+\+|#))?/gu;
const IDENTIFIER = /^\p{L}.*(?:_|\p{Lu}|[+#]$)|^\p{Lu}\p{L}*\d/u;
const NAME_LINKS = new Set(['of', 'de', 'von', 'van', 'der', 'da', 'del', 'la']);
/** Headings that many documents have, whatever they are about. */
const GENERIC_HEADING =
  /^(?:abstract|appendix|authors?|background|chapter|conclusions?|contents|table contents|description|details|general|index|intro|introduction|license|misc|miscellaneous|notes|overview|readme|references|section|sheet\d*|summary|untitled|usage)$/;

interface Word {
  text: string;
  lower: string;
  /** What stands between the word before and this one. */
  gap: string;
}

let segmenter: Intl.Segmenter | undefined;

function wordsOf(source: string): Word[] {
  const text = source.normalize('NFC').replace(NOT_WORDS, ' | ');
  const words: Word[] = [];
  let end = 0;
  for (const { 0: run, index } of text.matchAll(WORD)) {
    const gap = words.length ? text.slice(end, index) : '\n\n';
    end = index + run.length;
    if (run.length > 3 && /^[\p{sc=Han}\p{sc=Thai}]/u.test(run)) {
      segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
      for (const { segment } of segmenter.segment(run)) words.push({ text: segment, lower: segment, gap: '' });
    } else if (run.length <= MAX_LENGTH) words.push({ text: run, lower: run.toLowerCase(), gap });
  }
  return words;
}

function saysSomething({ lower }: Word): boolean {
  return lower.length >= (lower >= '\u3040' ? 2 : 3) && /^\p{L}/u.test(lower) && !STOP_WORDS.has(lower);
}

/** Sums the scores of a key's appearances. The first spelling stands for all, and the earlier key wins a tie. */
class Tally {
  private readonly entries = new Map<string, { label: string; score: number }>();

  add(key: string, label: string, score: number): void {
    const entry = this.entries.get(key);
    if (entry) entry.score += score;
    else this.entries.set(key, { label, score });
  }

  best(count: number): string[] {
    const ranked = [...this.entries.values()].sort((a, b) => b.score - a.score);
    return ranked.slice(0, count).map(({ label }) => label);
  }
}

export function conceptsOf(chunkText: string, headingTrail: string[], tags: string[]): Concepts {
  const words = wordsOf(chunkText);
  const headings = headingTrail.map(wordsOf);
  const keywords = keywordsOf(words, headings.flat());
  return { topics: topicsOf(words, headings, tags, keywords), entities: entitiesOf(words), keywords };
}

/** Enough to count "cache" and "caches" together. */
const singular = (word: string): string => word.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^sui])s$/, '');

function keywordsOf(words: Word[], headingWords: Word[]): string[] {
  const inHeadings = new Set(headingWords.map(({ lower }) => singular(lower)));
  const tally = new Tally();
  for (const word of words.filter(saysSomething)) {
    const key = singular(word.lower);
    const isVerbOrAdverb = /..(?:ed|ly)$/.test(key);
    // Longer words are the rarer ones, and so say more.
    const weight = (1 + Math.min(key.length, 10) / 10) * (inHeadings.has(key) ? 1.5 : 1) * (isVerbOrAdverb ? 0.5 : 1);
    tally.add(key, word.lower, weight);
  }
  return tally.best(MAX_KEYWORDS);
}

/** Tags that the chunk mentions, other tags, then the outermost and the nearest headings; with none, its chief word. */
function topicsOf(words: Word[], headings: Word[][], tags: string[], keywords: string[]): string[] {
  const mentioned = new Set(words.map(({ lower }) => singular(lower)));
  const tally = new Tally();
  for (const tag of tags) {
    const label = tag.normalize('NFC').toLowerCase().trim();
    const isMentioned = wordsOf(label).some(({ lower }) => mentioned.has(singular(lower)));
    if (label) tally.add(label, label, isMentioned ? 4 : 3);
  }
  headings.forEach((heading, depth) => {
    const telling = heading.filter((word) => saysSomething(word) || IDENTIFIER.test(word.text));
    const label = telling
      .slice(0, MAX_PHRASE_WORDS)
      .map(({ lower, gap }, index) => (index && gap ? ` ${lower}` : lower))
      .join('');
    if (label && !GENERIC_HEADING.test(label)) tally.add(label, label, depth === 0 ? 2 : 1 + depth / 100);
  });
  const topics = tally.best(MAX_TOPICS);
  return topics.length ? topics : keywords.slice(0, 1);
}

function entitiesOf(words: Word[]): string[] {
  const isCapitalised = (word: Word | undefined): word is Word =>
    word !== undefined && /^\p{Lu}/u.test(word.text) && !word.text.includes('_');
  const runsOn = (word: Word | undefined): boolean => word !== undefined && /^(?: |-|\n)$/.test(word.gap);
  const inLowerCase = new Set(words.filter(({ text, lower }) => text === lower).map(({ lower }) => lower));
  const tally = new Tally();
  for (let at = 0; at < words.length; at++) {
    const first = words[at] as Word;
    const opensSentence = /[.!?:|#>*•\t]|\n\s*[\n-]/.test(first.gap) || (first.gap.includes('\n') && !runsOn(first));
    const isCommon = STOP_WORDS.has(first.lower) || inLowerCase.has(first.lower);
    let name = first.text;
    let count = 1;
    if (isCapitalised(first) && !(isCommon && (opensSentence || first.text.length < 3 || first.lower === 'the'))) {
      for (; count < MAX_PHRASE_WORDS && runsOn(words[at + 1]); count++) {
        const [next, afterNext] = [words[at + 1] as Word, words[at + 2]];
        const links = NAME_LINKS.has(next.text) && isCapitalised(afterNext) && runsOn(afterNext);
        if (!links && (!isCapitalised(next) || STOP_WORDS.has(next.lower))) break;
        name += links ? ` ${next.text} ${afterNext.text}` : (next.gap === '-' ? '-' : ' ') + next.text;
        at += links ? 2 : 1;
      }
    }
    // One capital says nothing at the start of a sentence.
    const isName = count > 1 || (isCapitalised(first) && !opensSentence && !isCommon && name.length > 2);
    const isTerm = !STOP_WORDS.has(first.lower) && (IDENTIFIER.test(name) || /^[\p{sc=Katakana}ー]{3,}$/u.test(name));
    if ((isName || isTerm) && name.length <= MAX_LENGTH) tally.add(name.toLowerCase(), name, count > 1 ? 1.5 : 1);
  }
  return tally.best(MAX_ENTITIES);
}
