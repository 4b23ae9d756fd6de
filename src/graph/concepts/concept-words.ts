// A text as words, with what concepts need to know of each. That is worked out once for each spelling.
import { remembered } from '../../base/remembered.js';
import { STOP_WORDS } from './stop-words.js';

export const MAX_LENGTH = 60;

const NOT_WORDS =
  /\b(?:https?:\/\/|www\.)\S+|\]\([^)\s]{0,300}\)|<\/?[a-z][^<>]{0,200}>|^ *\.\. [\w:-]+:|:[a-z:]{1,20}:(?=`)/gm;
/** Kanji and katakana runs stand apart, since the kana between them are mostly endings and particles. */
const WORD =
  /\p{sc=Han}+|[\p{sc=Katakana}ー]+|(?:(?![\u3040-\u9fff])[\p{L}\p{N}\p{M}]|(?<=[a-zA-Z\d])_+(?=[a-zA-Z\d]))+(?:(?<=\b[CF])(?:\+\+|#))?/gu;
/** The same for ASCII, in a quarter of the time. */
const ASCII_WORD = /[a-zA-Z\d]+(?:_+[a-zA-Z\d]+)*(?:(?<=\b[CF])(?:\+\+|#))?/g;
const IDENTIFIER = /^\p{L}.*(?:_|\p{Lu}|[+#]$)|^\p{Lu}\p{L}*\d|^[\p{sc=Katakana}ー]{3,}$/u;

interface Form {
  text: string;
  lower: string;
  /** Enough to count "cache" and "caches" together. */
  singular: string;
  /** As a keyword; 0 if it says nothing. */
  weight: number;
  isStopWord: boolean;
  isCapitalised: boolean;
  /** An acronym, a name from code or a Japanese loan word. */
  isIdentifier: boolean;
}

export interface Word {
  form: Form;
  /** What stands between the word before and this one. */
  gap: string;
}

const formOf = remembered((text): Form => {
  const lower = text.toLowerCase();
  const singular = lower.replace(/(?<=..)ies$/, 'y').replace(/(?<=..[^sui])s$/, '');
  const isStopWord = STOP_WORDS.has(lower);
  const saysSomething = lower.length >= (lower >= '\u3040' ? 2 : 3) && /^\p{L}/u.test(lower) && !isStopWord;
  const isVerbOrAdverb = /..(?:ed|ly)$/.test(singular);
  // Longer words are the rarer ones, and so say more.
  const weight = saysSomething ? (1 + Math.min(singular.length, 10) / 10) * (isVerbOrAdverb ? 0.5 : 1) : 0;
  const isCapitalised = /^\p{Lu}/u.test(text) && !text.includes('_');
  return { text, lower, singular, weight, isStopWord, isCapitalised, isIdentifier: IDENTIFIER.test(text) };
});

let segmenter: Intl.Segmenter | undefined;

export function wordsOf(source: string): Word[] {
  const isAscii = !/[\x80-\uffff]/.test(source);
  const text = (isAscii ? source : source.normalize('NFC')).replace(NOT_WORDS, ' | ');
  const pattern = isAscii ? ASCII_WORD : WORD;
  const words: Word[] = [];
  for (let end = 0, match = pattern.exec(text); match; end = pattern.lastIndex, match = pattern.exec(text)) {
    const [run, gap] = [match[0], words.length ? text.slice(end, match.index) : '\n\n'];
    if (!isAscii && run.length > 3 && /^[\p{sc=Han}\p{sc=Thai}]/u.test(run)) {
      segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
      for (const { segment } of segmenter.segment(run)) words.push({ form: formOf(segment), gap: '' });
    } else if (run.length <= MAX_LENGTH) words.push({ form: formOf(run), gap });
  }
  return words;
}

/** Every chunk of a section has the same headings. */
export const headingWordsOf = remembered(wordsOf);
