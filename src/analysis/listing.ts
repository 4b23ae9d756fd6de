import { formatCount } from '../base/format.js';
import { inlineCode, table } from '../base/markdown.js';

/** A report's section with a table of the first items; nothing if there are none. */
export function listing<Item>(
  title: string,
  items: Item[],
  header: string[],
  rowOf: (item: Item) => (string | number)[],
  shown = 25,
): string[] {
  if (items.length === 0) return [];
  const cell = (value: string | number): string =>
    typeof value === 'number' ? formatCount(value) : value && inlineCode(value);
  const rows = items.slice(0, shown).map((item) => rowOf(item).map(cell));
  const more = items.length - rows.length;
  return [`### ${title}`, table(header, rows), ...(more > 0 ? [`${formatCount(more)} more are in \`--json\`.`] : [])];
}
