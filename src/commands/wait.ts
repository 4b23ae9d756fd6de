import * as z from 'zod';
import { drain, drainAll } from '../sync/barrier.js';
import type { Command } from './command.js';
import { statusOf } from './status.js';

export const wait: Command<'wait'> = {
  params: z.object({
    for: z.enum(['names', 'content', 'vectors', 'speech'], 'names, content, vectors or speech').optional(),
    timeout: z.number('a number of seconds').positive('more than 0').max(2_000_000, 'at most 2000000').optional(),
  }),
  async run(host, params) {
    const limitMs = (params.timeout ?? Infinity) * 1000;
    if (params.for && params.for !== 'speech') await drain(host, params.for, limitMs);
    else await drainAll(host, limitMs);
    return statusOf(host);
  },
};
