import * as z from 'zod';
import { explanationOf } from '../../analysis/code/explain.js';
import { impactOf } from '../../analysis/code/impact.js';
import { withCodeMap } from '../../analysis/code/kept-map.js';
import { originsOfSymbols } from '../../analysis/code/origins.js';
import type { GraphNode } from '../../graph/types.js';
import { describedSymbol } from '../../search/code-hits.js';
import { windowsOf, withSource } from '../../search/source-windows.js';
import type { Store } from '../../store/store.js';
import { catchUpCode } from '../../sync/barrier.js';
import { lookUpOne, symbolName } from '../code-command.js';
import { type Command, count } from '../command.js';
import type { ExploreResult } from './api.js';

async function sourceOf(store: Store, node: GraphNode, maxLines: number): Promise<Partial<ExploreResult>> {
  const shown = { ...describedSymbol(node, []), score: 1, matched_by: [] };
  const window = (await windowsOf(store, [shown], { context: 0, maxLines })).get(shown);
  if (!window) return {};
  const { text: source, truncated = false } = withSource(shown, window, maxLines);
  return { source, truncated };
}

export const explore: Command<'explore'> = {
  params: z.object({ name: symbolName, limit: count(10_000).optional(), max_lines: count(10_000).optional() }),
  async run(host, { name, limit = 10, max_lines = 150 }) {
    await catchUpCode(host);
    const { index } = host;
    const { subject, named } = await lookUpOne(index, name);
    if (!subject) return named;
    // Read first, while its lines are most likely those that the index has.
    const source = await sourceOf(index.store, subject.node, max_lines);
    const explanation = await explanationOf(index, subject, limit);
    const impact = await withCodeMap(index.store, async (map) =>
      impactOf(map, [await originsOfSymbols(map, [subject])], { limit }),
    );
    const lengths = [...Object.values(explanation.totals), impact.totals.nodes, impact.totals.tests];
    return { ...explanation, ...source, impact, more: lengths.some((length) => length > limit), ...named };
  },
};
