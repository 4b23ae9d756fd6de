import { betweenCharacters, endOfLine, skipSpaceBack } from '../../base/positions.js';
import type { Span } from './draft.js';
import { MAX_LINE_CHARACTERS } from './formats.js';

const SHORTEST = 2000;
const LONGEST = 3000;

/** Whole lines where they fit, ending at a blank line if one is near. `capped` says that a huge line lost its end. */
export function chunkLines(text: string, stretch: Span): { spans: Span[]; capped: boolean } {
  const spans: Span[] = [];
  let capped = false;
  const add = (start: number, end: number): void => {
    while (text.charCodeAt(start) === 10) start++;
    if (start < end) spans.push({ start, end: skipSpaceBack(text, start, end) });
  };
  let from = stretch.start;
  while (stretch.end - from > LONGEST) {
    const window = text.slice(from, from + LONGEST + 1);
    const blank = window.lastIndexOf('\n\n');
    const cut = blank >= SHORTEST ? blank : window.lastIndexOf('\n');
    if (cut >= 0) {
      add(from, from + cut);
      from += cut + 1;
      continue;
    }
    const lineEnd = Math.min(stretch.end, endOfLine(text, from));
    const kept = betweenCharacters(text, Math.min(lineEnd, from + MAX_LINE_CHARACTERS));
    capped ||= kept < lineEnd;
    while (from < kept) {
      const end = kept - from > LONGEST ? betweenWords(text, from) : kept;
      add(from, end);
      from = end;
    }
    from = lineEnd;
  }
  add(from, stretch.end);
  return { spans, capped };
}

function betweenWords(text: string, start: number): number {
  for (let at = start + LONGEST; at > start + SHORTEST; at--) if (' \t,;>。'.includes(text.charAt(at - 1))) return at;
  return betweenCharacters(text, start + LONGEST);
}
