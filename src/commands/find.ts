import * as z from 'zod';
import { PATH_KINDS } from '../graph/types.js';
import { findPaths } from '../search/find.js';
import { catchUp } from '../sync/barrier.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';

export const find: Command<'find'> = {
  params: z.object({
    pattern: text(4096),
    limit: count(Number.MAX_SAFE_INTEGER).optional(),
    type: z.enum(PATH_KINDS, 'file, directory or symlink').optional(),
  }),
  quick: true,
  async run(host, params) {
    await catchUp(host, { withText: false });
    // Taken first: a long listing lets the scan go on, and must not then pass for complete.
    const fresh = freshness(host.index, false, false);
    return { ...(await findPaths(host.index.store, params, host.signal)), ...fresh };
  },
};
