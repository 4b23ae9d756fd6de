import type { PendingItem } from '../store/pending.js';
import type { Store } from '../store/store.js';
import type { Owner, VectorRecords } from '../store/vector-keys.js';
import type { ModelFiles } from '../vectors/model-files.js';
import { vectorKey, VectorStore } from '../vectors/vector-store.js';
import type { Workers } from './workers.js';

/** A longer list of keys is slow to filter by, so a wider search of everything is tried first. */
export const LONGEST_KEY_FILTER = 3000;
export const WIDENING = 8;

export interface MeaningHit {
  id: number;
  cosine: number;
}

/** Those that may be hits. */
export interface Among {
  size: number;
  has(id: number): boolean;
  ids(): number[];
}

export interface QueueSurroundings {
  store: Store;
  workers: Workers;
  counters: { embedded_texts: number };
}

/** One kind of thing that is embedded: what waits, and the table that has the rest. */
export class VectorQueue {
  readonly table: VectorStore;
  private readonly claimed = new Set<number>();

  /** @param describe gives the present embed text of those that are still there */
  constructor(
    private readonly around: QueueSurroundings,
    readonly records: VectorRecords,
    private readonly describe: (ids: number[]) => { owner: Owner; text: string }[],
  ) {
    this.table = new VectorStore(around.store, records, around.workers.lance);
  }

  get isBusy(): boolean {
    return this.claimed.size > 0;
  }

  newestLive(limit: number): PendingItem[] {
    return this.unclaimed(this.records.pending.live(limit + this.claimed.size, 'newest'), limit);
  }

  oldest(limit: number): PendingItem[] {
    return this.unclaimed(this.records.pending.next(limit + this.claimed.size), limit);
  }

  async embed(model: ModelFiles, items: PendingItem[]): Promise<void> {
    const { keys, pending } = this.records;
    const ids = items.map(({ id }) => id);
    const keyed = (): { owner: Owner; text: string; key: number }[] =>
      this.describe(ids).map((one) => ({ ...one, key: vectorKey(model.fingerprint, one.text) }));
    for (const id of ids) this.claimed.add(id);
    try {
      const lacking = new Map(keyed().flatMap(({ key, text }) => (keys.has(key) ? [] : [[key, text] as const])));
      const vectors = lacking.size > 0 ? await this.around.workers.embedder.embed(model, [...lacking.values()]) : [];
      this.around.counters.embedded_texts += vectors.length;
      await this.table.add(new Map([...lacking.keys()].map((key, at) => [key, vectors[at] as Float32Array])), () => {
        // One that changed meanwhile has another key by now, and stays in the queue.
        for (const { owner, key } of keyed().filter((one) => keys.has(one.key))) {
          keys.assign(owner, key);
          pending.remove(owner.id);
        }
        keys.releaseUnowned([...lacking.keys()]);
      });
    } finally {
      for (const id of ids) this.claimed.delete(id);
    }
  }

  /** Those nearest in meaning. With `among`, the nearest of those, however far they are. */
  async nearest(vector: Float32Array, limit: number, among?: Among): Promise<MeaningHit[]> {
    const { keys } = this.records;
    const search = async (count: number, only?: number[]): Promise<MeaningHit[]> => {
      const neighbours = await this.table.search(vector, count, only);
      const cosines = new Map(neighbours.map(({ key, cosine }) => [key, cosine]));
      // SQLite has the last word: a vector that nothing owns is no hit.
      const hits = keys.owners([...cosines.keys()]).map(({ id, key }) => ({ id, cosine: cosines.get(key) ?? 0 }));
      return hits.filter(({ id }) => !among || among.has(id)).sort((a, b) => b.cosine - a.cosine);
    };
    if (among && among.size > LONGEST_KEY_FILTER) {
      const wide = await search(limit * WIDENING);
      if (wide.length >= limit / 2) return wide.slice(0, limit);
    }
    return search(limit, among && keys.ofOwners(among.ids()));
  }

  private unclaimed(items: PendingItem[], limit: number): PendingItem[] {
    return items.filter(({ id }) => !this.claimed.has(id)).slice(0, limit);
  }
}
