import * as z from 'zod';
import { forEachIndex, highest } from '../../analysis/digraph/digraph.js';
import { communitiesOf } from '../../analysis/map/communities.js';
import { tiesOf } from '../../analysis/map/ties.js';
import { Failure } from '../../base/errors.js';
import { communitiesLines, communityLines, PLAIN } from '../../graph/map-text.js';
import type { ResultOf } from '../api.js';
import { type Command, count, flag, zeroOrMore } from '../command.js';
import { answerFromGraph } from './map-command.js';

const [MOST_WORDED, DEFAULT_MEMBERS, MOST_NEIGHBORS] = [1000, 50, 10];

export const communities: Command<'communities'> = {
  params: z.object({ limit: count(10_000_000).optional(), node_ids: flag }),
  run: (host, { limit = Infinity, node_ids = true }) =>
    answerFromGraph(host, async (graph) => {
      const found = await communitiesOf(graph);
      const listed: ResultOf<'communities'>['communities'] = [];
      await forEachIndex(Math.min(limit, found.count), (id) => listed.push({ ...found.describe(id), node_ids: [] }));
      if (node_ids)
        await forEachIndex(graph.size, (node) => listed[found.of[node] as number]?.node_ids.push(graph.nodes.id(node)));
      const answer = { modularity: found.modularity, total: found.count, communities: listed };
      return {
        ...answer,
        text: communitiesLines(PLAIN, { ...answer, communities: listed.slice(0, MOST_WORDED) }).join('\n'),
      };
    }),
};

export const community: Command<'community'> = {
  params: z.object({ id: zeroOrMore(2 ** 31), limit: count(10_000).optional() }),
  run: (host, { id, limit = DEFAULT_MEMBERS }) =>
    answerFromGraph(host, async (graph) => {
      const [found, ties] = [await communitiesOf(graph), await tiesOf(graph)];
      if (id >= found.count) {
        const range =
          found.count === 0
            ? 'The graph is empty.'
            : `They go from 0 to ${found.count - 1}, and \`ftreekg communities\` lists them.`;
        throw new Failure('not_found', `There is no community ${id}. ${range}`);
      }
      const [members, crossing] = [found.members(id), new Int32Array(found.count)];
      await forEachIndex(members.length, (at) =>
        graph.forEachEdge(
          members[at] as number,
          (edge, other) => graph.isTie(edge) && (crossing[found.of[other] as number] as number)++,
        ),
      );
      const chief = await highest(members.length, limit, (at) => 1 + (ties[members[at] as number] as number));
      const nearest = await highest(found.count, MOST_NEIGHBORS, (other) =>
        other === id ? 0 : (crossing[other] as number),
      );
      const detail = {
        ...found.describe(id),
        nodes: chief
          .map((at) => members[at] as number)
          .map((node) => ({ ...graph.nodes.describe(node), degree: ties[node] as number })),
        neighbors: nearest.map((other) => ({
          id: other,
          label: found.labels[other] as string,
          edges: crossing[other] as number,
        })),
      };
      return { ...detail, text: communityLines(PLAIN, detail).join('\n') };
    }),
};
