import * as z from 'zod';
import { inward, outward, tiedTo } from '../../analysis/code/calls.js';
import { USES } from '../../analysis/code/code-map.js';
import { isStub } from '../../analysis/code/nodes.js';
import { citationOf } from '../../base/format.js';
import { inPages, sliced } from '../../base/slices.js';
import type { Tie } from '../../graph/atlas.js';
import { nodeId } from '../../graph/ids.js';
import { type GraphNode } from '../../graph/types.js';
import { currentKnowledge } from '../../knowledge/follow.js';
import { contributedAround, edgesAround, nodeWithId } from '../../search/neighbours.js';
import { catchUp } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { type Command, text } from '../command.js';

const MOST_OF_A_KIND = 25;
const OTHER_RELATIONS = ['RATIONALE_FOR', 'REFERENCES', 'CONTAINS'] as const;

const endOf = (node: GraphNode): Pick<Tie, 'node_id' | 'name' | 'place'> => ({
  node_id: node.node_id,
  name: node.heading_trail?.at(-1) ?? (node.signature === undefined ? node.name : node.qualname),
  place: node.source_path && citationOf({ ...node, end_lineno: undefined }),
});

/** Calls, imports and bases, through stubs to what they stand for. */
async function codeTies({ store }: TreeIndex, node: GraphNode): Promise<Tie[][]> {
  const subject = store.codeGraph.withId(node.node_id);
  const groups: Tie[][] = [];
  for (const relation of subject ? USES : []) {
    for (const follow of [outward, inward]) {
      const others = (await tiedTo(store, subject ? [subject] : [], follow, relation, true)).filter(
        (one) => !isStub(one),
      );
      const about = { relation, isOut: follow === outward };
      groups.push(
        others.slice(0, MOST_OF_A_KIND + 1).map((one) => ({ ...endOf(one), ...about, confidence: one.confidence })),
      );
    }
  }
  return groups;
}

async function otherTies(index: TreeIndex, node: GraphNode): Promise<Tie[][]> {
  const groups = new Map<string, Tie[]>();
  const stored = (await edgesAround(index, node, OTHER_RELATIONS)).filter(({ contributed }) => !contributed);
  const edges = [...(await contributedAround(index, node)), ...stored];
  for await (const page of sliced(inPages(edges, MOST_OF_A_KIND))) {
    for (const { source_id, target_id, relation, confidence, contributed, stale } of page) {
      const isOut = source_id === node.node_id;
      // The preview lists what a folder holds.
      if (relation === 'CONTAINS' && isOut && node.kind === 'directory') continue;
      const group = groups.get(relation + isOut) ?? [];
      const other = group.length <= MOST_OF_A_KIND && nodeWithId(index.store, isOut ? target_id : source_id);
      if (other)
        groups.set(relation + isOut, [...group, { ...endOf(other), relation, isOut, confidence, contributed, stale }]);
    }
  }
  return [...groups.values()];
}

export const viewTies: Command<'view.ties'> = {
  params: z.object({ id: text(8192) }),
  quick: true,
  async run(host, { id }) {
    await catchUp(host);
    const { index } = host;
    await currentKnowledge(index);
    const given = nodeWithId(index.store, id);
    // A file's edges are those of its module or document.
    const whole = (kind: 'module' | 'document'): GraphNode | undefined =>
      given && nodeWithId(index.store, nodeId(kind, given.source_path));
    const node = given?.kind === 'file' ? (whole('module') ?? whole('document') ?? given) : given;
    const groups = node ? [...(await codeTies(index, node)), ...(await otherTies(index, node))] : [];
    return {
      ties: groups.flatMap((group) => group.slice(0, MOST_OF_A_KIND)),
      more: groups.some((group) => group.length > MOST_OF_A_KIND),
    };
  },
};
