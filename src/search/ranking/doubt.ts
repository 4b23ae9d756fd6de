import type { Hit } from '../hits.js';

/** Doubt begins below the first figure, and is whole at the second. */
const BEST_WORDS = [0.8, 0.55] as const;
const BEST_COSINE = [0.55, 0.4] as const;
/** Even then the words break ties. */
const MOST_DOUBT = 0.9;

/** A hit, with the share of the question's words that it has, and its cosine if it is among the nearest. */
export interface WeighedHit extends Hit {
  words: number;
  cosine: number;
}

const shortfall = (value: number, [enough, least]: readonly [number, number]): number =>
  Math.min(1, Math.max(0, (enough - value) / (enough - least)));

export const rounded = (hit: Hit): Hit => ({ ...hit, score: Math.round(hit.score * 1e4) / 1e4 });

/**
 * The final order. When nothing has most of a question's words, and nothing is close to it, a hit that has one of them
 * mostly has it in another sense: "baby cat" finds `cats-pci.c`. Then meaning decides, though its cosines are low.
 */
export function weighDoubt(hits: WeighedHit[], ceiling: number): Hit[] {
  const best = (signal: 'words' | 'cosine'): number => hits.reduce((most, hit) => Math.max(most, hit[signal]), 0);
  const doubt =
    best('cosine') > 0 ? MOST_DOUBT * shortfall(best('words'), BEST_WORDS) * shortfall(best('cosine'), BEST_COSINE) : 0;
  return hits
    .map((hit) => {
      const score = hit.score > ceiling ? hit.score : (1 - doubt) * hit.score + doubt * Math.max(0, hit.cosine);
      return rounded({ ...hit, score });
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}
