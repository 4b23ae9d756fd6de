import * as z from 'zod';
import { excerptOf } from '../../analysis/map/excerpt.js';
import { breadthFirst, depthFirst } from '../../analysis/map/walk.js';
import { forEachSliced } from '../../base/slices.js';
import type { MapEdge, WalkedNode } from '../../graph/map.js';
import { type Command, count, flag, zeroOrMore } from '../command.js';
import { ask, queryParams } from '../query.js';
import { answerFromGraph, following, shown } from './map-command.js';

const DEFAULTS = { k: 3, depth: 3, budget: 2000 };
/** Several passages of one document are one node here. */
const HITS_A_START = 3;
/** No line has fewer tokens. */
const SHORTEST_LINE = 16;

export const subgraph: Command<'subgraph'> = {
  params: z.object({
    ...queryParams.pick({ text: true, in: true, literal: true, kind: true, rels: true }).shape,
    k: count(100).optional(),
    dfs: flag,
    depth: zeroOrMore(20).optional(),
    budget: count(100_000).optional(),
  }),
  async run(host, { k = DEFAULTS.k, depth = DEFAULTS.depth, budget = DEFAULTS.budget, dfs, rels, ...question }) {
    const found = await ask(host, { ...question, k: HITS_A_START * k });
    return answerFromGraph(host, async (graph, notes) => {
      notes.push(...found.notes.filter((note) => !notes.includes(note)));
      const hits = [...new Set(found.nodes.flatMap(({ node_id }) => graph.nodes.withId(node_id) ?? []))];
      // Tests would spend the budget on their fixtures, unless the question is about one.
      const wantsTests = hits[0] !== undefined && graph.nodes.isAside(hits[0]);
      const starts = hits.filter((node) => wantsTests || !graph.nodes.isAside(node)).slice(0, k);
      const follows = following(graph, rels);
      const walk = (dfs ? depthFirst : breadthFirst)(graph, {
        starts,
        depth,
        follows,
        most: Math.ceil(budget / SHORTEST_LINE),
      });
      const { steps, edges: taken, text, truncated } = await excerptOf(graph, walk, follows, budget);
      const [nodes, edges]: [WalkedNode[], MapEdge[]] = [[], []];
      const firstEdge = steps.filter(({ edge }) => edge === undefined).length;
      await forEachSliced(steps, (step) => {
        const edge = step.edge === undefined ? undefined : nodes.length - firstEdge;
        nodes.push({ ...shown(host.index, graph, step.node), depth: step.depth, edge });
      });
      await forEachSliced(taken, (edge) => edges.push(graph.edges.describe(edge)));
      if (steps.length === 0 && starts.length > 0) notes.push('The budget is too small for one node.');
      return { query: question.text, filters: found.filters, nodes, edges, truncated, text };
    });
  },
};
