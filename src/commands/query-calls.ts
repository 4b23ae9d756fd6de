import { symbolsMeant } from '../analysis/code/lookup.js';
import { isStub } from '../analysis/code/nodes.js';
import { isWithin } from '../base/paths.js';
import type { Filter, RankedNode } from '../graph/types.js';
import { readCallQuestion } from '../search/call-question.js';
import { describedSymbol } from '../search/code-hits.js';
import { soleIdentifier } from '../search/report/identifiers.js';
import { catchUp } from '../sync/barrier.js';
import type { QueryParams, QueryResult } from './api.js';
import { callees, callers } from './calls.js';
import type { CommandHost } from './command.js';
import { indexedFolder, pathInRoot } from './root-path.js';

const DEFAULT_NODES = 100;

/** Answers "who calls X?" and "what does X call?". Undefined for any other question, such as "who calls the plumber?". */
export async function answerFromCalls(host: CommandHost, params: QueryParams): Promise<QueryResult | undefined> {
  const question = params.literal ? undefined : readCallQuestion(params.text);
  if (!question) return undefined;
  await catchUp(host);
  const { root, store } = host.index;
  const { command, name } = question;
  const place = pathInRoot(root, question.place ?? '');
  if (place === undefined || (place !== '' && !store.entries.at(place))) return undefined;
  const isWrittenAsCode = soleIdentifier(name)?.strength === 1 && store.codeTotals.of(['module']).module > 0;
  if (!isWrittenAsCode && (await symbolsMeant(store, name)).length === 0) return undefined;

  const folders = [...new Set([place, indexedFolder(host.index, params.in)])].filter(Boolean);
  const { nodes: tied, pending, clock, notes } = await { callers, callees }[command].run(host, { name });
  const wanted = tied.filter(
    (node) =>
      (params.kind?.includes(node.kind) ?? true) &&
      folders.every((folder) => !isStub(node) && isWithin(node.source_path, folder)),
  );
  const limit = Math.min(params.all ? Infinity : (params.k ?? DEFAULT_NODES), params.max_nodes ?? Infinity);
  const nodes = wanted.slice(0, limit).map((node): RankedNode => {
    const match_lineno = command === 'callers' ? node.lines[0] : node.lineno;
    return { ...describedSymbol(node, []), match_lineno, score: node.confidence_score, matched_by: ['filter'] };
  });
  const filters: Filter[] = [
    { field: command === 'callers' ? 'calls' : 'called by', value: name },
    ...folders.map((value) => ({ field: 'in', value })),
    ...(params.kind ? [{ field: 'kind', value: params.kind.join(' or ') }] : []),
  ];
  const total = wanted.length;
  return { query: params.text, filters, nodes, total, ranked_by: '', semantic: false, pending, clock, notes };
}
