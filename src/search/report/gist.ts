// What to search for, given anything from one word to a pasted bug report.
import { stripVTControlCharacters } from 'node:util';
import { abridged } from '../../base/abridged.js';
import { STOP_WORDS } from '../../graph/concepts/stop-words.js';
import { MOST_TERMS, tellingWords, wordsOf } from '../ranking/terms.js';
import { type Frame, framesIn } from './frames.js';
import { type Identifier, identifiersIn, pathsIn } from './identifiers.js';

const LONGEST_READ = 24_000;
const LONGEST_LINE = 2000;
/** The model reads no further. */
const LONGEST_MEANT = 700;
/** How much more a word counts in a report's first line, and in the line that states the error. */
const EMPHASIS = { title: 2, error: 1.5 };
const ERROR = /\b\w*(?:Error|Exception)\b:|^\s*(?:panic|fatal|error)\b.*:|panicked at|\bBUG:|\bSIG[A-Z]{3,4}\b/;
const BOILERPLATE = /^\s*(?:Traceback \(most recent|goroutine \d+ \[|stack backtrace:|Call Trace:|note: run with|```)/;
/** Addresses, hashes, issue numbers, and the folders of another machine. */
const NOISE =
  /\bhttps?:\/\/\S+|\b0x[\da-f]+\b|\b[\da-f]{12,}\b|#\d+|(?<![^\s("'])(?:[A-Z]:)?[/\\](?:[^\s/\\]+[/\\])+/gi;
/** How the subject of a commit or an issue begins or ends. */
const SUBJECT = /^(?:(?:fix|feat|bug|refactor|perf|chore)!?: |\w+\([^()]*\)!?: |\[bug\])|\(#\d+\)$/i;
/** It asks for a change, in four words or more. */
const CHANGE = new RegExp(
  '^(?:[\\w,/-]+: )?(?:fix|add|remove|drop|refactor|implement|revert|improve|update|deprecate|rename|replace|simplify|' +
    "avoid|prevent|allow|handle|support|make|use|move|ensure|correct|clean up|don't|do not)(?: \\S+){3}|^fixe[sd](?: \\S+){3}",
  'i',
);
/** A trace may have lost its newlines to a shell, or have them escaped by a JSON log. */
const LINE_BREAK = /\r\n?|\n|\\n(?= |\\t)(?:\\t)?|(?<=\S) (?=at \S+ ?\(\S+:\d|File "[^"]+", line)/;
/** Base64 or minified code, which has no words and is slow to match. */
const BLOB = /(?<![!-~])[!-~]{300,}/g;
const EXPLICIT_FILTER = /(?<!\S)-?(?:in|ext|kind|size|modified|taken|sort):\S/;

export interface Gist {
  /** It was pasted, or tells of a fault or a change, and is no question with filters in it. */
  isReport: boolean;
  /** What the model is given. */
  meant: string;
  /** In order, as `wordsOf` gives them. */
  words: string[];
  /** The words that count for more than 1. */
  emphasis: Map<string, number>;
  /** A report's first line, or the whole of a question. */
  title: string;
  frames: Frame[];
  identifiers: Identifier[];
  paths: string[];
}

const linesOf = (text: string): string[] =>
  stripVTControlCharacters(abridged(text.trim(), LONGEST_READ))
    .split(LINE_BREAK)
    .map((line) => line.replace(BLOB, ' ').slice(0, LONGEST_LINE));

export function isReport(text: string): boolean {
  const lines = linesOf(text);
  const [first = ''] = lines;
  if (lines.length > 1) return true;
  const isTold = [SUBJECT, CHANGE, ERROR].some((pattern) => pattern.test(first)) || framesIn(lines).frames.length > 0;
  return isTold && !EXPLICIT_FILTER.test(first);
}

/** A long text has more words than can be looked up. Those that it stresses, repeats or writes as code are kept. */
function chosenWords(all: string[], emphasis: Map<string, number>, identifiers: Identifier[]): string[] {
  const inCode = new Set(identifiers.flatMap(({ name }) => wordsOf(name)));
  const counts = new Map<string, number>();
  for (const word of all) {
    const isChatter = /^\d+$|^.$/.test(word) || (STOP_WORDS.has(word) && !inCode.has(word));
    if (!isChatter) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const worth = ([word, count]: [string, number]): number =>
    (emphasis.get(word) ?? 1) * (1 + Math.log(count) / 2 + Number(inCode.has(word)) + Math.min(word.length, 8) / 8);
  const best = [...counts].sort((a, b) => worth(b) - worth(a)).slice(0, MOST_TERMS);
  const kept = new Set(best.map(([word]) => word));
  return kept.size > 0 ? all.filter((word) => kept.has(word)) : all;
}

export function gistOf(text: string): Gist {
  const lines = linesOf(text);
  const { frames, rest } = framesIn(lines);
  const emphasis = new Map<string, number>();
  const whole = lines.join('\n').replace(/\bhttps?:\/\/\S+/g, ' ');
  const paths = pathsIn(rest.join('\n'));
  const [identifiers, report] = [identifiersIn(whole), isReport(text)];
  const common = { isReport: report, emphasis, frames, identifiers, paths };
  if (!report) {
    const words = wordsOf(text.slice(0, LONGEST_READ));
    const isLong = tellingWords(words).length === MOST_TERMS;
    return { ...common, title: text, meant: text, words: isLong ? chosenWords(words, emphasis, identifiers) : words };
  }
  const said = rest.flatMap((line) => (BOILERPLATE.test(line) ? [] : line.replace(NOISE, ' ').trim() || []));
  const [title = ''] = said;
  const errors = said.slice(1).filter((line) => ERROR.test(line));
  for (const word of wordsOf(errors.join(' '))) emphasis.set(word, EMPHASIS.error);
  for (const word of wordsOf(title)) emphasis.set(word, EMPHASIS.title);
  const ordered = [...new Set([title, ...errors, ...said])].join('\n').trim() || whole;
  const words = chosenWords(wordsOf(ordered), emphasis, identifiers);
  return { ...common, title, meant: ordered.slice(0, LONGEST_MEANT), words };
}
