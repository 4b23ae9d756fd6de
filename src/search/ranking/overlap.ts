// How much of a question a path has, and how much of the path's name the question has.
import { nameOf, parentOf, withoutExtension } from '../../base/paths.js';
import { indexWords, unaccented } from '../../base/words.js';
import { metadataKeywords } from '../../graph/describe.js';
import { type Entry, metadataOf } from '../../store/entries.js';
import { stemOf, type Terms } from './terms.js';

/** What a clue counts for where it is not in the name. */
const IN_METADATA = 0.95;
const IN_FOLDER = 0.8;
/** A word inside a longer one, such as `config` in `tsconfig`. */
const INSIDE_WORD = 0.6;
export const SHORTEST_INSIDE = 4;

export interface Overlap {
  /** The share of the question that the path and metadata have. */
  coverage: number;
  /** The share of the name's letters that the question accounts for. */
  precision: number;
  /** Whether it has anything of the question that its folder has not. */
  addsToFolder: boolean;
}

/** The words as stems, with a space on either side of each. */
const stemmed = (words: string): string => ` ${words.split(' ').map(stemOf).join(' ')} `;

interface Finding {
  covers: number[];
  strength: number;
  needle: string;
}

/** Measures entries against one question. */
export class OverlapMeter {
  private readonly folders = new Map<string, number[]>();
  private readonly needles: string[];

  constructor(private readonly terms: Terms) {
    this.needles = terms.clues.map(({ phrase }) => stemmed(phrase));
  }

  of(entry: Entry): Overlap {
    const name = nameOf(entry.path);
    const found = [...this.found(name)];
    const inName = this.strengthsOf(found);
    const inFolder = this.ofFolder(parentOf(entry.path));
    const inMetadata = entry.metadata === null ? [] : this.strengthsIn(metadataKeywords(metadataOf(entry)).join(' '));
    const own = inName.map((strength, at) => Math.max(strength, IN_METADATA * (inMetadata[at] ?? 0)));
    const share = (weight: number, at: number): number =>
      weight * Math.max(own[at] ?? 0, IN_FOLDER * (inFolder[at] ?? 0));
    return {
      coverage: this.terms.weights.reduce((sum, weight, at) => sum + share(weight, at), 0),
      precision: this.precisionOf(entry.kind === 'file' ? withoutExtension(name) : name, found),
      addsToFolder: own.some((strength, at) => strength > (inFolder[at] ?? 0)),
    };
  }

  private ofFolder(folder: string): number[] {
    let strengths = this.folders.get(folder);
    if (!strengths) this.folders.set(folder, (strengths = this.strengthsIn(folder)));
    return strengths;
  }

  /** Each clue that the text has, with how strongly, and how many of the text's letters that takes. */
  private *found(text: string): Generator<Finding> {
    const [stems, letters] = [stemmed(indexWords(text)), unaccented(text)];
    const { clues, words } = this.terms;
    for (const [at, { covers, strength, phrase }] of clues.entries()) {
      if (stems.includes(this.needles[at] as string)) yield { covers, strength, needle: phrase };
      else if (strength >= 0.9 && phrase.length >= SHORTEST_INSIDE && letters.includes(phrase)) {
        yield { covers, strength: strength * INSIDE_WORD, needle: phrase };
      }
    }
    for (const [at, word] of words.entries()) {
      if (word.length >= SHORTEST_INSIDE && letters.includes(word))
        yield { covers: [at], strength: INSIDE_WORD, needle: word };
    }
  }

  private strengthsIn(text: string): number[] {
    return this.strengthsOf(this.found(text));
  }

  private strengthsOf(found: Iterable<Finding>): number[] {
    const strengths = this.terms.words.map(() => 0);
    for (const { covers, strength } of found) {
      for (const at of covers) strengths[at] = Math.max(strengths[at] ?? 0, strength);
    }
    return strengths;
  }

  private precisionOf(name: string, found: Finding[]): number {
    if (found.length === 0) return 0;
    const parts = unaccented(indexWords(name, { wholes: false })).split(' ');
    const letters = parts.join('');
    const credit = new Float32Array(letters.length);
    const mark = (from: number, length: number, strength: number): void => {
      for (let at = from; at < from + length; at++) credit[at] = Math.max(credit[at] ?? 0, strength);
    };
    for (const { needle, strength } of found) {
      const run = needle.replaceAll(' ', '');
      if (letters.includes(run)) mark(letters.indexOf(run), run.length, strength);
      let from = 0;
      for (const part of parts) {
        if (stemOf(part) === stemOf(needle)) mark(from, part.length, strength);
        from += part.length;
      }
    }
    return credit.reduce((sum, share) => sum + share, 0) / Math.max(1, letters.length);
  }
}
