import * as z from 'zod';
import { withStoredGraph } from '../../analysis/exports/stored.js';
import { Failure } from '../../base/errors.js';
import { sliced } from '../../base/slices.js';
import type { GraphEdge, GraphNode } from '../../graph/types.js';
import { drain } from '../../sync/barrier.js';
import type { Command } from '../command.js';

/** A client reads a reply as one string, and V8's longest is 512 million characters. */
const MOST_CHARACTERS = 400_000_000;

export const exportGraph: Command<'export'> = {
  params: z.object({ format: z.literal('json', 'json').optional() }),
  async run(host) {
    await drain(host, 'content');
    return withStoredGraph(host.index, host.signal, async ({ nodes, edges, hyperedges }) => {
      if (nodes.characters + edges.characters > MOST_CHARACTERS) {
        throw new Failure('usage', 'This graph is too large to be one answer. Use `ftreekg export --out FILE`.');
      }
      const parsed = async <Item>(texts: Iterable<string>): Promise<Item[]> => {
        const items: Item[] = [];
        for await (const text of sliced(texts, host.signal)) items.push(JSON.parse(text) as Item);
        return items;
      };
      return {
        nodes: await parsed<GraphNode>(nodes),
        edges: await parsed<GraphEdge>(edges),
        ...(hyperedges.length > 0 && { hyperedges }),
      };
    });
  },
};
