// The symbols of some kinds in the files that meet a question's filters.
import { inPages, sliced } from '../base/slices.js';
import type { SymbolKind } from '../graph/types.js';
import type { Store } from '../store/store.js';
import type { Hit } from './hits.js';
import { allOf, type Reading } from './question/filter.js';

const FILES_A_PAGE = 100;

/** By path and line, or in the files' order if the question has one. Stubs are in no file, so no filter holds them. */
export async function listSymbols(
  { selection, symbolSearch, codeTotals }: Store,
  { filters, order }: Reading,
  kinds: SymbolKind[],
  limit: number,
): Promise<{ hits: Hit[]; total: number }> {
  const hits: Hit[] = [];
  const add = (id: number, symbol: number): unknown => hits.push({ id, symbol, score: 1, matched_by: ['filter'] });
  const isWhole = filters.length === 0;
  let total = 0;
  for await (const files of sliced(inPages(selection.first(Infinity, allOf(filters), order), FILES_A_PAGE))) {
    if (hits.length < limit) for (const { id, entryId } of symbolSearch.listed(files, kinds)) add(entryId, id);
    else if (isWhole) break;
    if (!isWhole) total += symbolSearch.count(files, kinds);
  }
  if (!isWhole) return { hits, total };
  if (kinds.includes('symbol')) for (const id of symbolSearch.stubs(Number.isFinite(limit) ? limit : -1)) add(0, id);
  return { hits, total: Object.values(codeTotals.of(kinds)).reduce((sum, count) => sum + count, 0) };
}
