import * as z from 'zod';
import { ranksOf, type View } from '../../analysis/code/centrality.js';
import { USES } from '../../analysis/code/code-map.js';
import { withCodeMap } from '../../analysis/code/kept-map.js';
import { personalRanks, weighed, WEIGHTS } from '../../analysis/code/query-rank.js';
import type { GraphNode } from '../../graph/types.js';
import type { Store } from '../../store/store.js';
import { type Command, count, listOf } from '../command.js';
import { codeSearchParams, searchCode } from './code-search.js';

/** The nodes nearest to the matches, which are ranked again. */
const NEIGHBOURHOOD = 150;

function globalRanks(store: Store, nodes: GraphNode[], view: View): Promise<number[]> {
  return withCodeMap(store, async (map) => {
    const { scores } = await ranksOf(map, view);
    return nodes.map(({ node_id }) => scores[map.nodeWithId(store.codeGraph.withId(node_id)?.id ?? 0) ?? -1] ?? 0);
  });
}

export const codeRank: Command<'code.rank'> = {
  params: codeSearchParams.pick({ text: true, k: true, hop: true, tests: true }).extend({
    mode: z.enum(['hybrid', 'ppr'], 'hybrid or ppr').optional(),
    rels: listOf(USES),
    top: count(1000).optional(),
  }),
  async run(host, { mode = 'hybrid', top = 25, hop = 2, rels = [...USES], tests = false, ...question }) {
    const max_nodes = Math.max(NEIGHBOURHOOD, top);
    const found = await searchCode(host, { ...question, hop, rels, tests, max_nodes });
    const { nodes, edges = [], pending, clock, notes } = found;
    const ranks = await (mode === 'ppr'
      ? personalRanks(nodes, edges)
      : globalRanks(host.index.store, nodes, { rels, withTests: tests }));
    return { nodes: weighed(nodes, ranks, WEIGHTS[mode]).slice(0, top), total: nodes.length, pending, clock, notes };
  },
};
