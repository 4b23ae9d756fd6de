// The part of a passage that has most of a question's words, with those words marked.
import { isUnspaced, partsOf } from '../base/words.js';
import type { RankedNode } from '../graph/types.js';
import { stemOf } from './ranking/terms.js';

const LENGTH = 220;
const LEAD = 40;

interface Match {
  start: number;
  end: number;
  word: string;
}

interface Needles {
  stems: Set<string>;
  unspaced: string[];
}

const needlesOf = (words: string[]): Needles => ({
  stems: new Set(words.map((word) => stemOf(word))),
  unspaced: words.filter(isUnspaced).map((word) => word.replaceAll(' ', '')),
});

function* matchesIn(text: string, { stems, unspaced }: Needles): Generator<Match> {
  for (const { 0: token, index } of text.matchAll(/[\p{L}\p{N}\p{M}]+/gu)) {
    if (isUnspaced(token)) {
      for (let at = 0; at < token.length; at++) {
        const word = unspaced.find((one) => token.startsWith(one, at));
        if (word) yield { start: index + at, end: index + at + word.length, word };
      }
    }
    let start = index;
    for (const part of stems.has(stemOf(token)) ? [token] : partsOf(token)) {
      const word = stemOf(part);
      if (stems.has(word)) yield { start, end: start + part.length, word };
      start += part.length;
    }
  }
}

/** Gives the stems of those of the words that a text has. */
export function stemsIn(words: string[]): (text: string) => Set<string> {
  const needles = needlesOf(words);
  return (text) => new Set(Array.from(matchesIn(text, needles), ({ word }) => word));
}

/** The match from which a window holds most different words. */
function bestStart(matches: Match[]): number {
  const variety = (from: number): number => {
    const limit = (matches[from]?.start ?? 0) + LENGTH - LEAD;
    return new Set(matches.slice(from, from + 40).flatMap(({ end, word }) => (end <= limit ? word : []))).size;
  };
  const varieties = matches.map((_, at) => variety(at));
  return matches[varieties.indexOf(Math.max(...varieties))]?.start ?? 0;
}

function joined(spans: [number, number][]): [number, number][] {
  const whole: [number, number][] = [];
  for (const [start, end] of spans) {
    const last = whole.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else whole.push([start, end]);
  }
  return whole;
}

/** `line` counts the lines of the text before the first word that is marked. */
export function excerptOf(
  text: string,
  words: string[],
): Pick<RankedNode, 'snippet' | 'highlights'> & { line: number } {
  const needles = needlesOf(words);
  const focus = bestStart([...matchesIn(text, needles)]);
  const lead = text.slice(Math.max(0, focus - LEAD), focus);
  const isShort = text.length <= LENGTH;
  const from = isShort || focus <= LEAD ? 0 : focus - lead.replace(/^[^]*(\n|[.!?。] ?)(?=.)|^\S*\s/, '').length;
  const rest = text
    .slice(from)
    .replace(/([=\-~^*#_])\1{3,}/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const cut = rest.length > LENGTH ? `${rest.slice(0, LENGTH).replace(/ \S{0,20}$/, '')}…` : rest;
  const snippet = `${from > 0 ? '…' : ''}${cut}`.replace(/\p{Surrogate}/gu, '');
  const highlights = joined([...matchesIn(snippet, needles)].map(({ start, end }) => [start, end]));
  return { snippet, highlights, line: text.slice(0, focus).split('\n').length - 1 };
}
