import { z } from 'zod';
import { corpusHealth, healthReport } from '../analysis/corpus-health.js';
import { analysisReport } from '../analysis/report.js';
import { drain } from '../sync/barrier.js';
import type { Command } from './command.js';

export const analyze: Command<'analyze'> = {
  params: z.object({}),
  async run(host) {
    const began = new Date();
    await drain(host, 'content');
    const { store } = host.index;
    const [health, stats] = [await corpusHealth(store), store.stats()];
    const timing = { timestamp: began.toISOString(), elapsed_seconds: (Date.now() - began.getTime()) / 1000 };
    // DocKG nests the counts under `stats`.
    return { ...stats, stats, ...health, ...timing, markdown: analysisReport(store) + healthReport(health) };
  },
};
