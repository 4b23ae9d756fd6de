import * as z from 'zod';
import { mostCentral, partsOfRank } from '../analysis/code/centrality.js';
import { KINDS, USES } from '../analysis/code/code-map.js';
import { withCodeMap } from '../analysis/code/kept-map.js';
import { Failure } from '../base/errors.js';
import { MEASURES } from '../graph/code-answers.js';
import { catchUpCode } from '../sync/barrier.js';
import { codeFreshness, lookUpOne, pathFilter, pathList, symbolName } from './code-command.js';
import { type Command, count, flag, listOf } from './command.js';

export const centrality: Command<'centrality'> = {
  params: z.object({
    measure: z.enum(MEASURES, 'pagerank, bridges or hubs').optional(),
    group_by: z.enum(['node', 'module'], 'node or module').optional(),
    top: count(10_000).optional(),
    kinds: listOf(KINDS),
    rels: listOf(USES),
    tests: flag,
    paths: pathList,
    name: symbolName.optional(),
  }),
  async run(host, { measure = 'pagerank', top = 20, kinds, rels, tests, paths, name, ...given }) {
    const { group_by = measure === 'pagerank' ? 'node' : 'module' } = given;
    if (name !== undefined && (measure !== 'pagerank' || group_by !== 'node')) {
      throw new Failure(
        'usage',
        "Only a symbol's PageRank has parts. Leave out the name, or the measure and the grouping.",
      );
    }
    await catchUpCode(host);
    const { index } = host;
    const view = { rels, withTests: tests };
    if (name === undefined) {
      const question = {
        ...view,
        measure,
        top,
        kinds,
        byModule: group_by === 'module',
        isWanted: pathFilter(index, paths),
      };
      const fresh = codeFreshness(index);
      const { nodes, exact } = await withCodeMap(index.store, (map) => mostCentral(map, question));
      if (!exact) fresh.notes.push('The paths are counted from an even sample of the graph, as it is large.');
      return { measure, group_by, nodes, ...fresh };
    }
    const { subject, named } = await lookUpOne(index, name);
    const parts =
      subject &&
      (await withCodeMap(index.store, async (map) => {
        const node = map.nodeWithId(subject.id);
        return node === undefined
          ? undefined
          : partsOfRank(map, { rels, withTests: tests || map.file(node).isTest }, node, top);
      }));
    return { measure, group_by, nodes: [], ...parts, ...named };
  },
};
