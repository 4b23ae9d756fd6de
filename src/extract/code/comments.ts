import type { Found } from './captures.js';
import { endLineOf, lineOf, type Source } from './source.js';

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

export function commentsOf(found: Found[], { text }: Source): Comment[] {
  const comments: Comment[] = [];
  for (const { node } of found) {
    const [start, line, last] = [node.startIndex, lineOf(node), comments.at(-1)];
    if (last && start < last.end) continue;
    const trailing = /\S/.test(text.slice(start - node.startPosition.column, start));
    const own = { start, end: node.endIndex, line, endLine: endLineOf(node), trailing };
    const isClosed = last && (text.startsWith('*/', last.end - 2) || text.startsWith('/*', start));
    if (last && !last.trailing && !trailing && !isClosed && last.endLine + 1 === line) {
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
