// Starting and stopping the daemon. No recorded pid is ever signalled: the socket is the only handle on it.
import { type ChildProcess, spawn } from 'node:child_process';
import { rmSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { failureFile, prepareHome } from '../daemon/home.js';
import { daemonLaunch, startService } from '../daemon/service/service.js';
import { Failure, isFailure } from '../src/base/errors.js';
import { readSettingsFile } from '../src/base/files.js';
import { settlesWithin } from '../src/base/slices.js';
import { DaemonClient } from './connection.js';

const START_MS = 30_000;
const STOP_MS = 20_000;
const RESPAWN_MS = 300;
const ASK_AGAIN_MS = 2000;

/** Waits for the socket to answer. `meanwhile` is called between tries. */
export async function awaitDaemon(meanwhile?: () => void): Promise<DaemonClient> {
  for (const deadline = performance.now() + START_MS; performance.now() < deadline; await delay(10)) {
    const client = await DaemonClient.open();
    if (client) return client;
    const failure = readSettingsFile(failureFile());
    if (failure) throw new Failure('daemon', `The daemon could not start. ${failure.trim()}`);
    meanwhile?.();
  }
  throw new Failure('daemon', 'The daemon did not answer in time. `ftreekgd start --foreground` shows why.');
}

/** A service manager ignores a start while it still takes the last daemon for alive, so it is asked again. */
function awaitService(): Promise<DaemonClient> {
  let askedAt = performance.now();
  return awaitDaemon(() => {
    if (performance.now() - askedAt < ASK_AGAIN_MS) return;
    startService();
    askedAt = performance.now();
  });
}

export async function startDaemon(): Promise<DaemonClient> {
  prepareHome();
  rmSync(failureFile(), { force: true });
  return startService() ? awaitService() : spawnDaemon();
}

async function spawnDaemon(): Promise<DaemonClient> {
  let child: ChildProcess | undefined;
  const { node, script, args, environment } = daemonLaunch('client');
  let ending: { how: number | string | null; at: number } | undefined;
  const launch = (): void => {
    ending = undefined;
    const env = { ...process.env, ...environment };
    child = spawn(node, [script, ...args], { detached: true, stdio: 'ignore', cwd: '/', env });
    child.on('exit', (status, signal) => (ending = { how: signal ?? status, at: performance.now() }));
    child.on('error', (error) => (ending = { how: error.message, at: performance.now() }));
    child.unref();
  };
  launch();
  const client = await awaitDaemon(() => {
    if (!ending || performance.now() - ending.at < RESPAWN_MS) return;
    // It found the lock taken. The holder has not opened its socket since, so it was on its way out.
    if (ending.how === 0) return launch();
    throw new Failure('daemon', `The daemon ended at once (${ending.how}). \`ftreekg doctor\` may say why.`);
  });
  // Another client's daemon won. Ours, if it is still starting, would take over after the next `stop`.
  if ((await client.call('hello')).pid !== child?.pid) child?.kill('SIGKILL');
  return client;
}

/** Resolves when the daemon has let go of every store and of its lock. */
export async function stopDaemon(client: DaemonClient): Promise<void> {
  const stopped = client.call('shutdown').then(
    () => client.closed,
    (error: unknown) => (isFailure(error, 'disconnected') ? undefined : Promise.reject(error as Error)),
  );
  if (await settlesWithin(stopped, STOP_MS)) return stopped;
  client.close();
  throw new Failure('daemon', 'The daemon did not stop in time. It may be suspended; `ftreekgd logs` has its pid.');
}
