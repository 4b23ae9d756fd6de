import { cut, lastAtOrBefore } from '../../base/positions.js';
import { type Description, type Outline, type Rationale } from '../../graph/code.js';
import type { Findings, Found } from './captures.js';
import { type Comment, commentLines, commentsOf, docstringText } from './comments.js';
import { type Definition, definitionAt, MOST_DEFINITIONS } from './definitions.js';
import { endLineOf, lineOf, type Source, type Span } from './source.js';

const LONGEST_SIGNATURE = 300;
const LONGEST_DOC = 1500;
const TAG = /\b(NOTE|WHY|HACK|IMPORTANT)(?:\([^)\n]*\))?:/;
/** What may stand between a doc comment and its definition: attributes, decorators, macros and modifiers. */
const PREAMBLE = /^[ \t\r]*\n?(?:[ \t]*(?:@|#\[|\[|template\b|__|[A-Z][A-Z\d]*_)[^\n]*\n)*[\w \t]*$/;
/** Some grammars count these as part of a definition. */
const ANNOTATIONS =
  /^(?:(?:@(?!interface|implementation|protocol)[\w.:]+(?:\((?:[^()]|\([^()]*\))*\))?|#?\[[^\n]*\](?=\s*\n))\s+)+/;
const LEGAL = /SPDX-License|copyright|licensed under|all rights reserved/i;
const DIRECTIVE = /^(?:!|-\*-|eslint|prettier-|@ts-|pylint:|noqa|type:|go:|frozen_string|coding[:=]|<reference)/;

function textOf({ start, end }: Pick<Comment, 'start' | 'end'>, { text }: Source): string | undefined {
  const lines = commentLines(text.slice(start, Math.min(end, start + 2 * LONGEST_DOC)));
  const said = lines
    .filter((line) => !DIRECTIVE.test(line))
    .join('\n')
    .replace(/<\/?summary>/g, '');
  return /[\p{L}\p{N}]/u.test(said) ? cut(said.trim(), LONGEST_DOC) : undefined;
}

/** The first line, or as many as its brackets take. */
function firstLineOf(text: string): string {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/[()\n]/g)) {
    if (mark === '\n' && depth <= 0) return text.slice(0, index);
    if (mark !== '\n') depth += mark === '(' ? 1 : -1;
  }
  return text;
}

function signatureOf({ node, parts }: Definition, { text }: Source): string {
  const before = text.slice(node.startIndex, Math.min(parts.name?.startIndex ?? 0, node.startIndex + LONGEST_DOC));
  const start = node.startIndex + (ANNOTATIONS.exec(before)?.[0].length ?? 0);
  const end = parts.body?.startIndex ?? parts.head?.endIndex;
  const head = text.slice(start, Math.min(end ?? node.endIndex, start + 2 * LONGEST_SIGNATURE));
  const own = end === undefined ? firstLineOf(head) : head;
  const tidy = own.replace(/\/\*[^]*?\*\/|\s(?:#|\/\/) .*/g, ' ').replace(/[\s\\]*\n\s*|\s+/g, ' ');
  return cut(
    tidy
      .replace(/([([]) /g, '$1')
      .replace(/,? ([)\]])/g, '$1')
      .replace(/ ?(?:[{:=;]|=>)? ?$/, ''),
    LONGEST_SIGNATURE,
  );
}

function commentAbove({ whole }: Definition, comments: Comment[], { text }: Source): Comment | undefined {
  const comment = comments[lastAtOrBefore(comments, whole.startIndex, ({ end }) => end)];
  if (!comment || comment.trailing || whole.startIndex - comment.end > LONGEST_DOC) return undefined;
  const end = text[comment.end - 1] === '\n' ? comment.end - 1 : comment.end;
  return PREAMBLE.test(text.slice(end, whole.startIndex)) ? comment : undefined;
}

/** Elixir's `@doc` and Julia's strings stand before what they document. */
function docstringAbove({ whole }: Definition, prefaces: Found[], { text }: Source): Found['node'] | undefined {
  const found = prefaces[lastAtOrBefore(prefaces, whole.startIndex - 1, ({ node }) => node.startIndex)];
  const end = found?.node.endIndex ?? -Infinity;
  if (end > whole.startIndex || whole.startIndex - end > LONGEST_DOC) return undefined;
  const between = text.slice(end, whole.startIndex);
  return /^\s*(?:[@#]|$)/.test(between) && !/^\s*(?:def|end\b|@type|@\w*callback)/m.test(between)
    ? found?.parts.doc
    : undefined;
}

/** From each tag to the next tag or blank line. */
function rationaleIn(comment: Comment, about: number, { text }: Source): Rationale[] {
  const written = text.slice(comment.start, comment.end);
  if (!TAG.test(written)) return [];
  const found: Rationale[] = [];
  let open: Rationale | undefined;
  commentLines(written).forEach((said, at) => {
    const [tagged, line] = [TAG.exec(said), comment.line + at];
    if (tagged) {
      const doc = cut(said.slice(tagged.index + tagged[0].length).trim(), LONGEST_DOC);
      found.push((open = { tag: tagged[1] as string, about, line, endLine: line, doc }));
    } else if (open && said.trim()) {
      Object.assign(open, { endLine: line, doc: cut(`${open.doc} ${said.trim()}`.trim(), LONGEST_DOC) });
    } else open = undefined;
  });
  return found;
}

/** The first comment at the top that is neither a licence nor a definition's own. */
function headerOf(comments: Comment[], taken: Map<Comment, number>, source: Source): string | undefined {
  let end = 0;
  for (const comment of comments) {
    if (taken.has(comment) || !/^\s*(?:<\?php\s*)?$/.test(source.text.slice(end, comment.start))) break;
    const said = textOf(comment, source);
    if (said && !LEGAL.test(said)) return said;
    end = comment.end;
  }
  return undefined;
}

export function outlineOf(findings: Findings, definitions: Definition[], source: Source, more: Span[] = []): Outline {
  const comments = commentsOf([...findings.comment.map(({ node }) => node), ...more], source);
  const lines = source.lineAt(Math.max(0, source.text.length - 1));
  const strings = findings.preface;
  const documenting = new Map<Comment, number>();
  const docstring = (node: Definition['node'] | undefined): string | undefined =>
    node?.type === 'comment'
      ? textOf({ start: node.startIndex, end: node.endIndex }, source)
      : node && cut(docstringText(source.of(node)), LONGEST_DOC);
  const described = definitions.map((definition, index): Description => {
    const { whole, parts } = definition;
    const above = commentAbove(definition, comments, source);
    const isOwn =
      above && !documenting.has(above) && !(above === comments[0] && LEGAL.test(textOf(above, source) ?? ''));
    if (isOwn) documenting.set(above, index);
    const written = parts.doc ?? docstringAbove(definition, strings, source);
    const doc = docstring(written) ?? (isOwn ? textOf(above, source) : undefined);
    const endLine = Math.min(lines, Math.max(endLineOf(whole), source.lineAt(definition.end - 1)));
    return { line: lineOf(whole), endLine, signature: signatureOf(definition, source), doc };
  });
  const rationale = comments.flatMap((comment) =>
    rationaleIn(comment, documenting.get(comment) ?? definitionAt(definitions, comment.start), source),
  );
  const doc = docstring(findings.about[0]?.node) ?? headerOf(comments, documenting, source);
  return {
    module: { line: 1, endLine: lines, doc },
    definitions: described,
    rationale: rationale.slice(0, MOST_DEFINITIONS),
  };
}
