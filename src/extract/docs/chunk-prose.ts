// Whether a chunk ends after a paragraph depends on that paragraph alone: a full one always ends it, and a short one
// does if its hash says so. An edit therefore joins two chunks or parts one, and moves no other boundary. What is then
// too long for the model is cut at the place with the lowest hash, which an edit elsewhere leaves where it is.
import { betweenCharacters, endOfLine, isInside, skipSpace, skipSpaceBack } from '../../base/positions.js';
import type { Draft, Span } from './draft.js';
import { PARTS_PER_TOKEN, runningCosts, UNWRAPPED_LINE } from './tokens.js';

/** The model's 256, less its two markers and 40 for a heading trail. */
export const MAX_CHUNK_TOKENS = 214;
/** A paragraph of this size always ends its chunk. */
export const FULL_PARAGRAPH_TOKENS = 60;
/** Among shorter paragraphs, a chunk ends about once in this many tokens. */
const SHORT_RUN_TOKENS = 130;
/** Less than this is too little to be found by meaning, so it stays with a neighbour where it can. */
const SCRAP_TOKENS = 32;
/** Spaces cost no tokens, but a chunk of padded columns must still fit on a screen. */
const MAX_CHUNK_CHARACTERS = 3000;
/** Only the opening of a paragraph or a sentence is hashed, so most edits leave its hash as it is. */
const HASHED_CHARACTERS = 48;

const MAX_COST = MAX_CHUNK_TOKENS * PARTS_PER_TOKEN;
const SCRAP_COST = SCRAP_TOKENS * PARTS_PER_TOKEN;

// What is added to the rank of a cut. Each outweighs those before it.
const INTRODUCES = 100;
const LEAVES_SCRAP = 1000;
const OVERFLOWS = 2000;

const LINE = /\n+/g;
const ITEM = /\n(?=[ \t]{0,16}(?:[-*+•] |\d{1,3}[.)] |\||\+[-=]))/g;
const SENTENCE =
  /(?<!\b(?:\p{Lu}|Mrs?|Dr|St|Fig|No|vs|al|e\.g|i\.e)|^\s{0,8}\d{1,3})[.!?…]["'”’)\]]{0,3}\s(?![ \n]?\p{Ll})|[。！？।؟]+[」』”）]?/gmu;
const CLAUSE = /[,;:]\s|[，、；：]/g;
const WORD = /\s+/g;
const SYMBOL = /[^\p{L}\p{N}\p{M}](?=[\p{L}\p{N}])|\p{sc=Hiragana}(?=[\p{sc=Han}\p{sc=Katakana}])/gu;

/** In [0, 1). */
function hashAt(text: string, start: number, limit: number): number {
  let hash = 0x811c9dc5;
  const end = Math.min(limit, start + HASHED_CHARACTERS);
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 && at > start + 8) break;
    hash = Math.imul(hash ^ code, 0x01000193);
  }
  return (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
}

interface Cut {
  at: number;
  /** The lowest is taken first. */
  rank: number;
}

export class ProseChunker {
  private readonly text: string;
  private readonly costs: Int32Array;
  private readonly blocks: Span[];
  /** Where a paragraph may be cut, from the best kind of place to the worst. */
  private readonly seams: RegExp[];

  constructor({ text, blocks = [], sourceLines }: Draft) {
    this.text = text;
    this.costs = runningCosts(text);
    this.blocks = blocks;
    // A reader that puts the text together ends lines only after rows and list items, never to wrap them.
    this.seams = sourceLines ? [LINE, SENTENCE, CLAUSE, WORD, SYMBOL] : [ITEM, SENTENCE, LINE, CLAUSE, WORD, SYMBOL];
  }

  /** The chunks of a stretch that lies within one section and one page. A heading before `bodyStart` is not left alone. */
  chunk(stretch: Span, bodyStart: number): Span[] {
    const groups: Span[][] = [];
    let open: Span[] | undefined;
    for (const paragraph of this.paragraphs(stretch, bodyStart)) {
      if (!open) groups.push((open = []));
      open.push(paragraph);
      if (this.endsChunk(paragraph, bodyStart)) open = undefined;
    }
    const [before, last] = [groups.at(-2), groups.at(-1)];
    if (before && last && this.cost(spanOf(last)) < SCRAP_COST && this.fits(spanOf([...before, ...last]))) {
      groups.splice(-2, 2, [...before, ...last]);
    }
    const chunks: Span[] = [];
    for (const group of groups) {
      const span = spanOf(group);
      const cuts = this.fits(span) ? [] : group.slice(0, -1).map((one) => ({ at: one.end, rank: this.rankOf(one) }));
      this.divide(span, cuts, 0, chunks);
    }
    return chunks;
  }

  private cost({ start, end }: Span): number {
    return (this.costs[end] ?? 0) - (this.costs[start] ?? 0);
  }

  private fits(span: Span): boolean {
    return this.cost(span) <= MAX_COST && span.end - span.start <= MAX_CHUNK_CHARACTERS;
  }

  private paragraphs({ start, end }: Span, bodyStart: number): Span[] {
    const { text } = this;
    const found: Span[] = [];
    let first = skipSpace(text, start, end);
    let from = skipSpace(text, Math.max(first, Math.min(bodyStart, end)), end);
    while (from < end) {
      const lineEnd = Math.min(end, endOfLine(text, from));
      const next = skipSpace(text, lineEnd, end);
      const parted = next === end || lineEnd - from > UNWRAPPED_LINE || hasNewline(text, lineEnd + 1, next);
      if (parted && (next === end || !isInside(this.blocks, lineEnd))) {
        found.push({ start: first, end: skipSpaceBack(text, first, lineEnd) });
        first = next;
      }
      from = next;
    }
    if (first < end) found.push({ start: first, end: skipSpaceBack(text, first, end) });
    return found;
  }

  /** A longer paragraph is a likelier place to cut after, and one that introduces the next is the last. */
  private rankOf(paragraph: Span): number {
    const introduces = ':：'.includes(this.text.charAt(paragraph.end - 1));
    const rank = (hashAt(this.text, paragraph.start, paragraph.end) * PARTS_PER_TOKEN) / (this.cost(paragraph) + 1);
    return introduces ? rank + INTRODUCES : rank;
  }

  private endsChunk({ start, end }: Span, bodyStart: number): boolean {
    const body = { start: skipSpace(this.text, Math.max(start, bodyStart), end), end };
    const cost = this.cost(body);
    if (cost >= FULL_PARAGRAPH_TOKENS * PARTS_PER_TOKEN) return true;
    return this.rankOf(body) < 1 / SHORT_RUN_TOKENS;
  }

  /** Cuts a span until every piece fits: at `cuts` first, then at the seams from `level` on. */
  private divide(whole: Span, cuts: Cut[], level: number, into: Span[]): void {
    const pending = [{ span: whole, cuts }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const start = skipSpace(this.text, next.span.start, next.span.end);
      const span = { start, end: skipSpaceBack(this.text, start, next.span.end) };
      if (this.fits(span)) {
        if (span.end > start) into.push(span);
        continue;
      }
      const best = this.bestCut(span, next.cuts);
      const at = next.cuts[best]?.at;
      if (at === undefined) this.divide(span, this.cutsAt(span, level), level + 1, into);
      else {
        pending.push({ span: { start: at, end: span.end }, cuts: next.cuts.slice(best + 1) });
        pending.push({ span: { start, end: at }, cuts: next.cuts.slice(0, best) });
      }
    }
  }

  /** Prefers a cut after which both sides fit, and then one that leaves no scrap. Equal ranks go to the middle. */
  private bestCut({ start, end }: Span, cuts: Cut[]): number {
    const [first = 0, last = 0] = [this.costs[start], this.costs[end]];
    let [best, bestScore, bestImbalance, candidates] = [-1, Infinity, Infinity, 0];
    for (let index = 0; index < cuts.length; index++) {
      const { at, rank } = cuts[index] as Cut;
      if (at <= start || at >= end) continue;
      candidates++;
      const left = (this.costs[at] ?? 0) - first;
      const right = last - first - left;
      const score =
        rank +
        (Math.max(left, right) > MAX_COST ? OVERFLOWS : 0) +
        (Math.min(left, right) < SCRAP_COST ? LEAVES_SCRAP : 0);
      const imbalance = Math.abs(2 * at - start - end);
      if (score < bestScore || (score === bestScore && imbalance < bestImbalance)) {
        [best, bestScore, bestImbalance] = [index, score, imbalance];
      }
    }
    // A scrap beside something that has to be cut anyway stays with the first piece of that.
    return candidates === 1 && bestScore >= OVERFLOWS + LEAVES_SCRAP ? -1 : best;
  }

  private cutsAt({ start, end }: Span, level: number): Cut[] {
    const seam = this.seams[level];
    const cuts: Cut[] = [];
    const add = (at: number): number =>
      cuts.push({ at, rank: hashAt(this.text, skipSpace(this.text, at, Math.min(end, at + 80)), end) });
    if (seam) {
      const part = this.text.slice(start, end);
      for (seam.lastIndex = 0; seam.test(part);) add(start + seam.lastIndex);
    } else for (let at = start + 8; at < end; at += 8) add(betweenCharacters(this.text, at));
    return cuts;
  }
}

function hasNewline(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (text.charCodeAt(at) === 10) return true;
  return false;
}

function spanOf(paragraphs: Span[]): Span {
  return { start: paragraphs[0]?.start ?? 0, end: paragraphs.at(-1)?.end ?? 0 };
}
