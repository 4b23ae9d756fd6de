import { embedText } from '../graph/describe.js';
import type { Settings } from '../scope/settings.js';
import { type Entry, metadataOf } from '../store/entries.js';
import type { PendingItem } from '../store/pending.js';
import type { Store } from '../store/store.js';
import { hasChanged, type ModelFiles } from '../vectors/model-files.js';
import { vectorKey, VectorStore } from '../vectors/vector-store.js';
import type { Lane } from './scheduler.js';
import { POOL_SIZE, type Workers } from './workers.js';

const LIVE_BATCH = 24;
const BACKLOG_BATCH = 256;
/** Released vectors wait for the queue to drain, in case their text comes back, unless there are this many. */
const MOST_RELEASED = 5000;
/** A longer list of keys is slow to filter by, so a wider search of everything is tried first. */
const LONGEST_KEY_FILTER = 3000;
const WIDENING = 8;

export interface VectorSurroundings {
  store: Store;
  workers: Workers;
  counters: { embedded_texts: number };
  settings(): Settings;
  earlierTiersAreIdle(): boolean;
  namesAreIdle(): boolean;
}

export interface MeaningHit {
  id: number;
  cosine: number;
}

/** The third tier: embeds the entries whose text is new, and answers by meaning. */
export class VectorTier {
  readonly lanes: Lane[];
  readonly table: VectorStore;
  /** Off for a command that needs no vectors, so that it starts no child and downloads nothing. */
  active = false;
  /** When the model was last asked for, on the monotonic clock. */
  preparingSince = 0;
  private model?: ModelFiles & { name: string };
  private modelWanted = false;
  private readonly claimed = new Set<number>();
  private readonly store: Store;

  constructor(private readonly around: VectorSurroundings) {
    const { pendingVectors: pending, vectorKeys, meta } = (this.store = around.store);
    this.table = new VectorStore(around.store, around.workers.lance);
    const lane = (live: boolean, width: number, hasWork: () => boolean, step: () => Promise<void>): Lane => {
      return { tier: 'vectors', live, width, hasWork: () => this.active && hasWork(), step };
    };
    const newest = (limit: number): PendingItem[] => this.unclaimed((most) => pending.live(most, 'newest'), limit);
    const oldest = (limit: number): PendingItem[] => this.unclaimed((most) => pending.next(most), limit);
    const needsModel = (): boolean =>
      this.modelWanted || !pending.isEmpty || (!vectorKeys.isEmpty && meta.get('model')?.name !== this.modelName);
    const mayBacklog = (): boolean => this.isReady && around.namesAreIdle() && !this.budgetIsSpent;
    const maySweep = (): boolean => {
      const released = vectorKeys.releasedCount;
      return released > MOST_RELEASED || (released > 0 && around.earlierTiersAreIdle() && this.pending === 0);
    };
    const mayPrepare = (): boolean => this.isOn && !this.isReady && this.claimed.size === 0 && needsModel();
    this.lanes = [
      lane(true, 1, mayPrepare, () => this.prepare()),
      lane(
        true,
        1,
        () => this.isReady && newest(1).length > 0,
        () => this.embed(newest(LIVE_BATCH)),
      ),
      lane(
        false,
        POOL_SIZE,
        () => mayBacklog() && oldest(1).length > 0,
        () => this.embed(oldest(BACKLOG_BATCH)),
      ),
      lane(
        false,
        1,
        () => this.isOn && maySweep(),
        () => this.table.sweep(),
      ),
      lane(
        false,
        1,
        () => this.isOn && this.table.needsCompacting,
        () => this.table.compact(false),
      ),
      lane(
        false,
        1,
        () => !this.isOn && !vectorKeys.isEmpty,
        () => this.table.clear(() => pending.clear()),
      ),
    ];
  }

  get isOn(): boolean {
    return this.around.settings().embed;
  }

  /** The model runs, and the stored vectors are its own. */
  get canSearch(): boolean {
    return this.isOn && this.model?.name === this.modelName;
  }

  get isReady(): boolean {
    return this.canSearch && this.table.isAligned;
  }

  /** Past its budget a root's backlog stays unembedded. Live changes still go through. */
  get budgetIsSpent(): boolean {
    return this.store.vectorKeys.size >= this.around.settings().embed_budget;
  }

  get pending(): number {
    if (!this.isOn) return 0;
    const { pendingVectors, meta, tallies } = this.store;
    const stored = meta.get('model')?.name;
    if (stored !== undefined && stored !== this.modelName) return tallies.nodeCount;
    const size = pendingVectors.size;
    return size > 0 && this.budgetIsSpent ? pendingVectors.liveSize : size;
  }

  /** Fills or empties the queue when embedding has been turned on or off. */
  configure(): void {
    const { meta, pendingVectors } = this.store;
    if (!this.store.writable || meta.holds('embedding', this.isOn)) return;
    this.store.transaction(() => {
      if (this.isOn) pendingVectors.addAll();
      else pendingVectors.clear();
      meta.set('embedding', this.isOn);
    });
  }

  queue(id: number, clock: number): void {
    if (this.isOn) this.store.pendingVectors.add(id, clock);
  }

  /** Asks for the model to be loaded even if nothing waits to be embedded. */
  want(): void {
    this.active = this.modelWanted = true;
    this.dropChangedModel();
  }

  /** Has the model's files and the table looked at again. */
  recheck(): void {
    this.around.workers.embedder.forget(this.modelName);
    this.table.distrust();
  }

  /** Starts the children that have exited since the last question. */
  async warm(): Promise<void> {
    const { embedder, lance } = this.around.workers;
    if (!this.canSearch || !this.model || embedder.workers.some(({ running }) => running)) return;
    await Promise.allSettled([embedder.embed(this.model, ['ready']), lance.call('ping')]);
  }

  /** The entries nearest in meaning. With `among`, the nearest of those entries, however far they are. */
  async search(question: string, limit: number, among?: ReadonlySet<number>): Promise<MeaningHit[]> {
    const { vectorKeys } = this.store;
    const [vector] = await this.around.workers.embedder.embed(this.model as ModelFiles, [question]);
    const nearest = async (count: number, keys?: number[]): Promise<MeaningHit[]> => {
      const neighbours = await this.table.search(vector as Float32Array, count, keys);
      const cosines = new Map(neighbours.map(({ key, cosine }) => [key, cosine]));
      // SQLite has the last word: a vector that no entry owns is no hit.
      return vectorKeys.owners([...cosines.keys()]).map(({ id, key }) => ({ id, cosine: cosines.get(key) ?? 0 }));
    };
    if (among && among.size > LONGEST_KEY_FILTER) {
      const wide = (await nearest(limit * WIDENING)).filter(({ id }) => among.has(id));
      if (wide.length >= limit / 2) return wide.sort((a, b) => b.cosine - a.cosine).slice(0, limit);
    }
    return nearest(limit, among && vectorKeys.ofEntries([...among]));
  }

  /** Those of the words that the model knows; none if there is no model. */
  async knownWords(words: string[]): Promise<string[]> {
    return this.canSearch ? this.around.workers.embedder.known(this.model as ModelFiles, words).catch(() => []) : [];
  }

  /** Loads the model. If another one made the stored vectors, they all go. */
  async prepare(): Promise<void> {
    const name = this.modelName;
    const { embedder, lance } = this.around.workers;
    this.preparingSince = performance.now();
    const preparing = embedder.prepare(name);
    // LanceDB loads meanwhile, but only beside a model that is known to exist.
    if (!this.store.vectorKeys.isEmpty) lance.call('ping').catch(() => undefined);
    const files = await preparing;
    const { meta } = this.store;
    const identity = { name, fingerprint: files.fingerprint };
    const isOther = meta.get('model')?.fingerprint !== files.fingerprint;
    if (!this.store.writable) {
      if (isOther) return;
    } else if (isOther) await this.table.clear(() => meta.set('model', identity));
    else {
      if (!meta.holds('model', identity)) this.store.transaction(() => meta.set('model', identity));
      await this.table.align();
    }
    this.model = { ...files, name };
  }

  private get modelName(): string {
    return this.around.settings().model;
  }

  private dropChangedModel(): void {
    if (this.model && hasChanged(this.model)) this.model = undefined;
  }

  private unclaimed(items: (limit: number) => PendingItem[], limit: number): PendingItem[] {
    return items(limit + this.claimed.size)
      .filter(({ id }) => !this.claimed.has(id))
      .slice(0, limit);
  }

  private async embed(items: PendingItem[]): Promise<void> {
    const { entries, vectorKeys, pendingVectors } = this.store;
    this.dropChangedModel();
    const { model } = this;
    if (!model) return;
    const ids = items.map(({ id }) => id);
    const describe = (): { entry: Entry; text: string; key: number }[] =>
      entries.withIds(ids).map((entry) => {
        const text = embedText(entry.kind, entry.path, metadataOf(entry));
        return { entry, text, key: vectorKey(model.fingerprint, text) };
      });
    for (const id of ids) this.claimed.add(id);
    try {
      const lacking = describe().filter(({ key }) => !vectorKeys.has(key));
      const texts = lacking.map(({ text }) => text);
      const vectors = texts.length > 0 ? await this.around.workers.embedder.embed(model, texts) : [];
      this.around.counters.embedded_texts += vectors.length;
      await this.table.add(new Map(lacking.map(({ key }, at) => [key, vectors[at] as Float32Array])), () => {
        // An entry that changed meanwhile has another key by now, and stays in the queue.
        for (const { entry, key } of describe().filter((item) => vectorKeys.has(item.key))) {
          vectorKeys.assign(entry, key);
          pendingVectors.remove(entry.id);
        }
        vectorKeys.releaseUnowned(lacking.map(({ key }) => key));
      });
    } finally {
      for (const id of ids) this.claimed.delete(id);
    }
  }
}
