import * as z from 'zod';
import { changeKnowledge } from '../../annotate/write.js';
import { Failure } from '../../base/errors.js';
import { isWithin } from '../../base/paths.js';
import { inPages, sliced } from '../../base/slices.js';
import { byText } from '../../base/sorting.js';
import { currentKnowledge } from '../../knowledge/follow.js';
import { KnowledgeView } from '../../knowledge/view.js';
import { catchUp } from '../../sync/barrier.js';
import { type Command, type CommandHost, text } from '../command.js';
import { freshness } from '../freshness.js';
import { requireInRoot } from '../root-path.js';
import type { Contribution } from './api.js';

const SOURCES_A_TRANSACTION = 50;

/** The sources at or below a path, with their files' ids. One that is gone has the path at which it was last seen. */
async function contributions(host: CommandHost, given: string): Promise<[number, Contribution][]> {
  await catchUp(host);
  const within = requireInRoot(host.index.root, given);
  const knowledge = await currentKnowledge(host.index);
  const found: [number, Contribution][] = [];
  if (!knowledge) return found;
  const view = new KnowledgeView(host.index.store, knowledge);
  for (const page of knowledge.files.pages()) {
    for await (const { id, path, edition, present, stale } of sliced(page)) {
      const summary = edition !== null && isWithin(path, within) && knowledge.editions.summaryOf(edition);
      if (!summary) continue;
      const { time, ...counts } = summary;
      const state = !present ? 'gone' : stale ? 'stale' : 'fresh';
      const hidden_edges = counts.edges - view.edges(knowledge.ties.ofEdition(edition)).length;
      found.push([id, { path, state, ...counts, hidden_edges, contributed_at: new Date(time).toISOString() }]);
    }
  }
  return found.sort(([, a], [, b]) => byText(a.path, b.path));
}

export const annotateList: Command<'annotate.list'> = {
  params: z.object({ path: text(4096).optional() }),
  async run(host, { path = '' }) {
    const sources = (await contributions(host, path)).map(([, source]) => source);
    return { sources, ...freshness(host.index) };
  },
};

export const annotateRemove: Command<'annotate.remove'> = {
  params: z.object({ path: text(4096).min(1, 'a file or a folder, or "." for all') }),
  async run(host, { path }) {
    const found = await contributions(host, path);
    if (found.length === 0) {
      throw new Failure(
        'not_found',
        `Nothing was contributed for ${path}. \`ftreekg annotate --list\` shows what was.`,
      );
    }
    const { store } = host.index;
    for await (const page of sliced(inPages(found, SOURCES_A_TRANSACTION))) {
      changeKnowledge(store, ({ editions, files }) => {
        for (const [id, source] of page) {
          editions.removeAllOf(id);
          files.unlist(source.path);
        }
      });
    }
    changeKnowledge(store, ({ files }) => files.dropUnused());
    return { removed: found.map(([, source]) => source), ...freshness(host.index) };
  },
};
