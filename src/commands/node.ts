import * as z from 'zod';
import { symbolsMeant } from '../analysis/code/lookup.js';
import { Failure } from '../base/errors.js';
import { isIdOf } from '../graph/ids.js';
import { RELATIONS } from '../graph/types.js';
import { currentKnowledge } from '../knowledge/follow.js';
import { conceptsNamed, viewOf } from '../knowledge/view.js';
import { edgesAround, nodeWithId } from '../search/neighbours.js';
import { catchUp, catchUpVectors } from '../sync/barrier.js';
import { nameInRoot } from './code-command.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';
import { relations } from './query.js';

const DEFAULT_LIMIT = 200;
const MOST_OTHERS = 8;

export const node: Command<'node'> = {
  params: z.object({ id: text(8192), rels: relations, limit: count(100_000).optional() }),
  quick: true,
  async run(host, { id, rels = RELATIONS, limit = DEFAULT_LIMIT }) {
    await catchUp(host);
    const needsModel = isIdOf('chunk', id) && rels.includes('SIMILAR_TO');
    if (needsModel) await catchUpVectors(host);
    const { index } = host;
    const name = nameInRoot(index, id);
    await currentKnowledge(index);
    const exact = nodeWithId(index.store, name);
    const symbols = exact ? [] : await symbolsMeant(index.store, name);
    const concepts = exact ? [] : conceptsNamed(index.store, name);
    const found = exact ?? symbols[0]?.node ?? concepts[0];
    if (!found) {
      const cure =
        "Give a path in the root, a symbol's name, or an id from `ftreekg query --json`, such as chunk:README.md:0000.";
      throw new Failure('not_found', `There is no node ${id}. ${cure}`);
    }
    const edges = await edgesAround(index, found, rels);
    const fresh = freshness(index, needsModel && index.vectors.canSearch);
    if (symbols.length > 1)
      fresh.notes.push(`This is the first of ${symbols.length}. \`ftreekg definition NAME\` lists them.`);
    const others = concepts
      .filter((one) => one !== found)
      .slice(0, MOST_OTHERS)
      .map(({ node_id }) => node_id);
    if (others.length > 0) fresh.notes.push(`${name} may also mean:\n${others.join('\n')}`);
    if (needsModel && !index.vectors.canSearch) fresh.notes.push('SIMILAR_TO is left out, as vectors are off.');
    const hyperedges = viewOf(index.store)?.hyperedgesAt(found) ?? [];
    const grouped = hyperedges.length > 0 && { hyperedges };
    return { node: found, edges: edges.slice(0, limit), more: edges.length > limit, ...grouped, ...fresh };
  },
};
