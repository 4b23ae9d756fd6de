import type { PdfBookmark, PdfDocument } from '../../media/pdf.js';
import type { Line } from './lines.js';

export interface PageHeading {
  title: string;
  level: number;
  /** An index into the page's lines. */
  first: number;
  /** None where a bookmark's words are not on the page. */
  lineCount: number;
}

const MAX_BOOKMARKS = 10_000;
const MAX_HEADING_LINES = 3;
const MAX_HEADING_LENGTH = 200;
const MAX_LEVEL = 6;
const LARGER = 1.12;

/** For each page, its headings in the order of its lines. */
export async function headingsOf(document: PdfDocument, pages: Line[][]): Promise<PageHeading[][]> {
  const found = await fromOutline(document, pages).catch(() => []);
  return found.some((headings) => headings.length > 0) ? found : fromFontSizes(pages);
}

const lettersOf = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

async function fromOutline(document: PdfDocument, pages: Line[][]): Promise<PageHeading[][]> {
  const found = pages.map((): PageHeading[] => []);
  const letters = new Map<number, string[]>();
  let count = 0;
  const visit = async (bookmarks: PdfBookmark[], level: number): Promise<void> => {
    for (const { title, dest, items } of bookmarks) {
      if (++count > MAX_BOOKMARKS) return;
      const { page, top } = await destinationOf(document, dest).catch(() => ({ page: -1, top: Infinity }));
      const lines = pages[page];
      if (lines) {
        if (!letters.has(page)) letters.set(page, lines.map(({ text }) => lettersOf(text))); // prettier-ignore
        found[page]?.push({ title, level, ...locate(lettersOf(title), lines, letters.get(page) ?? [], top) });
      }
      await visit(items, level + 1);
    }
  };
  await visit((await document.getOutline()) ?? [], 1);
  return found.map((headings) => headings.sort((a, b) => a.first - b.first));
}

async function destinationOf(document: PdfDocument, dest: PdfBookmark['dest']): Promise<{ page: number; top: number }> {
  const [target, mode, ...numbers] = (typeof dest === 'string' ? await document.getDestination(dest) : dest) ?? [];
  const page = typeof target === 'number' ? target : await document.getPageIndex(target);
  const top = numbers[{ XYZ: 1, FitH: 0, FitBH: 0, FitR: 3 }[(mode as { name: string }).name] ?? -1];
  return { page, top: typeof top === 'number' ? top : Infinity };
}

/** The lines that spell a title, perhaps after a number, nearest to where its bookmark points; else that place. */
function locate(title: string, lines: Line[], letters: string[], top: number): { first: number; lineCount: number } {
  const distance = (index: number): number => {
    const { y = 0, size = 0 } = lines[index] ?? {};
    return top === Infinity ? -size : Math.abs(y - top);
  };
  let best: { first: number; lineCount: number } | undefined;
  for (let first = 0; title && first < lines.length; first++) {
    let spelled = '';
    for (let lineCount = 1; lineCount <= MAX_HEADING_LINES && first + lineCount <= lines.length; lineCount++) {
      spelled += letters[first + lineCount - 1] ?? '';
      const matches = spelled.endsWith(title) && /^(?:\p{L}?\d*|[ivx]+)$/u.test(spelled.slice(0, -title.length));
      if (!matches || !letters[first]) continue;
      if (!best || distance(first) < distance(best.first)) best = { first, lineCount };
      break;
    }
  }
  const below = lines.findIndex(({ y }) => y <= top + 1);
  return best ?? { first: below < 0 ? lines.length : below, lineCount: 0 };
}

/** The largest heading on the first page. */
export function printedTitle(pages: Line[][]): string | undefined {
  return fromFontSizes(pages)[0]?.sort((a, b) => a.level - b.level)[0]?.title;
}

/** Short runs of lines in a larger font than the body's. The largest font is level 1. */
function fromFontSizes(pages: Line[][]): PageHeading[][] {
  const weights = new Map<number, number>();
  for (const { size, text } of pages.flat()) weights.set(size, (weights.get(size) ?? 0) + text.length);
  const [body = 0] = [...weights].sort((a, b) => b[1] - a[1])[0] ?? [];
  const runs = pages.map((lines) => {
    const found: (Omit<PageHeading, 'level'> & { size: number })[] = [];
    lines.forEach(({ text, size, y }, index) => {
      if (size < body * LARGER) return;
      const last = found.at(-1);
      const drop = (lines[index - 1]?.y ?? 0) - y;
      if (last?.size === size && last.first + last.lineCount === index && drop > 0 && drop < 1.5 * size) {
        last.title += ` ${text}`;
        last.lineCount++;
      } else found.push({ title: text, size, first: index, lineCount: 1 });
    });
    return found.filter(
      ({ title, lineCount }) =>
        lineCount <= MAX_HEADING_LINES &&
        title.length <= MAX_HEADING_LENGTH &&
        /\p{L}.*\p{L}/u.test(title) &&
        !title.startsWith('arXiv:'),
    );
  });
  const sizes = [...new Set(runs.flat().map(({ size }) => size))].sort((a, b) => b - a);
  return runs.map((found) => found.map((run) => ({ ...run, level: Math.min(MAX_LEVEL, sizes.indexOf(run.size) + 1) })));
}
