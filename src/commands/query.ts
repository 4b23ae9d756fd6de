import { z } from 'zod';
import { answer, type Plan, planFor } from '../search/query.js';
import { catchUp, catchUpVectors } from '../sync/barrier.js';
import { type Command, count, flag, text } from './command.js';
import { freshness } from './freshness.js';
import { answerFromHistory } from './query-changes.js';
import { indexedFolder } from './root-path.js';

export const queryParams = z.object({
  text: text(100_000).refine((value) => value.trim() !== '', 'a question, such as "where do we keep configuration?"'),
  k: count(10_000).optional(),
  in: text(4096).optional(),
  literal: flag,
  all: flag,
});

export const query: Command<'query'> = {
  params: queryParams,
  async run(host, params) {
    const changed = await answerFromHistory(host, params);
    if (changed) return changed;
    await catchUp(host);
    const { index } = host;
    const plan: Plan = planFor(index.store, { ...params, within: indexedFolder(index, params.in) });
    // A question that is all filter needs no model, so it neither loads one nor waits for it.
    if (plan.text !== '') await catchUpVectors(host);
    const { notes, ...found } = await answer(index, plan);
    const fresh = freshness(index, found.semantic);
    return { query: params.text, ...found, ...fresh, notes: [...notes, ...fresh.notes] };
  },
};
