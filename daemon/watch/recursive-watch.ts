// macOS: one recursive watch a root. All share one FSEvents stream, which a watch for each folder would keep restarting.
import { watch } from 'chokidar';
import { parentOf } from '../../src/base/paths.js';
import type { EventSink, EventSource } from './event-source.js';
import { explainWatchFailure } from './inotify-limits.js';

/** Node drops FSEvents' notice of lost events, so this many in a second are taken for one. */
const BURST_A_SECOND = 5000;

/** The folders that each open source covers. */
const covered = new Map<EventSink, ReadonlySet<string>>();

/** libuv makes the stream anew whenever a watch comes or goes, and what the old one had not delivered is gone. */
function streamRestarted(cause: EventSink): void {
  for (const [sink, folders] of covered) {
    if (sink !== cause && folders.size > 0) sink.lost('another root came or went, which interrupts all events');
  }
}

export function watchRecursively(root: string, sink: EventSink): EventSource {
  // chokidar reads a backslash as a slash, and would watch another folder.
  const canWatch = !root.includes('\\');
  // Ignoring everything spares chokidar its own scan. Raw events come all the same.
  const chokidar = watch(canWatch ? root : [], {
    backend: 'native-recursive',
    ignored: (path) => path !== root,
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
  });
  const folders = new Set<string>();
  covered.set(sink, folders);
  let failure = canWatch ? undefined : 'its path has a backslash. Rename the folder that has it';
  let second = { began: 0, events: 0 };

  chokidar.once('ready', () => streamRestarted(sink));
  chokidar.on('error', (error) => (failure = explainWatchFailure(error)));
  chokidar.on('raw', (event, path: string | null, details) => {
    if ((details as { watchedPath?: string }).watchedPath !== root) return;
    if (!path) return sink.lost('an event came without a path');
    if (performance.now() - second.began > 1000) second = { began: performance.now(), events: 0 };
    if (++second.events === BURST_A_SECOND) sink.lost('a burst of events may have overflowed the queue');
    if (!folders.has(parentOf(path))) return;
    sink.changed(path);
    // Where names ignore case, lstat still finds `a` after its rename to `A`. Only a listing shows the change.
    if (event === 'rename') sink.relist(parentOf(path));
  });

  return {
    ready: new Promise((resolve) => chokidar.once('ready', resolve)),
    get folders() {
      return folders.size;
    },
    get failure() {
      return failure;
    },
    watch: (folder) => void folders.add(folder),
    unwatch: (folder) => void folders.delete(folder),
    close: () => {
      covered.delete(sink);
      void chokidar.close().then(() => streamRestarted(sink));
    },
  };
}
