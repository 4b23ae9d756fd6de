import * as z from 'zod';
import { explanationOf } from '../analysis/code/explain.js';
import { catchUpCode } from '../sync/barrier.js';
import { lookUpOne, symbolName } from './code-command.js';
import { type Command, count } from './command.js';

export const explain: Command<'explain'> = {
  params: z.object({ name: symbolName, limit: count(10_000).optional() }),
  async run(host, { name, limit = 10 }) {
    await catchUpCode(host);
    const { subject, named } = await lookUpOne(host.index, name);
    return { ...(subject && (await explanationOf(host.index, subject, limit))), ...named };
  },
};
