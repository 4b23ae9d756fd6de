// The daemon of a sandbox under unusual conditions, and what the kernel says of it.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DaemonClient } from '../../dist/client.js';
import { allowedTo, needsOfMachine } from './programs.js';
import { DIST, run, until } from './sandbox.js';

export const DAEMON = [process.execPath, join(DIST, 'ftreekgd.cjs')];

export const NEEDS_PROC = needsOfMachine(existsSync('/proc/self/fdinfo'), '/proc');

/** A command prefix under which file permissions hold, even for root. */
export const UNPRIVILEGED =
  process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search', '--inh-caps=-all'] : ['env'];
export const CAN_BE_DENIED = allowedTo('drop privileges', ...UNPRIVILEGED, 'true');

/** Like `box.start`, behind a command prefix whose effect the daemon inherits. */
export async function startUnder(box, [program, ...args], ...flags) {
  const command = [...args, ...DAEMON, 'start', box.root, '--json', ...flags];
  const { status, stdout, stderr } = await run(program, command, { env: box.env, cwd: box.base });
  assert.equal(status, 0, stderr);
  const { pid, socket } = JSON.parse(stdout);
  return Object.assign(box, { pid, client: await DaemonClient.open(socket) });
}

/** Does the work while the daemon is stopped, so that it meets all the events at once. */
export async function whileSuspended({ pid }, work) {
  process.kill(pid, 'SIGSTOP');
  try {
    await until('the daemon is suspended', async () => /T/.test((await run('ps', ['-o', 'stat=', '-p', pid])).stdout));
    await work();
  } finally {
    process.kill(pid, 'SIGCONT');
  }
}

/** Whether the daemon has an inotify watch on this folder. */
export function hasWatchOn({ pid }, folder) {
  const mark = ` ino:${statSync(folder, { bigint: true }).ino.toString(16)} `;
  return readdirSync(`/proc/${pid}/fdinfo`).some((descriptor) => {
    try {
      return readFileSync(`/proc/${pid}/fdinfo/${descriptor}`, 'utf8').includes(mark);
    } catch {
      return false;
    }
  });
}

/** Every file and folder below, with what would show a write to it. */
export function stampsBelow(folder) {
  const stamp = (path) => {
    const { ctimeNs, size } = statSync(join(folder, path), { bigint: true, throwIfNoEntry: false }) ?? {};
    return [path, `${size} ${ctimeNs}`];
  };
  return Object.fromEntries(readdirSync(folder, { recursive: true }).map(stamp));
}

/** Runs git with the sandbox's home, and gives its output. */
export function git(box, folder, ...args) {
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  const inherited = Object.entries(box.env).filter(([name]) => !name.startsWith('GIT_'));
  const env = { ...Object.fromEntries(inherited), GIT_CONFIG_NOSYSTEM: '1' };
  const { status, stdout, stderr } = spawnSync('git', [...identity, ...args], { cwd: folder, env, encoding: 'utf8' });
  assert.equal(status, 0, stderr);
  return stdout;
}

/** `{ path: '' }` for each path: empty files, where only the names matter. */
export const emptyFiles = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

/** The indexed paths of kind `file`. */
export async function indexedFiles(box, repo = box.root) {
  return (await box.call('find', { repo, pattern: '', type: 'file' })).nodes.map((node) => node.source_path);
}

export async function nodeAt(box, path) {
  return (await box.call('why', { path })).node;
}

/** The counters, once all work is done. */
export async function settledCounters(box) {
  return (await box.call('wait', { for: 'vectors' })).counters;
}

export async function assertVerifies(box, repo = box.root) {
  assert.deepEqual(await box.call('verify', { repo }), { ok: true, differences: [] });
}
