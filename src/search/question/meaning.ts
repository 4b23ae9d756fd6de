// Decides whether a question asks for a set of files, or only happens to use such words.
import type { Condition } from '../../store/selection.js';
import { dateFilter, isRelative } from './dates.js';
import { allOf, type ExactFilter, wordsFilter } from './filter.js';
import { ANY_FILE, FOLDER, type Kind } from './kinds.js';
import { CONJUNCTIONS, DETERMINERS, EXCEPTIONS, OCCASIONS } from './links.js';
import { isMeaningful, type Piece } from './pieces.js';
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
/** The same for verbs that elsewhere only join words: "photos we take". */
const TASKS = wordSet('take shoot capture edit update modify change create make keep');
const COMMANDS = wordSet('display fetch retrieve return select gather collect identify enumerate play');
/** After a kind, these lead to what the files are about. */
const SUBJECT_WORDS = wordSet('of on with using that which where who whose');
/** After photos or songs, these lead to where they came from, which is a matter of fact. */
const SOURCE_WORDS = wordSet('from in at by near to album tagged');
/** After a kind, these make it the subject of a rule: "how many photos do I need for a visa?" */
const OBLIGATIONS = wordSet('need needed required allowed accepted supported must should');
const AUXILIARIES = wordSet('do does did is are was were can could would');

const wordsOf = (pieces: Piece[]): string[] => pieces.flatMap(({ tokens }) => tokens.map(({ text }) => text));
const isGeneral = (kind: Kind): boolean => kind === ANY_FILE || kind === FOLDER;
const isWord = ({ is }: Piece): boolean => is === 'word';
const narrows = ({ is }: Piece): boolean => is === 'filter' || is === 'date';
const narrowsOrSorts = (piece: Piece): boolean => narrows(piece) || piece.is === 'order';

/** "Which files mention the ferry?" is about the ferry, not about files or mentions. */
function asksForText(pieces: Piece[]): boolean {
  const isPicked = /^(which|what)$/.test(wordsOf(pieces)[0] ?? '');
  const [verb = ''] = wordsOf(pieces.filter(({ is }) => is === 'topic'));
  return verb.startsWith('mention') || (isPicked && verb === 'contain');
}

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

  const { kind, vague, plural } = head.mention;
  const isNarrowed = pieces.some(narrowsOrSorts);
  // "The big picture".
  if (!plural && !isNarrowed) return undefined;
  // "Config files" and "test folders" are for ranking, which knows more ways to be one than having that word.
  if (isGeneral(kind)) return isNarrowed ? pieces : undefined;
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
  // "Files over 10 MB are rejected" and "videos not playing" are complaints.
  const isRelated = isPicked || wordsOf(between).some((word) => word === 'that' || word === 'which');
  if (!isRelated && (AUXILIARIES.has(lead) || lead === 'not')) return undefined;
  // "Recent files menu" is about a menu.
  if (isGeneral(kind)) return wordsOf(between).every((word) => CONJUNCTIONS.has(word)) ? undefined : pieces;

  if (kind.family !== 'other' && !isAbout) {
    const isTakenWith =
      ['with', 'on', 'using'].includes(lead) && wordsOf(between).some((word) => /^(taken|shot|take|took)$/.test(word));
    const sources = [first, ...laterRuns].filter(
      (run) => SOURCE_WORDS.has(run[0]?.lead ?? '') || (run === first && isTakenWith),
    );
    if (sources.includes(first)) {
      const isOurs = (): boolean =>
        vocabulary.has({ is: 'all', of: [kind.condition, ...(vague ? [runFilter(first).condition] : [])] });
      // "At some point" names no source.
      const named = sources.filter(([word]) => pieces[pieces.indexOf(word as Piece) - 1]?.tokens[0]?.text !== 'some');
      return isNarrowed || isOurs() ? named.reduce(requiring, pieces) : undefined;
    }
  }
  if (vague && !isNarrowed) {
    const isSubject = ['of', 'about', 'showing', 'regarding'].includes(lead) || asksForText(pieces);
    return isSubject && vocabulary.has(kind.condition) ? pieces : undefined;
  }
  // The odd unknown word does not undo "photos taken some time in 2022", but "photos page" is about a page.
  const isParticiple = wordsOf(first)[0]?.endsWith('ing') === true;
  const isDescribed =
    head.mention.plural &&
    (kind.family !== 'other' && isNarrowed && !vague
      ? isParticiple || between.length > 0
      : isParticiple && head.mention.length > 1 && after.length > 1);
  const hasSubject =
    isAbout || isDescribed || wordsOf(between).some((word) => SUBJECT_WORDS.has(word) || SOURCE_WORDS.has(word));
  const isClause = wordsOf(between.slice(0, 1)).some((word) => AUXILIARIES.has(word));
  return (hasSubject && !isClause) || isPicked ? pieces : undefined;
}

/** "Fetch the photos from 2022" is said to us, where there are such files. "Fetch photos" is what some code does. */
function withoutCommand(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): Piece[] {
  const [verb, ...others] = pieces.filter(isWord);
  const isCommand =
    verb !== undefined &&
    others.length === 0 &&
    COMMANDS.has(wordsOf([verb]).join(' ')) &&
    pieces.indexOf(verb) < pieces.indexOf(head) &&
    pieces.some(narrows) &&
    vocabulary.has(head.mention.kind.condition);
  return isCommand ? pieces.filter((piece) => piece !== verb) : pieces;
}

/** Whether a kind that nothing narrows is still what the question asks for. */
function asksForWholeKind(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): boolean {
  const { kind, plural, vague } = head.mention;
  const before = wordsOf(pieces.slice(0, pieces.indexOf(head)));
  const isPointedAt = before.some((word) => DETERMINERS.has(word) || ['which', 'what', 'many'].includes(word));
  const hasWords = pieces.some(isWord);
  // "Video" or "PDF" alone is a subject, and "take photos" is a task.
  if ((!plural && (!isPointedAt || vague)) || TASKS.has(before[0] ?? '')) return false;
  if (wordsOf(pieces.slice(pieces.indexOf(head))).some((word) => OBLIGATIONS.has(word))) return false;
  if (kind === ANY_FILE && asksForText(pieces)) return true;
  if (isGeneral(kind)) return !hasWords && !before.includes('where') && (isPointedAt || pieces.length === 1);
  if (!before.includes('where')) return !vague || vocabulary.has(kind.condition);
  // "Where do we keep the photos?" wants their folder, if they have one.
  const hasFolder = vocabulary.folder(head.tokens[0]?.raw ?? '').known;
  return !vague && !hasFolder && !hasWords && vocabulary.has(kind.condition);
}

function withHead(pieces: Piece[], head: KindPiece, vocabulary: Vocabulary): Piece[] | undefined {
  if (!pieces.some(narrowsOrSorts) && !asksForWholeKind(pieces, head, vocabulary)) return undefined;
  // "Python files except tests".
  const excepted = wordRuns(pieces.slice(pieces.indexOf(head))).filter(([first]) => EXCEPTIONS.has(first?.lead ?? ''));
  const modified = withModifiers(excepted.reduce(requiring, pieces), head, vocabulary);
  return modified && withSubject(modified, head, vocabulary);
}

/** With no kind named, only a question that is all filter, or "reports modified last week", is read as one. */
function withoutHead(pieces: Piece[], vocabulary: Vocabulary, hasExplicit: boolean): Piece[] | undefined {
  const meaningful = pieces.filter(isMeaningful);
  const words = meaningful.filter(isWord);
  const isProse = pieces.some(({ is }) => is === 'topic' || is === 'kind');
  if (isProse || words.length === meaningful.length) return undefined;
  const isSize = (piece: Piece): boolean =>
    piece.is === 'filter' && piece.filter.field === 'size' && piece.tokens.length > 1;
  if (words.length === 0) {
    const isLabelled = /^(album|lens)$/.test(wordsOf(pieces).at(-1) ?? '');
    const isMarked = (piece: Piece): boolean =>
      piece.is === 'date'
        ? piece.marked
        : piece.is === 'filter'
          ? piece.lead !== '' || isSize(piece) || isLabelled
          : /^(what|which|show)$/.test(wordsOf(pieces)[0] ?? '');
    return hasExplicit || meaningful.length > 1 || meaningful.some(isMarked) ? pieces : undefined;
  }
  const spelt = wordsOf(words);
  const isPlainList =
    words.length <= 2 &&
    wordRuns(pieces).length === 1 &&
    meaningful[0] === words[0] &&
    /[^s]s$/.test(spelt.at(-1) ?? '') &&
    !spelt.slice(0, -1).some(isAction);
  const others = meaningful.slice(words.length);
  // "Invoices from 2022" may have the year in their names, and say nothing of a file's time.
  const conditions = others.flatMap((piece) => {
    if (piece.is === 'filter') return piece.certain || isSize(piece) ? piece.filter : [];
    const isFileTime = piece.is === 'date' && (piece.field === 'modified' || isRelative(wordsOf([piece]).join(' ')));
    return isFileTime ? dateFilter(piece.field ?? 'date', piece.period) : [];
  });
  // "Backups over 1 GB" are files and "packets over 1500 bytes" are not, and only the index can tell.
  const areFiles = (): boolean => vocabulary.has(allOf([runFilter(words), ...conditions]));
  return isPlainList && conditions.length === others.length && areFiles() ? pieces : undefined;
}

/** "Holiday photos" are not all photos, though "holiday photos from Rome" are all those from Rome. */
function withOccasions(pieces: Piece[]): Piece[] {
  const isPlaced = pieces.some((piece) => isWord(piece) || (piece.is === 'filter' && piece.filter.field === 'place'));
  const isOccasion = ({ is, tokens }: Piece): boolean => is === 'link' && OCCASIONS.has(tokens[0]?.text ?? '');
  return isPlaced ? pieces : pieces.map((piece) => (isOccasion(piece) ? { ...piece, is: 'word' } : piece));
}

/** The pieces as the question means them. Where it asks for no set, all but a folder named outright become plain words. */
export function asMeant(cut: Piece[], vocabulary: Vocabulary, hasExplicit: boolean): Piece[] {
  const pieces = withOccasions(cut);
  const head = pieces.find((piece) => piece.is === 'kind');
  const meant = head
    ? withHead(withoutCommand(pieces, head, vocabulary), head, vocabulary)
    : withoutHead(pieces, vocabulary, hasExplicit);
  const stays = (piece: Piece): boolean => !isMeaningful(piece) || (piece.is === 'filter' && piece.certain === true);
  return meant ?? pieces.map((piece) => (stays(piece) ? piece : { ...piece, is: 'word' }));
}
