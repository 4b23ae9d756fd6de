import { wallClock } from '../../base/periods.js';
import type { Order } from '../../store/selection.js';
import type { Store } from '../../store/store.js';
import { type DateField, dateFilter } from './dates.js';
import { takeExplicit } from './explicit.js';
import { either, type ExactFilter, negated, type Reading } from './filter.js';
import { ANY_FILE, type Kind, kindFilter } from './kinds.js';
import { asMeant } from './meaning.js';
import { cutIntoPieces, type Piece } from './pieces.js';
import { tokenize } from './tokens.js';
import { Vocabulary } from './vocabulary.js';

/** Anything longer is pasted text, in which no word is meant as a filter. */
const LONGEST_QUESTION = 40;
const CAPTURE_FIELDS = new Set(['camera', 'lens', 'place', 'gps', 'album']);

/** Which date "in 2023" or "newest" means when no verb says. */
function impliedDate(kinds: Kind[], fields: string[]): DateField {
  if (fields.some((field) => CAPTURE_FIELDS.has(field))) return 'taken';
  return kinds.length > 0 && kinds.every(({ family }) => family === 'visual' || family === 'audio') ? 'taken' : 'date';
}

/** Pieces in a list are alternatives: "in 2021 or 2022", "photos and videos". All else must hold together. */
function filtersOf(pieces: Piece[], implied: DateField): ExactFilter[] {
  const groups: { negated: boolean; filters: [ExactFilter, ...ExactFilter[]] }[] = [];
  let previous: Piece | undefined;
  for (const piece of pieces) {
    const filter =
      piece.is === 'kind'
        ? kindFilter(piece.mention.kind)
        : piece.is === 'date'
          ? dateFilter(piece.field ?? implied, piece.period)
          : piece.is === 'filter'
            ? piece.filter
            : undefined;
    if (!filter) continue;
    const joints = previous
      ? pieces.slice(pieces.indexOf(previous) + 1, pieces.indexOf(piece)).map(({ tokens }) => tokens[0]?.text)
      : [];
    const isBound =
      filter.field === 'size' || (piece.is === 'date' && !Number.isFinite(piece.period.to - piece.period.from));
    // "After May and before July" narrows, and so does "Paris, France".
    const narrows =
      (isBound && !joints.includes('or')) ||
      (filter.field === 'place' && joints.length === 0 && !startsList(pieces, piece));
    const group =
      (piece.listed && !narrows) || (piece.is === 'kind' && previous?.is === 'kind' && joints.length === 0)
        ? groups.at(-1)
        : undefined;
    if (group) group.filters.push(filter);
    else groups.push({ negated: piece.negated, filters: [filter] });
    previous = piece;
  }
  return groups.map((group) => (group.negated ? negated(either(...group.filters)) : either(...group.filters)));
}

/** Whether "and" or "or" comes later in the same run of places: "Paris, Rome and Oslo". */
function startsList(pieces: Piece[], from: Piece): boolean {
  const later = pieces.slice(pieces.indexOf(from) + 1);
  const next = later.find(({ is }) => is !== 'link');
  return next?.listed === true && (later[0] !== next || startsList(pieces, next));
}

/** Reads a question as exact filters, an ordering, and the words that are left to rank by. */
export function readQuestion(store: Store, question: string, now: number = Date.now()): Reading {
  if (question.includes('\n') || question.split(/\s+/, LONGEST_QUESTION + 1).length > LONGEST_QUESTION) {
    return { filters: [], text: question };
  }
  const vocabulary = Vocabulary.of(store);
  const explicit = takeExplicit(question, { vocabulary, calendar: { now: wallClock(now) } });
  const year = Number(/\b(19|20)\d\d\b/.exec(explicit.rest)?.[0]) || undefined;
  const around = { vocabulary, calendar: { now: wallClock(now), year } };
  const hasExplicit = explicit.filters.length > 0 || explicit.order !== undefined;
  const pieces = asMeant(cutIntoPieces(tokenize(explicit.rest), around, explicit.kinds[0]), vocabulary, hasExplicit);

  const kinds = [
    ...explicit.kinds,
    ...pieces.flatMap((piece) => (piece.is === 'kind' && !piece.negated ? piece.mention.kind : [])),
  ];
  const named = [...explicit.filters, ...pieces.flatMap((piece) => (piece.is === 'filter' ? piece.filter : []))];
  const saysTaken = pieces.some(
    ({ is, tokens }) => is === 'link' && /^(taken|took|shot|shoot|captured)$/.test(tokens[0]?.text ?? ''),
  );
  const saysChanged = pieces.some(
    ({ is, tokens }) => is === 'link' && /^(modif|chang|edit|updat)/.test(tokens[0]?.text ?? ''),
  );
  const implied =
    saysChanged && !saysTaken
      ? 'modified'
      : saysTaken
        ? 'taken'
        : impliedDate(
            kinds,
            named.map(({ field }) => field),
          );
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
  return { filters, order, limit: asked?.limit, text };
}
