import { isAbsolute, join } from 'node:path';
import * as z from 'zod';
import { type Fragment, listsOf, requireFewItems } from '../../annotate/fragment.js';
import { Intake, type Terms } from '../../annotate/intake.js';
import { isStale, sizeOf } from '../../annotate/sources.js';
import { isGraph, readGraph } from '../../annotate/stratum-graph.js';
import { writeSources } from '../../annotate/write.js';
import { plural } from '../../base/format.js';
import { currentKnowledge } from '../../knowledge/follow.js';
import { embedConcepts } from '../../knowledge/meaning.js';
import { fileAt } from '../../knowledge/sighting.js';
import { catchUpCode } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { type Command, text } from '../command.js';
import { freshness } from '../freshness.js';
import { pathInRoot } from '../root-path.js';
import type { AnnotateParams } from './api.js';

async function read(
  { root, store }: TreeIndex,
  params: AnnotateParams,
): Promise<{ fragment: Fragment; terms: Terms; skipped?: number }> {
  const { fragment, base = '', written_at: writtenAt } = params;
  if (!isGraph(fragment)) return { fragment: listsOf(fragment), terms: { locate: (path) => pathInRoot(root, path) } };
  const folder = pathInRoot(root, base) ?? '';
  const locate = (path: string): string | undefined => pathInRoot(root, isAbsolute(path) ? path : join(folder, path));
  return readGraph(fragment, { locate, writtenAt, has: (path) => fileAt(store, path) !== undefined });
}

export const annotate: Command<'annotate'> = {
  params: z.object({
    fragment: z.custom((given) => given !== undefined, 'a JSON object'),
    written_at: z.number('a time in milliseconds').optional(),
    base: text(4096).optional(),
  }),
  async run(host, params) {
    await catchUpCode(host);
    const { index } = host;
    const { fragment, terms, skipped } = await read(index, params);
    requireFewItems(fragment);
    const intake = new Intake(index.store, await currentKnowledge(index), terms);
    await intake.take(fragment, host.signal);
    const taken = [...intake.sources.byPath.values()].filter((source) => source.done || sizeOf(source) > 0);
    await writeSources(index.store, taken, intake.sources.files);
    // The next question reports a model that fails.
    if (host.watching && taken.length > 0)
      embedConcepts(index, index.store.knowledge.forWriting()).catch(() => undefined);

    const { counts, rejected, tied, awaited } = intake;
    const [fresh, stale] = [freshness(index), taken.filter(isStale)];
    if (skipped)
      fresh.notes.push(`Left out ${plural(skipped, 'item')} that a parser found. ftreekg finds those itself.`);
    if (stale.length > 0) {
      const files = stale.length === 1 ? stale[0]?.file.path : plural(stale.length, 'file');
      fresh.notes.push(
        `${files} changed after being listed or read, so what this says is stale. Run \`ftreekg annotate --todo\`, and read what it lists.`,
      );
    }
    return {
      ...{ accepted: counts.nodes + counts.edges + counts.hyperedges, rejected, counts, tied, awaited: [...awaited] },
      sources: taken.map((source) => ({ path: source.file.path, state: isStale(source) ? 'stale' : 'fresh' })),
      ...fresh,
    };
  },
};
