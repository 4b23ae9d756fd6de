import type { Division, Draft, Heading, Link, SourceLine } from './draft.js';
import { MAX_TEXT_CHARACTERS } from './formats.js';
import { TOO_MUCH_TEXT } from './limits.js';
import { referenceTo } from './links.js';

/** From the weakest to the strongest: between words, cells, lines and paragraphs. */
const GAPS = ['', ' ', '\t', '\n', '\n\n'] as const;
export type Gap = (typeof GAPS)[number];

/** Puts a draft together for formats whose text is not the file itself. Places are those of the text written next. */
export class DraftBuilder {
  private readonly parts: string[] = [];
  private length = 0;
  private pendingGap: Gap = '';
  private waiting: ((offset: number) => void)[] = [];
  private openHeading?: { level: number; start?: number; firstPart: number };
  private readonly headings: Heading[] = [];
  private readonly links: Link[] = [];
  private readonly divisions: Division[] = [];
  private readonly sourceLines: SourceLine[] = [];
  private overflowed = false;

  get isFull(): boolean {
    return this.overflowed;
  }

  /** Of several gaps in a row the strongest stays. */
  gap(gap: Gap): void {
    if (GAPS.indexOf(gap) > GAPS.indexOf(this.pendingGap)) this.pendingGap = gap;
  }

  write(text: string, line?: number): void {
    if (!text) return;
    this.overflowed ||= this.length + text.length > MAX_TEXT_CHARACTERS;
    if (this.overflowed) return;
    if (this.length > 0) this.append(this.pendingGap);
    this.pendingGap = '';
    for (const place of this.waiting) place(this.length);
    if (this.waiting.length > 0) this.waiting = [];
    if (this.openHeading) this.openHeading.start ??= this.length;
    if (line !== undefined && line !== this.sourceLines.at(-1)?.line)
      this.sourceLines.push({ start: this.length, line });
    this.append(text);
  }

  /** Writes text whose white space only parts words. */
  writeWords(text: string, line?: number): void {
    const words = text.replaceAll('\u00ad', '').replace(/[ \t\n\r\f\xa0]+/g, ' ');
    if (words.startsWith(' ')) this.gap(' ');
    this.write(words.replace(/^ | $/g, ''), line);
    if (words.endsWith(' ')) this.gap(' ');
  }

  link(address: string, line?: number): void {
    const reference = referenceTo(address);
    if (!reference) return;
    const link = { at: this.length, reference: line === undefined ? reference : { ...reference, line } };
    this.links.push(link);
    this.waiting.push((offset) => (link.at = offset));
  }

  /** A page or sheet without text leaves no trace. */
  divide(division: Omit<Division, 'start'>): void {
    this.gap('\n\n');
    this.waiting.push((start) => {
      if (this.divisions.at(-1)?.start === start) this.divisions.pop();
      this.divisions.push({ ...division, start });
    });
  }

  /** Begins a section whose title is not in the text. */
  markSection(title: string, level: number): void {
    this.gap('\n\n');
    this.waiting.push((start) => this.headings.push({ start, end: start, title, level }));
  }

  beginHeading(level: number): void {
    this.endHeading();
    this.gap('\n\n');
    this.openHeading = { level, firstPart: this.parts.length };
  }

  endHeading(title?: string): void {
    if (!this.openHeading) return;
    const { level, start, firstPart } = this.openHeading;
    title ??= this.parts.slice(firstPart).join('');
    if (start !== undefined) this.headings.push({ start, end: this.length, title, level });
    this.openHeading = undefined;
    this.gap('\n\n');
  }

  finish(): Draft {
    this.endHeading();
    const { headings, links, divisions, sourceLines } = this;
    const problem = this.overflowed ? TOO_MUCH_TEXT : undefined;
    return { text: this.parts.join(''), headings, links, divisions, sourceLines, problem };
  }

  private append(text: string): void {
    this.parts.push(text);
    this.length += text.length;
  }
}
