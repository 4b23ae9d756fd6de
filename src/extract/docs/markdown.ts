import MarkdownIt, { type StateInline, type Token } from 'markdown-it';
import { lineStartsOf, skipSpaceBack } from '../../base/positions.js';
import type { Reference } from '../../graph/document.js';
import type { Draft, Heading, Link, Span } from './draft.js';
import { frontMatterOf } from './front-matter.js';
import { referenceTo } from './links.js';

const WIKI_LINK = /!?\[\[([^[\]\n]{1,300})\]\](?!\()/y;
const HASH_TAG = /(?<=^|\s)#([\p{L}\p{N}_][\p{L}\p{N}\p{M}_/-]{0,80})/gu;
const NUMBER_OR_COLOUR = /^(?:[\d_/-]+|(?=.*\d)(?:[\da-f]{3}){1,2}|(.)\1{2,5}|include|define|ifn?def|endif|pragma)$/i;
const HTML_ATTRIBUTE = /<!--[^]*?(?:-->|$)|\s(href|src|id|name)=(?:"([^"]{1,2000})"|'([^']{1,2000})')/gi;
const HTML_HEADING = /<h([1-6])\b[^<>]{0,200}>([^]{1,1000}?)<\/h\1>/gi;
const HEADING_ID = /\s\{#([^\s{}]+)[^{}]*\}$/;
/** How far ahead in the source a piece of inline text is looked for: a link's address may lie between. */
const LOOKAHEAD = 1000;

function wikiLink(state: StateInline, silent: boolean): boolean {
  WIKI_LINK.lastIndex = state.pos;
  const [whole, inside = ''] = WIKI_LINK.exec(state.src) ?? [];
  if (!whole || state.pos + whole.length > state.posMax) return false;
  if (!silent) state.push('wiki_link', '', 0).content = inside;
  state.pos += whole.length;
  return true;
}

function parser(): InstanceType<typeof MarkdownIt> {
  const made = new MarkdownIt({ html: true });
  made.inline.ruler.before('link', 'wiki_link', wikiLink);
  // Most blocks hold no link or tag, so their inline markup is parsed only where it may matter.
  made.core.ruler.disable('inline');
  made.normalizeLink = (address) => address;
  // A footnote's text is no link definition.
  made.block.ruler.before('reference', 'footnote', (state, line) => {
    const start = (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
    if (state.src.startsWith('[^', start)) state.tShift[line] = (state.tShift[line] ?? 0) + 1;
    return false;
  });
  return made;
}

const MARKDOWN = parser();
// In MDX, Markdown goes on inside components, however far it is indented.
const MDX = parser().disable('html_block');

export function readMarkdown(text: string, isMdx: boolean): Draft {
  const { end, title, tags, names } = frontMatterOf(text);
  const markdown = isMdx ? MDX : MARKDOWN;
  const definitions = {};
  const reader = new MarkdownReader(text, tags, names, (source) => {
    const tokens: Token[] = [];
    markdown.inline.parse(source, markdown, definitions, tokens);
    return tokens;
  });
  if (end > 0) reader.readFrontMatter(end);
  const body = isMdx ? text.slice(end).replace(/^[ \t]+/gm, '') : text.slice(end);
  // Blank lines stand in for the front matter, so that lines keep their numbers.
  reader.read(markdown.parse(text.slice(0, end).replace(/[^\n]+/g, '') + body, definitions));
  const { headings, links, blocks } = reader;
  return { text, title, headings, links, blocks, tags, names };
}

function wikiReference(inside: string): Reference | undefined {
  const [name = '', ...anchors] = (inside.split(/\\?\|/, 1)[0] ?? '').split('#');
  // `[[ -f file ]]` is a shell test and `[[1, 2]]` a matrix.
  if (!name.trim() || /^ [-!$"]|^[\d\s.-]+,/.test(name)) return undefined;
  const anchor = anchors.at(-1)?.trim();
  return { kind: 'wiki', target: name.trim(), ...(anchor && { anchor }) };
}

function plainTextOf(tokens: Token[]): string {
  const pieces = tokens.map(({ type, content }) => {
    if (type === 'wiki_link') return content.split('|').at(-1);
    if (type.endsWith('break')) return ' ';
    return type.startsWith('text') || type === 'code_inline' ? content : '';
  });
  return pieces.join('');
}

class MarkdownReader {
  readonly headings: Heading[] = [];
  readonly links: Link[] = [];
  readonly blocks: Span[] = [];
  private readonly lineStarts: number[];
  /** The parser gives no positions within a block, so its pieces are followed through the source. */
  private cursor = 0;

  constructor(
    private readonly text: string,
    private readonly tags: string[],
    private readonly names: string[],
    private readonly parseInline: (source: string) => Token[],
  ) {
    this.lineStarts = lineStartsOf(text);
  }

  readFrontMatter(end: number): void {
    for (const { 1: inside = '', index } of this.text.slice(0, end).matchAll(new RegExp(WIKI_LINK, 'g'))) {
      if (!/["']/.test(inside.charAt(0))) this.link(index, wikiReference(inside));
    }
  }

  read(tokens: Token[]): void {
    let block: Span = { start: 0, end: 0 };
    tokens.forEach((token, index) => {
      if (token.map) {
        const [start = 0, end = 0] = token.map.map((line) => this.lineStarts[line] ?? this.text.length);
        block = { start, end: skipSpaceBack(this.text, start, end) };
        this.cursor = Math.max(this.cursor, start);
      }
      if (token.type === 'fence' || token.type === 'code_block') this.blocks.push(block);
      else if (token.type === 'html_block') this.readHtmlBlock(block);
      else if (token.type === 'inline' && /[[<#]/.test(token.content)) {
        this.readInline(this.parseInline(token.content), block.end);
      } else if (token.type === 'heading_open' && token.level === 0) {
        const title = plainTextOf(this.parseInline(tokens[index + 1]?.content ?? ''));
        const id = HEADING_ID.exec(title);
        if (id) this.names.push(`anchor:${id[1]}`);
        this.headings.push({ ...block, title: title.slice(0, id?.index), level: Number(token.tag.slice(1)) });
      }
    });
  }

  private link(at: number, reference: Reference | undefined): void {
    if (reference) this.links.push({ at, reference });
  }

  private readInline(tokens: Token[], end: number): void {
    let address: string | undefined;
    let inLink = false;
    for (const token of tokens) {
      const { type, content } = token;
      const ahead = this.text.slice(this.cursor, Math.min(end, this.cursor + content.length + LOOKAHEAD));
      const found = type.endsWith('break') ? ahead.indexOf('\n') + 1 : content ? ahead.indexOf(content) : -1;
      const at = this.cursor + Math.max(0, found);
      if (found >= 0) this.cursor = at + content.length;
      if (address !== undefined) this.link(at, referenceTo(address));
      address = type === 'link_open' ? String(token.attrGet('href') ?? '') : undefined;
      if (type.startsWith('link_')) inLink = type === 'link_open';
      else if (type === 'image') this.link(at, referenceTo(String(token.attrGet('src') ?? '')));
      else if (type === 'wiki_link') this.link(at, wikiReference(content));
      else if (type === 'html_inline') this.readAttributes(content, at);
      else if (type === 'text' && !inLink && content.includes('#')) {
        for (const [, tag = ''] of content.matchAll(HASH_TAG)) {
          if (!NUMBER_OR_COLOUR.test(tag)) this.tags.push(tag);
        }
      }
    }
  }

  private readHtmlBlock({ start, end }: Span): void {
    const html = this.text.slice(start, end);
    this.readAttributes(html, start);
    if (/^\s*<(!--|pre|script|style|textarea)/i.test(html)) return;
    for (const { 0: whole, 1: level, 2: inside = '', index } of html.matchAll(HTML_HEADING)) {
      const title = MARKDOWN.utils.unescapeAll(inside.replace(/<[^<>]*>/g, ''));
      this.headings.push({ start: start + index, end: start + index + whole.length, title, level: Number(level) });
    }
  }

  private readAttributes(html: string, start: number): void {
    for (const { 1: name, 2: quoted, 3: singleQuoted, index } of html.matchAll(HTML_ATTRIBUTE)) {
      if (!name) continue;
      const value = quoted ?? singleQuoted ?? '';
      if (/^(id|name)$/i.test(name)) this.names.push(`anchor:${value}`);
      else this.link(start + index + 1, referenceTo(value.replaceAll('&amp;', '&')));
    }
  }
}
