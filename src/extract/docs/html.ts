import { Parser } from 'htmlparser2';
import { lineFinder } from '../../base/positions.js';
import { DraftBuilder, type Gap } from './builder.js';
import { paperNames } from './citations.js';
import type { Draft } from './draft.js';

const setOf = (names: string): Set<string> => new Set(names.split(' '));
const UNSEEN = setOf('script style template noscript svg iframe object canvas select rt rp title');
const PARAGRAPHS = setOf(
  'p div section article aside header footer main nav blockquote pre ul ol dl table figure form fieldset details ' +
    'address hr body center h1 h2 h3 h4 h5 h6',
);
const LINES = setOf('li dt dd tr br caption figcaption summary legend');
const CELLS = setOf('td th');
const LINKING: Record<string, string> = { a: 'href', area: 'href', img: 'src', iframe: 'src', frame: 'src' };
const PAPER_FIELDS = setOf('citation_doi dc.identifier prism.doi citation_arxiv_id');
/** Tags that are never closed make the parser slower with each one. No page that a browser shows nests like this. */
const MAX_DEPTH = 5000;
/** A longer cell lays out the page, and keeps its paragraphs. */
const MAX_CELL_SOURCE = 1500;

export function readHtml(source: string): Draft {
  const builder = new DraftBuilder();
  const lineAt = lineFinder(source);
  const tags: string[] = [];
  const names: string[] = [];
  let title: string | undefined;
  let [depth, preformatted, inCells, cellStart] = [0, 0, 0, 0];
  let unseen: { depth: number; isTitle: boolean } | undefined;
  let problem: string | undefined;

  const gapAround = (name: string): Gap => {
    if (CELLS.has(name)) return '\t';
    // A row stays one line, whatever its cells hold.
    if (inCells > 0 && name !== 'tr' && parser.startIndex - cellStart < MAX_CELL_SOURCE)
      return PARAGRAPHS.has(name) || LINES.has(name) ? ' ' : '';
    return PARAGRAPHS.has(name) ? '\n\n' : LINES.has(name) ? '\n' : '';
  };
  const readMeta = ({ name = '', content = '' }: Record<string, string>): void => {
    const field = name.toLowerCase();
    if (field === 'keywords') for (const keyword of content.split(',')) tags.push(keyword);
    if (PAPER_FIELDS.has(field)) names.push(...paperNames(field.includes('arxiv') ? `arxiv:${content}` : content));
  };

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        if (++depth > MAX_DEPTH) {
          problem = 'the HTML is nested too deeply, so only its beginning is indexed';
          parser.pause();
        }
        if (unseen) return;
        const line = lineAt(parser.startIndex);
        const anchor = attributes.id ?? (name === 'a' ? attributes.name : undefined);
        if (anchor) names.push(`anchor:${anchor}`);
        if (name === 'meta') readMeta(attributes);
        builder.gap(gapAround(name));
        if (Object.hasOwn(LINKING, name)) builder.link(attributes[LINKING[name] ?? ''] ?? '', line);
        // Site generators put a permalink sign after each heading.
        const isPermalink = name === 'a' && /\b(headerlink|hash-link)\b/.test(attributes.class ?? '');
        if (UNSEEN.has(name) || isPermalink) unseen = { depth, isTitle: name === 'title' && title === undefined };
        else if (/^h[1-6]$/.test(name)) builder.beginHeading(Number(name[1]));
        else if (name === 'img' && attributes.alt) builder.writeWords(` ${attributes.alt} `, line);
        else if (name === 'pre') preformatted++;
        else if (CELLS.has(name)) [inCells, cellStart] = [inCells + 1, parser.startIndex];
      },
      onclosetag(name) {
        const wasUnseen = unseen;
        if (unseen?.depth === depth--) unseen = undefined;
        if (wasUnseen) return;
        if (/^h[1-6]$/.test(name)) builder.endHeading();
        else if (name === 'pre') preformatted--;
        else if (CELLS.has(name)) inCells--;
        builder.gap(gapAround(name));
      },
      ontext(text) {
        if (unseen?.isTitle) title = (title ?? '') + text;
        if (unseen) return;
        const first = lineAt(parser.startIndex);
        const isEntity = source[parser.startIndex] === '&';
        text.split('\n').forEach((line, index) => {
          if (index > 0) builder.gap(preformatted ? '\n' : ' ');
          const number = isEntity ? first : first + index;
          if (preformatted) builder.write(line, number);
          else builder.writeWords(line, number);
        });
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(source);
  const draft = builder.finish();
  return { ...draft, title, tags, names, problem: problem ?? draft.problem };
}
