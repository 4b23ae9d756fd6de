import * as z from 'zod';
import { forEachIndex } from '../../analysis/digraph/digraph.js';
import { communitiesOf } from '../../analysis/map/communities.js';
import { tellingEdges } from '../../analysis/map/walk.js';
import { forEachSliced } from '../../base/slices.js';
import type { MapEdge, ShownNode } from '../../graph/map.js';
import { neighborLines, PLAIN } from '../../graph/map-text.js';
import { type Command, zeroOrMore } from '../command.js';
import { relations } from '../query.js';
import { answerFromGraph, following, nodeName, nodeNamed, shown } from './map-command.js';

const DEFAULT_LIMIT = 200;

export const neighbors: Command<'neighbors'> = {
  params: z.object({
    name: nodeName,
    rels: relations,
    direction: z.enum(['in', 'out'], 'in or out').optional(),
    limit: zeroOrMore(10_000).optional(),
  }),
  run: (host, { name, rels, direction, limit = DEFAULT_LIMIT }) =>
    answerFromGraph(host, async (graph, notes) => {
      const { index } = host;
      const node = await nodeNamed(index, graph, name, notes);
      const hasRelation = following(graph, rels);
      const follows = (edge: number): boolean =>
        hasRelation(edge) && (!direction || (graph.edges.source(edge) === node) === (direction === 'out'));
      const [own, others, edges]: [Int32Array, Map<number, ShownNode>, MapEdge[]] = [
        graph.edgesAt(node),
        new Map<number, ShownNode>(),
        [],
      ];
      let total = 0;
      await forEachIndex(own.length, (at) => follows(own[at] as number) && total++);
      await forEachSliced(limit > 0 ? await tellingEdges(graph, node, follows, limit) : [], (edge) => {
        const other = graph.across(edge, node);
        if (!others.has(other)) others.set(other, shown(index, graph, other));
        edges.push(graph.edges.describe(edge));
      });
      const found = limit === 0 ? await communitiesOf(graph) : undefined;
      const community = found?.describe(found.of[node] as number);
      const answer = { node: shown(index, graph, node), community, nodes: [...others.values()], edges, total };
      return { ...answer, text: neighborLines(PLAIN, answer).join('\n') };
    }),
};
