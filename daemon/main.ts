import { rmSync } from 'node:fs';
import { Failure, messageOf } from '../src/base/errors.js';
import { collectGarbage } from '../src/base/memory.js';
import { VERSION } from '../src/base/version.js';
import { type Lock, tryLock } from '../src/store/lock.js';
import { explainNativeFailure } from '../src/store/open.js';
import { Restraint } from '../src/sync/restraint.js';
import { Workers } from '../src/sync/workers.js';
import { failureFile, homeFile, prepareHome, privately } from './home.js';
import { openLog } from './log.js';
import { daemonMethods } from './methods.js';
import { workEnds } from './quiet.js';
import { Roots } from './roots.js';
import { listen } from './server.js';
import { strainGauge } from './strain.js';
import type { OpenSource } from './watch/feed.js';
import { FolderWatches } from './watch/folder-watches.js';
import { watchRecursively } from './watch/recursive-watch.js';

const TICK_MS = 5000;
/** A tick this late by the wall clock means that the process was not running. */
const ASLEEP_MS = 20_000;
const CHILD_IDLE_MS = 60_000;

function takeLock(): Lock | undefined {
  try {
    return tryLock(homeFile('daemon.lock'));
  } catch (error) {
    const fallback = `Cannot lock ${homeFile('daemon.lock')} (${messageOf(error)}). Check who owns that folder.`;
    throw new Failure('daemon', explainNativeFailure(error) ?? fallback);
  }
}

function eventSources(): OpenSource {
  // This would have chokidar poll each folder ten times a second. A root's `poll` key is the way to ask for polling.
  delete process.env.CHOKIDAR_USEPOLLING;
  if (process.platform === 'darwin') return watchRecursively;
  const watches = new FolderWatches();
  return (root, sink) => watches.sourceFor(root, sink);
}

/** Makes this process the daemon. Resolves once the socket answers, or to false if another process is the daemon. */
export async function runDaemon(logToTerminal: boolean): Promise<boolean> {
  const lock = privately(() => {
    prepareHome();
    return takeLock();
  });
  if (!lock) return false;

  const log = openLog(logToTerminal);
  const workers = new Workers();
  const restraint = new Restraint(strainGauge(() => workers.running));
  const roots = new Roots({ workers, restraint, log, openSource: eventSources() });
  let stopping = false;
  const stop = (why: string, status = 0): void => {
    if (stopping) return;
    stopping = true;
    log.info(`Stopping: ${why}.`);
    clearInterval(ticker);
    try {
      workers.close();
      // Without the lock, the socket at that path may be another daemon's.
      if (lock.isInPlace()) server.close();
      roots.close();
    } finally {
      void log.close().then(() => {
        lock.release();
        process.exit(status);
      });
    }
  };
  const methods = daemonMethods(roots, { stop: () => stop('asked to'), isStopping: () => stopping });
  let server = await listen(methods, log);

  const listenAgain = async (): Promise<void> => {
    log.warn('The socket was removed, and is being opened again.');
    server.close();
    prepareHome();
    server = await listen(methods, log);
  };

  const workHasEnded = workEnds(() => workers.running > 0);
  let lastTick = Date.now();
  const ticker = setInterval(() => {
    // A daemon that nobody can reach would hold every store's lock for ever.
    if (!lock.isInPlace()) return stop('its lock file was removed');
    if (!server.isInPlace()) listenAgain().catch((error: unknown) => stop(messageOf(error), 1));
    roots.tick(Math.abs(Date.now() - lastTick) > ASLEEP_MS);
    workers.stopUnusedFor(CHILD_IDLE_MS);
    if (workHasEnded()) collectGarbage();
    lastTick = Date.now();
  }, TICK_MS);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => stop(signal));
  process.on('unhandledRejection', (error) => log.error(`Unhandled: ${(error as Error | undefined)?.stack}`));
  process.on('uncaughtException', (error) => {
    log.error(`Crashed: ${error.stack}`);
    stop('it crashed', 1);
  });

  rmSync(failureFile(), { force: true });
  log.info(`ftreekgd ${VERSION} started, pid ${process.pid}, Node ${process.version}.`);
  roots.tick(false);
  return true;
}
