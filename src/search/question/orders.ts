import type { Filter } from '../../graph/types.js';
import type { Order } from '../../store/selection.js';
import { NUMBER, numberOf } from './tokens.js';

/** `time` is when a photo was taken, and when any other file was modified. */
export interface AskedOrder {
  by: Order['by'] | 'time';
  descending: boolean;
  limit?: number;
}

const ORDERS: [words: string, by: AskedOrder['by'], descending: boolean][] = [
  [
    'largest|biggest|heaviest|(?:takes?|taking|uses?|using) (?:up )?the most (?:disk )?(?:space|room)|by size',
    'size',
    true,
  ],
  ['smallest|tiniest', 'size', false],
  ['(?:most recently|recently|last) (?:modified|changed|edited|updated|saved)', 'modified', true],
  ['(?:modified|changed|edited|updated|saved) (?:most )?recently', 'modified', true],
  ['least recently (?:modified|changed|edited|updated)', 'modified', false],
  ['newest|latest|most recent|recent|by date', 'time', true],
  ['oldest|earliest', 'time', false],
  ['longest', 'duration', true],
  ['shortest', 'duration', false],
];
const PATTERNS = ORDERS.map(([words, by, descending]) => {
  const pattern = `^(?:top )?(?:((?!\\d{4})(?:${NUMBER})) )?(?:(?:sorted|ordered) )?(?:${words})(?: first| ((?!\\d{4})(?:${NUMBER})))?(?= |$)`;
  return { pattern: new RegExp(pattern), by, descending };
});

/** The ordering that a lower-case text begins with, and the text that was read. */
export function orderAt(text: string): { order: AskedOrder; text: string } | undefined {
  for (const { pattern, by, descending } of PATTERNS) {
    const [whole, before, after] = pattern.exec(text) ?? [];
    const count = before ?? after;
    if (whole !== undefined)
      return { order: { by, descending, limit: count ? numberOf(count) : undefined }, text: whole };
  }
  return undefined;
}

export function describeOrder({ by, descending }: Order): Filter {
  const [most, least] =
    by === 'size' ? ['largest', 'smallest'] : by === 'duration' ? ['longest', 'shortest'] : ['newest', 'oldest'];
  const basis = by === 'taken' || by === 'modified' ? ` (${by})` : '';
  return { field: 'sort', value: `${descending ? most : least} first${basis}` };
}
