import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { Failure, isFailure } from '../base/errors.js';
import { shellWord } from '../base/format.js';
import type { IndexError } from '../graph/types.js';
import { nearestRoot, requireFolder, requirePlaces, rootOwning, type StoreLayout } from '../store/layout.js';
import { Store } from '../store/store.js';
import { type Counters, TreeIndex } from '../sync/tree-index.js';
import { Workers } from '../sync/workers.js';
import type { CommandName, Progress, ResultOf, WatchState } from './api.js';
import { parseParams } from './command.js';
import { type ReopenableHost, runCommand } from './run.js';
import { COMMANDS } from './table.js';

/** How long to wait for another process to let go of the store, before reading it as it is or giving up. */
const LOCK_PATIENCE_MS = { reading: 5000, building: 30_000 };

/** An index that is open for one command. Opening it queues a scan, so there are no further changes to collect. */
class LocalHost implements ReopenableHost {
  readonly watching = false;
  readonly watchState: WatchState = { mode: 'none', folders: 0, rescans: 0 };
  readonly watchErrors: IndexError[] = [];
  index: TreeIndex;

  constructor(
    store: Store,
    private readonly options: { workers: Workers; counters: Counters },
  ) {
    this.index = new TreeIndex(store, options);
  }

  collectChanges(): Promise<void> {
    return Promise.resolve();
  }

  reopen(damaged = false): void {
    const { store } = this.index;
    const flags = store.salvageOptions();
    this.index.close();
    this.index = new TreeIndex(Store.open(store.layout, damaged).inheritOptions(flags), this.options);
  }

  replaceStore(): void {
    this.reopen(true);
  }
}

const hasIndex = ({ database, folder, standard }: StoreLayout): boolean => existsSync(standard ? folder : database);

function refuseUnindexed({ root, database, standard }: StoreLayout): never {
  const outer = standard ? nearestRoot(dirname(root)) : undefined;
  const where = shellWord(root);
  if (!standard) {
    const build = `ftreekg build --repo ${where} --db ${shellWord(database)}`;
    throw new Failure('no_index', `There is no index at ${database}. Run \`${build}\` to make one.`);
  }
  const cure = outer
    ? `It lies inside one: use --repo ${shellWord(outer)}.`
    : `Run \`ftreekgd start ${where}\` to keep one live,\nor \`ftreekg build --repo ${where}\` to make one now.`;
  throw new Failure('no_index', `There is no index of ${root}.\n${cure}`);
}

/** Each command first catches up with its root, so one run from the wrong folder would index that over a --db. */
function bindToRoot(store: Store, mayMove: boolean): void {
  const { root, database } = store.layout;
  if (rootOwning(database) === root) return;
  const builtFor = store.meta.get('root');
  if (builtFor === root) return;
  if (builtFor !== undefined && !mayMove) {
    const cure = `Add --repo ${shellWord(builtFor)}, or run \`ftreekg build\` with this --db to index ${root} instead.`;
    throw new Failure('usage', `${database} is the index of ${builtFor}. ${cure}`);
  }
  if (store.writable) store.transaction(() => store.meta.set('root', root));
}

async function openWhenFree(layout: StoreLayout, mustWrite: boolean): Promise<Store> {
  const deadline = performance.now() + LOCK_PATIENCE_MS[mustWrite ? 'building' : 'reading'];
  for (;;) {
    try {
      return Store.open(layout);
    } catch (error) {
      if (!isFailure(error, 'locked')) throw error;
      if (performance.now() > deadline) {
        const store = mustWrite ? undefined : Store.openForReading(layout);
        if (store) return store;
        throw error;
      }
    }
    await delay(40 + Math.random() * 40);
  }
}

/** Runs commands in this process. It holds a store only for the length of a command, and keeps the model warm. */
export class LocalEngine {
  private readonly options = { workers: new Workers(), counters: { extracted_files: 0, embedded_texts: 0 } };

  async run<Name extends CommandName>(
    layout: StoreLayout,
    name: Name,
    given: unknown,
    onProgress?: (progress: Progress) => void,
  ): Promise<ResultOf<Name>> {
    const { params, creates = false } = COMMANDS[name];
    const checked = parseParams(params, given);
    requireFolder(layout.root);
    requirePlaces(layout);
    if (!creates && !hasIndex(layout))
      return COMMANDS[name].runWithoutIndex?.(layout, checked) ?? refuseUnindexed(layout);
    const host = new LocalHost(await openWhenFree(layout, creates), this.options);
    try {
      bindToRoot(host.index.store, creates);
      const result = await runCommand(host, name, checked, onProgress);
      // No later command will know that this one moved a database aside.
      const { notice } = host.index.store;
      if (notice && 'notes' in result && !result.notes.includes(notice)) result.notes.push(notice);
      return result;
    } finally {
      host.index.close();
    }
  }

  close(): void {
    this.options.workers.close();
  }
}
