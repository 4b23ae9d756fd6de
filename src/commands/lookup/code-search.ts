import * as z from 'zod';
import { isTestPath } from '../../analysis/code/conventions.js';
import { Failure } from '../../base/errors.js';
import { DEFINITION_KINDS } from '../../graph/code.js';
import type { NodeKind, RankedNode } from '../../graph/types.js';
import { edgesAmong, expand } from '../../search/expand.js';
import { planFor } from '../../search/plan.js';
import { answer } from '../../search/query.js';
import type { ExactFilter } from '../../search/question/filter.js';
import { catchUpCode, catchUpVectors } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import type { ResultOf } from '../api.js';
import { pathFilter, pathList } from '../code-command.js';
import { type Command, type CommandHost, count, flag } from '../command.js';
import { freshness } from '../freshness.js';
import { packed, packParams } from '../pack.js';
import { queryParams } from '../query.js';
import { requireInRoot } from '../root-path.js';
import type { CodeSearchParams } from './api.js';

/** So many times as many are looked at as are wanted, since the controls drop some. */
const SPARE = 4;
const MOST_SEEN = 1000;
const SHARE = 'a number from 0 to 1';

export const codeSearchParams = queryParams
  .pick({ text: true, k: true, hop: true, rels: true, max_nodes: true })
  .extend({
    stubs: flag,
    tests: flag,
    min_score: z.number(SHARE).min(0, SHARE).max(1, SHARE).optional(),
    max_per_module: count(10_000).optional(),
    paths: pathList,
  });

function filterOfPaths({ root, store }: TreeIndex, given: string[]): ExactFilter {
  const paths = given.map((path) => requireInRoot(root, path));
  const absent = paths.find((path) => path !== '' && !store.entries.at(path));
  if (absent) throw new Failure('usage', `${absent} is not a file or folder in the index. Give its whole path.`);
  const ids = paths.flatMap((path) => store.entries.at(path)?.id ?? []);
  return {
    field: 'in',
    value: paths.join(' or '),
    condition: {
      is: 'any',
      of: [
        { is: 'below', folders: paths },
        { is: 'among', ids },
      ],
    },
  };
}

/** The nodes that the controls let through, in their order. */
function allowed(index: TreeIndex, nodes: RankedNode[], params: CodeSearchParams): RankedNode[] {
  const { tests = true, max_per_module = Infinity, paths } = params;
  const [isWanted, counts] = [pathFilter(index, paths), new Map<string, number>()];
  return nodes.filter(({ source_path: path }) => {
    counts.set(path, (counts.get(path) ?? 0) + 1);
    const hasRoom = path === '' || (counts.get(path) as number) <= max_per_module;
    return hasRoom && isWanted(path) && (tests || !isTestPath(path));
  });
}

export async function searchCode(host: CommandHost, params: CodeSearchParams): Promise<ResultOf<'code.search'>> {
  const { text, k = 8, hop = 0, max_nodes = 25, min_score = 0, paths = [], rels: relations } = params;
  if (text.trim() === '') throw new Failure('usage', 'The question is empty. Give words or a name to look for.');
  await catchUpCode(host);
  await catchUpVectors(host);
  const { index } = host;
  const spare = (wanted: number): number => Math.min(SPARE * wanted, MOST_SEEN);
  const kinds: NodeKind[] = ['module', ...DEFINITION_KINDS, ...(params.stubs ? ['symbol' as const] : [])];
  const plan = planFor(index.store, { text, literal: true, kind: kinds, k: spare(k) });
  if (paths.length > 0) plan.filters.push(filterOfPaths(index, paths));
  const { filters, semantic, notes, nodes: found } = await answer(index, plan);
  const scoring = found.filter(({ score, matched_by }) => score >= min_score && matched_by.join() !== 'filter');
  const matches = allowed(index, scoring, params);
  const reach = { hop, maxNodes: spare(max_nodes), relations, kinds };
  const around = await expand(index, matches.slice(0, k), [], reach);
  const kept = allowed(index, around.nodes, params);
  const nodes = kept.slice(0, max_nodes);
  const fresh = freshness(index, semantic);
  return {
    ...{ query: text, filters, ranked_by: text, semantic, nodes, edges: edgesAmong(nodes, around.edges) },
    more: matches.length > k || kept.length > max_nodes,
    ...{ ...fresh, notes: [...notes, ...fresh.notes] },
  };
}

export const codeSearch: Command<'code.search'> = { params: codeSearchParams, run: searchCode };

export const codePack: Command<'code.pack'> = {
  params: codeSearchParams.extend(packParams.shape),
  async run(host, params) {
    const found = await searchCode(host, params);
    return { ...(await packed(host.index, found, params)), more: found.more };
  },
};
