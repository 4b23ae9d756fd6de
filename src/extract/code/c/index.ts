// Makes C, C++ and Objective-C fit for their grammars, which know nothing of the preprocessor.
import type { Range } from 'web-tree-sitter';
import type { LanguageId } from '../../../graph/languages.js';
import type { Span } from '../source.js';
import { addCalls } from './calls.js';
import { Canvas } from './canvas.js';
import { type Directive, mask } from './mask.js';
import { rangesOf } from './ranges.js';
import { skim } from './skim.js';
import { tidy } from './tidy.js';

/** What the parser is given in place of a text, and what it will therefore not find. */
export interface Prepared {
  text: string;
  /** The parts of it that are worth reading. */
  ranges: Range[];
  comments: Span[];
  calls: Span[];
}

const OBJECTIVE_C = /^[ \t]*@(?:interface|protocol|implementation|class|import|end)\b|\bNS_ASSUME_NONNULL_BEGIN\b/m;
const CPP =
  /^[ \t]*(?:(?:inline )?namespace\b[\w: \t]*(?:\{|\r?$)|template\s*<|using [\w:]+[ ;]|class[ \t]+\w[\w \t]*(?:[:;{]|\r?$)|(?:public|private|protected):|virtual\s|enum class\b|constexpr\s)|\w::~?\w/m;

/** MATLAB, Mathematica and Mercury also use `.m`. */
export const isObjectiveC = (text: string): boolean =>
  OBJECTIVE_C.test(text) || /^#\s*(?:import|include)\s*["<]/m.test(text);

/** The language of a `.h` file, by its code. */
export function languageOfHeader(text: string): LanguageId {
  if (!OBJECTIVE_C.test(text) && !CPP.test(text)) return 'c';
  const { code } = mask(text);
  return OBJECTIVE_C.test(code) ? 'objc' : CPP.test(code) ? 'cpp' : 'c';
}

/** In the middle of a list it would be an error. */
function hasRoom({ codes }: Canvas, { start }: Directive, from: number, before: boolean): boolean {
  let at = start - 1;
  while (at >= from && (codes[at] as number) <= 32) at--;
  return at < from ? before : !',(='.includes(String.fromCharCode(codes[at] as number));
}

/** A macro keeps its head and its extent. */
function restoreMacro(canvas: Canvas, { start, text }: Directive, calls: Span[]): void {
  const [open, close] = [text.indexOf('(') + 1, text.indexOf(')') + 1];
  if (close < open) return;
  const body = text.slice(close).trimEnd();
  canvas.write(start, text.slice(0, open));
  canvas.write(start + close - 1, ')');
  if (body.trim()) canvas.write(start + close + body.length - 1, 'x');
  const end = close + body.length;
  for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) {
    if (text[at - 1] !== '\n') canvas.write(start + at - 1, '\\');
  }
  addCalls(calls, body.replaceAll('\\', ' '), start + close, text.slice(open, close));
}

export function prepare(text: string, language: LanguageId): Prepared {
  const { code, comments, directives } = mask(text);
  const canvas = new Canvas(code);
  const calls = language === 'c' ? skim(canvas) : [];
  if (language !== 'c') tidy(canvas);
  let [from, room] = [0, true];
  for (const directive of directives) {
    const { start, text: written } = directive;
    room = hasRoom(canvas, directive, from, room);
    from = start + written.length;
    if (!room) continue;
    const included = /^#\s*(?:include|import)\s*(?:"[^"\n]+"|<[^>\n]+>)/.exec(text.slice(start, from))?.[0];
    if (included) canvas.write(start, language === 'objc' ? included : included.replace(/import(\s)/, 'include'));
    else if (/^#\s*define/.test(written)) restoreMacro(canvas, directive, calls);
  }
  const prepared = `${canvas.slice()}\n`;
  return { text: prepared, ranges: rangesOf(prepared), comments, calls };
}
