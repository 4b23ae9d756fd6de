// A user's machine in a temporary folder: a home, a tree, and the real commands.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { DaemonClient } from '../../dist/client.js';

export const PROJECT = join(import.meta.dirname, '..', '..');
export const DIST = join(PROJECT, 'dist');
/** Shared by all tests, and filled by scripts/test.js before they run. */
export const MODEL_DIR = process.env.FTREEKG_MODEL_DIR || join(PROJECT, 'node_modules/.cache/ftreekg/models');

/** Waits until a condition gives something true, and returns that. */
export async function until(what, condition, limitMs = 60_000) {
  for (const deadline = Date.now() + limitMs; Date.now() < deadline; await delay(20)) {
    const value = await condition();
    if (value) return value;
  }
  assert.fail(`timed out waiting until ${what}`);
}

/** Runs a program to its end. It never rejects: the caller looks at `status`. */
export function run(program, args, options) {
  return new Promise((resolve) => {
    const child = execFile(
      program,
      args,
      { maxBuffer: 2 ** 30, timeout: 240_000, ...options },
      (error, stdout, stderr) => resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
    child.stdin.end();
  });
}

/** Writes files from `{ path: contents }`. A path that ends in a slash is a folder. */
export function writeTree(root, files) {
  for (const [path, contents] of Object.entries(files)) {
    const location = join(root, path);
    mkdirSync(path.endsWith('/') ? location : dirname(location), { recursive: true });
    if (!path.endsWith('/')) writeFileSync(location, contents);
  }
}

export const pathsOf = ({ nodes }) => nodes.map((node) => node.source_path);

export class Sandbox {
  /** Made and removed with the test. `options.rootName` names the tree's folder, and `options.env` adds variables. */
  constructor(t, files = {}, { rootName = 'tree', env = {} } = {}) {
    this.base = realpathSync(mkdtempSync(join(tmpdir(), 'ftkg-')));
    this.root = join(this.base, rootName);
    this.home = join(this.base, 'state');
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(XDG_|NODE_TEST|FORCE_COLOR|NO_COLOR|DBUS)/.test(name),
    );
    this.env = {
      ...Object.fromEntries(inherited),
      HOME: join(this.base, 'home'),
      FTREEKG_HOME: this.home,
      FTREEKG_MODEL_DIR: MODEL_DIR,
      // The model is already there, so nothing needs the network, and Node starts in half the time without this.
      HF_HUB_OFFLINE: '1',
      NODE_EXTRA_CA_CERTS: undefined,
      ...env,
    };
    writeTree(this.base, { 'home/': '' });
    writeTree(this.root, { './': '', ...files });
    t.after(() => this.#remove());
  }

  path(...names) {
    return join(this.root, ...names);
  }

  write(files) {
    writeTree(this.root, files);
  }

  /** `ftreekg` in the root, as `{ status, stdout, stderr }`. */
  cli(args, options) {
    return this.#exec('ftreekg.cjs', args, options);
  }

  /** `ftreekgd`, likewise. */
  ctl(args, options) {
    return this.#exec('ftreekgd.cjs', args, options);
  }

  /** The JSON of an `ftreekg` command that must succeed. */
  async json(...args) {
    return succeeded(await this.cli([...args, '--json']));
  }

  /** Starts the daemon on the root, with these flags. Afterwards `pid` is set and `call` works. */
  async start(...flags) {
    const { pid, socket } = succeeded(await this.ctl(['start', this.root, '--json', ...flags]));
    this.pid = pid;
    this.client?.close();
    this.client = await DaemonClient.open(socket);
    return this;
  }

  async stop() {
    succeeded(await this.ctl(['stop', '--json']));
  }

  /** Kills the daemon that `start` started, and waits until it is gone. */
  async kill() {
    process.kill(this.pid, 'SIGKILL');
    await this.client.closed;
  }

  /** A command over the socket. */
  call(method, params) {
    return this.client.call(method, { repo: this.root, ...params });
  }

  /** Every indexed path that has the pattern, over the socket. */
  async find(pattern = '') {
    return pathsOf(await this.call('find', { pattern }));
  }

  /** The text that a build from nothing exports for the tree as it is now. It uses a store outside the tree. */
  async rebuiltExport(...flags) {
    const db = join(mkdtempSync(join(this.base, 'rebuild-')), 'graph.sqlite');
    await this.json('build', '--repo', this.root, '--db', db, '--no-embed', ...flags);
    return (await this.cli(['export', '--repo', this.root, '--db', db])).stdout;
  }

  async assertEqualsRebuild(...flags) {
    const live = await this.cli(['export', '--format', 'json']);
    assert.equal(live.status, 0, live.stderr);
    const rebuilt = await this.rebuiltExport(...flags);
    // The parsed form first, for a difference that can be read.
    assert.deepEqual(JSON.parse(live.stdout), JSON.parse(rebuilt));
    assert.equal(live.stdout, rebuilt);
  }

  /** A copy of the real model that a test may change. */
  copyModel(name) {
    const folder = join(this.base, name);
    cpSync(join(MODEL_DIR, 'Xenova/all-MiniLM-L6-v2'), folder, { recursive: true });
    return folder;
  }

  #exec(script, args, { env, ...options } = {}) {
    return run(process.execPath, [join(DIST, script), ...args], {
      cwd: this.root,
      env: { ...this.env, ...env },
      ...options,
    });
  }

  async #remove() {
    this.client?.close();
    await this.ctl(['stop'], { cwd: this.base });
    rmSync(this.base, { recursive: true, force: true, maxRetries: 3 });
  }
}

function succeeded({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

/** Empty files `<prefix>0.txt`, `<prefix>1.txt` and so on, for `writeTree`. */
export function numberedFiles(count, prefix) {
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [`${prefix}${at}.txt`, '']));
}
