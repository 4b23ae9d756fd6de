import type { Heading } from './draft.js';

/** A line of one punctuation mark. */
const RULE = /^([!-/:-@[-`{-~])\1+[ \t]*$/gm;
const MAX_TITLE_LINE = 200;
const ENOUGH_UNDERLINE = 4;

/** Headings that are underlined, and perhaps overlined. Their levels follow the order in which the styles appear. */
export function underlinedHeadings(text: string, marks?: string): Heading[] {
  const headings: Heading[] = [];
  const styles: string[] = [];
  const lineBefore = (start: number): number => (start < 2 ? 0 : text.lastIndexOf('\n', start - 2) + 1);
  let lastEnd = -1;
  for (const { 0: line, 1: mark = '', index } of text.matchAll(RULE)) {
    if (index === 0 || text[index - 1] !== '\n' || (marks && !marks.includes(mark))) continue;
    const rule = line.trimEnd();
    const titleStart = lineBefore(index);
    const written = text.slice(titleStart, index - 1);
    const title = written.trim();
    if (title.length > MAX_TITLE_LINE || !/[\p{L}\p{N}]/u.test(title) || title.startsWith('.. ')) continue;
    if (rule.length < Math.min(ENOUGH_UNDERLINE, title.length)) continue;

    const aboveStart = lineBefore(titleStart);
    const above = text.slice(aboveStart, titleStart).trimEnd();
    const followsHeading = aboveStart < lastEnd;
    const overlined = !followsHeading && above.length > 1 && above === mark.repeat(above.length);
    const standsApart = !above || followsHeading || /^(\.\. |\s)/.test(above);
    if (!overlined && (/^\s/.test(written) || !standsApart)) continue;

    const style = overlined ? mark + mark : mark;
    if (!styles.includes(style)) styles.push(style);
    lastEnd = index + rule.length;
    headings.push({
      start: overlined ? aboveStart : titleStart,
      end: lastEnd,
      title,
      level: styles.indexOf(style) + 1,
    });
  }
  return headings;
}
