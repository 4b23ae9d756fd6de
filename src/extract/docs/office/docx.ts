import type { ByteSource } from '../../extractor.js';
import { DraftBuilder } from '../builder.js';
import { ownPaperNames } from '../citations.js';
import type { Draft } from '../draft.js';
import { addressOf, type Attributes, OfficePackage, type Relationship, type XmlVisitor } from './package.js';
import { headingLevels, levelOfOutline, TITLE_LEVEL } from './word-styles.js';

/** Deleted text, earlier formatting, tab stops, ruby, and the second copy of a text box. */
const UNSEEN = new Set(['del', 'moveFrom', 'pPrChange', 'tabs', 'rt', 'Fallback']);
const NOTES = ['footnote', 'endnote', 'comment'];
/** About a first page. */
const OPENING_PARAGRAPHS = 15;

interface Paragraph {
  text: string;
  /** With the offset in `text` at which each begins. */
  links: { at: number; address: string }[];
  /** As `footnote:2`. */
  notes: string[];
  level?: number;
  isItem?: boolean;
  /** A table's row, as one paragraph with tabs between its cells. */
  isRow?: boolean;
}

export function readDocx(bytes: ByteSource): Draft {
  const file = new OfficePackage(bytes, 'Word document');
  const levelOf = headingLevels(file);
  const read = (part: string): PartReader => {
    const reader = new PartReader(file.relationships(part), levelOf);
    if (!file.visit(part, reader) && part === file.mainPart) throw file.damaged();
    return reader;
  };
  const body = read(file.mainPart);
  if (body.root !== 'document') throw file.wrongKind();
  const partsOf = (types: string[]): PartReader[] =>
    [...file.relationships(file.mainPart).values()].flatMap(({ type, target }) =>
      types.includes(type) ? read(target) : [],
    );
  const notes = new Map(partsOf(NOTES.map((note) => `${note}s`)).flatMap((part) => [...part.notes]));

  const builder = new DraftBuilder();
  let previous: Paragraph | undefined;
  const write = (paragraph: Paragraph): void => {
    const { text, links, level, isItem, isRow } = paragraph;
    builder.gap((isItem && previous?.isItem) || (isRow && previous?.isRow) ? '\n' : '\n\n');
    if (level !== undefined) builder.beginHeading(Math.max(1, level));
    let from = 0;
    for (const { at, address } of links) {
      builder.write(text.slice(from, at));
      builder.link(address);
      from = at;
    }
    builder.write(text.slice(from).trimEnd());
    builder.endHeading();
    previous = paragraph;
    // A note follows the paragraph that it belongs to, so that it is cited in the same section.
    for (const id of paragraph.notes) {
      const note = notes.get(id) ?? [];
      notes.delete(id);
      note.forEach(write);
    }
  };
  body.paragraphs.forEach(write);
  const margins = partsOf(['header', 'footer']).flatMap(({ paragraphs }) => paragraphs);
  for (const margin of new Map(margins.map((one) => [one.text, one])).values()) {
    if (/\p{L}/u.test(margin.text)) write({ ...margin, level: undefined });
  }

  const { title, tags } = file.properties();
  const opening = body.paragraphs.slice(0, OPENING_PARAGRAPHS).map(({ text }) => text);
  const styledTitle = body.paragraphs.find(({ level, text }) => level === TITLE_LEVEL && text.trim())?.text;
  return {
    ...builder.finish(),
    title: title?.trim() || styledTitle,
    tags,
    names: [...body.names, ...ownPaperNames(opening)],
  };
}

class PartReader implements XmlVisitor {
  root?: string;
  readonly paragraphs: Paragraph[] = [];
  readonly notes = new Map<string, Paragraph[]>();
  readonly names: string[] = [];
  private into = this.paragraphs;
  /** A text box holds paragraphs within a paragraph. */
  private readonly openParagraphs: Paragraph[] = [];
  private readonly openRows: Paragraph[][][] = [];
  private unseenDepth = 0;
  private reading?: 't' | 'instrText';
  private instruction = '';

  constructor(
    private readonly relationships: Map<string, Relationship>,
    private readonly levelOf: (style: string) => number | undefined,
  ) {}

  open(name: string, attributes: Attributes): void {
    this.root ??= name;
    if (this.unseenDepth > 0 || UNSEEN.has(name)) this.unseenDepth++;
    else if (name === 'p') this.openParagraphs.push({ text: '', links: [], notes: [] });
    else if (name === 'tr') this.openRows.push([]);
    else if (name === 'tc') this.openRows.at(-1)?.push([]);
    else if (name === 't' || name === 'instrText') this.reading = name;
    else if (NOTES.includes(name)) this.notes.set(`${name}:${attributes.id}`, (this.into = []));
    else if (name === 'bookmarkStart' && attributes.name) this.names.push(`anchor:${attributes.name}`);
    else {
      const paragraph = this.openParagraphs.at(-1);
      if (paragraph) this.openWithin(paragraph, name, attributes);
    }
  }

  close(name: string): void {
    this.reading = undefined;
    if (this.unseenDepth > 0) this.unseenDepth--;
    else if (name === 'p') this.add(this.openParagraphs.pop());
    else if (name === 'tr') {
      const cells = this.openRows.pop() ?? [];
      // A table that only lays out the page holds ordinary text.
      const isLayout = cells.length === 1 || cells.some((cell) => cell.length > 1 && cell.some(({ level }) => level));
      if (isLayout) for (const paragraph of cells.flat()) this.add(paragraph);
      else this.add(rowOf(cells));
    }
  }

  text(text: string): void {
    const paragraph = this.openParagraphs.at(-1);
    if (this.reading === 'instrText') this.instruction += text;
    else if (this.reading && paragraph) paragraph.text += text.replaceAll('\u00ad', '');
  }

  private add(paragraph: Paragraph | undefined): void {
    if (!paragraph || !(paragraph.text.trim() || paragraph.links.length || paragraph.notes.length)) return;
    (this.openRows.at(-1)?.at(-1) ?? this.into).push(paragraph);
  }

  private openWithin(paragraph: Paragraph, name: string, { val = '', id = '', anchor, instr }: Attributes): void {
    const link = (address: string | undefined): void => {
      if (address) paragraph.links.push({ at: paragraph.text.length, address });
    };
    if (name === 'pStyle') [paragraph.level, paragraph.isItem] = [this.levelOf(val), val.startsWith('List')];
    else if (name === 'outlineLvl') paragraph.level = levelOfOutline(val) ?? paragraph.level;
    else if (name === 'numId') paragraph.isItem = val !== '0';
    else if (name === 'tab') paragraph.text += paragraph.text && '\t';
    else if (name === 'br' || name === 'cr') paragraph.text += paragraph.text && '\n';
    else if (name === 'noBreakHyphen') paragraph.text += '-';
    else if (name === 'hyperlink') link(addressOf(this.relationships.get(id), anchor));
    else if (name.endsWith('Reference')) paragraph.notes.push(`${name.replace('Reference', '')}:${id}`);
    else if (name === 'fldChar' || name === 'fldSimple') {
      link(/HYPERLINK\s+"([^"]+)"/.exec(instr ?? this.instruction)?.[1]?.replace(/\\+/g, '/'));
      this.instruction = '';
    }
  }
}

function rowOf(cells: Paragraph[][]): Paragraph {
  const row: Paragraph = { text: '', links: [], notes: cells.flat().flatMap(({ notes }) => notes), isRow: true };
  cells.forEach((cell, column) => {
    if (column > 0) row.text += '\t';
    cell.forEach(({ text, links }, index) => {
      if (index > 0) row.text += ' ';
      for (const { at, address } of links) row.links.push({ at: row.text.length + at, address });
      row.text += text.replace(/[\n\t]/g, ' ');
    });
  });
  return row;
}
