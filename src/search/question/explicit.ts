// `field:value` filters, which need no guessing.
import { Failure } from '../../base/errors.js';
import { type Calendar, spanAt } from '../../base/periods.js';
import { dateClauseAt, type DateField, dateFilter } from './dates.js';
import { either, type ExactFilter, negated } from './filter.js';
import { extensionKind, type Kind, kindFilter, kindNamed } from './kinds.js';
import { type AskedOrder, orderAt } from './orders.js';
import { sizeClauseAt } from './sizes.js';
import { plain } from './tokens.js';
import type { Found, Vocabulary } from './vocabulary.js';

export interface Surroundings {
  vocabulary: Vocabulary;
  calendar: Calendar;
}

export interface ExplicitParts {
  filters: ExactFilter[];
  kinds: Kind[];
  order?: AskedOrder;
  /** The question without them. */
  rest: string;
}

interface Field {
  /** Undefined if the value makes no sense. */
  read(value: string, around: Surroundings): Found | undefined;
  examples?: string;
}

const MOST_VALUE_WORDS = 6;

const understood = (filter: ExactFilter | undefined): Found | undefined => filter && { filter, known: true };

/** Gives `>=2020` and `2019..2021` the spaces that the readers of plain words expect. */
function spaced(value: string): string {
  const closed = plain(value)
    .replace(/^\.\.(.+)/, '<=$1')
    .replace(/(.+)\.\.$/, '>=$1');
  return closed.replace(/^[<>]=?(?! )/, '$& ').replace(/ ?\.\. ?/, ' .. ');
}

const dateField = (field: DateField): Field => ({
  examples: `${field}:2023, ${field}:2023-07..2023-09, ${field}:>=2020-01-15, ${field}:7d or ${field}:"last week"`,
  read(value, { calendar }) {
    const text = spaced(value).replace(/(?<=[a-z])[-_](?=[a-z])/g, ' ');
    const [, comparison = '<', length = ''] = /^(?:([<>])=? )?(.*)$/s.exec(text) ?? [];
    const span = spanAt(length, calendar);
    const clause = dateClauseAt(text, calendar);
    if (span?.text !== length) return clause?.text === text ? understood(dateFilter(field, clause.period)) : undefined;
    const [from, to] = comparison === '<' ? [span.since, Infinity] : [-Infinity, span.since];
    return understood(dateFilter(field, { from, to }));
  },
});

function readSize(value: string): Found | undefined {
  const text = spaced(value)
    .replace(/^\d[^ ]*$/, 'exactly $&')
    .replace(/\d$/, '$&b');
  const clause = sizeClauseAt(text);
  return clause?.text === text ? understood(clause.filter) : undefined;
}

const kindOf = (field: string, value: string): Kind | undefined =>
  field === 'ext'
    ? extensionKind(value.toLowerCase().replace(/^.*\./, ''))
    : field === 'kind'
      ? kindNamed(plain(value))
      : undefined;

const kindField = (field: 'ext' | 'kind', examples?: string): Field => ({
  examples,
  read(value) {
    const kind = kindOf(field, value);
    return understood(kind && kindFilter(kind));
  },
});

const FIELDS: Record<string, Field> = {
  camera: { read: (value, { vocabulary }) => vocabulary.sortOfCamera(value) ?? vocabulary.equipment('camera', value) },
  lens: { read: (value, { vocabulary }) => vocabulary.equipment('lens', value) },
  place: { read: (value, { vocabulary }) => vocabulary.place(value) },
  artist: { read: (value, { vocabulary }) => vocabulary.title('artist', value, true) },
  album: { read: (value, { vocabulary }) => vocabulary.title('album', value, true) },
  genre: { read: (value, { vocabulary }) => vocabulary.title('genre', value, true) },
  in: { read: (value, { vocabulary }) => vocabulary.folder(value) },
  taken: dateField('taken'),
  modified: dateField('modified'),
  date: dateField('date'),
  size: { read: readSize, examples: 'size:>10mb, size:<=500kb or size:1mb..5mb' },
  ext: kindField('ext'),
  kind: kindField('kind', 'kind:photo, video, audio, document, spreadsheet, code, python, file, directory or symlink'),
};
// A second colon is C++ or Rust, as in `size::of`.
const SYNTAX = new RegExp(
  `(?<=^|\\s)(-|not |)(${Object.keys(FIELDS).join('|')}|sort):(?!:)(?:([<>]?=?)"([^"]+)"|(\\S+))`,
  'gi',
);

function refuse(typed: string, examples = ''): never {
  throw new Failure(
    'usage',
    `${typed} is not a filter. Write it like ${examples}, or search for that text with --literal.`,
  );
}

// Everything up to the next filter.
const UNQUOTED = /(?<=^|[\s-])([a-z]+):([^\s":]+(?: [^\s":]+(?![^\s]))+)/gi;

/** A shell takes the quotes off `camera:"iPhone 14"`, so a value takes in the next words while they make sense in it. */
function requoted(question: string, around: Surroundings): string {
  return question.replace(UNQUOTED, (typed, name: string, text: string) => {
    const field = name.toLowerCase();
    if (!Object.hasOwn(FIELDS, field) || field === 'ext') return typed;
    const words = text.split(' ');
    for (let length = Math.min(words.length, MOST_VALUE_WORDS); length > 1; length--) {
      const value = words.slice(0, length).join(' ');
      if (FIELDS[field]?.read(value, around)?.known) return [`${name}:"${value}"`, ...words.slice(length)].join(' ');
    }
    return typed;
  });
}

/** Takes the explicit filters out of a question. Commas in a value mean "or", and a minus or "not" before it negates. */
export function takeExplicit(question: string, around: Surroundings): ExplicitParts {
  const parts: Omit<ExplicitParts, 'rest'> = { filters: [], kinds: [] };
  const take = (typed: string, minus: string, name: string, comparison = '', quoted?: string, bare = ''): string => {
    const field = name.toLowerCase();
    const values =
      quoted === undefined
        ? bare
            .replace(/\?$/, '')
            .split(/,(?!\d{3}(?!\d))/)
            .filter(Boolean)
        : [comparison + quoted];
    if (field === 'sort') {
      parts.order =
        orderAt(plain(values.join(' ')))?.order ?? refuse(typed, 'sort:largest, smallest, newest or oldest');
      return '';
    }
    const reader = FIELDS[field] as Field;
    const [first, ...others] = values.map(
      (value) => reader.read(value, around)?.filter ?? refuse(typed, reader.examples),
    );
    if (!first) return typed;
    parts.filters.push(minus ? negated(either(first, ...others)) : either(first, ...others));
    if (!minus) parts.kinds.push(...values.flatMap((value) => kindOf(field, value) ?? []));
    return '';
  };
  const rest = requoted(question, around).replace(SYNTAX, take).trim();
  return { ...parts, rest };
}
