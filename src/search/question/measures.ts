// Conditions on the numbers and other plain facts in a photo's, a video's or a song's metadata.
import { NUMBER, numberOf } from '../../base/numbers.js';
import type { Condition } from '../../store/selection.js';
import { type ExactFilter, negated } from './filter.js';
import type { Family } from './kinds.js';

const COMPARISONS = {
  'at least': 'at least|no less than|>=',
  'at most': 'at most|up to|no (?:more|longer) than|<=',
  over: '(?:more|longer|higher|greater) than|over|above|>',
  under: '(?:less|shorter|lower) than|under|below|<',
};
const OPERATORS = { 'at least': '>=', 'at most': '<=', over: '>', under: '<', '': '=' } as const;
type Comparison = keyof typeof OPERATORS;

const BEFORE = `(?:(?<before>${Object.values(COMPARISONS).join('|')}) )`;
const AFTER = '(?<after>\\+| (?:or|and) (?:more|higher|better|above|up|longer|less|lower|below|shorter))';
const AMOUNT = `(?<amount>\\d+\\.\\d+|${NUMBER}|an?)`;
const SECONDS = { s: 1, m: 60, h: 3600 };

type Groups = Partial<Record<'before' | 'amount' | 'unit' | 'after', string>>;

const compared =
  (key: 'rating' | 'iso' | 'f_number' | 'duration') =>
  ({ before, amount, unit, after }: Groups): ExactFilter | undefined => {
    const leading = Object.entries(COMPARISONS).find(([, words]) => new RegExp(`^(?:${words})$`).test(before ?? ''));
    const trailing = after && (/less|lower|below|shorter/.test(after) ? 'at most' : 'at least');
    const comparison = (leading?.[0] ?? trailing ?? '') as Comparison;
    // No recording is exactly five minutes long.
    if (unit && !comparison) return undefined;
    const number = numberOf(amount);
    const value = number * (unit ? SECONDS[unit[0] as keyof typeof SECONDS] : 1);
    return {
      field: key,
      value: `${comparison} ${unit ? `${value} s` : value}`.trim(),
      condition: { is: 'number', key, operator: OPERATORS[comparison], value },
    };
  };

const having = (field: 'gps' | 'taken', value: string): ExactFilter => {
  const condition: Condition = { is: 'facet', field };
  return { field, value, condition };
};
const LOCATED = having('gps', 'any position');
const DATED = having('taken', 'any date');
const LOCATION = '(?:gps|location|geotags?)(?: data| coordinates| position| tags?| info(?:rmation)?)?';

const FORMS: [pattern: string, read: (groups: Groups) => ExactFilter | undefined][] = [
  [`${BEFORE}?${AMOUNT} ?(?<unit>sec(?:ond)?|min(?:ute)?|hour)s?${AFTER}?(?: long)?`, compared('duration')],
  [`(?:rated )?${BEFORE}?${AMOUNT}[ -]stars?${AFTER}?`, compared('rating')],
  [`(?:rated|rating(?: of)?) ${BEFORE}?${AMOUNT}${AFTER}?`, compared('rating')],
  [`iso ?${BEFORE}?(?<amount>\\d*[05])${AFTER}?`, compared('iso')],
  [`f/(?<amount>\\d+(?:\\.\\d+)?)`, compared('f_number')],
  [`geotagged|${LOCATION}`, () => LOCATED],
  [`(?:no|missing) ${LOCATION}`, () => negated(LOCATED)],
  ['undated|(?:no|missing) date', () => negated(DATED)],
  ['date$', () => DATED],
];
const PATTERNS = FORMS.map(([pattern, read]) => [new RegExp(`^(?:${pattern})(?= |$)`), read] as const);

/** The condition that a lower-case text begins with, and the text that was read. */
export function measureAt(text: string, family: Family | undefined): { filter: ExactFilter; text: string } | undefined {
  for (const [pattern, read] of PATTERNS) {
    const match = pattern.exec(text);
    const filter = match && read(match.groups ?? {});
    const fits = family === 'visual' || (family === 'audio' && filter?.field === 'duration');
    if (filter && fits) return { filter, text: match[0] };
  }
  return undefined;
}
