import { formatCount } from '../../base/format.js';
import {
  codePointCounter,
  cut,
  isInside,
  lastAtOrBefore,
  lineFinder,
  skipSpaceBack,
  startOf,
} from '../../base/positions.js';
import type { Chunk, Place, Reference, Section } from '../../graph/document.js';
import { chunkLines } from './chunk-lines.js';
import { ProseChunker } from './chunk-prose.js';
import { citationsIn, nameOf } from './citations.js';
import type { DocumentReading, Draft, Heading, Link, Span } from './draft.js';
import { type DocumentFormat, MAX_LINE_CHARACTERS } from './formats.js';
import { slugOf } from './links.js';
import { mentionsIn } from './mentions.js';
import { blankOut, privateKeysIn } from './private-keys.js';

const MAX_TITLE_LENGTH = 300;
const MAX_TAG_LENGTH = 60;
/** Rules and table borders alone are no chunk. */
const MEANINGFUL = /[\p{L}\p{N}\p{Extended_Pictographic}]/u;

/** Turns what a reader found into sections and chunks. */
export function assemble(format: DocumentFormat, found: Draft): DocumentReading {
  const keys = privateKeysIn(found.text);
  const draft = { ...found, text: blankOut(found.text, keys) };
  const { text } = draft;
  const prose = format !== 'plain';
  const headings = (draft.headings ?? [])
    .map((heading) => ({ ...heading, title: tidyTitle(heading.title) }))
    .filter(({ title, start }) => title && !isInside(keys, start));

  const chunker = prose ? new ProseChunker(draft) : undefined;
  const places = new Places(draft);
  const chunks: Chunk[] = [];
  const spans: Span[] = [];
  let { problem } = draft;
  for (const stretch of stretchesOf(draft, headings, keys)) {
    if (isInside(keys, stretch.start)) continue;
    const section = lastAtOrBefore(headings, stretch.start, startOf);
    const { spans: own, capped } = chunker
      ? { spans: chunker.chunk(stretch, headings[section]?.end ?? 0), capped: false }
      : chunkLines(text, stretch);
    if (capped) problem = `only the first ${formatCount(MAX_LINE_CHARACTERS)} characters of a line are searchable`;
    for (const span of own) {
      const part = text.slice(span.start, span.end);
      if (!MEANINGFUL.test(part)) continue;
      const chunk: Chunk = Object.assign(places.of(span), { text: part, references: [] });
      if (section >= 0) chunk.section = section;
      chunks.push(chunk);
      spans.push(span);
    }
  }

  const names = new Set(draft.names);
  const links = prose ? [...(draft.links ?? []), ...citationsIn(text), ...mentionsIn(text, draft.blocks)] : [];
  attach(links, names, chunks, spans, places);
  const sections = sectionsOf(headings, text, places);
  const title = tidyTitle(draft.title ?? '') || leadingTitle(sections);
  const tags = [...new Set(draft.tags?.map(tidyTitle))].filter((tag) => tag && tag.length <= MAX_TAG_LENGTH);
  const document = { format, prose, ...(title && { title }), text, sections, chunks, tags, names: [...names] };
  return { document, ...(problem && { problem }) };
}

function tidyTitle(written: string): string {
  return cut(blankOut(written, privateKeysIn(written)).replace(/\s+/g, ' ').trim(), MAX_TITLE_LENGTH);
}

/** The first heading names the document unless a later one outranks it. A sheet's name does not name its workbook. */
function leadingTitle(sections: Section[]): string | undefined {
  const [first] = sections;
  if (!first || first.sheet !== undefined) return undefined;
  return sections.every(({ level }) => level >= first.level) ? first.title : undefined;
}

/** The text between the places that no chunk may cross. */
function stretchesOf({ text, divisions = [], bodyStart = 0 }: Draft, headings: Heading[], keys: Span[]): Span[] {
  const inner = [...headings, ...divisions, ...keys].map(startOf).concat(keys.map(({ end }) => end));
  const edges = [bodyStart, ...inner.filter((edge) => edge > bodyStart)].sort((a, b) => a - b);
  return edges.map((start, at) => ({ start, end: edges[at + 1] ?? text.length }));
}

function sectionsOf(headings: Heading[], text: string, places: Places): Section[] {
  const ends = headings.map(() => text.length);
  const open: number[] = [];
  const parents = headings.map(({ level, start }, index) => {
    while ((headings[open.at(-1) ?? -1]?.level ?? -Infinity) >= level) ends[open.pop() ?? 0] = start;
    return open[open.push(index) - 2];
  });
  const repeats = new Map<string, number>();
  return headings.map(({ title, level, start }, index) => {
    const stem = slugOf(title) || 'section';
    let slug = stem;
    while (repeats.has(slug)) {
      const count = (repeats.get(stem) ?? 0) + 1;
      repeats.set(stem, count);
      slug = `${stem}-${count}`;
    }
    repeats.set(slug, 0);
    const place = places.of({ start, end: skipSpaceBack(text, start, ends[index] ?? start) });
    const parent = parents[index];
    return Object.assign(place, { title, level, slug }, parent === undefined ? {} : { parent });
  });
}

/** Gives each link, once, to the chunk that it stands in, or else to the next. A paper does not cite itself. */
function attach(links: Link[], ownNames: Set<string>, chunks: Chunk[], spans: Span[], places: Places): void {
  const seen = new Set<string>();
  for (const { at, reference } of links.sort((a, b) => a.at - b.at)) {
    const isPaper = reference.kind === 'doi' || reference.kind === 'arxiv';
    if (isPaper && ownNames.has(nameOf(reference))) continue;
    const index = Math.min(chunks.length - 1, lastAtOrBefore(spans, at, ({ end }) => end) + 1);
    const key = `${index} ${nameOf(reference)}#${reference.anchor ?? ''}`;
    if (seen.has(key)) continue;
    seen.add(key);
    const line = places.lineAt(at);
    const located: Reference = line === undefined ? reference : { line, ...reference };
    chunks[index]?.references.push(located);
  }
}

class Places {
  readonly lineAt: (offset: number) => number | undefined;
  private readonly codePointsBefore: (offset: number) => number;

  constructor(private readonly draft: Draft) {
    const { text, sourceLines } = draft;
    this.codePointsBefore = codePointCounter(text);
    this.lineAt = sourceLines
      ? (offset) => sourceLines[lastAtOrBefore(sourceLines, offset, startOf)]?.line
      : lineFinder(text);
  }

  of({ start, end }: Span): Place {
    const place: Place = { start: this.codePointsBefore(start), end: this.codePointsBefore(end) };
    const line = this.lineAt(start);
    if (line !== undefined) {
      place.line = line;
      place.endLine = this.lineAt(Math.max(start, end - 1));
    }
    const { divisions } = this.draft;
    const division = divisions?.[lastAtOrBefore(divisions, start, startOf)];
    if (division?.page !== undefined) place.page = division.page;
    if (division?.sheet !== undefined) place.sheet = division.sheet;
    return place;
  }
}
