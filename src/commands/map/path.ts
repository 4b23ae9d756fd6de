import * as z from 'zod';
import { pathBetween } from '../../analysis/map/shortest-path.js';
import { plural, printable } from '../../base/format.js';
import { pathLines, PLAIN } from '../../graph/map-text.js';
import { type Command, count } from '../command.js';
import { relations } from '../query.js';
import { answerFromGraph, following, nodeName, nodeNamed, shown } from './map-command.js';

const DEFAULT_HOPS = 8;

export const path: Command<'path'> = {
  params: z.object({ source: nodeName, target: nodeName, max_hops: count(1000).optional(), rels: relations }),
  run: (host, { source, target, max_hops = DEFAULT_HOPS, rels }) =>
    answerFromGraph(host, async (graph, notes) => {
      const { index } = host;
      const [start, goal] = [
        await nodeNamed(index, graph, source, notes),
        await nodeNamed(index, graph, target, notes),
      ];
      const way = await pathBetween(graph, start, goal, max_hops, following(graph, rels));
      if (!way || way.length > max_hops) {
        const ends = [start, goal].map((node) => printable(graph.nodes.label(node))).join(' and ');
        const text = way
          ? `No path of up to ${plural(max_hops, 'edge')} joins ${ends}. The shortest has ${way.length}.`
          : `No path${rels ? ` of ${rels.join(', ')}` : ''} joins ${ends}.`;
        return { found: false, nodes: [], edges: [], text };
      }
      if (way.some((edge) => graph.role(edge) === 'folder' && ![start, goal].includes(graph.edges.source(edge)))) {
        notes.push('This path goes through a folder, which says only that files lie together.');
      }
      const nodes = [start];
      for (const edge of way) nodes.push(graph.across(edge, nodes.at(-1) as number));
      const answer = {
        nodes: nodes.map((node) => shown(index, graph, node)),
        edges: way.map((edge) => graph.edges.describe(edge)),
      };
      return { found: true, ...answer, text: pathLines(PLAIN, answer).join('\n') };
    }),
};
