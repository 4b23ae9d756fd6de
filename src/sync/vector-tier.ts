import { embedText, symbolText } from '../graph/describe.js';
import { passageText } from '../graph/indexed-document.js';
import type { Settings } from '../scope/settings.js';
import { metadataOf } from '../store/entries.js';
import type { PendingItem } from '../store/pending.js';
import type { Store } from '../store/store.js';
import type { VectorRecords } from '../store/vector-keys.js';
import { hasChanged, type ModelFiles } from '../vectors/model-files.js';
import { vectorKey } from '../vectors/vector-store.js';
import type { Lane } from './scheduler.js';
import { type QueueSurroundings, VectorQueue } from './vector-queue.js';
import { POOL_SIZE } from './workers.js';

/** A passage takes about six times as long as a name. */
const BATCHES = {
  name: { live: 24, backlog: 256 },
  passage: { live: 8, backlog: 128 },
  symbol: { live: 16, backlog: 256 },
};
/** Released vectors wait for the queue to drain, in case their text comes back, unless there are this many. */
const MOST_RELEASED = 5000;

export interface VectorSurroundings extends QueueSurroundings {
  settings(): Settings;
  earlierTiersAreIdle(): boolean;
  namesAreIdle(): boolean;
}

/** The third tier: embeds the entries, passages and symbols whose text is new. */
export class VectorTier {
  readonly lanes: Lane[];
  readonly names: VectorQueue;
  readonly passages: VectorQueue;
  readonly symbols: VectorQueue;
  /** Off for a command that needs no vectors, so that it starts no child and downloads nothing. */
  active = false;
  /** When the model was last asked for, on the monotonic clock. */
  preparingSince = 0;
  private model?: ModelFiles & { name: string };
  private modelWanted = false;
  /** In the order in which they get the budget. */
  private readonly queues: VectorQueue[];
  private readonly store: Store;

  constructor(private readonly around: VectorSurroundings) {
    const { entries, documents, symbols, nameVectors, passageVectors, symbolVectors, meta } = (this.store =
      around.store);
    this.names = new VectorQueue(around, nameVectors, (ids) =>
      entries.withIds(ids).map((owner) => ({ owner, text: embedText(owner.kind, owner.path, metadataOf(owner)) })),
    );
    this.passages = new VectorQueue(around, passageVectors, (ids) =>
      documents.chunks(ids).map((owner) => ({ owner, text: passageText(owner.trail, owner.text) })),
    );
    this.symbols = new VectorQueue(around, symbolVectors, (ids) =>
      symbols.withIds(ids).flatMap((owner) => (owner.notable ? { owner, text: symbolText(owner) } : [])),
    );
    this.queues = [this.names, this.passages, this.symbols];
    const needsModel = (): boolean =>
      this.modelWanted || this.hasUnembedded || (!this.isEmpty && meta.get('model')?.name !== this.modelName);
    const mayPrepare = (): boolean =>
      this.isOn && !this.isReady && !this.queues.some(({ isBusy }) => isBusy) && needsModel();
    this.lanes = [
      this.lane(true, 1, mayPrepare, () => this.prepare()),
      ...this.queues.flatMap((one) => this.lanesOf(one)),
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
    return this.canSearch && this.queues.every(({ table }) => table.isAligned);
  }

  get isEmpty(): boolean {
    return this.queues.every(({ records }) => records.keys.isEmpty);
  }

  /** Past its budget a root's backlog stays unembedded. Live changes still go through. */
  get budgetIsSpent(): boolean {
    return this.total(({ keys }) => keys.size) >= this.around.settings().embed_budget;
  }

  get hasUnembedded(): boolean {
    return this.queues.some(({ records }) => !records.pending.isEmpty);
  }

  /** What has no vector yet, within the budget or not. */
  get unembedded(): number {
    return this.total(({ pending }) => pending.size);
  }

  get pendingLive(): number {
    return this.total(({ pending }) => pending.liveSize);
  }

  get pending(): number {
    if (!this.isOn) return 0;
    const { meta, tallies, documents } = this.store;
    const stored = meta.get('model')?.name;
    if (stored !== undefined && stored !== this.modelName) {
      const { keys, pending } = this.symbols.records;
      return tallies.nodeCount + documents.totals(true).chunks + keys.size + pending.size;
    }
    const { unembedded } = this;
    return unembedded > 0 && this.budgetIsSpent ? this.pendingLive : unembedded;
  }

  /** Nothing is left to embed or to delete. */
  get isDone(): boolean {
    if (!this.isOn) return this.isEmpty;
    return this.isReady && this.pending === 0 && !this.queues.some(({ records }) => records.keys.hasReleased());
  }

  get compactionError(): string | undefined {
    return this.queues.find(({ table }) => table.compactionError)?.table.compactionError;
  }

  /** Whether a live change later than `after`, and no later than `upTo`, still waits. */
  hasLive(after: number, upTo: number): boolean {
    return this.queues.some(({ records }) => records.pending.hasLive(after, upTo));
  }

  /** Fills or empties the queues when embedding has been turned on or off. */
  configure(): void {
    const { meta } = this.store;
    if (!this.store.writable || meta.holds('embedding', this.isOn)) return;
    this.store.transaction(() => {
      for (const { records } of this.queues) {
        if (this.isOn) records.keys.queueAll();
        else records.pending.clear();
      }
      meta.set('embedding', this.isOn);
    });
  }

  queueName(id: number, clock: number): void {
    if (this.isOn) this.names.records.pending.add(id, clock);
  }

  queueNewName(id: number, clock: number): void {
    if (this.isOn) this.names.records.pending.addNew(id, clock);
  }

  /** A passage whose text has a vector takes it at once, so that an edit queues only what it touched. */
  queuePassage(id: number, trail: string[], text: string, clock: number): void {
    if (!this.isOn) return;
    const { keys, pending } = this.passages.records;
    const fingerprint = clock > 0 ? this.store.meta.get('model')?.fingerprint : undefined;
    const key = fingerprint === undefined ? undefined : vectorKey(fingerprint, passageText(trail, text));
    if (key !== undefined && keys.has(key)) keys.assign({ id, vectorKey: null }, key);
    else pending.add(id, clock);
  }

  /** Asks for the model to be loaded even if nothing waits to be embedded. */
  want(): void {
    this.active = this.modelWanted = true;
    this.dropChangedModel();
  }

  /** Has the tables compared with SQLite again. */
  distrust(): void {
    for (const { table } of this.queues) table.distrust();
  }

  /** Has the model's files and the tables looked at again. */
  recheck(): void {
    this.around.workers.embedder.forget(this.modelName);
    this.distrust();
  }

  /** Compacts the tables. For when the tree is quiet. */
  async rest(): Promise<void> {
    if (this.isOn) for (const { table } of this.queues) await table.compact(true);
  }

  /** Starts the children that have exited since the last question. */
  async warm(): Promise<void> {
    const { embedder, lance } = this.around.workers;
    if (!this.canSearch || !this.model || embedder.workers.some(({ running }) => running)) return;
    await Promise.allSettled([embedder.embed(this.model, ['ready']), lance.call('ping')]);
  }

  async vectorOf(text: string): Promise<Float32Array> {
    const [vector] = await this.around.workers.embedder.embed(this.model as ModelFiles, [text]);
    return vector as Float32Array;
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
    if (!this.isEmpty) lance.call('ping').catch(() => undefined);
    const files = await preparing;
    const { meta } = this.store;
    const identity = { name, fingerprint: files.fingerprint };
    const isOther = meta.get('model')?.fingerprint !== files.fingerprint;
    if (!this.store.writable) {
      if (isOther) return;
    } else {
      for (const { table } of this.queues) await (isOther ? table.clear() : table.align());
      if (!meta.holds('model', identity)) this.store.transaction(() => meta.set('model', identity));
    }
    this.model = { ...files, name };
  }

  private get modelName(): string {
    return this.around.settings().model;
  }

  private total(count: (records: VectorRecords) => number): number {
    return this.queues.reduce((sum, { records }) => sum + count(records), 0);
  }

  private lane(live: boolean, width: number, hasWork: () => boolean, step: () => Promise<void>): Lane {
    return { tier: 'vectors', live, width, hasWork: () => this.active && hasWork(), step };
  }

  private lanesOf(queue: VectorQueue): Lane[] {
    const { around, store } = this;
    const { table, records } = queue;
    const batch = BATCHES[records.space];
    // Words come before meaning, names before passages, and passages before code.
    const earlier = this.queues.slice(0, this.queues.indexOf(queue));
    const hasTurn = (): boolean =>
      around.namesAreIdle() &&
      !store.pendingContent.hasBacklog &&
      !earlier.some((other) => other.records.pending.hasBacklog);
    const hasBacklog = (): boolean =>
      !records.pending.isEmpty && !this.budgetIsSpent && hasTurn() && this.isReady && queue.oldest(1).length > 0;
    const hasLive = (): boolean => queue.newestLive(1).length > 0 && this.isReady;
    const maySweep = (): boolean =>
      records.keys.hasReleased() &&
      ((around.earlierTiersAreIdle() && this.pending === 0) || records.keys.hasReleased(MOST_RELEASED));
    const background = (hasWork: () => boolean, step: () => Promise<void>): Lane => this.lane(false, 1, hasWork, step);
    return [
      this.lane(true, 1, hasLive, () => this.embed(queue, queue.newestLive(batch.live))),
      this.lane(false, POOL_SIZE, hasBacklog, () => this.embed(queue, queue.oldest(batch.backlog))),
      background(
        () => this.isOn && maySweep(),
        () => table.sweep(),
      ),
      background(
        () => this.isOn && table.needsCompacting,
        () => table.compact(false),
      ),
      background(
        () => !this.isOn && !records.keys.isEmpty,
        () => table.clear(() => records.pending.clear()),
      ),
    ];
  }

  private dropChangedModel(): void {
    if (this.model && hasChanged(this.model)) this.model = undefined;
  }

  private async embed(queue: VectorQueue, items: PendingItem[]): Promise<void> {
    this.dropChangedModel();
    if (this.model) await queue.embed(this.model, items);
  }
}
