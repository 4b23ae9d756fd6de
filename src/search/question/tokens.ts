import { unaccented } from '../../base/words.js';

export interface Token {
  /** As typed, without the punctuation around it. */
  raw: string;
  /** In lower case and without accents; empty for quoted text, which is never read as a filter. */
  text: string;
  /** A comma follows it. */
  pause: boolean;
}

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.split(' '));

export const plain = (text: string): string => unaccented(text).replaceAll('’', "'");

/** The letters and digits of a name, as words. A focal length such as `24-70 mm` stays one word. */
export function nameWords(text: string): string[] {
  const spelt = plain(text)
    .replaceAll("'", '')
    .replaceAll('&', ' and ')
    .replace(/(\d)\.0+(?!\d)/g, '$1')
    .replace(/(\d+(?:\.\d+)?(?:-\d+(?:\.\d+)?)?) ?mm/g, ' $1mm ');
  return spelt.match(/\d[\d.-]*mm|[\p{L}\p{N}\p{M}]+/gu) ?? [];
}

export function tokenize(question: string): Token[] {
  return [...question.matchAll(/["“]([^"”]+)["”](,?)|[<>]=?|(?<=^|\s)[Nn]on-(?=\p{L})|[^\s<>]+/gu)].flatMap(
    ([whole, quoted, comma]) => {
      if (quoted !== undefined) return { raw: quoted, text: '', pause: comma === ',' };
      const raw = whole.replace(/^[('‘`]+|[)'’`?!.,;:]+$|(?<=^[Nn]on)-$/g, '');
      return raw === ''
        ? []
        : { raw, text: plain(raw).replace(/^(what|where|that|let|i|we)'(s|ve|d)$/, '$1'), pause: whole.endsWith(',') };
    },
  );
}

/** The words from a position on, for reading with a regular expression. */
export function textFrom(tokens: Token[], at: number): string {
  return tokens
    .slice(at, at + 16)
    .map(({ text }) => text || '"')
    .join(' ');
}

export const wordCount = (text: string): number => text.trim().split(' ').length;
