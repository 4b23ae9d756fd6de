import { plural } from '../base/format.js';
import { edgesAmong } from '../search/expand.js';
import { contentOf, packNodes } from '../search/pack.js';
import { type Command, count } from './command.js';
import { ask, queryParams } from './query.js';

const DEFAULT_MAX_CHARS = 2000;

export const pack: Command<'pack'> = {
  params: queryParams.extend({ budget: count(100_000_000).optional() }),
  quick: true,
  async run(host, params) {
    const answer = await ask(host, { ...params, max_chars: params.max_chars ?? DEFAULT_MAX_CHARS }, true);
    const { nodes, markdown } = packNodes(params.text, answer.nodes, params.budget);
    const dropped = answer.nodes.length - nodes.length;
    if (dropped > 0) answer.notes.push(`${plural(dropped, 'more match', 'more matches')} did not fit the budget.`);
    const snippets = nodes.map((node) => {
      const { node_id, source_path, score, kind, name } = node;
      return { node_id, source_path, content: contentOf(node), score, kind, name };
    });
    const edges = answer.edges && edgesAmong(nodes, answer.edges);
    return { ...answer, nodes, edges, markdown, snippets, model: host.index.settings.values.model };
  },
};
