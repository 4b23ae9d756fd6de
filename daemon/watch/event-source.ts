import type { FolderObserver } from '../../src/sync/reconcile.js';

/** Events are hints: each says where to look, and nothing of what will be found. Paths are relative to the root. */
export interface EventSink {
  changed(path: string): void;
  /** Any entry of this folder may have changed. */
  relist(folder: string): void;
  /** Events may have been dropped, anywhere. */
  lost(reason: string): void;
}

/** One root's supply of events. They come in the order in which things happened, across all of its folders. */
export interface EventSource extends FolderObserver {
  /** Resolves once `watch` calls take effect at once. */
  readonly ready: Promise<void>;
  readonly folders: number;
  /** Set while some folder is not covered. It names the cause and the cure. */
  readonly failure: string | undefined;
  close(): void;
}
