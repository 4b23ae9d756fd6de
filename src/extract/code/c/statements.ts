// Cuts masked code into declarations by its brackets alone, so that no macro can move the end of a function.

export interface Statement {
  start: number;
  /** Of its `;` or `{`. */
  end: number;
  /** The `}` of a body that is not looked into. */
  close?: number;
}

const [OPEN_ROUND, CLOSE_ROUND, SEMICOLON, OPEN_CURLY, CLOSE_CURLY] = [40, 41, 59, 123, 125];

export class Statements {
  /** Where the bracket that opens at an offset is closed, or 0. */
  readonly closers: Int32Array;

  constructor(readonly code: string) {
    this.closers = new Int32Array(code.length);
    const [round, curly]: [number[], number[]] = [[], []];
    for (let at = 0; at < code.length; at++) {
      const char = code.charCodeAt(at);
      if (char === OPEN_ROUND) round.push(at);
      else if (char === OPEN_CURLY) curly.push(at);
      else if (char === CLOSE_ROUND || char === CLOSE_CURLY) {
        const opening = (char === CLOSE_ROUND ? round : curly).pop();
        if (opening !== undefined) this.closers[opening] = at;
      }
    }
  }

  /** @param holdsDeclarations whether to go into the braces after this head, as into a namespace */
  *all(holdsDeclarations: (head: string) => boolean): Iterable<Statement> {
    const { code, closers } = this;
    for (let start = 0, at = 0; at < code.length; at++) {
      const char = code.charCodeAt(at);
      if (char === OPEN_ROUND) at = closers[at] || at;
      else if (char === SEMICOLON || char === OPEN_CURLY || char === CLOSE_CURLY) {
        const isBody = char === OPEN_CURLY && !holdsDeclarations(code.slice(start, at));
        const close = isBody ? closers[at] || this.marginAfter(at) : undefined;
        if (char !== CLOSE_CURLY) yield { start, end: at, close };
        at = close ?? at;
        start = at + 1;
      }
    }
  }

  /** A body that lacks a brace is taken to end at the next one in the first column. */
  private marginAfter(offset: number): number {
    return this.code.indexOf('\n}', offset) + 1 || this.code.length - 1;
  }
}
