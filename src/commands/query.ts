import { z } from 'zod';
import { Failure } from '../base/errors.js';
import { ask } from '../search/query.js';
import { catchUpWithVectors } from '../sync/barrier.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';
import { pathInRoot } from './root-path.js';

export const queryParams = z.object({
  text: text(100_000).refine((value) => value.trim() !== '', 'a question, such as "where do we keep configuration?"'),
  k: count(10_000).optional(),
  in: text(4096).optional(),
});

export const query: Command<'query'> = {
  params: queryParams,
  async run(host, params) {
    await catchUpWithVectors(host);
    const { index } = host;
    const within = params.in === undefined ? '' : pathInRoot(index.root, params.in);
    if (within === undefined || index.store.entries.folderId(within) === undefined) {
      throw new Failure(
        'usage',
        `${params.in} is not a folder in the index. \`ftreekg why\` says why a path is absent.`,
      );
    }
    const { nodes, keywordsOnly } = await ask(index, { text: params.text, k: params.k ?? 8, within });
    const fresh = freshness(index, !keywordsOnly);
    if (keywordsOnly) fresh.notes.unshift(`Keyword search only, as vectors are off: ${keywordsOnly}`);
    const filters = within ? [{ field: 'in', value: within }] : [];
    return { query: params.text, filters, nodes, semantic: !keywordsOnly, ...fresh };
  },
};
