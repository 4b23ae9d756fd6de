import * as z from 'zod';
import { findDuplicates, wasteOf } from '../analysis/duplicates.js';
import { plural } from '../base/format.js';
import { catchUp } from '../sync/barrier.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';
import { indexedFolder } from './root-path.js';

export const duplicates: Command<'duplicates'> = {
  params: z.object({
    path: text(4096).optional(),
    min_size: z.int('a whole number of bytes').nonnegative('0 or more').optional(),
    limit: count(Number.MAX_SAFE_INTEGER).optional(),
  }),
  async run(host, { path, min_size = 1, limit }) {
    await catchUp(host);
    const { index } = host;
    const folder = indexedFolder(index, path);
    const fresh = freshness(index);
    const { groups, unread } = await findDuplicates(index, folder, min_size);
    if (unread.length > 0) {
      const why = 'could not be read, or changed meanwhile, and went uncompared';
      fresh.notes.push(`${plural(unread.length, 'file')} ${why}: ${unread.slice(0, 3).join(', ')}.`);
    }
    const wasted_bytes = groups.reduce((sum, group) => sum + wasteOf(group), 0);
    return { groups: groups.slice(0, limit), total_groups: groups.length, wasted_bytes, ...fresh };
  },
};
