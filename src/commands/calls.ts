import * as z from 'zod';
import { type Follow, inward, outward, tiedTo } from '../analysis/code/calls.js';
import { catchUpCode } from '../sync/barrier.js';
import { lookUp, pathFilter, pathList, symbolName } from './code-command.js';
import { type Command, count, flag } from './command.js';

const RELATIONS = 'CALLS, IMPORTS or INHERITS';

const params = z.object({
  name: symbolName,
  rel: z
    .string(RELATIONS)
    .toUpperCase()
    .pipe(z.enum(['CALLS', 'IMPORTS', 'INHERITS'], RELATIONS))
    .optional(),
  paths: pathList,
  direct: flag,
  limit: count(Number.MAX_SAFE_INTEGER).optional(),
});

const following = (follow: Follow): Pick<Command<'callers' | 'callees'>, 'params' | 'run'> => ({
  params,
  async run(host, { name, rel = 'CALLS', paths, direct, limit }) {
    await catchUpCode(host);
    const { index } = host;
    const isWanted = pathFilter(index, paths);
    const { subjects, named } = await lookUp(index, name);
    const nodes = (await tiedTo(index.store, subjects, follow, rel, direct)).filter((one) => isWanted(one.source_path));
    return { name, rel, nodes: nodes.slice(0, limit), total: nodes.length, ...named };
  },
});

export const callers = following(inward);
export const callees = following(outward);
