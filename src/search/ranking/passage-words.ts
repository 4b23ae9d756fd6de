// What the full-text index knows of a question's words in each chunk, and in each document as a whole.
import { documentOf } from '../../store/documents.js';
import type { Corpus } from '../../store/passage-index.js';
import type { Store } from '../../store/store.js';
import { tellingWords } from './terms.js';

/** A word in more chunks than this says too little to be worth listing them all. */
const MOST_LISTED: Record<Corpus, number> = { prose: 12_000, plain: 5000 };
const MOST_PAIRS = 8;
/** BM25's k1 and b, for a document in which a word counts once for each chunk that has it. */
const [SATURATION, LENGTH_EFFECT] = [0.8, 0.6];

/** Each is from 0 to 1, and a rare word counts for more of it than a common one. */
export interface WordEvidence {
  /** The share of the question's words that the chunk or its headings have. */
  words: number;
  /** The same for its headings alone. */
  headings: number;
  /** The share of the question's neighbouring words that stand together in it. */
  pairs: number;
}

const rarity = (count: number, among: number): number =>
  Math.log(1 + (Math.max(among, count) - count + 0.5) / (count + 0.5));
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export class PassageWords {
  readonly chunks = new Map<number, WordEvidence>();
  /** For each word, its weight, and how many chunks of each document have it. */
  private readonly spread: { weight: number; counts: Map<number, number> }[] = [];
  private readonly meanLength: number;

  /** @param documents only these may be hits */
  constructor({ passages, documents: stored }: Store, corpus: Corpus, allWords: string[], documents?: number[]) {
    const totals = stored.totals(corpus === 'prose');
    this.meanLength = totals.chunks / Math.max(1, totals.documents);
    const words = totals.chunks > 0 && documents?.length !== 0 ? tellingWords(allWords) : [];
    const limit = MOST_LISTED[corpus];
    const having = (phrases: string[], inTrail = false): number[] =>
      passages.chunksWith(corpus, { phrases, inTrail, limit, documents });

    const terms = words.map((word) => {
      const ids = having([word]);
      const count = documents ? passages.chunksWith(corpus, { phrases: [word], limit }).length : ids.length;
      // A word that no chunk has may be the heart of the question or mere chatter.
      const weight = count === 0 ? rarity(0, totals.chunks) / 3 : rarity(count, totals.chunks);
      return { word, ids, weight, isCommon: ids.length === limit };
    });
    const whole = sum(terms.map(({ weight }) => weight));
    const [common, listed] = [terms.filter(({ isCommon }) => isCommon), terms.filter(({ isCommon }) => !isCommon)];
    for (const { word, ids, weight } of listed) {
      this.credit(ids, 'words', weight / whole);
      if (corpus === 'prose' && ids.length > 0) this.credit(having([word], true), 'headings', weight / whole);
      this.noteSpread(ids, totals.documents);
    }
    // Common words are looked for only beside the rarest one.
    const [anchor] = listed.filter(({ ids }) => ids.length > 0).sort((a, b) => b.weight - a.weight);
    if (anchor)
      for (const { word, weight } of common) this.credit(having([anchor.word, word]), 'words', weight / whole);
    else if (common.length > 0) {
      this.credit(having(common.map(({ word }) => word)), 'words', sum(common.map(({ weight }) => weight)) / whole);
    }

    const termOf = new Map(terms.map((term) => [term.word, term]));
    const pairs = allWords.slice(1).flatMap((second, at) => {
      const [a, b] = [termOf.get(allWords[at] as string), termOf.get(second)];
      return a && b && !second.includes(' ') ? { a, b, weight: a.weight + b.weight } : [];
    });
    const chosen = pairs.sort((x, y) => y.weight - x.weight).slice(0, MOST_PAIRS);
    const all = sum(chosen.map(({ weight }) => weight));
    for (const { a, b, weight } of chosen) {
      const isSlow = a.isCommon && b.isCommon && anchor !== undefined;
      if (a.ids.length > 0 && b.ids.length > 0 && !isSlow)
        this.credit(having([`${a.word} ${b.word}`]), 'pairs', weight / all);
    }
  }

  /** BM25 of a whole document, from 0 to 1. Its length is in chunks; without it, it is taken to be average. */
  ofDocument(id: number, length: number = this.meanLength): number {
    const damping = SATURATION * (1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / this.meanLength);
    let [score, whole] = [0, 0];
    for (const { weight, counts } of this.spread) {
      const count = counts.get(id) ?? 0;
      score += (weight * count) / (count + damping);
      whole += weight;
    }
    return whole > 0 ? score / whole : 0;
  }

  private noteSpread(ids: number[], documentCount: number): void {
    const counts = new Map<number, number>();
    for (const id of ids) counts.set(documentOf(id), (counts.get(documentOf(id)) ?? 0) + 1);
    if (counts.size > 0) this.spread.push({ weight: rarity(counts.size, documentCount), counts });
  }

  private credit(ids: number[], signal: keyof WordEvidence, share: number): void {
    for (const id of ids) {
      let evidence = this.chunks.get(id);
      if (!evidence) this.chunks.set(id, (evidence = { words: 0, headings: 0, pairs: 0 }));
      evidence[signal] += share;
    }
  }
}
