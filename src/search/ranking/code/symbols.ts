// The symbols that have a question's words or its meaning, and how much of either.
import { placeOfId, unionOf, weightsOf } from '../../../base/sorted-ids.js';
import { indexWords, unaccented } from '../../../base/words.js';
import type { Store } from '../../../store/store.js';
import type { FoundSymbol, SymbolScope } from '../../../store/symbol-search.js';
import type { MeaningHit } from '../../../sync/vector-queue.js';
import type { SoughtWord } from '../passage-words.js';
import { stemOf } from '../terms.js';

const MOST_LISTED = 1500;
/** Of the words that are listed, the weightiest. */
const MOST_LOOKED_UP = 16;
/** Where every word is common, any few symbols that have them all will do. */
const MOST_COMMONPLACE = 60;

/** Each signal is from 0 to 1. */
export interface SymbolMatch extends FoundSymbol {
  /** The share of the question that its name has. */
  inName: number;
  /** The share of its name that the question has. */
  precision: number;
  /** The share of the question that its name, its owner's name and its doc comment have. */
  words: number;
  /** Undefined unless it is among the nearest. */
  cosine?: number;
}

/** The index has no positions, so a pair of unspaced characters is asked for as two words. */
const tokensFor = (sought: SoughtWord[]): string[] => sought.flatMap(({ word }) => word.match(/[\p{L}\p{N}]+/gu) ?? []);

export class SymbolWords {
  private readonly ids: Float64Array;
  private readonly inName: Float32Array;
  private readonly anywhere: Float32Array;
  private readonly weightOfStem: Map<string, number>;
  private readonly words: Set<string>;

  constructor(
    private readonly store: Store,
    sought: SoughtWord[],
    private readonly scope: SymbolScope,
  ) {
    this.weightOfStem = new Map(sought.map(({ word, weight }) => [stemOf(word), weight]));
    this.words = new Set(sought.map(({ word }) => word));
    const present = sought.filter(({ chunks }) => chunks > 0).sort((a, b) => b.weight - a.weight);
    const rare = present.filter(({ isCommon }) => !isCommon).slice(0, MOST_LOOKED_UP);
    const common = present.filter(({ isCommon }) => isCommon);
    const listings = (column?: 'name'): { ids: number[]; weight: number }[] => {
      const having = (words: SoughtWord[], limit: number): number[] => {
        const tokens = tokensFor(words);
        return tokens.length > 0 ? store.symbolSearch.having(tokens, column, limit, scope) : [];
      };
      // A common word has too many symbols to list, so it is looked for beside the rarest word and the other common ones.
      const together = common.length > 0 ? having([...rare.slice(0, 1), ...common], MOST_COMMONPLACE) : [];
      return [
        ...rare.map((one) => ({ ids: having([one], MOST_LISTED), weight: one.weight })),
        { ids: together, weight: common.reduce((total, { weight }) => total + weight, 0) },
      ];
    };
    const [named, all] = [listings('name'), listings()];
    this.ids = unionOf([...named, ...all].map(({ ids }) => ids));
    [this.inName, this.anywhere] = [weightsOf(this.ids, named), weightsOf(this.ids, all)];
  }

  /** The likeliest by their words, and those that are near in meaning. */
  matches(limit: number, meanings: MeaningHit[] = []): SymbolMatch[] {
    const rough = this.anywhere.map((share, at) => share + (this.inName[at] as number));
    const least = rough.toSorted().at(-limit) ?? 0;
    const [better, tied]: [number[], number[]] = [[], []];
    rough.forEach((score, at) => score >= least && (score > least ? better : tied).push(this.ids[at] as number));
    const cosines = new Map(meanings.map(({ id, cosine }) => [id, Math.min(1, Math.max(0, cosine))]));
    const ids = [...better, ...tied.slice(0, limit - better.length), ...cosines.keys()];
    return this.store.symbolSearch.withIds(ids, this.scope).map((one) => this.measured(one, cosines.get(one.id)));
  }

  measured(symbol: FoundSymbol, cosine?: number): SymbolMatch {
    const isNamed = symbol.kind !== 'module' && symbol.kind !== 'rationale';
    const parts = isNamed ? unaccented(indexWords(symbol.name, { wholes: false })).split(' ') : [];
    const whole = parts.join('');
    // The question keeps `ext4` and `toJSON` whole.
    const stems = parts.map((part, at) => {
      const stem = stemOf(part);
      if (this.weightOfStem.has(stem)) return stem;
      const joined = [part + (parts[at + 1] ?? ''), (parts[at - 1] ?? '') + part, whole].find((one) =>
        this.words.has(one),
      );
      return joined && stemOf(joined);
    });
    const inName = [...new Set(stems)].reduce((total, stem) => total + (this.weightOfStem.get(stem ?? '') ?? 0), 0);
    const at = placeOfId(this.ids, symbol.id);
    const words = Math.max(inName, this.ids[at] === symbol.id ? (this.anywhere[at] as number) : 0);
    const precision = stems.filter(Boolean).length / Math.max(1, parts.length);
    return Object.assign(symbol, { inName, precision, words, cosine });
  }
}
