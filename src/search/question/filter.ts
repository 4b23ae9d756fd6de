import { indexWords } from '../../base/words.js';
import type { Filter } from '../../graph/types.js';
import type { Condition, Order } from '../../store/selection.js';

/** A filter as it is shown, with the condition that it stands for. */
export interface ExactFilter extends Filter {
  condition: Condition;
}

/** A question, taken apart. */
export interface Reading {
  filters: ExactFilter[];
  order?: Order;
  /** "The five largest". */
  limit?: number;
  /** What is left to rank by. Empty when the question is all filter. */
  text: string;
}

export function negated({ field, value, condition, negated }: ExactFilter): ExactFilter {
  return { field, value, negated: !negated, condition: { is: 'not', of: condition } };
}

export function either(first: ExactFilter, ...others: ExactFilter[]): ExactFilter {
  if (others.length === 0) return first;
  const all = [first, ...others];
  const value = all.map((filter) => filter.value).join(' or ');
  return { field: first.field, value, condition: { is: 'any', of: all.map(({ condition }) => condition) } };
}

/** Words as a condition: each is in the file's path or metadata. */
export function wordsFilter(value: string): ExactFilter {
  const phrases = value.split(' ').map((word) => indexWords(word.replace(/['’]s$/, ''), { wholes: false }));
  return {
    field: 'words',
    value,
    condition: { is: 'all', of: phrases.filter(Boolean).map((phrase) => ({ is: 'words', phrase })) },
  };
}

export function shown({ field, value, negated }: Filter): Filter {
  return negated ? { field, value, negated } : { field, value };
}

export function allOf(filters: ExactFilter[]): Condition {
  return { is: 'all', of: filters.map(({ condition }) => condition) };
}

/** A few of the values by name, and how many more there are. */
export function listed(values: string[], most = 4): string {
  const more = values.length - most;
  return more > 1 ? `${values.slice(0, most).join(', ')} and ${more} more` : values.join(', ');
}
