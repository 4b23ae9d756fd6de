// Symbols as parts of lines for people.
import { existsSync } from 'node:fs';
import { formatCount, printable } from '../../../src/base/format.js';
import type { Tie } from '../../../src/graph/code-answers.js';
import type { GraphNode } from '../../../src/graph/types.js';
import type { Target } from '../target.js';
import { styleFor } from '../terminal.js';

export const NAME_HELP =
  '\nA name is parse, Parser.parse, Parser::parse, app.parser.parse, parser.py:parse, parser.py:120 or a node id.';
const WIDEST_ALIGNED = 60;
// eslint-disable-next-line no-control-regex -- colours and links take no room
const ESCAPES = /\x1b\[\d+m|\x1b\]8;;.*?\x1b\\/g;

export type Placed = Pick<GraphNode, 'source_path' | 'lineno'>;
export type Labelled = Pick<GraphNode, 'kind' | 'qualname'>;

/** A name as it was typed. If it begins with a file's path, that is taken from the current directory. */
export function typedName(target: Target, name: string): string {
  const [path = ''] = name.split(':');
  const location = /[./]/.test(path) ? target.resolveTyped(path) : '';
  return existsSync(location) ? location + name.slice(path.length) : name;
}

/** `path:line`, which terminals and editors open. */
export function placeText(target: Target, { source_path, lineno }: Placed, line = lineno): string {
  if (source_path === '') return styleFor(process.stdout).dim('(outside)');
  return target.display(source_path) + (line === undefined ? '' : `:${line}`);
}

export const labelText = ({ kind, qualname }: Labelled): string =>
  kind === 'module' ? '(top level)' : printable(qualname);

export function headingText(target: Target, node: GraphNode): string {
  const { bold, dim } = styleFor(process.stdout);
  const { kind, qualname, metadata } = node;
  if (kind === 'module') return `${bold(target.display(node.source_path))}  ${dim(kind)}`;
  const form = typeof metadata.form === 'string' ? metadata.form : kind;
  return `${bold(printable(qualname))}  ${kind === 'symbol' ? '' : `${dim(printable(form))}  `}${placeText(target, node)}`;
}

/** The dotted name at the end of a node's id. */
export const nameInId = (id: string): string => printable(id.slice(id.lastIndexOf(':') + 1));

/** What is to be said of an edge that is not plain and sure. */
export function doubtsOf({ confidence, through }: Pick<Tie, 'confidence' | 'through'>): string[] {
  return [
    ...(through ? [`through ${nameInId(through)}`] : []),
    ...(confidence === 'EXTRACTED' ? [] : [confidence.toLowerCase()]),
  ];
}

/** Cells in columns in a terminal, and two spaces apart in a pipe. */
export function aligned(rows: string[][], indent = ''): string[] {
  const widthOf = (cell: string): number => cell.replace(ESCAPES, '').length;
  const widths: number[] = [];
  for (const row of process.stdout.isTTY ? rows : []) {
    row.forEach((cell, at) => (widths[at] = Math.min(WIDEST_ALIGNED, Math.max(widths[at] ?? 0, widthOf(cell)))));
  }
  const padded = (cell: string, at: number): string =>
    cell + ' '.repeat(Math.max(0, (widths[at] ?? 0) - widthOf(cell)));
  return rows.map(
    (row) => indent + (process.stdout.isTTY ? row.map(padded) : row.filter(Boolean)).join('  ').trimEnd(),
  );
}

/** A title with rows under it; nothing if there are none. @param total how many there were before a limit */
export function section(title: string, rows: string[][], total = rows.length): string[] {
  const { bold, dim } = styleFor(process.stdout);
  const rest = total > rows.length ? [dim(`  and ${formatCount(total - rows.length)} more`)] : [];
  return rows.length === 0 ? [] : ['', bold(title), ...aligned(rows, '  '), ...rest];
}

export const aside = (remarks: string[]): string =>
  remarks.length > 0 ? styleFor(process.stdout).dim(remarks.join(', ')) : '';
