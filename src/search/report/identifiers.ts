// The names of code and of its files that a text mentions.
import { extensionOf, nameOf } from '../../base/paths.js';
import { languageOf } from '../../graph/languages.js';

const MOST_IDENTIFIERS = 24;
const MOST_PATHS = 8;
const CHAIN = /[\p{L}_$][\p{L}\p{N}_$]*(?:(?:\.|::|#|->)[\p{L}_$][\p{L}\p{N}_$]*)*/gu;
const SEPARATOR = /\.|::|#|->/;
const PATH = /(?<![\w./\\@-])[\w./\\@-]+\.[A-Za-z]\w*/g;
/** A capital alone may only begin a sentence, and what stands before a dot is seldom what is meant. */
const STRENGTH = { sure: 1, capital: 0.5, qualifier: 0.5 };

export interface Identifier {
  name: string;
  /** What stood before it, outermost first. */
  qualifiers: string[];
  /** How sure it is that code is meant. */
  strength: number;
}

const isCompound = (name: string): boolean => /[_$]|\p{Ll}\p{Lu}|\p{Lu}\p{Lu}\p{Ll}{2}/u.test(name);
const isCodePath = (path: string): boolean => languageOf(extensionOf(nameOf(path))) !== undefined;

/** Those that no ordinary word could be, each once. */
export const compoundsOf = (identifiers: Identifier[]): string[] => [
  ...new Set(identifiers.map(({ name }) => name).filter((name) => isCompound(name) && /[\p{L}\p{N}]/u.test(name))),
];

export function pathsIn(text: string): string[] {
  const paths = (text.match(PATH) ?? []).map((path) => path.replaceAll('\\', '/'));
  return [...new Set(paths.filter(isCodePath))].slice(0, MOST_PATHS);
}

/** The one name that a text consists of, as in `parse`, `Parser::parse` or `parse()`. */
export function soleIdentifier(text: string): Identifier | undefined {
  const bare = text.trim().replace(/^`(.*)`$/, '$1');
  const [chain] = bare.match(CHAIN) ?? [];
  if (!chain || (bare !== chain && bare !== `${chain}()`)) return undefined;
  const qualifiers = chain.split(SEPARATOR);
  const name = qualifiers.pop() as string;
  const isMarked = name !== text.trim() || isCompound(name);
  return { name, qualifiers, strength: isMarked ? STRENGTH.sure : /^\p{Lu}/u.test(name) ? STRENGTH.capital : 0 };
}

/** The surest, and of those the first. */
export function identifiersIn(text: string): Identifier[] {
  const found = new Map<string, Identifier>();
  const add = (parts: string[], strength: number): void => {
    const key = parts.join('.');
    if (strength > (found.get(key)?.strength ?? 0))
      found.set(key, { name: parts.at(-1) as string, qualifiers: parts.slice(0, -1), strength });
  };
  const pathless = text.replace(PATH, (path) => (isCodePath(path) ? ' ' : path));
  for (const { 0: chain, index } of pathless.matchAll(CHAIN)) {
    const parts = chain.split(SEPARATOR);
    const [before, after] = [pathless.slice(Math.max(0, index - 2), index), pathless.slice(index + chain.length)];
    if (chain.length < 3) continue;
    // In "fix(parser): …" the bracket is no call.
    const isMarked = before.endsWith('`') || (after.startsWith('(') && !/^\([^()]*\)!?:/.test(after.slice(0, 60)));
    if (isMarked || parts.length > 1 || isCompound(chain)) add(parts, STRENGTH.sure);
    else if (/^\p{Lu}\p{Ll}/u.test(chain) && /^[^.!?\n] $/.test(before)) add(parts, STRENGTH.capital);
    if (parts.length > 1) add(parts.slice(0, -1), STRENGTH.qualifier);
  }
  return [...found.values()].sort((a, b) => b.strength - a.strength).slice(0, MOST_IDENTIFIERS);
}
