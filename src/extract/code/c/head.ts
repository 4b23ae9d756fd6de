// Tells, in the head of a C declaration, the name and the type from the macros around them.
import type { Statement, Statements } from './statements.js';

export interface Word {
  text: string;
  start: number;
  /** The round brackets that follow it. */
  open?: number;
  close?: number;
  inside?: string;
}

const TYPE = /^(?:void|char|short|int|long|float|double|signed|unsigned|bool|_Bool)$/;
const QUALIFIER = /^(?:static|extern|inline|const|volatile|register|typedef)$/;
export const RECORD = /^(?:struct|union|enum)$/;
const MACRO = /^(?:__|_*[A-Z][A-Z\d_]*$)/;
const ATTRIBUTE = /^(?:__attribute(?:__)?|__declspec|_Alignas|alignas|_*asm_*|_*typeof_*|_Pragma|_Atomic)$/;
const PARAMETERS = /^\s*(?:void\s*)?$|\w[\s*]+[\w(]|\*\s*(?:,|$)/;
/** A word, `=`, or a name in brackets of its own: `(name)(…)`, and `(*name(…))(…)` that returns a function. */
const TOKEN = /[\w$\u0080-\uffff]+|=|\((?:\s*(\w+)\s*\)|[\s*]*\*\s*(\w+))(?=\s*\()|\(/g;

const isKeyword = ({ text }: Word): boolean => TYPE.test(text) || QUALIFIER.test(text) || RECORD.test(text);
export const isMacro = ({ text }: Word): boolean => MACRO.test(text);
export const isAttribute = ({ text, inside = '' }: Word): boolean => ATTRIBUTE.test(text) || /^\s*[\d"]/.test(inside);

/** Undefined for a variable that is given a value. */
export function wordsOf({ code, closers }: Statements, { start, end }: Statement): Word[] | undefined {
  const [head, words]: [string, Word[]] = [code.slice(start, end), []];
  TOKEN.lastIndex = 0;
  for (let found; (found = TOKEN.exec(head));) {
    const [text, at, bracketed] = [found[0], start + found.index, found[1] ?? found[2]];
    if (text === '=') return undefined;
    if (bracketed) words.push({ text: bracketed, start: at + text.indexOf(bracketed) });
    else if (text !== '(') words.push({ text, start: at });
    else if (closers[at]) {
      const [last, close] = [words.at(-1), closers[at]];
      const inside = code.slice(at + 1, close);
      if (last && !last.close && !isKeyword(last) && !/^\s*[*^]/.test(inside)) {
        Object.assign(last, { open: at, close, inside });
      }
      TOKEN.lastIndex = close + 1 - start;
    }
  }
  return words;
}

/** Of the words with brackets after them, the one that names the function. */
export function functionNameAmong(words: Word[]): Word | undefined {
  const named = words.filter((word) => word.close && !isAttribute(word));
  if (named.length <= 1) return named[0];
  const typed = named.filter((word) => word !== words[0] && PARAMETERS.test(word.inside ?? ''));
  return typed.findLast((word) => !isMacro(word)) ?? typed[0] ?? named.at(-1);
}

/** Of the words before a name, those that the grammar has room for: qualifiers and one type. */
export function typeAmong(words: Word[]): Word[] {
  const isTag = (at: number): boolean => RECORD.test(words[at - 1]?.text ?? '');
  const known = words.filter((word, at) => isKeyword(word) || isTag(at));
  if (known.some(({ text }) => !QUALIFIER.test(text))) return known;
  const others = words.filter((word) => !isKeyword(word) && !isAttribute(word));
  const type = others.findLast((word) => !isMacro(word) && !word.close) ?? others.at(-1);
  return type ? [...known, type] : [];
}
