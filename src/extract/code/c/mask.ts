// The first pass over C, C++ and Objective-C: it leaves only code, in which every bracket counts.
import type { Span } from '../source.js';
import { Canvas } from './canvas.js';

export interface Directive {
  start: number;
  /** Without its comments. */
  text: string;
}

export interface Masked {
  /** Comments, directives, dead branches and the insides of strings are blank. */
  code: string;
  comments: Span[];
  /** Those that include a file, or define a macro with parameters. */
  directives: Directive[];
}

interface Conditional {
  /** Where the present branch begins. */
  start: number;
  isDead: boolean;
  /** An earlier branch stopped in the middle of something, which a second branch would open twice. */
  isTaken: boolean;
}

const NEXT = /\/[*/]|["']|#|\n/g;
const NEXT_OUTSIDE_DIRECTIVES = /\/[*/]|["']|#/g;
const RAW_OPENING = /"([^\s()\\"]{0,16})\(/y;
const CHARACTER = /'(?:\\.[^'\n]{0,8}|[^'\\\n]{1,4})'/y;
const KEPT = /^#\s*(?:include|import|define\s+[\w$]+\()/;
/** Branches nest, and each is looked at as a whole. */
const DEEPEST = 50;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

const past = (text: string, closing: string, from: number): number => {
  const at = text.indexOf(closing, from);
  return at < 0 ? text.length : at + closing.length;
};

const isContinued = (text: string, newline: number): boolean =>
  text[text[newline - 1] === '\r' ? newline - 2 : newline - 1] === '\\';

function endOfLine(text: string, from: number): number {
  let at = text.indexOf('\n', from);
  while (at >= 0 && isContinued(text, at)) at = text.indexOf('\n', at + 1);
  return at < 0 ? text.length : at;
}

/** Of a literal that opens here. A lone quote, as in `#error don't` or `1'000`, is over at once. */
function endOfLiteral(text: string, start: number): number {
  if (text[start] === "'") {
    const isInNumber = /\b\d[\w']*$/.test(text.slice(Math.max(0, start - 20), start));
    return start + ((isInNumber ? undefined : matchAt(CHARACTER, text, start)?.[0].length) ?? 1);
  }
  const raw = text[start - 1] === 'R' && matchAt(RAW_OPENING, text, start);
  if (raw) return past(text, `)${raw[1]}"`, start);
  for (let at = start + 1; at < text.length && text[at] !== '\n'; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at += text[at + 1] === '\r' ? 2 : 1;
  }
  return start + 1;
}

function beginsLine(codes: Uint16Array, offset: number): boolean {
  let at = offset - 1;
  while (codes[at] === 32 || codes[at] === 9 || codes[at] === 0xfeff) at--;
  return at < 0 || codes[at] === 10;
}

/** Whether another branch can follow this one as if it were the next lines. */
function isWhole(branch: string): boolean {
  let depth = 0;
  for (const [bracket] of branch.matchAll(/[(){}]/g)) depth += bracket === '(' || bracket === '{' ? 1 : -1;
  const end = branch.trimEnd();
  // A head that stands at the margin still waits for its body.
  return depth === 0 && (!/[\w)]$/.test(end) || !/(?:^|\n)\w[^;{}]{0,400}$/.test(end.slice(-400)));
}

/** All branches are read, one after the other, but for `#if 0` and those that cannot stand together. */
function followBranch(canvas: Canvas, open: Conditional[], { start, text }: Directive): void {
  const [, word, condition] = /^#\s*(if|el|endif)\w*\s*(0\s*$)?/.exec(text) ?? [];
  if (!word) return;
  const last = word === 'if' ? undefined : open.pop();
  if (last?.isDead && open.length < DEEPEST) canvas.blank(last.start, start);
  if (word === 'endif') return;
  const isLive = last && !last.isDead && open.length < DEEPEST;
  const isTaken = last?.isTaken === true || (isLive === true && !isWhole(canvas.slice(last.start, start)));
  open.push({ start, isDead: isTaken || condition !== undefined, isTaken });
}

export function mask(text: string): Masked {
  const canvas = new Canvas(text);
  const [comments, directives, open]: [Span[], Directive[], Conditional[]] = [[], [], []];
  let directiveStart = -1;
  const endDirective = (end: number): void => {
    const directive = { start: directiveStart, text: canvas.slice(directiveStart, end) };
    canvas.blank(directiveStart, end);
    if (!KEPT.test(directive.text)) followBranch(canvas, open, directive);
    else if (!open.slice(-DEEPEST).some(({ isDead, isTaken }) => isDead && !isTaken)) directives.push(directive);
    directiveStart = -1;
  };
  for (let at = 0, found; (found = matchAt(directiveStart < 0 ? NEXT_OUTSIDE_DIRECTIVES : NEXT, text, at));) {
    const [[mark], start] = [found, found.index];
    at = start + 1;
    if (mark === '/*' || mark === '//') {
      at = mark === '/*' ? past(text, '*/', start + 2) : endOfLine(text, start);
      comments.push({ startIndex: start, endIndex: at });
      canvas.blank(start, at);
    } else if (mark === '#') {
      if (directiveStart < 0 && beginsLine(canvas.codes, start)) directiveStart = start;
    } else if (mark === '\n') {
      if (!isContinued(text, start)) endDirective(start);
    } else {
      at = endOfLiteral(text, start);
      if (mark === '"' || at === start + 1) canvas.blank(start, at);
      else canvas.write(start + 1, 'x'.repeat(at - start - 2));
      // A string over several lines leaves an empty one where it began.
      if (mark === '"' && at > start + 1) canvas.write(start, '""');
      if (mark === '"' && text[start - 1] === 'R') canvas.blank(start - 1, start);
    }
  }
  if (directiveStart >= 0) endDirective(text.length);
  return { code: canvas.slice(), comments, directives };
}
