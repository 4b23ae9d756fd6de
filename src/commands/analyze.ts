import { z } from 'zod';
import { analysisReport } from '../analysis/report.js';
import { drain } from '../sync/barrier.js';
import type { Command } from './command.js';

export const analyze: Command<'analyze'> = {
  params: z.object({}),
  async run(host) {
    await drain(host, 'names');
    const { store } = host.index;
    return { ...store.tallies.stats(), markdown: analysisReport(store) };
  },
};
