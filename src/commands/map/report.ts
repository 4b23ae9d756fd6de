import { basename } from 'node:path';
import * as z from 'zod';
import { describedGodNodes } from '../../analysis/map/god-nodes.js';
import { findingsOf } from '../../analysis/map/report/findings.js';
import { reportMarkdown } from '../../analysis/map/report/markdown.js';
import { statsOf } from '../../analysis/map/stats.js';
import { PLAIN, statsLines, tiedLines } from '../../graph/map-text.js';
import { type Command, count } from '../command.js';
import { answerFromGraph } from './map-command.js';

const DEFAULT_TOP = 10;
const params = z.object({ top: count(500).optional() });

export const report: Command<'report'> = {
  params,
  run: (host, { top = DEFAULT_TOP }) =>
    answerFromGraph(host, async (graph) => {
      const findings = await findingsOf(host.index.store, graph, top);
      return { ...findings, markdown: reportMarkdown(basename(host.index.root), findings) };
    }),
};

export const gods: Command<'gods'> = {
  params,
  run: (host, { top = DEFAULT_TOP }) =>
    answerFromGraph(host, async (graph) => {
      const nodes = await describedGodNodes(graph, top);
      return { nodes, text: tiedLines(PLAIN, nodes).join('\n') || 'Nothing here is tied to anything.' };
    }),
};

export const graphStats: Command<'graph.stats'> = {
  params: z.object({}),
  run: (host) =>
    answerFromGraph(host, async (graph) => {
      const stats = await statsOf(graph);
      return { ...stats, text: statsLines(stats).join('\n') };
    }),
};
