import { z } from 'zod';
import { drain } from '../sync/barrier.js';
import type { Command } from './command.js';
import { statusOf } from './status.js';

export const wait: Command<'wait'> = {
  params: z.object({
    for: z.enum(['names', 'content', 'vectors'], 'names, content or vectors').optional(),
    timeout: z.number('a number of seconds').positive('more than 0').max(2_000_000, 'at most 2000000').optional(),
  }),
  async run(host, params) {
    await drain(host, params.for ?? 'vectors', (params.timeout ?? Infinity) * 1000);
    return statusOf(host);
  },
};
