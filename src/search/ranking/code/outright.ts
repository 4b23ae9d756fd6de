// Hits that need no weighing: the definitions of a name that is the whole question, and the frames of a trace.
import { sliced } from '../../../base/slices.js';
import { MODULE } from '../../../graph/code.js';
import type { Store } from '../../../store/store.js';
import type { FoundSymbol, SymbolScope } from '../../../store/symbol-search.js';
import type { Hit } from '../../hits.js';
import type { Frame } from '../../report/frames.js';
import { soleIdentifier } from '../../report/identifiers.js';
import { BEST_UNNAMED } from '../rank.js';
import { definitionsOf, framePlaces } from './mentions.js';
import { isAside } from './standing.js';
import type { SymbolMatch } from './symbols.js';

/** A path that is named in full scores from 0.95, and one named without its extension from 0.9. */
const NAMED = { identifier: 0.96, otherSpelling: 0.95, word: 0.905, aside: 0.004 };
/** A plain word may mean something else, so its definitions leave room for that. */
const MOST_FOR_A_WORD = 3;
/** What is left of a score for each frame further out, and for one in a test. */
const KEPT = { frame: 0.96, aside: 0.8 };
const MOST_FRAMES = 8;

const lettersOf = (name: string): string => name.replace(/[_$]/g, '').toLowerCase();

/** @param matches those found by their words, which may have the name in another case or style */
export function namedOutright(
  store: Store,
  text: string,
  matches: SymbolMatch[],
  limit: number,
  scope: SymbolScope,
): Hit[] {
  const sole = soleIdentifier(text);
  if (!sole) return [];
  const { symbols, fits } = definitionsOf(store, sole, scope, limit);
  const isWord = sole.strength === 0;
  const respelt = ({ name, precision }: SymbolMatch): boolean =>
    precision === 1 && lettersOf(name) === lettersOf(sole.name);
  const others =
    symbols.length > 0 || sole.qualifiers.length > 0 || (isWord && !scope.kinds) ? [] : matches.filter(respelt);
  const byStanding = (a: FoundSymbol, b: FoundSymbol): number => Number(isAside(a.path)) - Number(isAside(b.path));
  const chosen = (fits ? [...symbols, ...others.sort((a, b) => (a.path < b.path ? -1 : 1))] : []).sort(byStanding);
  const top = isWord ? NAMED.word : others.length > 0 ? NAMED.otherSpelling : NAMED.identifier;
  const kept = isWord && !scope.kinds ? chosen.filter(({ path }) => !isAside(path)).slice(0, MOST_FOR_A_WORD) : chosen;
  const stubs = scope.kinds?.includes('symbol') && !scope.entries ? store.symbolSearch.stubs(limit, sole.name) : [];
  return [...kept, ...stubs.map((id) => ({ id, entryId: 0, path: '' }))].map(({ id, entryId, path }) => ({
    id: entryId,
    symbol: id,
    score: isAside(path) ? top - NAMED.aside : top,
    matched_by: ['name'],
  }));
}

export async function traced(store: Store, frames: Frame[], { entries }: SymbolScope): Promise<Hit[]> {
  const hits: Hit[] = [];
  let depth = 0;
  for await (const all of sliced(framePlaces(store, frames))) {
    const places = all.filter(({ file }) => !entries || entries.has(file.id));
    for (const { file, symbol, line } of places) {
      const score = (BEST_UNNAMED * KEPT.frame ** depth * (isAside(file.path) ? KEPT.aside : 1)) / places.length ** 0.2;
      hits.push({
        id: file.id,
        symbol: symbol?.id ?? store.symbols.idAt(file.id, MODULE),
        line,
        score,
        matched_by: ['trace'],
      });
    }
    if (places.length > 0 && ++depth === MOST_FRAMES) break;
  }
  return hits;
}
