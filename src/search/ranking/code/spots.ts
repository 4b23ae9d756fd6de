// Which places in a file of code answer best: its symbols, or the chunks in which the words stand.
import type { SourceFile } from '../../../store/symbol-search.js';
import type { Gist } from '../../report/gist.js';
import type { PassageWords } from '../passage-words.js';
import { COSINE_HEAD_START, type Passage } from '../passages.js';
import type { SymbolMatch } from './symbols.js';

/** A definition whose name has the words comes before a chunk that only uses them. */
const SYMBOL = { name: 0.45, words: 0.25, meaning: 0.5, mentioned: 0.5 };
const CHUNK = { words: 0.45, pairs: 0.15, identifiers: 0.2 };
/** A rationale has no name, and is what a question that asks why is after. */
const RATIONALE = { asked: 1.8, other: 0.9 };
const ASKS_WHY = /\b(?:why|reasons?|rationale|how come)\b/i;
/** A member stands in for its class unless the class says this much more. */
const WHOLE_OUTWEIGHS = 1.15;
/** A report is after the files to look at, so a second place in one counts for less. */
const KEPT_IN_REPORT = 0.8;
const MOST_SPOTS = 8;
const MOST_CHUNKS = 3;

export interface WeighedSymbol extends SymbolMatch {
  meaning: number;
  /** How surely the text names it. */
  mentioned: number;
  isSpeltOut: boolean;
}

export interface ScoredFile {
  file: SourceFile;
  score: number;
  symbols: WeighedSymbol[];
  isCited: boolean;
}

const asksWhy = ({ title }: Gist): boolean => ASKS_WHY.test(title);

function scoreOf({ kind, inName, precision, words, meaning, mentioned }: WeighedSymbol, gist: Gist): number {
  const score =
    (SYMBOL.name * inName * (1 + precision)) / 2 +
    SYMBOL.words * words +
    SYMBOL.meaning * meaning +
    SYMBOL.mentioned * mentioned;
  return kind !== 'rationale' ? score : score * (asksWhy(gist) ? RATIONALE.asked : RATIONALE.other);
}

function symbolSpots(symbols: WeighedSymbol[], gist: Gist): Passage[] {
  const scored = symbols.map((symbol) => ({ symbol, score: scoreOf(symbol, gist) }));
  const isOutdone = ({ symbol, score }: (typeof scored)[number]): boolean =>
    symbol.mentioned === 0 &&
    scored.some((part) => part.symbol.parent === symbol.id && part.score * WHOLE_OUTWEIGHS > score);
  return scored
    .filter((one) => one.symbol.kind === 'function' || one.symbol.kind === 'method' || !isOutdone(one))
    .sort((a, b) => a.symbol.line - b.symbol.line)
    .map(({ symbol: { id, words, cosine, mentioned }, score }) => {
      const reasons = { keywords: words > 0 || mentioned > 0, meaning: cosine !== undefined };
      const matched_by = (['keywords', 'meaning'] as const).filter((reason) => reasons[reason]);
      return { symbol: id, score, matched_by, words, cosine: (cosine ?? 0) - COSINE_HEAD_START };
    });
}

/** Best first. The best has the file's score, and the others their share of it. */
export function spotsIn({ file, score, symbols, isCited }: ScoredFile, text: PassageWords, gist: Gist): Passage[] {
  const chunks = text.bestChunksOf(file.documentId, MOST_CHUNKS).map((chunk): Passage => {
    const { words: share, pairs, identifiers } = text.ofChunk(chunk);
    const words = text.eased(share);
    const own = CHUNK.words * words + CHUNK.pairs * pairs + CHUNK.identifiers * identifiers;
    return { chunk, sought: text, score: own, matched_by: ['keywords'], words, cosine: 0 };
  });
  const spots = [...symbolSpots(symbols, gist), ...chunks].filter((spot) => spot.score > 0);
  const [best] = spots.sort((a, b) => b.score - a.score);
  const isSure = isCited || symbols.some(({ mentioned }) => mentioned === 1);
  const words = isSure ? 1 : Math.max(...spots.map((spot) => spot.words));
  const cosine = Math.max(...spots.map((spot) => spot.cosine));
  return spots.slice(0, MOST_SPOTS).map((spot, at) => ({
    ...spot,
    ...(at === 0 && { words, cosine }),
    score: ((score * spot.score) / (best as Passage).score) * (gist.isReport ? KEPT_IN_REPORT ** at : 1),
  }));
}
