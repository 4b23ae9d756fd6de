// Offsets in a text, which count UTF-16 units as JavaScript does.

export interface Span {
  start: number;
  end: number;
}

/** The index of the last item that starts at or before an offset, or -1. */
export function lastAtOrBefore<Item>(items: readonly Item[], offset: number, placeOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (placeOf(items[middle] as Item) <= offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export const startOf = ({ start }: { start: number }): number => start;

/** Whether an offset lies in one of some spans, which are in order and apart. */
export function isInside(spans: readonly Span[], offset: number): boolean {
  return spans.length > 0 && offset < (spans[lastAtOrBefore(spans, offset, startOf)]?.end ?? 0);
}

const itself = (offset: number): number => offset;

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** From an offset to its line, counted from 1. */
export function lineFinder(text: string): (offset: number) => number {
  const starts = lineStartsOf(text);
  return (offset) => lastAtOrBefore(starts, offset, itself) + 1;
}

/** From an offset in UTF-16 units to one in code points. */
export function codePointCounter(text: string): (offset: number) => number {
  const pairs = Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), ({ index }) => index);
  return pairs.length ? (offset) => offset - lastAtOrBefore(pairs, offset - 1, itself) - 1 : itself;
}

/** The offset itself, or the one before where it would part a surrogate pair. */
export function betweenCharacters(text: string, offset: number): number {
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00 ? offset - 1 : offset;
}

/** A text's first units, without half a character at the end. */
export const cut = (text: string, length: number): string => text.slice(0, betweenCharacters(text, length));

function isSpace(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0x3000;
}

export function skipSpace(text: string, from: number, end: number): number {
  while (from < end && isSpace(text.charCodeAt(from))) from++;
  return from;
}

export function skipSpaceBack(text: string, start: number, from: number): number {
  while (from > start && isSpace(text.charCodeAt(from - 1))) from--;
  return from;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}
