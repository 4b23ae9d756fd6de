import * as z from 'zod';
import { lineageOf } from '../base/paths.js';
import { forEachSliced } from '../base/slices.js';
import { sorted } from '../base/sorting.js';
import type { Usage } from '../graph/types.js';
import { largestFirst, usageBelow } from '../search/usage.js';
import { catchUp } from '../sync/barrier.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';
import { indexedFolder } from './root-path.js';

export const du: Command<'du'> = {
  params: z.object({
    path: text(4096).optional(),
    depth: count(4096).optional(),
    limit: count(Number.MAX_SAFE_INTEGER).optional(),
  }),
  async run(host, { path, depth = 1, limit = Infinity }) {
    await catchUp(host);
    const folder = indexedFolder(host.index, path);
    const fresh = freshness(host.index);
    const usage = await usageBelow(host.index.store, folder, depth);
    const { size_bytes, files } = usage.get(folder) as Usage;
    const deepest = lineageOf(folder).length + depth;
    const entries: Usage[] = [];
    await forEachSliced([...usage.values()], (one) => {
      if (one.path !== folder && lineageOf(one.path).length <= deepest) entries.push(one);
    });
    const listed = (await sorted(entries, largestFirst)).slice(0, limit);
    return { path: folder || '.', size_bytes, files, entries: listed, more: entries.length > limit, ...fresh };
  },
};
