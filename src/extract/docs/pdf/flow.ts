import type { Gap } from '../builder.js';
import type { Line } from './lines.js';

const LIST_ITEM = /^(?:[•◦▪‣·*–-]\s|•|\(?\d{1,3}[.)]\s|\[\d{1,3}\]\s)/;
const SENTENCE_END = /[.!?:。！？]["”’)」]?$/;
const UNSPACED = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
const ADDRESS_CUT_SHORT = /(?:\b10\.\d{4,9}\/|https?:\/\/)(?:\S*[/_-])?$|doi\.org\/(?:10\.)?$/;
const NEIGHBOURS = 4;

/** Decides how the lines of one document run on: into words, paragraphs and rows. */
export class Flow {
  /** The usual distance between lines, in font sizes. */
  private readonly leading: number;
  private readonly words = new Set<string>();

  constructor(pages: Line[][]) {
    const drops = pages
      .flatMap((lines) => lines.map(({ y, size }, index) => ((lines[index - 1]?.y ?? y) - y) / size))
      .filter((drop) => drop > 0.8 && drop < 2.6)
      .sort((a, b) => a - b);
    // Below the median, since many distances are those between paragraphs.
    this.leading = drops[drops.length >> 2] ?? 1.2;
    for (const { text } of pages.flat()) {
      for (const word of text.toLowerCase().match(/\p{L}+(?:-\p{L}+)*/gu) ?? []) this.words.add(word);
    }
  }

  /** A line's text as it is to be written, and the gap after it. */
  after(lines: Line[], index: number): { text: string; gap: Gap } {
    const [line, next] = [lines[index] as Line, lines[index + 1]];
    const { text } = line;
    if (!next) return { text, gap: '\n\n' };
    const gap = this.breakBetween(lines, index, line, next);
    if (gap) return { text, gap };
    if (ADDRESS_CUT_SHORT.test(text.slice(-200))) return { text, gap: '' };
    const head = /(\p{L}[\p{L}-]*)[-\u00ad\u2010]$/u.exec(text.slice(-60))?.[1];
    if (head) return { text: this.isOneWord(head, next.text) ? text.slice(0, -1) : text, gap: '' };
    return { text, gap: UNSPACED.test(text.slice(-1)) && UNSPACED.test(next.text.charAt(0)) ? '' : ' ' };
  }

  private breakBetween(lines: Line[], index: number, line: Line, next: Line): Gap | undefined {
    const drop = (line.y - next.y) / line.size;
    if (Math.abs(line.size - next.size) > 1) return '\n\n';
    if (line.isRow && next.isRow && drop > 0) return '\n';
    // A sentence may go on at the top of the next column.
    if (drop < 0) return /^\p{Ll}/u.test(next.text) ? undefined : '\n\n';
    if (drop > this.leading * 1.2) return '\n\n';
    if (LIST_ITEM.test(next.text)) return '\n';
    const near = lines.slice(Math.max(0, index - NEIGHBOURS), index + NEIGHBOURS + 1);
    const edge = Math.max(...near.filter(({ left }) => left < line.right).map(({ right }) => right), line.right);
    const nextWord = UNSPACED.test(next.text.charAt(0)) ? 2 : next.text.search(/\s|$/) + 1;
    const hadRoom = edge - line.right > (nextWord * (next.right - next.left)) / next.text.length + 2 * line.size;
    const indented = next.left - line.left > 0.8 * line.size && !LIST_ITEM.test(line.text);
    if (SENTENCE_END.test(line.text)) return hadRoom || indented ? '\n\n' : undefined;
    return hadRoom && !/[-\u00ad\u2010]$/.test(line.text) ? '\n' : undefined;
  }

  /** Whether a hyphen at the end of a line is only there to break the word. The rest of the document is the witness. */
  private isOneWord(head: string, nextLine: string): boolean {
    const tail = /^\p{Ll}+/u.exec(nextLine)?.[0];
    if (!tail) return false;
    const start = head.toLowerCase();
    if (this.words.has(start + tail)) return true;
    return !this.words.has(`${start}-${tail}`) && !head.includes('-') && !/^(self|well|half|non)$/.test(start);
  }
}
