import * as z from 'zod';
import { textOf } from '../../annotate/text.js';
import { todo } from '../../annotate/todo.js';
import { Failure } from '../../base/errors.js';
import { plural } from '../../base/format.js';
import { inPages, sliced } from '../../base/slices.js';
import { currentKnowledge } from '../../knowledge/follow.js';
import { fileAt } from '../../knowledge/sighting.js';
import { catchUpCode } from '../../sync/barrier.js';
import { type Command, count, text } from '../command.js';
import { freshness } from '../freshness.js';
import { requireInRoot } from '../root-path.js';

const DEFAULTS = { limit: 100, batchSize: 20 };
const WHY = '`ftreekg why PATH` says why.';

export const annotateTodo: Command<'annotate.todo'> = {
  params: z.object({
    path: text(4096).optional(),
    limit: count(10_000).optional(),
    batch_size: count(1000).optional(),
  }),
  async run(host, { path = '', limit = DEFAULTS.limit, batch_size: batchSize = DEFAULTS.batchSize }) {
    await catchUpCode(host);
    const { index } = host;
    const { store } = index;
    const within = requireInRoot(index.root, path);
    if (within !== '' && !store.entries.at(within))
      throw new Failure('not_found', `${path} is not in the index. ${WHY}`);
    const { batches, total, listed, unreadable } = await todo(store, await currentKnowledge(index), {
      within,
      limit,
      batchSize,
    });
    // A fragment need not name the content that it was read from, so that is noted here.
    for await (const page of sliced(inPages(listed))) {
      const knowledge = store.knowledge.forWriting();
      knowledge.transaction(() => page.forEach((file) => knowledge.files.list(file)));
    }
    const fresh = freshness(index);
    if (unreadable.length > 0) {
      fresh.notes.push(
        `Left out ${plural(unreadable.length, 'file')} that cannot be read just now, such as ${unreadable[0]}.`,
      );
    }
    if (!index.settings.values.content) fresh.notes.push('Documents are left out, as contents are not read here.');
    return { batches, total, more: total > listed.length, ...fresh };
  },
};

export const annotateText: Command<'annotate.text'> = {
  params: z.object({
    path: text(4096),
    offset: z.int('a whole number').min(0, 'at least 0').optional(),
    max_chars: count(1_000_000).optional(),
  }),
  async run(host, { path: given, ...paging }) {
    await catchUpCode(host);
    const { index } = host;
    const path = requireInRoot(index.root, given);
    const entry = fileAt(index.store, path);
    if (!entry) throw new Failure('not_found', `${given} is not a file in the index. ${WHY}`);
    const page = await textOf(index.store, entry, paging);
    if (page.text === '' && !paging.offset) {
      throw new Failure('not_found', `The index has no text of ${path}. Open the file itself. ${WHY}`);
    }
    return { path, ...page, ...freshness(index) };
  },
};
