const [NEWLINE, SPACE] = [10, 32];

/** A copy of a text in which parts are painted over. Offsets and lines stay those of the original. */
export class Canvas {
  private readonly bytes: Buffer;
  readonly codes: Uint16Array;

  constructor(readonly original: string) {
    this.bytes = Buffer.allocUnsafeSlow(2 * original.length);
    this.bytes.write(original, 'utf16le');
    this.codes = new Uint16Array(this.bytes.buffer, 0, original.length);
  }

  blank(start: number, end: number): void {
    const { codes } = this;
    for (let at = start; at < end; at++) if (codes[at] !== NEWLINE) codes[at] = SPACE;
  }

  write(start: number, text: string): void {
    for (let at = 0; at < text.length; at++) this.codes[start + at] = text.charCodeAt(at);
  }

  restore(start: number, end = start + 1): void {
    this.write(start, this.original.slice(start, end));
  }

  slice(start = 0, end = this.codes.length): string {
    return this.bytes.toString('utf16le', 2 * start, 2 * end);
  }
}
