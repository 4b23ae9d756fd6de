import * as z from 'zod';
import { plural } from '../base/format.js';
import { edgesAmong } from '../search/expand.js';
import { contentOf, packNodes } from '../search/pack.js';
import { isSentence } from '../search/ranking/code/selection.js';
import { isUnasked } from '../search/ranking/code/standing.js';
import { gistOf } from '../search/report/gist.js';
import { windowsOf } from '../search/source-windows.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { PackResult, ParamsOf, QueryResult } from './api.js';
import { type Command, count, zeroOrMore } from './command.js';
import { ask, queryParams } from './query.js';

const DEFAULT_MAX_CHARS = 2000;

export const packParams = z.object({
  budget: count(100_000_000).optional(),
  context: zeroOrMore(1000).optional(),
  max_lines: count(10_000).optional(),
});

export async function packed(
  index: TreeIndex,
  answer: QueryResult,
  params: ParamsOf<'pack'>,
  isLean = false,
): Promise<PackResult> {
  const windows = await windowsOf(index.store, answer.nodes, {
    context: params.context,
    maxLines: params.max_lines,
    isLean,
  });
  const fresh = answer.nodes.filter((node) => windows.get(node)?.lines.length !== 0);
  const { nodes, markdown } = packNodes(params.text, fresh, {
    windows,
    budget: params.budget,
    maxChars: params.max_chars,
  });
  const dropped = fresh.length - nodes.length;
  if (dropped > 0) answer.notes.push(`${plural(dropped, 'more match', 'more matches')} did not fit the budget.`);
  const snippets = nodes.map((node) => {
    const { node_id, source_path, score, kind, name } = node;
    return { node_id, source_path, content: contentOf(node), score, kind, name };
  });
  const edges = answer.edges && edgesAmong(nodes, answer.edges);
  return { ...answer, nodes, edges, markdown, snippets, model: index.settings.values.model };
}

export const pack: Command<'pack'> = {
  params: queryParams.extend(packParams.shape),
  quick: true,
  async run(host, params) {
    const answer = await ask(host, { ...params, max_chars: params.max_chars ?? DEFAULT_MAX_CHARS }, true);
    const gist = gistOf(answer.ranked_by);
    if (params.hop || params.rels || !isSentence(gist)) return packed(host.index, answer, params);
    const isAside = isUnasked(gist);
    const nodes = answer.nodes.filter(({ via, source_path }) => !via || !isAside(source_path));
    return packed(host.index, { ...answer, nodes }, params, true);
  },
};
