// What the full-text index knows of a question's words in each chunk, and in each document as a whole.
import { placeOfId, unionOf, weightsOf } from '../../base/sorted-ids.js';
import { chunkIdOf, documentOf } from '../../store/documents.js';
import type { Corpus } from '../../store/passage-index.js';
import type { Store } from '../../store/store.js';
import type { Gist } from '../report/gist.js';
import { compoundsOf } from '../report/identifiers.js';
import { tellingWords } from './terms.js';

/** A word in more chunks than this says too little to be worth listing them all. */
const MOST_LISTED: Record<Corpus, number> = { prose: 8000, plain: 3000 };
/** Where every word is that common, any few chunks that have them all will do. */
const MOST_COMMONPLACE = 500;
const MOST_PAIRS = 8;
const MOST_IDENTIFIERS = 8;
/** No passage has all of a long text, so having as much as this many of its best words counts as having all. */
const ENOUGH_WORDS = 6;
/** BM25's k1 and b, for a document in which a word counts once for each chunk that has it. */
const [SATURATION, LENGTH_EFFECT] = [0.8, 0.75];

/** Each is from 0 to 1, and a rare word counts for more of it than a common one. */
export interface WordEvidence {
  /** The share of the question's words that the chunk or its headings have. */
  words: number;
  /** The same for its headings alone. */
  headings: number;
  /** The share of the question's neighbouring words that stand together in it. */
  pairs: number;
  /** The share of the question's identifiers that it has as they are written. */
  identifiers: number;
}

/** The chunks that have something, and what that is worth. */
interface Listing {
  ids: number[];
  weight: number;
}

export interface SoughtWord {
  word: string;
  /** Those of a question add up to 1. */
  weight: number;
  /** How many have it. */
  chunks: number;
  /** There are more. */
  isCommon: boolean;
}

type Term = SoughtWord & Listing;

type Having = (phrases: string[], options?: { inTrail?: boolean; limit?: number }) => number[];

const rarity = (count: number, among: number): number =>
  Math.log(1 + (Math.max(among, count) - count + 0.5) / (count + 0.5));
const weightOf = (items: { weight: number }[]): number => items.reduce((total, { weight }) => total + weight, 0);

function documentCount(ids: number[]): number {
  let count = 0;
  for (let at = 0, last = -1; at < ids.length; at++) if (last !== (last = documentOf(ids[at] as number))) count++;
  return count;
}

/** Common words are looked for only beside the rarest one, or else all together. */
function commonListings(common: Term[], anchor: Term | undefined, having: Having): Listing[] {
  if (anchor) return common.map(({ word, weight }) => ({ ids: having([anchor.word, word]), weight }));
  const words = common.map(({ word }) => word);
  return words.length > 0 ? [{ ids: having(words, { limit: MOST_COMMONPLACE }), weight: weightOf(common) }] : [];
}

function pairListings(allWords: string[], terms: Term[], anchor: Term | undefined, having: Having): Listing[] {
  const termOf = new Map(terms.map((term) => [term.word, term]));
  const pairs = allWords.slice(1).flatMap((second, at) => {
    const [a, b] = [termOf.get(allWords[at] as string), termOf.get(second)];
    return a && b && !second.includes(' ') ? { a, b, weight: a.weight + b.weight } : [];
  });
  const chosen = pairs.sort((x, y) => y.weight - x.weight).slice(0, MOST_PAIRS);
  return chosen.map(({ a, b, weight }) => {
    const [phrase, areCommon] = [`${a.word} ${b.word}`, a.isCommon && b.isCommon];
    const phrases = areCommon && anchor ? [anchor.word, phrase] : [phrase];
    const limit = areCommon && !anchor ? MOST_COMMONPLACE / 5 : undefined;
    return {
      ids: a.ids.length > 0 && b.ids.length > 0 ? having(phrases, { limit }) : [],
      weight: weight / weightOf(chosen),
    };
  });
}

function identifierListings(names: string[], chunks: number, having: Having): Listing[] {
  const listings = names.map((name) => having([name], { limit: MOST_COMMONPLACE })).filter((ids) => ids.length > 0);
  const weighed = listings.map((ids) => ({ ids, weight: rarity(ids.length, chunks) }));
  // One that is everywhere is worth little even if it is the only one.
  const whole = Math.max(weightOf(weighed), rarity(MOST_IDENTIFIERS, chunks));
  return weighed.map(({ ids, weight }) => ({ ids, weight: weight / whole }));
}

export class PassageWords {
  readonly sought: SoughtWord[];
  readonly identifiers: string[];
  private readonly enough: number;
  private readonly ids: Float64Array;
  private readonly signals: Record<keyof WordEvidence, Float32Array>;
  /** Each word's chunks, weighted by how few documents have it. */
  private readonly spread: Listing[];
  /** The share of the question that some chunk has. */
  private readonly present: number;
  private readonly meanLength: number;

  /** @param documents only these may be hits */
  constructor(
    { passages, documents: stored }: Store,
    corpus: Corpus,
    { words: allWords, emphasis, identifiers }: Gist,
    documents?: number[],
  ) {
    const totals = stored.totals(corpus === 'prose');
    const most = MOST_LISTED[corpus];
    const having: Having = (phrases, { inTrail, limit = most } = {}) =>
      passages.chunksWith(corpus, { phrases, inTrail, limit, documents });
    const words = totals.chunks > 0 && documents?.length !== 0 ? tellingWords(allWords) : [];
    const counted = words.map((word): Term => {
      const ids = having([word]);
      const count = documents ? passages.chunksWith(corpus, { phrases: [word], limit: most }).length : ids.length;
      // A word that no chunk has may be the heart of the question or mere chatter.
      const weight = count === 0 ? rarity(0, totals.chunks) * 0.7 : rarity(count, totals.chunks);
      return {
        word,
        ids,
        weight: weight * (emphasis.get(word) ?? 1),
        chunks: ids.length,
        isCommon: ids.length === most,
      };
    });
    const terms = counted.map((term) => ({ ...term, weight: term.weight / weightOf(counted) }));
    const listed = terms.filter(({ ids, isCommon }) => !isCommon && ids.length > 0);
    const [anchor] = listed.toSorted((a, b) => b.weight - a.weight);
    const common = terms.filter(({ isCommon }) => isCommon);

    const found = [...listed, ...commonListings(common, anchor, having)];
    const pairs = pairListings(allWords, terms, anchor, having);
    const headed = corpus === 'prose' ? listed : [];
    const headings = headed.map(({ word, weight }) => ({ ids: having([word], { inTrail: true }), weight }));
    this.identifiers =
      corpus === 'plain' && words.length > 0 ? compoundsOf(identifiers).slice(0, MOST_IDENTIFIERS) : [];
    const written = identifierListings(this.identifiers, totals.chunks, having);
    this.ids = unionOf([...(anchor ? listed : found), ...written].map(({ ids }) => ids));
    this.signals = {
      words: weightsOf(this.ids, found),
      headings: weightsOf(this.ids, headings),
      pairs: weightsOf(this.ids, pairs),
      identifiers: weightsOf(this.ids, written),
    };
    this.spread = listed.map(({ word, ids }) => ({
      ids,
      weight: rarity(documentCount(ids), totals.documents) * (emphasis.get(word) ?? 1),
    }));
    this.sought = terms;
    this.enough = weightOf(terms.toSorted((a, b) => b.weight - a.weight).slice(0, ENOUGH_WORDS)) || 1;
    this.present = weightOf(terms.filter(({ ids }) => ids.length > 0));
    this.meanLength = totals.chunks / Math.max(1, totals.documents);
  }

  ofChunk(id: number): WordEvidence {
    const at = placeOfId(this.ids, id);
    const read = (signal: Float32Array): number => (this.ids[at] === id ? (signal[at] as number) : 0);
    const { words, headings, pairs, identifiers } = this.signals;
    return { words: read(words), headings: read(headings), pairs: read(pairs), identifiers: read(identifiers) };
  }

  /** A share of the question's words, as a share of as many as one place can be expected to have. */
  eased(share: number): number {
    return Math.min(1, share / this.enough);
  }

  bestChunksOf(documentId: number, limit: number): number[] {
    const { ids, signals } = this;
    const [from, to] = [placeOfId(ids, chunkIdOf(documentId, 0)), placeOfId(ids, chunkIdOf(documentId + 1, 0))];
    const worth = (at: number): number =>
      (signals.words[at] as number) + (signals.pairs[at] as number) / 4 + (signals.identifiers[at] as number) / 2;
    const best: number[] = [];
    for (let at = from; at < to; at++) {
      if (best.length === limit && worth(at) <= worth(best[limit - 1] as number)) continue;
      best.push(at);
      best.sort((a, b) => worth(b) - worth(a)).splice(limit);
    }
    return best.map((at) => ids[at] as number);
  }

  /** BM25 of a whole document, from 0 to 1. Its length is in chunks; without it, it is taken to be average. */
  ofDocument(id: number, length: number = this.meanLength): number {
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / this.meanLength);
    let score = 0;
    for (const { ids, weight } of this.spread) {
      const count = placeOfId(ids, chunkIdOf(id + 1, 0)) - placeOfId(ids, chunkIdOf(id, 0));
      score += (weight * count) / (count + damping);
    }
    return score > 0 ? (this.present * score) / weightOf(this.spread) : 0;
  }

  /** The likeliest chunks of those that have this share of the words. No document may take all the places. */
  shortlist(limit: number, leastWords: number): number[] {
    const { ids, signals } = this;
    const best = signals.words.reduce((most, share) => Math.max(most, share), 0);
    const floor = ids.length > 4 * limit ? Math.max(leastWords, best / 3) : leastWords;
    const rough = new Float32Array(ids.length);
    for (let at = 0, documentId = -1, whole = 0; at < ids.length; at++) {
      const words = signals.words[at] as number;
      const written = signals.identifiers[at] as number;
      if (words < floor && written === 0) continue;
      if (documentId !== (documentId = documentOf(ids[at] as number))) whole = this.ofDocument(documentId);
      rough[at] = words + written / 2 + ((signals.headings[at] as number) + (signals.pairs[at] as number)) / 4 + whole;
    }
    const scored = rough.filter((score) => score > 0).sort();
    const least = scored[Math.max(0, scored.length - 10 * limit)] ?? Infinity;
    const places: number[] = [];
    rough.forEach((score, at) => score >= least && places.push(at));
    const bestFirst = (a: number, b: number): number => (rough[b] as number) - (rough[a] as number) || a - b;
    const taken = new Map<number, number>();
    for (const at of places.sort(bestFirst)) {
      const documentId = documentOf(ids[at] as number);
      const ahead = taken.get(documentId) ?? 0;
      taken.set(documentId, ahead + 1);
      rough[at] = (rough[at] as number) * 0.98 ** ahead;
    }
    return places
      .sort(bestFirst)
      .slice(0, limit)
      .map((at) => ids[at] as number);
  }
}
