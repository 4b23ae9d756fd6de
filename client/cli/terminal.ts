import { mkdirSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { codeOf, Failure } from '../../src/base/errors.js';
import { printable } from '../../src/base/format.js';

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, cyan: 36 };

export type Style = Record<keyof typeof CODES, (text: string) => string> & {
  /** Text that opens a file when it is clicked, in terminals that can. */
  link(text: string, path: string): string;
};

export function styleFor({ isTTY }: { isTTY?: boolean }): Style {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const capable = isTTY === true && TERM !== 'dumb';
  const coloured = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : capable);
  const paint = (code: number) => (text: string) => (coloured ? `\x1b[${code}m${text}\x1b[0m` : text);
  const link = (text: string, path: string): string =>
    capable && coloured
      ? `\x1b]8;;file://${hostname()}${pathToFileURL(path).pathname}\x1b\\${text}\x1b]8;;\x1b\\`
      : text;
  const colours = Object.entries(CODES).map(([name, code]) => [name, paint(code)]);
  return { ...Object.fromEntries(colours), link } as Style;
}

export function print(lines: string[]): void {
  if (lines.length > 0) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  // JSON leaves the C1 controls and the direction marks as they are, and `printable` spells them as JSON does.
  print(process.stdout.isTTY ? JSON.stringify(value, null, 2).split('\n').map(printable) : [JSON.stringify(value)]);
}

/** Says something beside the answer, on standard error. */
export function remark(message: string, label: 'note' | 'error' = 'note'): void {
  const style = styleFor(process.stderr);
  const paint = label === 'error' ? style.red : style.yellow;
  process.stderr.write(`${paint(`${label}:`)} ${message.split('\n').map(printable).join('\n  ')}\n`);
}

export function writeOutput(path: string, text: string): void {
  try {
    mkdirSync(dirname(resolve(path)), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new Failure(
      'store',
      `Cannot write ${path} (${codeOf(error)}). Name a file in a folder that you can write to.`,
    );
  }
  remark(`Wrote ${path}`);
}
