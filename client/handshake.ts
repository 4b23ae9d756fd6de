import { type Hello, PROTOCOL } from '../daemon/protocol.js';
import { Failure, isFailure } from '../src/base/errors.js';
import { settlesWithin } from '../src/base/slices.js';
import { isNewer, VERSION } from '../src/base/version.js';
import { DaemonClient } from './connection.js';

const HELLO_MS = 30_000;

/** Undefined if the daemon went away meanwhile. */
export async function greet(client: DaemonClient): Promise<Hello | undefined> {
  const hello = client.call('hello');
  if (!(await settlesWithin(hello, HELLO_MS))) {
    client.close();
    throw new Failure('daemon', 'The daemon does not answer. It may be suspended; `ftreekgd logs` has its pid.');
  }
  return hello.catch((error: unknown) =>
    isFailure(error, 'disconnected') ? undefined : Promise.reject(error as Error),
  );
}

/**
 * The running daemon, if there is one. A daemon from an older release is replaced by this one. A newer one stays, or
 * two installations would take turns to restart it.
 * @param meanwhile may send a request behind the greeting, to a daemon that may yet be replaced
 */
export async function findDaemon(meanwhile?: (client: DaemonClient) => void): Promise<DaemonClient | undefined> {
  const client = await DaemonClient.open();
  const greeting = client && greet(client);
  if (client) meanwhile?.(client);
  const hello = await greeting;
  if (!client || !hello) return undefined;
  if (hello.protocol > PROTOCOL) {
    client.close();
    throw new Failure(
      'daemon',
      `The daemon is version ${hello.version}, too new for this ftreekg ${VERSION}. Upgrade it.`,
    );
  }
  if (!isNewer(VERSION, hello.version)) return client;
  const { startDaemon, stopDaemon } = await import('./lifecycle.js');
  await stopDaemon(client);
  return startDaemon();
}

export async function ensureDaemon(): Promise<DaemonClient> {
  return (await findDaemon()) ?? (await import('./lifecycle.js')).startDaemon();
}
