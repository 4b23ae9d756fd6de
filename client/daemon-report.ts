import { failureFile, logFile, socketPath } from '../daemon/home.js';
import type { Hello, RootList } from '../daemon/protocol.js';
import { type ServiceState, serviceState } from '../daemon/service/service.js';
import { readSettingsFile } from '../src/base/files.js';
import { DaemonClient } from './connection.js';
import { greet } from './handshake.js';
import { dormantRoots } from './roots.js';

export interface DaemonReport extends Partial<Hello>, RootList {
  running: boolean;
  socket: string;
  log: string;
  service: ServiceState;
  /** Why the last attempt to start failed. */
  last_failure?: string;
}

/** The daemon as it is, whatever its version. Nothing is started or restarted. */
export async function daemonReport(): Promise<DaemonReport> {
  const places = { socket: socketPath(), log: logFile(), service: serviceState() };
  const client = await DaemonClient.open();
  try {
    const hello = client && (await greet(client));
    if (client && hello) return { running: true, ...hello, ...(await client.call('roots')), ...places };
    return { running: false, ...dormantRoots(), ...places, last_failure: readSettingsFile(failureFile())?.trim() };
  } finally {
    client?.close();
  }
}
