import { bytesOf, formatSize } from '../../base/format.js';
import type { ExactFilter } from './filter.js';

const NUMBER = '(\\d{1,12}(?:,\\d{3})*(?:\\.\\d+)?|an?|one)';
const UNIT = '(b|bytes?|[kmgt]i?b|[kmgt]|(?:kilo|mega|giga|tera)bytes?|megs?|gigs?)';
const AMOUNT = `${NUMBER} ?${UNIT}`;

function filter(value: string, from: number, to: number): ExactFilter {
  return { field: 'size', value, condition: { is: 'size', from, to } };
}

const over = (bytes: number): ExactFilter => filter(`over ${formatSize(bytes)}`, Math.floor(bytes) + 1, Infinity);
const under = (bytes: number): ExactFilter => filter(`under ${formatSize(bytes)}`, 0, bytes);
const atLeast = (bytes: number): ExactFilter => filter(`at least ${formatSize(bytes)}`, bytes, Infinity);
const atMost = (bytes: number): ExactFilter => filter(`at most ${formatSize(bytes)}`, 0, Math.floor(bytes) + 1);
const between = (least: number, most: number): ExactFilter =>
  filter(
    least === most ? formatSize(least) : `${formatSize(least)} to ${formatSize(most)}`,
    least,
    Math.floor(most) + 1,
  );

const FORMS: [string, (bytes: number) => ExactFilter][] = [
  [`(?:at least|no (?:less|smaller) than|>=) ${AMOUNT}`, atLeast],
  [`(?:at most|up to|no (?:more|larger|bigger) than|<=) ${AMOUNT}`, atMost],
  [`(?:(?:larger|bigger|greater|heavier|more) than|over|above|exceeding|exceeds?|>) ${AMOUNT}`, over],
  [`(?:(?:smaller|lighter|less) than|under|below|<) ${AMOUNT}`, under],
  [`${AMOUNT}(?:\\+| (?:or|and) (?:more|larger|bigger|up|over|above))`, atLeast],
  [`${AMOUNT} (?:or|and) (?:less|smaller|under|below)`, atMost],
  [`exactly ${AMOUNT}`, (bytes) => between(bytes, bytes)],
];
const anchored = (pattern: string): RegExp => new RegExp(`^${pattern}(?: in size)?(?= |$)`);
const PATTERNS = FORMS.map(([pattern, make]) => [anchored(pattern), make] as const);
const RANGE = anchored(`(?:between )?${NUMBER} ?${UNIT}?(?: (?:and|to|-|\\.\\.) |[-–])${AMOUNT}`);

export const EMPTY_FILE = between(0, 0);

/** The condition on a size that a lower-case text begins with, and the text that was read. */
export function sizeClauseAt(text: string): { filter: ExactFilter; text: string } | undefined {
  for (const [pattern, make] of PATTERNS) {
    const [whole, number, unit] = pattern.exec(text) ?? [];
    if (whole !== undefined) return { filter: make(bytesOf(number, unit)), text: whole };
  }
  const [whole, least, leastUnit, most, mostUnit] = RANGE.exec(text) ?? [];
  if (whole === undefined) return undefined;
  return { filter: between(bytesOf(least, leastUnit ?? mostUnit), bytesOf(most, mostUnit)), text: whole };
}
