import { absolutePath, extensionOf, nameOf } from '../base/paths.js';
import { readerName, type Reading } from '../extract/read-file.js';
import { EXTRACTORS } from '../extract/registry.js';
import { amendedBy, linkedMetadata } from '../link/sidecars.js';
import type { Settings } from '../scope/settings.js';
import type { Entry } from '../store/entries.js';
import type { StoredExtraction } from '../store/extractions.js';
import type { PendingItem } from '../store/pending.js';
import type { Store } from '../store/store.js';
import type { ExtractorPool } from './extractor-pool.js';
import type { Lane } from './scheduler.js';
import { POOL_SIZE } from './workers.js';

const BATCH_SIZE = 48;

export interface ContentSurroundings {
  store: Store;
  pool: ExtractorPool;
  counters: { extracted_files: number };
  namesAreIdle(): boolean;
  /** A file was not where its row says. */
  missed(path: string): void;
  /** A file's metadata is in place, and its embed text may be new. */
  described(id: number, live: boolean): void;
}

interface Job extends PendingItem {
  entry: Entry;
  earlier?: StoredExtraction;
}

/** The second tier: has files parsed, and stores what comes back. */
export class ContentTier {
  readonly lanes: Lane[];
  private readers: Record<string, string> = {};
  /** The files being read now, each with the clock of a change that came meanwhile, if one did. */
  private readonly reading = new Map<number, number | undefined>();
  private readonly store: Store;

  constructor(private readonly around: ContentSurroundings) {
    const { pendingContent: pending, extractions } = (this.store = around.store);
    const unclaimed = (items: (limit: number) => PendingItem[], limit: number): PendingItem[] =>
      items(limit + this.reading.size)
        .filter(({ id }) => !this.reading.has(id))
        .slice(0, limit);
    const lane = (live: boolean, items: (limit: number) => PendingItem[]): Lane => ({
      tier: 'content',
      live,
      width: live ? POOL_SIZE : POOL_SIZE + 1,
      hasWork: () => (live || around.namesAreIdle()) && unclaimed(items, 1).length > 0,
      step: () => this.read(unclaimed(items, BATCH_SIZE), live),
    });
    this.lanes = [
      lane(true, (limit) => pending.live(limit, 'oldest')),
      lane(false, (limit) => pending.next(limit)),
      {
        tier: 'content',
        live: false,
        width: 1,
        hasWork: () => around.namesAreIdle() && pending.isEmpty && extractions.hasDetached,
        step: () => this.store.transaction(() => extractions.dropDetached()),
      },
    ];
  }

  /** Queues the files whose extractor is new, changed or gone since the store last saw it. */
  configure(settings: Settings): void {
    const active = settings.metadata ? EXTRACTORS : [];
    this.readers = Object.fromEntries(active.flatMap((one) => one.extensions.map((ext) => [ext, readerName(one)])));
    const { meta, pendingContent } = this.store;
    if (!this.store.writable || meta.holds('readers', this.readers)) return;
    const before = meta.get('readers') ?? {};
    const changed = Object.keys({ ...before, ...this.readers }).filter((ext) => before[ext] !== this.readers[ext]);
    this.store.transaction(() => {
      pendingContent.addAll(changed);
      meta.set('readers', this.readers);
    });
    for (const id of this.reading.keys()) this.reading.set(id, 0);
  }

  reads(path: string): boolean {
    return Object.hasOwn(this.readers, extensionOf(nameOf(path)));
  }

  queue(id: number, clock: number): void {
    this.store.pendingContent.add(id, clock);
    if (this.reading.has(id)) this.reading.set(id, this.reading.get(id) || clock);
  }

  /** Queues the files whose metadata this one amends. */
  queueDependents(path: string, clock: number): void {
    for (const { id } of amendedBy(this.store, path)) this.queue(id, clock);
  }

  /** Whether a file's stat being unchanged does not prove that what was read of it still holds. */
  doubts(id: number): boolean {
    return this.reading.has(id) || this.store.extractions.isUnsure(id);
  }

  /** Whether the stored result is what the file's bytes give now. */
  async holds({ id, path }: Entry): Promise<boolean> {
    const earlier = this.store.extractions.of(id);
    if (!earlier || !this.reads(path) || this.store.pendingContent.has(id)) return true;
    const [reading] = await this.around.pool.read(
      [{ path: absolutePath(this.store.layout.root, path), earlier }],
      true,
    );
    return reading?.outcome === 'same' || reading?.outcome === 'failed';
  }

  private async read(items: PendingItem[], live: boolean): Promise<void> {
    const { entries, extractions, layout } = this.store;
    const jobs = items.map((item): Job => {
      const entry = entries.withId(item.id) as Entry;
      return { ...item, entry, earlier: extractions.of(item.id) ?? extractions.ofInode(entry.inode) };
    });
    const wanted = jobs.filter(({ entry }) => this.reads(entry.path));
    for (const { id } of jobs) this.reading.set(id, undefined);
    try {
      const requests = wanted.map(({ entry, earlier }) => ({
        path: absolutePath(layout.root, entry.path),
        earlier: earlier && { reader: earlier.reader, blocks: earlier.blocks, digest: earlier.digest },
      }));
      const readings = requests.length > 0 ? await this.around.pool.read(requests, live) : [];
      this.store.transaction(() => jobs.forEach((job) => this.record(job, readings[wanted.indexOf(job)])));
      this.around.counters.extracted_files += readings.filter(({ outcome }) => outcome === 'parsed').length;
    } finally {
      for (const { id } of jobs) this.reading.delete(id);
    }
  }

  /** @param reading undefined for a file that no extractor reads any more */
  private record(job: Job, reading: Reading | undefined): void {
    const { entries, extractions, pendingContent } = this.store;
    const entry = entries.withId(job.id);
    if (entry?.path !== job.entry.path || entry.kind !== 'file') return;
    if (reading?.outcome === 'gone') return this.around.missed(entry.path);

    const extraction =
      reading?.outcome === 'same'
        ? { ...(job.earlier as StoredExtraction), unsure: reading.unsure }
        : reading?.extraction;
    if (extraction) extractions.save(entry.id, entry.inode, extraction);
    else extractions.detach(entry.id);
    const changed = entries.setMetadata(entry, linkedMetadata(this.store, entry.path, extraction?.metadata));
    if (extraction) this.queueDependents(entry.path, job.clock);
    if (changed || entry.vectorKey === null) this.around.described(entry.id, job.clock > 0);

    pendingContent.remove(entry.id);
    const changedMeanwhile = this.reading.get(entry.id);
    if (changedMeanwhile !== undefined) pendingContent.add(entry.id, changedMeanwhile);
  }
}
