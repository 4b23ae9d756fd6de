import { isWithin } from '../../src/base/paths.js';
import type { WatchState } from '../../src/commands/api.js';
import { isNetworkFolder } from '../../src/store/open.js';
import type { TreeIndex } from '../../src/sync/tree-index.js';
import { COOKIE_FOLDER, Cookies } from './cookies.js';
import type { EventSink, EventSource } from './event-source.js';

/** A file that is being written is left alone until it has been quiet this long, but no longer than the second. */
const QUIET_MS = 60;
const LONGEST_DEFERRAL_MS = 1000;

export type OpenSource = (root: string, sink: EventSink) => EventSource;

/** Carries one root's events to its index: it merges them, defers them a little, and makes up for lost ones. */
export class Feed implements EventSink {
  readonly source: EventSource;
  private readonly cookies: Cookies;
  private readonly isOnNetwork: boolean;
  private readonly paths = new Set<string>();
  private readonly folders = new Set<string>();
  private everything = false;
  private timer?: NodeJS.Timeout;
  private deferredSince = 0;
  private rescans = 0;
  private lastRescanReason?: string;

  constructor(
    root: string,
    openSource: OpenSource,
    private readonly owner: { index(): TreeIndex; flushIsDue(): void; rescanning(reason: string): void },
  ) {
    this.isOnNetwork = isNetworkFolder(root);
    this.source = openSource(root, this);
    this.cookies = new Cookies(root, this.source);
  }

  /** Why events cannot be relied on, if they cannot. */
  get pollingReason(): string | undefined {
    if (this.isOnNetwork) return 'it is on a network drive, where changes made by other machines send no events';
    return this.source.failure;
  }

  get isPolling(): boolean {
    return this.pollingReason !== undefined || this.owner.index().settings.values.poll;
  }

  get state(): WatchState {
    const { rescans, lastRescanReason: last_rescan_reason } = this;
    return { mode: this.isPolling ? 'polling' : 'events', folders: this.source.folders, rescans, last_rescan_reason };
  }

  changed(path: string): void {
    if (isWithin(path, COOKIE_FOLDER)) return this.cookies.heard(path);
    if (!this.everything) this.paths.add(path);
    this.defer();
  }

  relist(folder: string): void {
    if (folder === COOKIE_FOLDER) return;
    this.folders.add(folder);
    this.defer();
  }

  lost(reason: string): void {
    if (!this.everything) {
      this.rescans++;
      this.owner.rescanning((this.lastRescanReason = reason));
    }
    this.everything = true;
    this.defer();
  }

  /** The sync barrier: afterwards the index has a hint of every change made before the call. */
  async collect(): Promise<void> {
    await this.source.ready;
    if (this.isPolling) {
      this.everything = true;
      this.cookies.retryWatch();
    } else if (!(await this.cookies.roundTrip())) this.lost('a cookie did not come back');
    this.flush();
  }

  /** Hands what has been deferred to the index. */
  flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { names, settings } = this.owner.index();
    if (this.everything) names.rescan();
    for (const path of this.paths) if (!settings.scope.isOwn(path)) names.hint(path);
    for (const folder of this.folders) names.hintListing(folder);
    this.everything = false;
    this.paths.clear();
    this.folders.clear();
  }

  close(): void {
    clearTimeout(this.timer);
    this.source.close();
  }

  private defer(): void {
    if (!this.timer) {
      this.deferredSince = performance.now();
      this.timer = setTimeout(() => this.owner.flushIsDue(), QUIET_MS);
    } else if (performance.now() - this.deferredSince < LONGEST_DEFERRAL_MS) this.timer.refresh();
  }
}
