import * as z from 'zod';
import { codeHealth } from '../analysis/code/health.js';
import { codeReport } from '../analysis/code/health-report.js';
import { withCodeMap } from '../analysis/code/kept-map.js';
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
    const code = await withCodeMap(store, codeHealth);
    const [health, stats] = [await corpusHealth(store), store.stats()];
    const timing = { timestamp: began.toISOString(), elapsed_seconds: (Date.now() - began.getTime()) / 1000 };
    const verdicts = {
      issues: [...code.issues, ...health.issues],
      strengths: [...code.strengths, ...health.strengths],
    };
    const markdown = analysisReport(store) + codeReport(code) + healthReport(health);
    // DocKG nests the counts under `stats`.
    return { ...stats, stats, ...health, ...code, ...verdicts, ...timing, markdown };
  },
};
