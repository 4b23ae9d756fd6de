import { dirname } from 'node:path';
import { codeOf, isFailure, messageOf } from '../base/errors.js';
import type { Hold, IndexError, Pending, Tier } from '../graph/types.js';
import { namesOfPath } from '../link/references.js';
import type { RootOptions, Settings } from '../scope/settings.js';
import { explainStoreError, isCorruption } from '../store/open.js';
import { type Store, StoreGone } from '../store/store.js';
import { ContentTier } from './content-tier.js';
import { HistoryTier } from './history-tier.js';
import { NamesTier } from './names-tier.js';
import { type ChangeListener, type FolderObserver, Reconciler } from './reconcile.js';
import { Gate, type Restraint } from './restraint.js';
import { RightOfWay } from './right-of-way.js';
import { RootSettings } from './root-settings.js';
import { Scheduler } from './scheduler.js';
import { SpeechTier } from './speech-tier.js';
import { VectorTier } from './vector-tier.js';
import type { Workers } from './workers.js';

export const TIERS: readonly Tier[] = ['names', 'content', 'vectors'];
const MOST_PATH_ERRORS = 20;

/** Files parsed and texts run through the model. Cache hits and questions do not count. */
export interface Counters {
  extracted_files: number;
  embedded_texts: number;
}

export interface IndexOptions {
  workers: Workers;
  counters: Counters;
  observer?: FolderObserver;
  restraint?: Restraint;
  onError?: (error: unknown) => void;
  onStep?: () => void;
}

/** Whether the only way on is to close the store and open it again. */
export function needsReopening(error: unknown): boolean {
  return error instanceof StoreGone || isCorruption(error);
}

/** One root's index at work: its store, its settings, and the three tiers that bring it up to date. */
export class TreeIndex {
  readonly settings: RootSettings;
  readonly names: NamesTier;
  readonly content: ContentTier;
  readonly vectors: VectorTier;
  readonly speech: SpeechTier;
  readonly history: HistoryTier;
  readonly scheduler: Scheduler;
  readonly rightOfWay = new RightOfWay();
  readonly workers: Workers;
  readonly counters: Counters;
  private readonly gate: Gate;
  /** When the present scan from nothing began, on the monotonic clock. */
  startedAt = performance.now();
  /** Questions have given up waiting for the vectors of changes up to this clock. */
  vectorsWaivedUpTo = 0;

  /** Takes over the store, and closes it if it fails. Nothing runs until the scheduler is woken. */
  constructor(
    readonly store: Store,
    options: IndexOptions,
  ) {
    const { workers, counters } = options;
    [this.workers, this.counters, this.gate] = [workers, counters, new Gate(options.restraint)];
    try {
      this.settings = new RootSettings(store);
      const scope = (): RootSettings['scope'] => this.settings.scope;
      const namesAreIdle = (): boolean => this.names.isIdle;
      const reconciler = new Reconciler(store, scope, this.routeChanges(), options.observer);
      this.names = new NamesTier(store, scope, reconciler, this.rightOfWay);
      this.content = new ContentTier({
        ...{ store, counters, namesAreIdle, pool: workers.extractors, rightOfWay: this.rightOfWay },
        missed: (path) => this.names.hint(path),
        described: (id, live) => this.vectors.queueName(id, live ? store.meta.tick() : 0),
        chunked: (id, trail, text, live) => this.vectors.queuePassage(id, trail, text, live ? store.meta.tick() : 0),
      });
      const settings = (): Settings => this.settings.values;
      const earlierTiersAreIdle = (): boolean => this.names.isIdle && store.pendingContent.isEmpty;
      this.vectors = new VectorTier({ store, counters, namesAreIdle, workers, settings, earlierTiersAreIdle });
      this.history = new HistoryTier(store, this.names);
      const later = [...this.content.lanes, ...this.history.lanes, ...this.vectors.lanes];
      const lanes = store.writable ? [this.names.lane, ...later] : [];
      const isFinal = (error: unknown): boolean => {
        options.onError?.(error);
        return isFailure(error) || needsReopening(error) || codeOf(error).startsWith('SQLITE_');
      };
      this.scheduler = new Scheduler(lanes, isFinal, this.gate);
      const { transcriber } = workers;
      this.speech = new SpeechTier({
        store,
        transcriber,
        gate: this.gate,
        content: this.content,
        settings,
        earlierTiersAreIdle,
        isFinal,
      });
      // Each makes work for the other.
      this.scheduler.afterEachStep(() => this.speech.scheduler.wake());
      this.speech.scheduler.afterEachStep(() => this.scheduler.wake());
      if (options.onStep) for (const one of [this.scheduler, this.speech.scheduler]) one.afterEachStep(options.onStep);
      this.configureTiers();
      if (store.writable) this.names.restart();
    } catch (error) {
      store.close();
      throw error;
    }
  }

  get root(): string {
    return this.store.layout.root;
  }

  get pending(): Pending {
    const { pendingContent, pendingCode } = this.store;
    return {
      names: this.names.pending,
      content: pendingContent.size || pendingCode.size,
      vectors: this.vectors.pending,
    };
  }

  /** Why work that is due is not being done at this moment. */
  get heldBy(): Hold | undefined {
    const { restraint } = this.gate;
    return restraint?.isPaused || this.scheduler.isHeld || this.speech.scheduler.isHeld ? restraint?.reason : undefined;
  }

  /** Applies any change to the config files, or to ignore rules that no watch covers. */
  refreshSettings(): void {
    if (this.settings.isOutdated()) this.reloadSettings();
  }

  /** Replaces the remembered flags. A new model must run first, so that a mistyped name loses nothing. */
  async setOptions(options: RootOptions): Promise<void> {
    if (options.model !== undefined && options.model !== this.settings.values.model && options.embed !== false) {
      await this.workers.embedder.prepare(options.model);
    }
    if (options.speech && options.speech_model && options.speech_model !== this.settings.values.speech_model) {
      await this.workers.transcriber.prepare(options.speech_model);
    }
    this.settings.remember(options);
    this.reloadSettings();
  }

  /** Throws away all that a scan can make again, and scans. */
  wipe(): void {
    this.store.transaction(() => {
      this.history.recorder.carryOver();
      this.store.wipe();
      this.store.transcripts.forgetFailures();
    });
    this.vectors.distrust();
    this.startedAt = performance.now();
    this.names.restart();
  }

  /** Tidies both stores. For when the tree is quiet. */
  async rest(): Promise<void> {
    await this.vectors.rest();
    await this.history.thin();
    this.store.transaction(() => this.store.transcripts.prune(Date.now()));
    while (this.store.purgeWords()) await this.rightOfWay.giveWay();
    this.store.rest();
  }

  /** Why a tier has stopped, in words for the user. */
  stallMessage(tier: Tier): string | undefined {
    const stall = this.scheduler.stallOf(tier);
    if (!stall) return undefined;
    const { error } = stall;
    if (isFailure(error)) return error.message;
    if (tier !== 'vectors' || codeOf(error).startsWith('SQLITE_')) return explainStoreError(error, this.store.layout);
    return `Embedding has stopped: ${messageOf(error)}. Run \`ftreekg doctor\`, then \`ftreekg build\` to try again.`;
  }

  errors(): IndexError[] {
    const { unreadable } = this.store;
    const errors = this.settings.problems.map((message): IndexError => ({ kind: 'config', message }));
    for (const tier of TIERS) {
      const message = tier === 'vectors' && !this.vectors.isOn ? undefined : this.stallMessage(tier);
      if (message) errors.push({ kind: tier === 'vectors' ? 'vectors' : 'store', message });
    }
    const { problem } = this.speech;
    if (problem) errors.push({ kind: 'speech', message: problem });
    const { compactionError } = this.vectors;
    if (compactionError) {
      const cure = `It is tried again at the next idle time; deleting ${dirname(this.vectors.names.table.folder)} also clears it.`;
      errors.push({
        kind: 'vectors',
        message: `Compacting and pruning the vectors failed: ${compactionError}. ${cure}`,
      });
    }
    for (const { path, reason } of unreadable.first(MOST_PATH_ERRORS)) {
      errors.push({ kind: 'unreadable', path, message: `Cannot read ${path || this.root}: ${reason}.` });
    }
    const more = unreadable.size - MOST_PATH_ERRORS;
    if (more > 0) errors.push({ kind: 'unreadable', message: `${more} more paths cannot be read.` });
    return errors;
  }

  close(): void {
    this.scheduler.close();
    this.speech.scheduler.close();
    this.names.close();
    this.store.close();
  }

  private reloadSettings(): void {
    const { model } = this.settings.values;
    if (this.settings.load() && this.store.writable) {
      if (this.names.inFirstScan) this.names.restart();
      else this.names.rescan();
    }
    this.configureTiers();
    if (model !== this.settings.values.model) this.scheduler.resume('vectors');
  }

  private configureTiers(): void {
    this.content.configure(this.settings.values);
    this.vectors.configure();
  }

  /** Sends each change that the reconciler makes on to the tier that has work to do for it. */
  private routeChanges(): ChangeListener {
    const { meta, links } = this.store;
    const clock = (): number => (this.names.applyingLiveChange ? meta.tick() : 0);
    const isRead = (kind: string, path: string): boolean => kind === 'file' && this.content.reads(path);
    return {
      added: (id, path, kind) => {
        this.history.recorder.added(id, path, kind);
        if (kind === 'passage') return;
        if (isRead(kind, path)) this.content.queueNew(id, clock());
        // A file's metadata is part of its embed text, so its vector waits for that.
        if (kind !== 'file' || !this.content.describes(path)) this.vectors.queueNewName(id, clock());
        links.doubt(() => namesOfPath(path));
      },
      modified: (entry) => {
        this.history.recorder.modified(entry);
        if (isRead(entry.kind, entry.path)) this.content.queue(entry.id, clock());
      },
      removed: (entry) => {
        this.history.recorder.removed(entry);
        if (isRead(entry.kind, entry.path)) this.content.queueDependents(entry.path, clock());
        links.doubt(() => namesOfPath(entry.path));
      },
      seen: ({ id, path, kind }) => {
        if (this.content.doubts(id) && isRead(kind, path)) this.content.queue(id, meta.clock);
      },
    };
  }
}
