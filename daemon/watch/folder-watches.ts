// Linux: one inotify watch a folder, placed by the reconciler just before it lists that folder.
import { watch as watchNatively } from 'node:fs';
import { FSWatcher } from 'chokidar';
import { codeOf, messageOf } from '../../src/base/errors.js';
import { type FileStat, isRacy } from '../../src/base/files.js';
import { absolutePath, childOf } from '../../src/base/paths.js';
import { STORE_FOLDER } from '../../src/base/places.js';
import type { EventSink, EventSource } from './event-source.js';
import { explainWatchFailure, inotifyLimit } from './inotify-limits.js';

interface Subscriber {
  sink: EventSink;
  folder: string;
}

interface Watch {
  /** More than one where roots are nested. */
  subscribers: Subscriber[];
  close?: () => unknown;
  /** The folder as it was when the watch was placed. A folder made anew can get the same inode, but not this ctime. */
  inode: number;
  ctimeMs: number;
}

/** The kernel keeps one watch a folder. Held while ours is placed again, it keeps the events not yet delivered. */
function holdKernelWatch(path: string): (() => void) | undefined {
  try {
    const held = watchNatively(path);
    return () => held.close();
  } catch {
    // Placing ours fails in the same way, and reports it.
    return undefined;
  }
}

/** The process's watches. All roots share one kernel queue, so they share its overflows too. */
export class FolderWatches {
  private readonly chokidar = new FSWatcher({ backend: 'native', atomic: false, followSymlinks: false, depth: 0 });
  private readonly watches = new Map<string, Watch>();
  private readonly sinks = new Set<EventSink>();
  private readonly burstSize = (inotifyLimit('max_queued_events') ?? 16_384) / 2;
  private eventsThisTurn = 0;
  private placing?: { error?: unknown };

  constructor() {
    this.chokidar.on('raw', (_event, name: string | null, details) => {
      this.countEvent();
      this.tell((details as { watchedPath: string }).watchedPath, name);
    });
    this.chokidar.on('error', (error) => {
      if (this.placing) this.placing.error = error;
      else for (const sink of this.sinks) sink.lost(`the watcher failed: ${messageOf(error)}`);
    });
  }

  sourceFor(root: string, sink: EventSink): EventSource {
    const watched = new Set<string>();
    const failed = new Map<string, unknown>();
    const unwatch = (folder: string): void => {
      failed.delete(folder);
      if (watched.delete(folder)) this.unsubscribe(absolutePath(root, folder), sink);
    };
    this.sinks.add(sink);
    return {
      ready: Promise.resolve(),
      get folders() {
        return watched.size - failed.size;
      },
      get failure() {
        return failed.size > 0 ? explainWatchFailure(failed.values().next().value) : undefined;
      },
      watch: (folder, stat) => {
        watched.add(folder);
        const error = this.subscribe(absolutePath(root, folder), { sink, folder }, stat);
        // A folder that may not be watched may not be listed either, which is reported as such.
        if (error && !['EACCES', 'EPERM', 'ENAMETOOLONG'].includes(codeOf(error))) failed.set(folder, error);
        else failed.delete(folder);
      },
      unwatch,
      close: () => {
        this.sinks.delete(sink);
        for (const folder of watched) unwatch(folder);
      },
    };
  }

  /** Returns the error, if the watch could not be placed. */
  private subscribe(path: string, subscriber: Subscriber, stat: FileStat): unknown {
    let watch = this.watches.get(path);
    if (!watch) this.watches.set(path, (watch = { subscribers: [], inode: 0, ctimeMs: NaN }));
    const others = watch.subscribers.filter(({ sink }) => sink !== subscriber.sink);
    watch.subscribers = [...others, subscriber];
    if (watch.close && watch.inode === stat.ino && watch.ctimeMs === stat.ctimeMs) return undefined;

    const letGo = watch.close && holdKernelWatch(path);
    this.release(watch);
    const placing: { error?: unknown } = (this.placing = {});
    // chokidar's `add` would list and lstat the folder again and keep a copy of the tree: on the Linux source that
    // is 3 s and 100 MB more. This is the watch beneath it. It is not public, so the version is pinned.
    watch.close = this.chokidar.handler.subscribePath(path, (_path, _stat, trigger) => {
      // With no name, chokidar says that it had to place the watch again.
      if (trigger.kind === 'native' && trigger.relativePath === null) this.tell(path, null);
    });
    this.placing = undefined;
    letGo?.();
    watch.inode = stat.ino;
    watch.ctimeMs = isRacy(stat.ctimeMs) ? NaN : stat.ctimeMs;
    return placing.error;
  }

  private unsubscribe(path: string, leaving: EventSink): void {
    const watch = this.watches.get(path);
    if (!watch) return;
    watch.subscribers = watch.subscribers.filter(({ sink }) => sink !== leaving);
    if (watch.subscribers.length > 0) return;
    this.release(watch);
    this.watches.delete(path);
  }

  private release(watch: Watch): void {
    if (!watch.close) return;
    watch.close();
    watch.close = undefined;
    // The kernel queues an event for each watch that is removed, which Node does not pass on.
    this.countEvent();
  }

  private tell(path: string, name: string | null): void {
    for (const { sink, folder } of this.watches.get(path)?.subscribers ?? []) {
      // The store can be carried into a new folder at the root's path, and no watch is on that.
      if (folder === '' && name === STORE_FOLDER) sink.lost('the index folder was moved');
      else if (name) sink.changed(childOf(folder, name));
      else sink.relist(folder);
    }
  }

  /** Node drops the kernel's overflow notice. But it empties the queue in one turn, so a full queue shows as a burst. */
  private countEvent(): void {
    if (this.eventsThisTurn++ === 0) setImmediate(() => (this.eventsThisTurn = 0));
    if (this.eventsThisTurn !== Math.ceil(this.burstSize)) return;
    for (const sink of this.sinks) sink.lost('a burst of events may have overflowed the queue');
  }
}
