import type { Source, Span } from './source.js';

/** Comments on consecutive lines, read as one. */
export interface Comment {
  start: number;
  end: number;
  line: number;
  endLine: number;
  /** Code comes before it on its line. */
  trailing: boolean;
}

const OPENING = /^\s*(?:\/\*+!?|\/{2,}!?|<#|#=|#+'?|-{2,}(?:\[=*\[)?|\*+(?!\/))[ \t]?/;
const CLOSING = /\s*(?:\*+\/|#>|=#|\]=*\])\s*$/;
const QUOTES = /^[A-Za-z~]{0,3}("""|'''|"|')([^]*)\1$/;

export function commentsOf(spans: Span[], source: Source): Comment[] {
  const [{ text }, comments]: [Source, Comment[]] = [source, []];
  for (const { startIndex: start, endIndex: end } of spans) {
    const last = comments.at(-1);
    if (last && start < last.end) continue;
    let before = start - 1;
    while (text[before] === ' ' || text[before] === '\t') before--;
    const trailing = before >= 0 && text[before] !== '\n';
    const own = { start, end, line: source.lineAt(start), endLine: source.lineAt(end - 1), trailing };
    const isClosed = last && (text.startsWith('*/', last.end - 2) || text.startsWith('/*', start));
    if (last && !last.trailing && !trailing && !isClosed && last.endLine + 1 === own.line) {
      [last.end, last.endLine] = [own.end, own.endLine];
    } else comments.push(own);
  }
  return comments;
}

/** Each line of a comment without its marks. */
export function commentLines(written: string): string[] {
  return written
    .trimEnd()
    .split('\n')
    .map((line) => (line.length > 400 ? line : line.replace(CLOSING, '')).replace(OPENING, '').trimEnd());
}

/** The text of a string that documents something, without its quotes and its indentation. */
export function docstringText(written: string): string {
  const [first = '', ...rest] = (QUOTES.exec(written)?.[2] ?? written).split('\n');
  const indent = rest.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return [first, ...rest.map((line) => line.slice(indent).trimEnd())].join('\n').trim();
}
