// Leaves of C only the heads of its functions and types. That is several times as fast to parse, and free of macros.
import type { Span } from '../source.js';
import { addCalls } from './calls.js';
import type { Canvas } from './canvas.js';
import { functionNameAmong, isAttribute, isMacro, RECORD, typeAmong, type Word, wordsOf } from './head.js';
import { type Statement, Statements } from './statements.js';

const LINKAGE = /\bextern\s*""\s*$/;
/** `f(a, b) int a;`, whose body comes after the last parameter's declaration. */
const OLD_STYLE = /^([^=]*?\w\s*\([\w\s,]+\))\s*\w+[\s*]+[\w(]/;
const LONGEST_HEAD = 5000;

class Skimmer {
  readonly calls: Span[] = [];
  private readonly statements: Statements;
  /** A type's body has ended, and what follows belongs to it. */
  private tail?: 'typedef' | 'other';
  private oldStyle?: Statement;

  constructor(private readonly canvas: Canvas) {
    this.statements = new Statements(canvas.original);
  }

  run(): void {
    const { original: code } = this.canvas;
    this.canvas.blank(0, code.length);
    for (const statement of this.statements.all((head) => LINKAGE.test(head.slice(-200)))) {
      const words = wordsOf(this.statements, statement);
      if (statement.close !== undefined) {
        const head = words?.length === 0 ? this.oldStyle : undefined;
        if (head) this.canvas.blank(head.start, statement.end);
        this.definition(statement, head ? wordsOf(this.statements, head) : words);
        this.oldStyle = undefined;
      } else if (code[statement.end] === ';') this.declaration(statement, words ?? []);
    }
  }

  private keep(words: Word[], ...marks: (number | undefined)[]): void {
    for (const { start, text } of words) this.canvas.write(start, text);
    for (const at of marks) if (at !== undefined) this.canvas.restore(at);
  }

  private declaration({ start, end }: Statement, words: Word[]): void {
    const { tail } = this;
    this.tail = undefined;
    if (tail) {
      const plain = words.filter((word) => !word.close);
      const name = plain.find((word) => !isMacro(word)) ?? plain.find(({ text }) => !text.startsWith('__')) ?? plain[0];
      return this.keep(tail === 'typedef' && name ? [name] : [], end);
    }
    const name = functionNameAmong(words);
    if (!name || words.some(({ text }) => text === 'typedef')) return;
    if (name !== words.at(-1) && end - start < LONGEST_HEAD) {
      const head = OLD_STYLE.exec(this.canvas.original.slice(start, end))?.[1];
      if (head) this.oldStyle = { start, end: start + head.length };
    }
    const type = typeAmong(words.slice(0, words.indexOf(name)));
    if (type.length > 0) this.keep([...type, name], name.open, name.close, end);
  }

  private definition({ end, close = end }: Statement, words: Word[] | undefined): void {
    if (!words || this.record(words, end, close)) return;
    const name = functionNameAmong(words);
    if (!name) return;
    const before = words.slice(0, words.indexOf(name));
    const type = typeAmong(before.filter((word) => !word.close || !isMacro(name)));
    if (type.length > 0) this.keep([...type, name], name.open, name.close);
    else this.keepUntyped(name);
    this.canvas.write(end, '{');
    this.canvas.write(close, '}');
    addCalls(this.calls, this.canvas.original.slice(end, close), end, name.inside ?? '');
  }

  /** `SYSCALL_DEFINE3(read, …)` and `TEST(suite, name)` are named by an argument, and `main()` by itself. */
  private keepUntyped(name: Word): void {
    const { inside = '', open = 0, close } = name;
    const found = /^(\s*\w+\s*,\s*)(\w+)\s*$/.exec(inside) ?? /^(\s*)([A-Za-z_]\w*)\s*(?:,|$)/.exec(inside);
    const [, lead = '', text] = (isMacro(name) && found) || [];
    this.keep(text ? [name, { text, start: open + 1 + lead.length }] : [name], open, close);
  }

  private record(words: Word[], open: number, close: number): boolean {
    const at = words.findLastIndex(({ text }) => RECORD.test(text));
    const after = words.slice(at + 1).filter((word) => !isAttribute(word));
    if (at < 0 || after.some((word) => word.close)) return false;
    const typedef = words.filter(({ text }) => text === 'typedef').slice(-1);
    const name = after.findLast((word) => !isMacro(word)) ?? after.at(-1);
    this.keep([...typedef, words[at] as Word, ...(name ? [name] : [])], open, close);
    this.tail = typedef.length > 0 ? 'typedef' : 'other';
    return true;
  }
}

/** @returns the names that the bodies call */
export function skim(canvas: Canvas): Span[] {
  const skimmer = new Skimmer(canvas);
  skimmer.run();
  return skimmer.calls;
}
