// Joins a question's pieces into filters by its "and", "or" and commas.
import { formatFilter } from '../../base/format.js';
import { type DateField, dateFilter } from './dates.js';
import { allOf, either, type ExactFilter, negated } from './filter.js';
import { kindFilter } from './kinds.js';
import { CONJUNCTIONS } from './links.js';
import type { Piece } from './pieces.js';

const MEASURES = new Set(['size', 'duration', 'rating', 'iso']);

interface Group {
  filters: [ExactFilter, ...ExactFilter[]];
  negated: boolean;
  /** A conjunction comes before it, so it may begin a second clause. */
  opens: boolean;
}

function filterOf(piece: Piece, implied: DateField): ExactFilter | undefined {
  if (piece.is === 'kind') return kindFilter(piece.mention.kind);
  if (piece.is === 'date') return dateFilter(piece.field ?? implied, piece.period);
  return piece.is === 'filter' ? piece.filter : undefined;
}

/** Whether "and" or "or" comes later in the same run of places: "Paris, Rome and Oslo". */
function startsList(pieces: Piece[], from: Piece): boolean {
  const later = pieces.slice(pieces.indexOf(from) + 1);
  const next = later.find(({ is }) => is !== 'link');
  return next?.listed === true && (later[0] !== next || startsList(pieces, next));
}

/** Pieces in a list are alternatives: "in 2021 or 2022", "photos and videos". */
function groupsOf(pieces: Piece[], implied: DateField): Group[] {
  const groups: Group[] = [];
  let previous = -1;
  pieces.forEach((piece, at) => {
    const filter = filterOf(piece, implied);
    if (!filter) return;
    const joints = pieces.slice(previous + 1, at).map(({ tokens }) => tokens[0]?.text ?? '');
    const isOpenEnded = piece.is === 'date' && !Number.isFinite(piece.period.to - piece.period.from);
    // "After May and before July" narrows, and so does "Paris, France".
    const narrows =
      ((isOpenEnded || MEASURES.has(filter.field)) && !joints.includes('or')) ||
      (filter.field === 'place' && joints.length === 0 && !startsList(pieces, piece));
    const followsKind = piece.is === 'kind' && pieces[at - 1]?.is === 'kind';
    const opens = !narrows && !piece.negated && joints.some((joint) => CONJUNCTIONS.has(joint));
    if ((piece.listed && !narrows) || followsKind) groups.at(-1)?.filters.push(filter);
    else groups.push({ filters: [filter], negated: piece.negated, opens });
    previous = at;
  });
  return groups;
}

/** "From the Canon in 2021 and the Nikon in 2022" is two sets. What only one clause says holds for both. */
function eitherClause(left: ExactFilter[], right: ExactFilter[]): ExactFilter[] {
  const differsFrom = (others: ExactFilter[]) => (one: ExactFilter) =>
    others.some(({ field, value }) => field === one.field && value !== one.value);
  const clauses = [left.filter(differsFrom(right)), right.filter(differsFrom(left))];
  const shared = [...left, ...right].filter((one) => !clauses.flat().includes(one));
  const [first, ...others] = clauses.flatMap((clause) =>
    clause.length <= 1
      ? clause
      : { field: 'either', value: `(${clause.map(formatFilter).join(', ')})`, condition: allOf(clause) },
  );
  const once = new Map(shared.map((filter) => [formatFilter(filter), filter]));
  return [...once.values(), ...(first ? [either(first, ...others)] : [])];
}

/** All of these must hold. `implied` is the field of a date that has no verb of its own. */
export function filtersOf(pieces: Piece[], implied: DateField): ExactFilter[] {
  const groups = groupsOf(pieces, implied);
  const filters = groups.map((group) => (group.negated ? negated(either(...group.filters)) : either(...group.filters)));
  const repeats = (at: number): boolean => filters.slice(0, at).some(({ field }) => field === filters[at]?.field);
  const second = groups.findIndex(({ opens }, at) => opens && repeats(at));
  return second < 0 ? filters : eitherClause(filters.slice(0, second), filters.slice(second));
}
