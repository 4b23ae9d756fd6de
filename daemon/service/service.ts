// The login service: writing it, loading it, and saying what is wrong with it.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { MAPPING_VARIABLE, SMALLEST_MAPPED_BYTES } from '../../src/base/allocator.js';
import { Failure, messageOf } from '../../src/base/errors.js';
import { readSettingsFile, writeAtomically } from '../../src/base/files.js';
import { homeFile, placeEnvironment, prepareHome } from '../home.js';
import { launchd } from './launchd.js';
import type { Launch, ManagerName, ServiceManager } from './manager.js';
import { systemd } from './systemd.js';

/** Longer than launchd gives a job to end before it kills it. */
const UNLOAD_MS = 30_000;

export interface ServiceState {
  installed: boolean;
  manager: ManagerName;
  file: string;
  /** Why it cannot start, and the cure. */
  problem?: string;
}

/** What was installed for this state folder. */
const receiptFile = (): string => homeFile('service.json');

export function serviceManager(name?: ManagerName): ServiceManager {
  return (name ?? (process.platform === 'darwin' ? 'launchd' : 'systemd')) === 'launchd' ? launchd() : systemd();
}

/** How to run this very installation as the daemon. */
export function daemonLaunch(managedBy: ManagerName | 'client'): Launch {
  return {
    node: process.execPath,
    script: join(import.meta.dirname, 'ftreekgd.cjs'),
    args: ['start', '--foreground', '--managed-by', managedBy],
    environment: {
      ...placeEnvironment(),
      ...(managedBy !== 'launchd' && { [MAPPING_VARIABLE]: String(SMALLEST_MAPPED_BYTES) }),
    },
  };
}

/** Returns what went wrong, if anything did. */
function attempt([program = '', ...args]: string[]): string | undefined {
  const { status, stderr, error } = spawnSync(program, args, { encoding: 'utf8', timeout: 60_000 });
  if (status === 0) return undefined;
  return `\`${[program, ...args].join(' ')}\`: ${error?.message ?? (stderr.trim() || `status ${status}`)}`;
}

function load(manager: ServiceManager): string | undefined {
  for (const command of manager.load) {
    const failure = attempt(command);
    if (failure) return failure;
  }
  return undefined;
}

function unload({ unload: commands, lingers }: ServiceManager): void {
  commands.forEach(attempt);
  const deadline = performance.now() + UNLOAD_MS;
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (lingers && !attempt(lingers) && performance.now() < deadline) Atomics.wait(pause, 0, 0, 100);
}

function remove(manager: ServiceManager): void {
  unload(manager);
  rmSync(manager.file, { force: true });
  manager.forget.forEach(attempt);
}

export function requireManager(manager: ServiceManager): void {
  const failure = attempt(manager.probe);
  if (!failure) return;
  const cure =
    'Nothing was installed. `ftreekgd start` runs the daemon without a service; put it in your shell profile.';
  throw new Failure('service', `${manager.unreachable} (${failure}). ${cure}`);
}

/**
 * Writes and starts the service. If that fails, whatever was there before is put back.
 * @param answers resolves once the daemon does
 */
export async function installService(manager: ServiceManager, answers: () => Promise<void>): Promise<void> {
  const launch = daemonLaunch(manager.name);
  const [text, before] = [manager.render(launch), readSettingsFile(manager.file)];
  prepareHome();
  mkdirSync(dirname(manager.file), { recursive: true });
  if (before !== undefined) unload(manager);
  writeAtomically(manager.file, text, 0o644);
  const failure = load(manager) ?? (await answers().then(() => undefined, messageOf));
  if (!failure) return writeAtomically(receiptFile(), JSON.stringify({ node: launch.node, script: launch.script }));

  remove(manager);
  if (before !== undefined) {
    writeAtomically(manager.file, before, 0o644);
    load(manager);
  }
  throw new Failure(
    'service',
    `The service did not start, and is as it was (${failure}). \`ftreekgd start\` needs none.`,
  );
}

/** Returns whether there was one. */
export function uninstallService(manager: ServiceManager): boolean {
  const existed = existsSync(manager.file);
  if (existed) remove(manager);
  rmSync(receiptFile(), { force: true });
  return existed;
}

/** A damaged receipt must not stop `status` or `start`. */
function pathsIn(receipt: string): string[] {
  try {
    const { node, script } = JSON.parse(receipt) as Pick<Launch, 'node' | 'script'>;
    return [node, script];
  } catch {
    return [];
  }
}

export function serviceState(): ServiceState {
  const { name, file } = serviceManager();
  const receipt = readSettingsFile(receiptFile());
  if (!receipt || !existsSync(file)) return { installed: false, manager: name, file };
  const missing = pathsIn(receipt).find((path) => !existsSync(path));
  const problem = missing && `The login service runs ${missing}, which is gone. Run \`ftreekgd install\` again.`;
  return { installed: true, manager: name, file, problem };
}

/** Asks the service manager to start the daemon, if the service runs this installation. False if it was not started. */
export function startService(): boolean {
  const manager = serviceManager();
  if (!serviceState().installed) return false;
  const isOurs = readSettingsFile(manager.file) === manager.render(daemonLaunch(manager.name));
  return isOurs && manager.start.map(attempt).at(-1) === undefined;
}
