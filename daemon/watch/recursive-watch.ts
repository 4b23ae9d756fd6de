// macOS: one FSEvents stream a root. A watch for each folder would restart that stream each time one is added.
import { watch } from 'chokidar';
import { parentOf } from '../../src/base/paths.js';
import type { EventSink, EventSource } from './event-source.js';
import { explainWatchFailure } from './inotify-limits.js';

/** Node drops FSEvents' notice of lost events, so this many in a second are taken for one. */
const BURST_A_SECOND = 5000;

export function watchRecursively(root: string, sink: EventSink): EventSource {
  // Ignoring everything spares chokidar its own scan. Raw events come all the same.
  const chokidar = watch(root, {
    backend: 'native-recursive',
    ignored: (path) => path !== root,
    ignoreInitial: true,
    followSymlinks: false,
    atomic: false,
  });
  const folders = new Set<string>();
  let failure: string | undefined;
  let second = { began: 0, events: 0 };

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
    close: () => void chokidar.close(),
  };
}
