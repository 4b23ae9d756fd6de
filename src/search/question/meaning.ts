// Decides whether a question asks for a set of files, or only happens to use such words.
import type { Condition } from '../../store/selection.js';
import { type ExactFilter, wordsFilter } from './filter.js';
import { ANY_FILE, FOLDER } from './kinds.js';
import { DETERMINERS, isMeaningful, type Piece } from './pieces.js';
import { wordSet } from './tokens.js';
import type { Vocabulary } from './vocabulary.js';

type KindPiece = Extract<Piece, { is: 'kind' }>;

const MOST_MODIFIERS = 3;
/** Before a noun, these make a task of it: "resize photos" asks for code. */
const ACTIONS = wordSet(
  'add archive back backup build cache check clean compare compile compress convert copy create crop decode delete detect display ' +
    'download encode exclude export extract fetch filter fix format generate handle hash ignore import include index lint load merge move ' +
    'open parse play print process read reject remove rename render resize rotate run save scale scan send serve share skip sort split ' +
    'store stream support sync tag transcode upload validate watch write',
);
/** After a kind, these lead to what the files are about. */
const SUBJECT_WORDS = wordSet('of on with that which where who whose');
/** After photos or songs, these lead to where they came from, which is a matter of fact. */
const SOURCE_WORDS = wordSet('from in at by near to album');
const AUXILIARIES = wordSet('do does did is are was were can could would');

const wordsOf = (pieces: Piece[]): string[] => pieces.flatMap(({ tokens }) => tokens.map(({ text }) => text));
const isWord = ({ is }: Piece): boolean => is === 'word';
const narrows = ({ is }: Piece): boolean => is === 'filter' || is === 'date';

function isAction(word: string): boolean {
  const root = word.replace(/(ing|es|s)$/, '');
  return [word, root, `${root}e`, root.replace(/(.)\1$/, '$1')].some((form) => ACTIONS.has(form));
}

const runFilter = (run: Piece[]): ExactFilter =>
  wordsFilter(run.flatMap(({ tokens }) => tokens.map(({ raw }) => raw)).join(' '));

/** Replaces a run of words by the filter that requires them. */
function requiring(pieces: Piece[], run: Piece[]): Piece[] {
  const [first] = run as [Piece];
  const required: Piece = { ...first, is: 'filter', filter: runFilter(run) };
  return pieces.flatMap((piece) => (piece === first ? [required] : run.includes(piece) ? [] : [piece]));
}

/** Each run of adjacent words. */
function wordRuns(pieces: Piece[]): Piece[][] {
  const runs: Piece[][] = [];
  pieces.forEach((piece, at) => {
    if (!isWord(piece)) return;
    if (pieces[at - 1]?.is === 'word') runs.at(-1)?.push(piece);
    else runs.push([piece]);
  });
  return runs;
}

/** What comes before the head may be filters and a few words that describe it, and nothing else. */
function withModifiers(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): Piece[] | undefined {
  const before = pieces.slice(0, pieces.indexOf(head));
  const modifiers = before.filter(isWord);
  if (before.some(({ is }) => is === 'topic')) return undefined;
  if (modifiers.length === 0) return pieces;
  const adjoin = before.slice(before.findIndex(isWord)).every(isMeaningful);
  if (!adjoin || modifiers.length > MOST_MODIFIERS || wordsOf(modifiers).some(isAction)) return undefined;

  const { kind, vague } = head.mention;
  const isNarrowed = pieces.some((piece) => narrows(piece) || piece.is === 'order');
  // "Config files" and "test folders" are for ranking, which knows more ways to be one than having that word.
  if (kind === ANY_FILE || kind === FOLDER) return isNarrowed ? pieces : undefined;
  if (vague && !pieces.some(narrows)) return undefined;
  const described: Condition = { is: 'all', of: [kind.condition, runFilter(modifiers).condition] };
  if (vocabulary.has(described)) return requiring(pieces, modifiers);
  return isNarrowed && !vague ? pieces : undefined;
}

/** What comes after the head may be filters and a subject. A verb of its own makes it a statement about something else. */
function withSubject(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): Piece[] | undefined {
  const at = pieces.indexOf(head);
  const after = pieces.slice(at + 1);
  const [first, ...laterRuns] = wordRuns(after);
  if (!first?.[0]) return pieces;

  const { kind, vague } = head.mention;
  const between = after.slice(0, after.indexOf(first[0]));
  const { lead } = first[0];
  const isNarrowed = pieces.some(narrows);
  const isAbout = between.some(({ is }) => is === 'topic');
  const isPicked = wordsOf(pieces.slice(0, at)).some((word) => ['which', 'what', 'many'].includes(word));
  if (kind === ANY_FILE || kind === FOLDER)
    return isNarrowed || pieces.some(({ is }) => is === 'order') ? pieces : undefined;

  if (kind.family !== 'other' && !isAbout) {
    const isTakenWith =
      ['with', 'on', 'using'].includes(lead) && wordsOf(between).some((word) => /^(taken|shot|take|took)$/.test(word));
    const sources = [first, ...laterRuns].filter(
      (run) => SOURCE_WORDS.has(run[0]?.lead ?? '') || (run === first && isTakenWith),
    );
    if (sources.includes(first)) {
      const isOurs = (): boolean =>
        vocabulary.has({ is: 'all', of: [kind.condition, ...(vague ? [runFilter(first).condition] : [])] });
      return isNarrowed || isOurs() ? sources.reduce(requiring, pieces) : undefined;
    }
  }
  if (vague && !isNarrowed) {
    const isSubject = ['of', 'about', 'showing', 'regarding', 'mentioning'].includes(lead);
    return isSubject && vocabulary.has(kind.condition) ? pieces : undefined;
  }
  const hasSubject = isAbout || wordsOf(between).some((word) => SUBJECT_WORDS.has(word) || SOURCE_WORDS.has(word));
  const isClause = wordsOf(between.slice(0, 1)).some((word) => AUXILIARIES.has(word));
  return (hasSubject && !isClause) || isPicked ? pieces : undefined;
}

function withHead(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): Piece[] | undefined {
  const { kind, plural, vague } = head.mention;
  const before = wordsOf(pieces.slice(0, pieces.indexOf(head)));
  const isNarrowed = pieces.some((piece) => narrows(piece) || piece.is === 'order');
  const isPointedAt = before.some((word) => DETERMINERS.has(word) || word === 'which' || word === 'what');
  // "Video" or "PDF" alone is a subject.
  if (!plural && !isNarrowed && (!isPointedAt || vague)) return undefined;
  if (!isNarrowed && (kind === ANY_FILE || kind === FOLDER) && pieces.some(isWord)) return undefined;
  if (!isNarrowed && before.includes('where')) {
    // "Where do we keep the photos?" wants their folder, if they have one.
    const hasFolder = vocabulary.folder(head.tokens[0]?.raw ?? '').known;
    if (vague || hasFolder || pieces.some(isWord) || !vocabulary.has(kind.condition)) return undefined;
  }
  const modified = withModifiers(pieces, head, vocabulary);
  return modified && withSubject(modified, head, vocabulary);
}

/** With no kind named, only a question that is all filter, or "reports modified last week", is read as one. */
function withoutHead(pieces: Piece[], hasExplicit: boolean): Piece[] | undefined {
  const meaningful = pieces.filter(isMeaningful);
  const words = meaningful.filter(isWord);
  if (pieces.some(({ is }) => is === 'topic' || is === 'kind') || !meaningful.some((piece) => !isWord(piece)))
    return undefined;
  if (words.length === 0) {
    const isMarked = (piece: Piece): boolean =>
      piece.is === 'date'
        ? piece.marked
        : piece.is === 'filter'
          ? piece.lead !== '' || (piece.filter.field === 'size' && piece.tokens.length > 1)
          : pieces.length > 1;
    return hasExplicit || meaningful.length > 1 || meaningful.some(isMarked) ? pieces : undefined;
  }
  const noun = wordsOf(words).at(-1) ?? '';
  const isPlainList =
    words.length <= 2 &&
    meaningful.slice(0, words.length).every(isWord) &&
    /[^s]s$/.test(noun) &&
    !wordsOf(words.slice(0, -1)).some(isAction);
  const isBeyondDoubt = (piece: Piece): boolean =>
    (piece.is === 'date' && piece.field === 'modified') ||
    (piece.is === 'filter' && (piece.certain === true || (piece.filter.field === 'size' && piece.tokens.length > 1)));
  const adjoin = pieces
    .slice(pieces.indexOf(words[0] as Piece))
    .slice(0, words.length)
    .every(isWord);
  return isPlainList && adjoin && meaningful.slice(words.length).every(isBeyondDoubt) ? pieces : undefined;
}

/** The pieces as the question means them. Where it asks for no set, all but a folder named outright become plain words. */
export function asMeant(pieces: Piece[], vocabulary: Vocabulary, hasExplicit: boolean): Piece[] {
  const head = pieces.find((piece) => piece.is === 'kind');
  const meant = head ? withHead(pieces, head, vocabulary) : withoutHead(pieces, hasExplicit);
  const stays = (piece: Piece): boolean => !isMeaningful(piece) || (piece.is === 'filter' && piece.certain === true);
  return meant ?? pieces.map((piece) => (stays(piece) ? piece : { ...piece, is: 'word' }));
}
