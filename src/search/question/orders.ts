import { NUMBER, numberOf } from '../../base/numbers.js';
import type { Filter } from '../../graph/types.js';
import type { Order } from '../../store/selection.js';

/** `time` is when a photo was taken, and when any other file was modified. */
export interface AskedOrder {
  by: Order['by'] | 'time';
  descending: boolean;
  limit?: number;
}

type Row = [words: string, by: AskedOrder['by'], descending: boolean];

const ORDERS: Row[] = [
  [
    'largest|biggest|heaviest|(?:takes?|taking|uses?|using) (?:up )?the most (?:disk )?(?:space|room)|by size',
    'size',
    true,
  ],
  ['smallest|tiniest', 'size', false],
  ['(?:most recently|recently|last) (?:modified|changed|edited|updated|saved)', 'modified', true],
  ['(?:modified|changed|edited|updated|saved) (?:most )?recently', 'modified', true],
  ['least recently (?:modified|changed|edited|updated)', 'modified', false],
  [
    'newest|latest|most recent|(?:most )?recently (?:taken|shot)|(?:taken|shot) (?:most )?recently|by date',
    'time',
    true,
  ],
  ['oldest|earliest|chronologically|chronological order', 'time', false],
  ['longest', 'duration', true],
  ['shortest', 'duration', false],
];
/** These are orderings only before a plural: "large file support" asks for no list. */
const BEFORE_PLURAL: Row[] = [
  ['large|big|huge', 'size', true],
  ['small|tiny', 'size', false],
  ['recent', 'time', true],
];
const BEFORE_MEDIA: Row[] = [
  ['last', 'time', true],
  ['first', 'time', false],
];

export interface OrderMention {
  order: AskedOrder;
  /** The text that was read. */
  text: string;
}

function readerOf(rows: Row[]): (text: string) => OrderMention | undefined {
  const number = `((?!\\d{4}|0)(?:${NUMBER}))`;
  const around = (words: string): RegExp =>
    new RegExp(
      `^(?:top )?(?:${number} )?(?:(?:sorted|ordered|very|single) )?(?:${words})(?: first| ${number})?(?= |$)`,
    );
  const patterns = rows.map(([words, by, descending]) => ({ pattern: around(words), by, descending }));
  return (text) => {
    for (const { pattern, by, descending } of patterns) {
      const [whole, before, after] = pattern.exec(text) ?? [];
      const count = before ?? after;
      if (whole) return { order: { by, descending, limit: count ? numberOf(count) : undefined }, text: whole };
    }
    return undefined;
  };
}

/** The ordering that a lower-case text begins with. */
export const orderAt = readerOf(ORDERS);
const [beforePlural, beforeMedia] = [readerOf(BEFORE_PLURAL), readerOf(BEFORE_MEDIA)];

/** The same for words that are an ordering only because of the noun that follows. */
export function looseOrderAt(text: string, noun: { plural: boolean; isMedia: boolean }): OrderMention | undefined {
  return (noun.plural ? beforePlural(text) : undefined) ?? (noun.isMedia ? beforeMedia(text) : undefined);
}

const TOP = new RegExp(`^top (${NUMBER})(?= )`);

/** "Top 10" in "top 10 files by size", with the ordering that comes later. */
export function topAt(text: string): OrderMention | undefined {
  const [whole, count] = TOP.exec(text) ?? [];
  const later = whole && /\bby (size|date)$/.exec(text)?.[0];
  const order = later && orderAt(later)?.order;
  return whole && order ? { order: { ...order, limit: numberOf(count) }, text: whole } : undefined;
}

export function describeOrder({ by, descending }: Order): Filter {
  const [most, least] =
    by === 'size' ? ['largest', 'smallest'] : by === 'duration' ? ['longest', 'shortest'] : ['newest', 'oldest'];
  const basis = by === 'taken' || by === 'modified' ? ` (${by})` : '';
  return { field: 'sort', value: `${descending ? most : least} first${basis}` };
}
