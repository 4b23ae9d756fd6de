import type { PdfPage } from '../../media/pdf.js';

/** In the page's units, turned so that the text runs from left to right. `y` grows upward. */
export interface Line {
  text: string;
  left: number;
  right: number;
  y: number;
  /** The font size of most of its letters. */
  size: number;
  /** Whether it is the outermost line, at the top or bottom of the page. */
  inMargin: boolean;
  /** Whether it has gaps as wide as those between a table's columns. */
  isRow: boolean;
}

/** LaTeX puts its page numbers this far in. */
const MARGIN_SHARE = 0.18;
const DOT_LEADER = /(?: ?\.){5,}\s?/g;

/** In the order in which the page draws them, which is the reading order in what most programs write. */
export async function linesOf(page: PdfPage): Promise<Line[]> {
  const [, bottom = 0, , top = 0] = page.view;
  const margin = (top - bottom) * MARGIN_SHARE;
  const lines: Line[] = [];
  let longest = 0;
  let spaced = false;
  for (const { str, transform, width } of (await page.getTextContent()).items) {
    const text = tidy(str);
    if (!text.trim()) {
      spaced ||= text !== '';
      continue;
    }
    const [a = 1, b = 0, c = 0, d = 1, pageX = 0, pageY = 0] = transform;
    const scale = Math.hypot(a, b) || 1;
    const [left, y] = [(pageX * a + pageY * b) / scale, (pageY * a - pageX * b) / scale];
    const size = Math.round((Math.abs(a * d - b * c) / scale) * 2) / 2;
    const line = lines.at(-1);
    if (line && Math.abs(line.y - y) < 0.6 * Math.max(size, line.size)) {
      const gap = Math.max(left - line.right, line.left - left - width);
      const isCell = gap > 1.5 * size;
      line.text += (isCell ? '\t' : spaced || gap > 0.15 * size ? ' ' : '') + text;
      [line.left, line.right] = [Math.min(line.left, left), Math.max(line.right, left + width)];
      if (text.length > longest) [line.size, line.y, longest] = [size, y, text.length];
    } else {
      const inMargin = pageY < bottom + margin || pageY > top - margin;
      lines.push({ text, left, right: left + width, y, size, inMargin, isRow: false });
      longest = text.length;
    }
    spaced = false;
  }
  const heights = lines.map(({ y }) => y).sort((a, b) => a - b);
  for (const line of lines) {
    line.inMargin &&= line.y === heights[0] || line.y === heights.at(-1);
    const text = line.text.replace(/ {2,}/g, ' ').replace(DOT_LEADER, '\t');
    line.isRow = text.includes('\t');
    line.text = text.trim().normalize('NFC');
  }
  return lines;
}

/** Ligatures become letters, and glyphs that stand for no character go. */
function tidy(written: string): string {
  return written
    .replace(/[\ufb00-\ufb06\u2f00-\u2fd5]/g, (glyph) => glyph.normalize('NFKC'))
    .replace(/[\uf0b7\uf0a7]/g, '•')
    .replace(/\s/g, ' ')
    .replace(/[\p{Cc}\p{Co}\p{Cs}]/gu, '');
}

const PAGE_NUMBER = /^[-–\s]*(?:page\s)?(?:\d{1,4}|[ivx]{1,6})(?:\s?(?:\/|of)\s?\d{1,4})?[-–\s]*$/i;
const FEWEST_REPEATS = 3;

/** Drops page numbers, and running heads after their first appearance. */
export function withoutFurniture(pages: Line[][]): Line[][] {
  const keyOf = ({ text, y, size }: Line): string => `${Math.round(y)} ${size} ${text.replace(/^\d+\t|\t\d+$/, '')}`;
  const counts = new Map<string, number>();
  for (const line of pages.flat()) if (line.inMargin) counts.set(keyOf(line), (counts.get(keyOf(line)) ?? 0) + 1);
  const seen = new Set<string>();
  const stays = (line: Line): boolean => {
    if (!line.inMargin) return true;
    if (PAGE_NUMBER.test(line.text)) return false;
    const key = keyOf(line);
    const repeats = seen.has(key) && (counts.get(key) ?? 0) >= FEWEST_REPEATS;
    seen.add(key);
    return !repeats;
  };
  return pages.map((lines) => lines.filter(stays));
}
