import { basename } from 'node:path';
import * as z from 'zod';
import { atlasOf } from '../../analysis/map/atlas.js';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { catchUpCode } from '../../sync/barrier.js';
import { type Command, text } from '../command.js';
import { freshness } from '../freshness.js';

export const viewGraph: Command<'view.graph'> = {
  params: z.object({ focus: text(8192).optional() }),
  async run(host, params) {
    await catchUpCode(host);
    const { index } = host;
    const fresh = freshness(index);
    return withGraph(index, async (graph) => {
      const node = params.focus === undefined ? undefined : graph.nodes.withId(params.focus);
      const focus = node === undefined ? undefined : graph.nodes.id(node);
      return { title: basename(index.root), ...(await atlasOf(graph, node)), focus, ...fresh };
    });
  },
};
