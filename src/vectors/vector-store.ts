import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import PQueue from 'p-queue';
import { messageOf } from '../base/errors.js';
import { WorkerLost, type WorkerProcess } from '../base/worker-process.js';
import { vectorTableFolder } from '../store/layout.js';
import type { Store } from '../store/store.js';
import type { VectorRecords } from '../store/vector-keys.js';
import type { LanceWorker, Neighbour } from './lance-worker.js';
import { vectorsFolder } from './vectors-folder.js';

/** Every write is a file that each search must open until the table is compacted. */
const WRITES_BEFORE_COMPACTING = 40;
/** Vectors outside the index are compared one by one. */
const ROWS_BEFORE_INDEXING = 2000;
const KEYS_A_SWEEP = 2000;

/** 52 bits, so that it is an exact number in JavaScript, SQLite and LanceDB alike. */
export function vectorKey(modelFingerprint: string, text: string): number {
  return parseInt(createHash('sha256').update(`${modelFingerprint}\n${text}`).digest('hex').slice(0, 13), 16);
}

/**
 * One of a root's LanceDB tables, kept in step with SQLite's list of its keys. Each change goes to LanceDB first and to
 * SQLite second, one change at a time. Whatever a kill leaves between the two, `align` mends.
 */
export class VectorStore {
  /** Why the last compaction failed. */
  compactionError?: string;
  private knownFolder?: string;
  private readonly turns = new PQueue({ concurrency: 1 });
  private aligned = false;
  private compaction?: Promise<void>;
  /** Old versions remain that a quiet compaction can delete. */
  private untidy = false;
  private unindexedRows = 0;

  constructor(
    private readonly store: Store,
    private readonly records: VectorRecords,
    private readonly lance: WorkerProcess<LanceWorker>,
  ) {}

  get folder(): string {
    return (this.knownFolder ??= vectorTableFolder(vectorsFolder(this.store.layout), this.records.space));
  }

  /** Whether the table is known to hold what SQLite says it does. */
  get isAligned(): boolean {
    if (this.aligned && !this.records.keys.isEmpty && !existsSync(this.folder)) this.aligned = false;
    return this.aligned;
  }

  distrust(): void {
    this.aligned = false;
  }

  /** Compares the two stores. Owners whose vectors are lost go back in the queue. */
  align(): Promise<void> {
    return this.turns.add(() => this.alignNow());
  }

  /** Stores new vectors, then runs `assign` in the transaction that records them. */
  add(vectors: Map<number, Float32Array>, assign: () => void): Promise<void> {
    const { keys: vectorKeys } = this.records;
    return this.turns.add(async () => {
      if (vectors.size > 0) await this.alignNow();
      const fresh = [...vectors].filter(([key]) => !vectorKeys.has(key));
      const keys = fresh.map(([key]) => key);
      const values = fresh.map(([, vector]) => vector);
      await this.write(keys.length > 0 && (() => this.lance.call('add', this.folder, keys, values)), () => {
        for (const key of keys) vectorKeys.add(key);
        assign();
      });
      this.unindexedRows += keys.length;
    });
  }

  /** Deletes some of the vectors that no owner has any more. */
  async sweep(): Promise<void> {
    const { keys: vectorKeys } = this.records;
    await this.compaction;
    await this.turns.add(async () => {
      await this.alignNow();
      const released = vectorKeys.released(KEYS_A_SWEEP);
      const owned = new Set(vectorKeys.owners(released).map(({ key }) => key));
      const unowned = released.filter((key) => !owned.has(key) && vectorKeys.has(key));
      await this.write(unowned.length > 0 && (() => this.lance.call('remove', this.folder, unowned)), () => {
        vectorKeys.forget(unowned);
        vectorKeys.settle(released);
      });
    });
  }

  /** Deletes every vector, and runs `record` in the transaction that says so. */
  clear(record?: () => void): Promise<void> {
    return this.turns.add(() => this.clearNow(record));
  }

  async search(vector: Float32Array, limit: number, among?: number[]): Promise<Neighbour[]> {
    const attempt = async (): Promise<Neighbour[]> =>
      this.records.keys.isEmpty || among?.length === 0
        ? []
        : this.lance.call('search', this.folder, vector, limit, among);
    try {
      return await attempt();
    } catch (error) {
      if (!this.store.writable) throw error;
    }
    this.distrust();
    await this.align();
    return attempt().catch(async (error: unknown) => {
      if (!(error instanceof WorkerLost)) await this.clear();
      throw error;
    });
  }

  get needsCompacting(): boolean {
    if (this.compaction || this.compactionError || this.writes === 0 || this.records.keys.isEmpty) return false;
    const backlogHasEnded = this.unindexedRows >= ROWS_BEFORE_INDEXING && this.records.pending.isEmpty;
    return backlogHasEnded || this.writes >= WRITES_BEFORE_COMPACTING;
  }

  /** @param quiet no work is waiting, so old versions can go at once */
  async compact(quiet: boolean): Promise<void> {
    while (this.compaction) await this.compaction;
    if ((this.writes === 0 && !this.untidy) || this.records.keys.isEmpty) return;
    await (this.compaction = this.compactNow(quiet).finally(() => (this.compaction = undefined)));
  }

  private get writes(): number {
    return this.store.meta.get(`${this.records.space}Writes`) ?? 0;
  }

  private async compactNow(quiet: boolean): Promise<void> {
    try {
      await this.align();
      const merged = this.writes;
      this.unindexedRows = 0;
      await this.lance.call('compact', this.folder, quiet);
      this.store.transaction(() =>
        this.store.meta.set(`${this.records.space}Writes`, Math.max(0, this.writes - merged)),
      );
      this.compactionError = undefined;
      this.untidy = !quiet;
    } catch (error) {
      this.compactionError = messageOf(error);
    }
  }

  private async write(change: false | (() => Promise<void>), record: () => void): Promise<void> {
    try {
      // LanceDB makes any folder that it misses, even a root that has been deleted.
      this.store.requireInPlace();
      if (change) await change();
      this.store.transaction(() => {
        if (change) this.store.meta.set(`${this.records.space}Writes`, this.writes + 1);
        record();
      });
    } catch (error) {
      this.distrust();
      throw error;
    }
  }

  private async alignNow(): Promise<void> {
    if (this.isAligned) return;
    const { keys: vectorKeys } = this.records;
    if (vectorKeys.isEmpty) return this.clearNow();
    this.store.requireInPlace();
    let lacking: number[];
    try {
      lacking = await this.lance.call('align', this.folder, Float64Array.from(vectorKeys.all()));
    } catch (error) {
      if (error instanceof WorkerLost) throw error;
      return this.clearNow();
    }
    if (lacking.length === vectorKeys.size) return this.clearNow();
    if (lacking.length > 0) this.store.transaction(() => vectorKeys.forget(lacking));
    this.aligned = true;
  }

  private async clearNow(record?: () => void): Promise<void> {
    this.distrust();
    this.store.transaction(() => {
      this.records.keys.forgetAll();
      this.store.meta.set(`${this.records.space}Writes`, 0);
      record?.();
    });
    if (this.lance.running) await this.lance.call('drop', this.folder);
    else await rm(this.folder, { recursive: true, force: true });
    this.compactionError = undefined;
    this.aligned = true;
  }
}
