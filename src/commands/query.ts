import * as z from 'zod';
import { Failure } from '../base/errors.js';
import { isSymbolKind, LONGEST_QUESTION, NODE_KINDS, RELATIONS } from '../graph/types.js';
import { type Plan, planFor } from '../search/plan.js';
import { answer } from '../search/query.js';
import { catchUp, catchUpVectors } from '../sync/barrier.js';
import type { QueryParams, QueryResult } from './api.js';
import { type Command, type CommandHost, count, flag, listOf, text, zeroOrMore } from './command.js';
import { freshness } from './freshness.js';
import { answerFromCalls } from './query-calls.js';
import { answerFromHistory } from './query-changes.js';
import { indexedFolder } from './root-path.js';

export const relations = listOf(RELATIONS);

export const queryParams = z.object({
  text: text(LONGEST_QUESTION),
  k: count(10_000).optional(),
  in: text(4096).optional(),
  literal: flag,
  all: flag,
  kind: listOf(NODE_KINDS),
  hop: zeroOrMore(5).optional(),
  rels: relations,
  max_nodes: count(1000).optional(),
  max_chars: count(100_000_000).optional(),
});

export async function ask(host: CommandHost, params: QueryParams, wantsText = false): Promise<QueryResult> {
  if (params.text.trim() === '' && !params.kind?.every(isSymbolKind) && params.kind?.join() !== 'concept') {
    throw new Failure('usage', '`text` must be a question, such as "where do we keep configuration?".');
  }
  const exact = (await answerFromCalls(host, params)) ?? (await answerFromHistory(host, params));
  if (exact) return exact;
  await catchUp(host);
  const { index } = host;
  const plan: Plan = planFor(index.store, { ...params, in: indexedFolder(index, params.in) });
  // A question that is all filter needs no model, so it neither loads one nor waits for it.
  if (plan.text !== '') await catchUpVectors(host);
  const { notes, ...found } = await answer(index, { ...plan, wantsText, signal: host.signal });
  const fresh = freshness(index, found.semantic);
  return { query: params.text, ...found, ...fresh, notes: [...notes, ...fresh.notes] };
}

export const query: Command<'query'> = { params: queryParams, quick: true, run: (host, params) => ask(host, params) };
