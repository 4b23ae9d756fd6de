import { wallClock } from '../../base/periods.js';
import type { Order } from '../../store/selection.js';
import type { Store } from '../../store/store.js';
import { filtersOf } from './combine.js';
import type { DateField } from './dates.js';
import { takeExplicit } from './explicit.js';
import type { ExactFilter, Reading } from './filter.js';
import { ANY_FILE, type Kind, kindFilter } from './kinds.js';
import { CHANGING_VERBS, TAKING_VERBS } from './links.js';
import { asMeant } from './meaning.js';
import { cutIntoPieces, type Piece } from './pieces.js';
import { tokenize } from './tokens.js';
import { Vocabulary } from './vocabulary.js';

/** Anything longer is pasted text, in which no word is meant as a filter. */
const MOST_CHARACTERS = 600;
/** In a longer question only explicit filters count. */
const MOST_WORDS = 40;
const CAPTURE_FIELDS = new Set(['camera', 'lens', 'place', 'gps', 'album', 'genre', 'taken']);

/** Which date "in 2023" or "newest" means when no verb stands beside it. */
function impliedDate(pieces: Piece[], kinds: Kind[], named: ExactFilter[]): DateField {
  const links = pieces.flatMap(({ is, tokens }) => (is === 'link' ? (tokens[0]?.text ?? []) : []));
  if (links.some((word) => TAKING_VERBS.has(word) && word !== 'take')) return 'taken';
  if (links.some((word) => CHANGING_VERBS.has(word))) return 'modified';
  if (named.some(({ field, negated }) => CAPTURE_FIELDS.has(field) && !negated)) return 'taken';
  return kinds.length > 0 && kinds.every(({ family }) => family === 'visual' || family === 'audio') ? 'taken' : 'date';
}

/** Reads a question as exact filters, an ordering, and the words that are left to rank by. */
export function readQuestion(store: Store, question: string, now: number = Date.now()): Reading {
  if (question.length > MOST_CHARACTERS || /[\n\0]/.test(question.trim())) return { filters: [], text: question };
  const vocabulary = Vocabulary.of(store);
  const explicit = takeExplicit(question, { vocabulary, calendar: { now: wallClock(now) } });
  const year = Number(/\b(19|20)\d\d\b/.exec(explicit.rest)?.[0]) || undefined;
  const around = { vocabulary, calendar: { now: wallClock(now), year } };
  const hasExplicit = explicit.filters.length > 0 || explicit.order !== undefined;
  const tokens = tokenize(explicit.rest);
  const isProse = tokens.length > MOST_WORDS;
  const pieces = isProse ? [] : asMeant(cutIntoPieces(tokens, around, explicit.kinds[0]), vocabulary, hasExplicit);

  const kinds = [
    ...explicit.kinds,
    ...pieces.flatMap((piece) => (piece.is === 'kind' && !piece.negated ? piece.mention.kind : [])),
  ];
  const named = [...explicit.filters, ...pieces.flatMap((piece) => (piece.is === 'filter' ? piece.filter : []))];
  const implied = impliedDate(pieces, kinds, named);
  const filters = [...filtersOf(pieces, implied), ...explicit.filters];

  const asked = explicit.order ?? pieces.find((piece) => piece.is === 'order')?.order;
  const byTime = implied === 'taken' ? 'taken' : 'modified';
  const order: Order | undefined = asked && {
    by: asked.by === 'time' ? byTime : asked.by,
    descending: asked.descending,
  };
  if (filters.length === 0 && !order) return { filters, text: question };
  // A folder's own time and size say little, so a question about those is about files unless it says otherwise.
  const isAboutFiles =
    order !== undefined || filters.some(({ field, negated }) => negated || field === 'modified' || field === 'date');
  if (kinds.length === 0 && isAboutFiles) filters.unshift(kindFilter(ANY_FILE));

  const text = pieces.flatMap((piece) => (piece.is === 'word' ? piece.tokens.map(({ raw }) => raw) : [])).join(' ');
  return { filters, order, limit: asked?.limit, text: isProse ? explicit.rest : text };
}
