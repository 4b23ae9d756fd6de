import * as z from 'zod';
import { formatCount } from '../base/format.js';
import { glance } from '../sync/barrier.js';
import type { Status } from './api.js';
import type { Command, CommandHost } from './command.js';
import { freshness } from './freshness.js';

export function statusOf({ index, watching, watchState, watchErrors }: CommandHost): Status {
  const { store, vectors, settings } = index;
  const fresh = freshness(index);
  const errors = [...watchErrors, ...index.errors()];
  const notes = fresh.notes.filter((note) => !errors.some(({ message }) => note.includes(message)));
  if (store.notice) notes.push(store.notice);
  const { include } = settings.values;
  if (include.length > 0 && store.tallies.nodeCount === 0 && index.names.isIdle) {
    const cure = 'Check the name, or undo --include-dir with `ftreekg build --forget-flags`.';
    notes.push(`Nothing is indexed, as no path is in an included folder (${include.join(', ')}). ${cure}`);
  }
  if (vectors.isOn && vectors.budgetIsSpent && vectors.hasUnembedded) {
    const budget = formatCount(settings.values.embed_budget);
    notes.push(
      `The budget of ${budget} vectors is reached. Raise \`embed_budget\` in .ftreekg.toml to embed the rest.`,
    );
  }
  return {
    root: index.root,
    watching,
    ...fresh,
    notes,
    ...store.stats(),
    counters: { ...index.counters },
    errors,
    watch: watchState,
    settings: settings.values,
    unparsed_files: store.extractions.problemCount,
    speech: index.speech.status,
    held_by: index.heldBy,
  };
}

export const status: Command<'status'> = {
  params: z.object({}),
  async run(host) {
    await glance(host);
    return statusOf(host);
  },
};
