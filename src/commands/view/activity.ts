import * as z from 'zod';
import { latestEntries } from '../../history/entries.js';
import { catchUpHistory } from '../../sync/barrier.js';
import { type Command, count } from '../command.js';
import { freshness } from '../freshness.js';

const MOST = 5000;

export const viewActivity: Command<'view.activity'> = {
  params: z.object({ limit: count(MOST).optional() }),
  async run(host, { limit = MOST }) {
    await catchUpHistory(host);
    const changes = await latestEntries(host.index.store, limit + 1);
    return { changes: changes.slice(0, limit), more: changes.length > limit, ...freshness(host.index, false, false) };
  },
};
