import type { Range } from 'web-tree-sitter';
import { lastAtOrBefore, lineStartsOf } from '../../../base/positions.js';

/** The parser looks through the list from its start whenever it goes back. */
const MOST_RANGES = 4000;
const SHORTEST_GAP = 24;

/** All of a text but its long blanks, which cost the lexer as much as code does. */
export function rangesOf(text: string): Range[] {
  const lineStarts = lineStartsOf(text);
  const pointAt = (offset: number): Range['startPosition'] => {
    const row = lastAtOrBefore(lineStarts, offset, (start) => start);
    return { row, column: offset - (lineStarts[row] as number) };
  };
  const ranges: Range[] = [];
  const add = (startIndex: number, endIndex: number): number =>
    ranges.push({ startIndex, endIndex, startPosition: pointAt(startIndex), endPosition: pointAt(endIndex) });
  let start = 0;
  for (const { 0: gap, index } of text.matchAll(new RegExp(`[ \\t\\r\\n]{${SHORTEST_GAP},}`, 'g'))) {
    if (ranges.length === MOST_RANGES) break;
    // The first newline stays, as it may end a directive.
    add(start, index + 1 + Math.max(0, gap.indexOf('\n')));
    start = index + gap.length;
  }
  add(start, text.length);
  return ranges;
}
