import { setImmediate } from 'node:timers/promises';
import { absolutePath, extensionOf, nameOf } from '../base/paths.js';
import type { Reading } from '../extract/read-file.js';
import {
  EXTRACTORS,
  readerName,
  type ReadPlan,
  readPlanFor,
  SPEECH_EXTENSIONS,
  TEXT_READER,
  type Wanted,
} from '../extract/registry.js';
import type { IndexedDocument } from '../graph/indexed-document.js';
import { languageOf } from '../graph/languages.js';
import { attachCode } from '../link/code/attach.js';
import { Linker } from '../link/code/linker.js';
import { attachLinks, relink } from '../link/references.js';
import { amendedBy, linkedMetadata } from '../link/sidecars.js';
import { listenerOf, type Settings } from '../scope/settings.js';
import type { Entry } from '../store/entries.js';
import type { Fingerprint, StoredExtraction } from '../store/extractions.js';
import type { PendingItem } from '../store/pending.js';
import type { Store } from '../store/store.js';
import { DocumentWriter, type NewDocument } from './document-writer.js';
import type { ExtractorPool } from './extractor-pool.js';
import type { RightOfWay } from './right-of-way.js';
import type { Lane } from './scheduler.js';
import { POOL_SIZE } from './workers.js';

const BATCH_SIZE = 96;
/** Bounds the reply that the daemon has to take in at once. Only media count for nothing, as little of them is read. */
const BATCH_BYTES = 1024 * 1024;
const LINKS_A_STEP = 100;
const CODE_FILES_A_STEP = 50;
const METADATA_EXTENSIONS = EXTRACTORS.flatMap(({ extensions }) => extensions);

export interface ContentSurroundings {
  store: Store;
  pool: ExtractorPool;
  rightOfWay: RightOfWay;
  counters: { extracted_files: number };
  namesAreIdle(): boolean;
  /** A file was not where its row says. */
  missed(path: string): void;
  /** A file's metadata is in place, and its embed text may be new. */
  described(id: number, live: boolean): void;
  /** A passage of prose was stored. */
  chunked(id: number, trail: string[], text: string, live: boolean): void;
}

interface Job extends PendingItem {
  entry: Entry;
  /** Undefined when there is nothing to read. */
  plan?: ReadPlan;
  earlier?: StoredExtraction;
  reading?: Reading;
}

/** A document that does not come from a file's reading. It is made only if the store lacks it. */
export interface LateDocument {
  source: string;
  make(): Promise<IndexedDocument>;
}

const sourceOf = ({ reader, digest }: Fingerprint): string => `${reader} ${digest}`;

/** The second tier: has files parsed, and stores what comes back. */
export class ContentTier {
  readonly lanes: Lane[];
  private wanted: Wanted = { metadata: false, content: false };
  /** The files being read now, each with the clock of a change that came meanwhile, if one did. */
  private readonly reading = new Map<number, number | undefined>();
  private readonly store: Store;
  private readonly writer: DocumentWriter;

  constructor(private readonly around: ContentSurroundings) {
    const { pendingContent: pending, pendingCode, extractions, links } = (this.store = around.store);
    this.writer = new DocumentWriter(around.store);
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
    const chore = (live: boolean, hasWork: () => boolean, work: () => void): Lane => {
      return { tier: 'content', live, width: 1, hasWork, step: () => this.store.transaction(work) };
    };
    const linker = new Linker(around.store);
    // A file waits for the changes that came before it, so that a branch switch links it once and not for each file.
    const linkable = (limit: number): number[] =>
      pendingCode.live(limit, 'oldest').flatMap(({ id, clock }) => (pending.hasLive(0, clock) ? [] : id));
    this.lanes = [
      lane(true, (limit) => pending.live(limit, 'oldest')),
      lane(false, (limit) => pending.next(limit)),
      chore(
        true,
        () => links.hasStale,
        () => relink(this.store, LINKS_A_STEP),
      ),
      chore(
        true,
        () => linkable(1).length > 0,
        () => linker.link(linkable(CODE_FILES_A_STEP)),
      ),
      {
        ...{ tier: 'content', live: false, width: 1 },
        hasWork: () => !pendingCode.isEmpty && around.namesAreIdle() && !pending.hasBacklog && pendingCode.hasBacklog,
        step: async () => {
          await around.rightOfWay.giveWay();
          this.store.transaction(() => linker.link(pendingCode.next(CODE_FILES_A_STEP).map(({ id }) => id)));
        },
      },
      chore(
        false,
        () => around.namesAreIdle() && pending.isEmpty && extractions.hasDetached,
        () => extractions.dropDetached(),
      ),
      chore(
        false,
        () => this.writer.hasReleased,
        () => this.writer.sweep(),
      ),
    ];
  }

  /** Nothing is left to read, to link or to delete. */
  get isDone(): boolean {
    const { pendingContent, pendingCode, extractions, links } = this.store;
    return (
      pendingContent.isEmpty &&
      pendingCode.isEmpty &&
      !extractions.hasDetached &&
      !links.hasStale &&
      !this.writer.hasReleased
    );
  }

  /** Queues the files whose extractor is new, changed or gone since the store last saw it. */
  configure(settings: Settings): void {
    const [{ metadata, content }, listener] = [settings, listenerOf(settings)];
    this.wanted = { metadata, content, listener };
    const active = metadata ? EXTRACTORS : [];
    const readers = Object.fromEntries(active.flatMap((one) => one.extensions.map((ext) => [ext, readerName(one)])));
    if (content) readers['*'] = TEXT_READER;
    if (listener) for (const ext of SPEECH_EXTENSIONS) readers[ext] = `${readers[ext] ?? ''}+${listener}`;
    const { meta, pendingContent } = this.store;
    if (!this.store.writable || meta.holds('readers', readers)) return;
    const before = meta.get('readers') ?? {};
    const changed = Object.keys({ ...before, ...readers }).filter((ext) => before[ext] !== readers[ext]);
    this.store.transaction(() => {
      pendingContent.addFiles(changed.includes('*') ? undefined : changed);
      meta.set('readers', readers);
    });
    for (const id of this.reading.keys()) this.reading.set(id, 0);
  }

  /** Whether a file at this path may have something to read. It is quick, as a scan asks it of every file. */
  reads(path: string): boolean {
    return this.wanted.content || this.describes(path);
  }

  /** Whether it gives a file at this path metadata. */
  describes(path: string): boolean {
    return readPlanFor(path, { metadata: this.wanted.metadata, content: false }) !== undefined;
  }

  /** Whether a file with metadata, changed no later than this clock, is still to be read. */
  hasLiveMetadata(upTo: number): boolean {
    return this.wanted.metadata && this.store.pendingContent.hasLiveFile(upTo, METADATA_EXTENSIONS);
  }

  queue(id: number, clock: number): void {
    this.store.pendingContent.add(id, clock);
    if (this.reading.has(id)) this.reading.set(id, this.reading.get(id) || clock);
  }

  queueNew(id: number, clock: number): void {
    // A deleted file's id is used again, perhaps while that file is still being read.
    if (this.reading.has(id)) this.queue(id, clock);
    else this.store.pendingContent.addNew(id, clock);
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
  async holds(entry: Entry): Promise<boolean> {
    const job = this.jobFor(entry, 0);
    // One with no digest could not be read at all, and may be a file that hangs its parser.
    const stored = this.store.extractions.of(entry.id);
    if (!stored || (!stored.digest && !stored.unsure) || !job.plan || this.store.pendingContent.has(entry.id))
      return true;
    await this.parse([job], true);
    return job.reading?.outcome === 'same' || job.reading?.outcome === 'failed';
  }

  /**
   * Gives a recording its transcript, or takes it away.
   * @param commit runs in the same transaction, and says whether that is still right
   */
  async replaceDocument(entryId: number, late: LateDocument | undefined, commit: () => boolean): Promise<void> {
    const { entries, extractions, documents } = this.store;
    const isNew = late && documents.from(late.source) === undefined;
    const incoming = isNew ? [this.newDocument(late.source, await late.make(), false)] : [];
    const attach = (): void => {
      const documentId = late && documents.from(late.source);
      // It may have been swept away meanwhile, and then the caller comes again.
      if ((late && documentId === undefined) || !commit()) return;
      const [entry, extraction] = [entries.withId(entryId), extractions.of(entryId)];
      if (entry && extraction) this.save(entry, { ...extraction, documentId }, false);
    };
    await this.writer.write(incoming, attach, () => this.around.rightOfWay.giveWay());
  }

  private jobFor(entry: Entry, clock: number): Job {
    const { extractions } = this.store;
    const { id, path, size, inode } = entry;
    const location = absolutePath(this.store.layout.root, path);
    // An empty file of code is a module all the same.
    const hasText = size > 0 || languageOf(extensionOf(nameOf(path))) !== undefined;
    const plan = readPlanFor(location, { ...this.wanted, content: this.wanted.content && hasText });
    return { id, clock, entry, plan, earlier: plan && (extractions.of(id) ?? extractions.ofInode(inode)) };
  }

  private async parse(jobs: Job[], urgent: boolean): Promise<void> {
    const planned = jobs.filter(({ plan }) => plan);
    const requests = planned.map(({ entry, plan, earlier }) => ({
      ...(plan as ReadPlan),
      path: absolutePath(this.store.layout.root, entry.path),
      size: entry.size,
      earlier: earlier && { reader: earlier.reader, blocks: earlier.blocks, digest: earlier.digest },
    }));
    const readings = requests.length > 0 ? await this.around.pool.read(requests, urgent) : [];
    planned.forEach((job, at) => (job.reading = readings[at]));
  }

  private async read(items: PendingItem[], live: boolean): Promise<void> {
    const jobs: Job[] = [];
    let bytes = 0;
    for (const { id, clock } of items) {
      const job = this.jobFor(this.store.entries.withId(id) as Entry, clock);
      // A PDF may take long, and a batch has one time limit.
      if (job.plan?.text) bytes += job.plan.metadata ? Math.max(job.entry.size, BATCH_BYTES / 4) : job.entry.size;
      if (jobs.length > 0 && bytes > BATCH_BYTES) break;
      jobs.push(job);
      this.reading.set(id, undefined);
    }
    try {
      await this.parse(jobs, live);
      const documents = jobs.flatMap((job) => this.newDocumentOf(job) ?? []);
      // A question may be waiting for any but a full batch of backlog.
      const isBulk = items.length === BATCH_SIZE && jobs.every(({ clock }) => clock === 0);
      const pause = (): Promise<void> => (isBulk ? this.around.rightOfWay.giveWay() : setImmediate());
      await this.writer.write(documents, () => jobs.forEach((job) => this.record(job)), pause);
      this.around.counters.extracted_files += jobs.filter(({ reading }) => reading?.outcome === 'parsed').length;
    } finally {
      for (const { id } of jobs) this.reading.delete(id);
    }
  }

  private newDocumentOf({ reading, clock }: Job): NewDocument | undefined {
    if (reading?.outcome !== 'parsed' || !reading.document) return undefined;
    return this.newDocument(sourceOf(reading.extraction), reading.document, clock > 0);
  }

  private newDocument(source: string, document: IndexedDocument, live: boolean): NewDocument {
    return {
      source,
      document,
      onChunk: (id, { prose }) => prose && this.around.chunked(id, prose.trail, prose.text, live),
    };
  }

  private save(entry: Entry, extraction: StoredExtraction | undefined, live: boolean): void {
    const { extractions, meta } = this.store;
    if (extraction ? extractions.save(entry.id, entry.inode, extraction) : extractions.detach(entry.id)) {
      attachLinks(this.store, entry, extraction?.documentId);
      attachCode(this.store, entry, extraction?.documentId, () => (live ? meta.tick() : 0));
      meta.tick();
    }
  }

  private record(job: Job): void {
    const { entries, documents, recordings, pendingContent } = this.store;
    const { reading, earlier, plan } = job;
    const entry = entries.withId(job.id);
    if (entry?.path !== job.entry.path || entry.kind !== 'file') return;
    if (reading?.outcome === 'gone') return this.around.missed(entry.path);

    const isSame = reading?.outcome === 'same';
    const extraction = isSame ? { ...(earlier as StoredExtraction), unsure: reading.unsure } : reading?.extraction;
    if (extraction?.documentId && plan?.speech) {
      // A renamed or touched recording keeps its transcript, until hashing all of it says otherwise.
      if (!documents.isWhole(extraction.documentId)) extraction.documentId = undefined;
    } else if (extraction && (isSame ? extraction.documentId : reading?.document)) {
      extraction.documentId = documents.from(sourceOf(extraction));
      // It was swept away while the file was being read. The file stays in the queue.
      if (extraction.documentId === undefined) return;
    }
    this.save(entry, extraction, job.clock > 0);
    if (plan?.speech) recordings.queue(entry);
    else if (SPEECH_EXTENSIONS.has(extensionOf(nameOf(entry.path)))) recordings.remove(entry.id);
    const changed = entries.setMetadata(entry, linkedMetadata(this.store, entry.path, extraction?.metadata));
    if (extraction) this.queueDependents(entry.path, job.clock);
    if (changed || entry.vectorKey === null) this.around.described(entry.id, job.clock > 0);

    pendingContent.remove(entry.id);
    const changedMeanwhile = this.reading.get(entry.id);
    if (changedMeanwhile !== undefined) pendingContent.add(entry.id, changedMeanwhile);
  }
}
