// In C a call is a name before a bracket, so bodies and macros need no parser, which their macros would upset.
import type { Span } from '../source.js';

const NOT_CALLED = new Set(
  `if for while switch return sizeof else do case goto defined typeof __typeof __typeof__ asm __asm __asm__ volatile
  __volatile__ __attribute__ __attribute __extension__ _Alignof alignof __alignof__ _Generic _Static_assert
  static_assert void char short int long float double signed unsigned bool const inline catch decltype`.split(/\s+/),
);
const BEFORE_CALL = /^(?:return|else|do|case|sizeof|throw|new)$/;
const POINTER_DECLARED = /\(\s*\*\s*(?:const\s+)?(\w+)\s*\)\s*\(/y;

const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) || code === 95 || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code > 160;

function startOfWord(text: string, end: number): number {
  while (isWordCode(text.charCodeAt(end - 1))) end--;
  return end;
}

function startOfSpace(text: string, end: number): number {
  while (text.charCodeAt(end - 1) <= 32) end--;
  return end;
}

/**
 * Adds the names that a body calls.
 * @param offset of the body in its file
 * @param parameters as written: a call through one of them leads nowhere that is known
 */
export function addCalls(calls: Span[], body: string, offset: number, parameters: string): void {
  const pointers = new Set(parameters.match(/\w+(?=\s*(?:[,)]|$))/g));
  for (let at = body.indexOf('('); at >= 0; at = body.indexOf('(', at + 1)) {
    POINTER_DECLARED.lastIndex = at;
    const pointer = POINTER_DECLARED.exec(body)?.[1];
    if (pointer) pointers.add(pointer);
    const end = startOfSpace(body, at);
    const start = startOfWord(body, end);
    const name = body.slice(start, end);
    if (pointer || !/^\D/.test(name) || NOT_CALLED.has(name) || pointers.has(name)) continue;
    const gap = startOfSpace(body, start);
    const before = body[gap - 1];
    if (before === '.' || before === '#' || (before === '>' && body[gap - 2] === '-')) continue;
    // After a type on the same line, it is a declaration.
    const word = body.slice(startOfWord(body, gap), gap);
    if (word && !BEFORE_CALL.test(word) && !body.slice(gap, start).includes('\n')) continue;
    calls.push({ startIndex: offset + start, endIndex: offset + end });
  }
}
