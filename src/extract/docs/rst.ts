import { endOfLine, isInside, skipSpace } from '../../base/positions.js';
import type { Reference } from '../../graph/document.js';
import type { Draft, Link, Span } from './draft.js';
import { referenceTo } from './links.js';
import { underlinedHeadings } from './underlined.js';

/** A line of explicit markup, or one that introduces a literal block. */
const BLOCK_OPENER = /^[ \t]{0,80}\.\.(?: .*)?$|::[ \t]{0,8}$/gm;
const DIRECTIVE = /^\.\. +(?:\|[^|]+\| +)?([\w:-]+?) ?::(?: +(.*))?$/;
const TARGET = /^\.\. +_(`[^`]+`|(?:[^:]|:(?=\S))+):(?: +(\S.*))?$/;
const INLINE = /``[^`]{1,500}``|`([^`]{1,500})`(__?)?/g;
const ROLE = /:(?:std:)?(doc|ref|numref|download):$/;
const PREAMBLE_LINE = /\s*\.\. (?:SPDX-License-Identifier:.*|-\*-.*|_[^:\n]+:)[ \t]*(?:\n|$)/y;

const FILE_DIRECTIVES = new Set(['include', 'literalinclude', 'image', 'figure', 'kernel-figure']);
const CODE_DIRECTIVES = new Set(['code', 'code-block', 'sourcecode', 'math', 'raw', 'doctest']);

/** As Sphinx compares labels. */
const labelOf = (written: string): string => written.replace(/\s+/g, ' ').trim().toLowerCase();

/** The target of `Title <target>`, if it has that form. */
function bracketed(written: string): string | undefined {
  const open = written.lastIndexOf('<');
  return open >= 0 && written.endsWith('>') ? written.slice(open + 1, -1) : undefined;
}

/** Sphinx names a document without its extension. */
function documentReference(name: string): Reference | undefined {
  const reference = referenceTo(name);
  return reference?.kind === 'path' ? { ...reference, extensionless: true } : reference;
}

export function readRst(text: string): Draft {
  const links: Link[] = [];
  const names: string[] = [];
  const tags: string[] = [];
  const literals: Span[] = [];
  const link = (at: number, reference: Reference | undefined): void => {
    if (reference) links.push({ at, reference });
  };

  const openers = new RegExp(BLOCK_OPENER);
  for (let opener = openers.exec(text); opener; opener = openers.exec(text)) {
    const lineStart = text.lastIndexOf('\n', opener.index) + 1;
    const lineEnd = openers.lastIndex;
    const at = skipSpace(text, lineStart, lineEnd);
    const line = text.slice(at, lineEnd).trimEnd();
    const takeBody = (): Span => {
      const marker = /^(?:[-*+]|\d+[.)]) +/.exec(line)?.[0].length ?? 0;
      openers.lastIndex = endOfIndented(text, lineEnd, at - lineStart + marker);
      return { start: line.startsWith('..') && !directive ? at : lineEnd, end: openers.lastIndex };
    };
    const [, label, address] = TARGET.exec(line) ?? [];
    const [, directive, argument = ''] = DIRECTIVE.exec(line) ?? [];
    if (label) {
      if (!address) names.push(`label:${labelOf(label.replaceAll('`', ''))}`);
      else if (!address.endsWith('_')) link(at, referenceTo(address));
    } else if (directive === 'toctree') {
      for (const entry of linesOf(text, takeBody())) {
        const name = bracketed(entry.line) ?? entry.line;
        if (!/^:|^\.\. |^self$|[*?[]/.test(name)) link(entry.at, documentReference(name));
      }
    } else if (directive === 'meta') {
      for (const field of linesOf(text, takeBody()))
        tags.push(...(/^:keywords:(.*)/.exec(field.line)?.[1]?.split(',') ?? []));
    } else if (directive && FILE_DIRECTIVES.has(directive)) {
      if (!/^<|\*/.test(argument)) link(at, referenceTo(argument));
    } else if (directive ? CODE_DIRECTIVES.has(directive) : !line.startsWith('.. [')) literals.push(takeBody());
  }

  const inline = new RegExp(INLINE);
  for (let found = inline.exec(text); found; found = inline.exec(text)) {
    const { 1: content, 2: isLink, index } = found;
    if (content === undefined) continue;
    const role = text[index - 1] === ':' ? ROLE.exec(text.slice(Math.max(0, index - 16), index))?.[1] : undefined;
    // A stray backquote must not pair with the one that opens the next link.
    if (isInside(literals, index) || /\n\s*\n|:(?:doc|ref):$/.test(content)) inline.lastIndex = index + 1;
    else if (role || isLink) link(index, inlineReference(role, content));
  }

  let bodyStart = (PREAMBLE_LINE.lastIndex = 0);
  while (PREAMBLE_LINE.test(text)) bodyStart = PREAMBLE_LINE.lastIndex;
  const headings = underlinedHeadings(text).map((heading) => ({ ...heading, title: withoutMarkup(heading.title) }));
  return { text, headings, links, names, tags, bodyStart };
}

function inlineReference(role: string | undefined, content: string): Reference | undefined {
  const explicit = bracketed(content);
  if (!role) return explicit && !explicit.endsWith('_') ? referenceTo(explicit.replace(/\s*\n\s*/g, '')) : undefined;
  const target = explicit ?? content;
  if (role === 'doc') return documentReference(target);
  return role === 'download' ? referenceTo(target) : { kind: 'label', target: labelOf(target) };
}

/** Where the lines after `from` stop being indented further than `indent`. */
function endOfIndented(text: string, from: number, indent: number): number {
  for (let end = from; ;) {
    const next = skipSpace(text, end, text.length);
    if (next === text.length) return end;
    const margin = text.slice(text.lastIndexOf('\n', next) + 1, next);
    if (margin.replaceAll('\t', '        ').length <= indent) return end;
    end = endOfLine(text, next);
  }
}

function linesOf(text: string, { start, end }: Span): { at: number; line: string }[] {
  return Array.from(text.slice(start, end).matchAll(/\S.*/g), ({ 0: line, index }) => ({
    at: start + index,
    line: line.trimEnd(),
  }));
}

function withoutMarkup(title: string): string {
  return title
    .replace(/(?::[\w:-]+:)?`+([^`]+?)(?: <[^`]*>)?`+_{0,2}/g, '$1')
    .replace(/(?<![\w\\])(\*{1,2})(\S[^*]*)\1/g, '$2')
    .replace(/\\(.)/g, '$1');
}
