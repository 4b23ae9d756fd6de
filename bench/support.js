import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DaemonClient } from '../dist/client.js';
import { DIST, MODEL_DIR } from '../test/support/sandbox.js';

const LINUX_ARCHIVE = '/usr/src/linux-source-6.1.tar.xz';
/** Kept from one run to the next, since unpacking and embedding the Linux tree take minutes. */
export const WORK = process.env.FTREEKG_BENCH_DIR || join(tmpdir(), 'ftreekg-bench');

export function requireProgram(program, debianPackage) {
  if (spawnSync('which', [program]).status !== 0) throw new Error(`Install ${program}: apt install ${debianPackage}`);
}

export function linuxTree() {
  const tree = join(WORK, 'linux-source-6.1');
  if (existsSync(tree)) return tree;
  if (!existsSync(LINUX_ARCHIVE)) throw new Error('Install the Linux tree: apt install linux-source-6.1');
  mkdirSync(WORK, { recursive: true });
  const draft = mkdtempSync(join(WORK, 'unpacking-'));
  execFileSync('tar', ['-xf', LINUX_ARCHIVE, '-C', draft]);
  renameSync(join(draft, 'linux-source-6.1'), tree);
  rmSync(draft, { recursive: true });
  return tree;
}

/**
 * Runs a benchmark with one of the tree's kept stores in place, or with none. Embedding takes too long to do each time.
 * @param name undefined for a store that is thrown away
 */
export async function* withStore(ours, tree, name, benchmark) {
  const [store, shelf] = [join(tree, '.filetreekg'), name && join(WORK, `store-${name}`)];
  rmSync(store, { recursive: true, force: true });
  if (shelf && existsSync(shelf)) renameSync(shelf, store);
  try {
    yield* benchmark(store);
  } finally {
    ours.stop();
    if (shelf && existsSync(store)) renameSync(store, shelf);
    rmSync(store, { recursive: true, force: true });
  }
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

export async function timed(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** The median time of each contender. They take turns, so that a noisy moment falls on all of them. */
export async function race(rounds, contenders) {
  const times = Object.keys(contenders).map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, contender] of Object.values(contenders).entries()) times[at].push(await contender(round));
  }
  return Object.fromEntries(Object.keys(contenders).map((name, at) => [name, median(times[at])]));
}

export const ms = (value) => (value >= 1000 ? `${(value / 1000).toFixed(2)} s` : `${value.toPrecision(3)} ms`);

/** A row of the report for a time that may be at most `limit` times its peer's. */
export function ratioRow(measure, ours, peerName, peer, limit) {
  const result = `${ms(ours)}, ${(ours / peer).toPrecision(2)}×`;
  return { measure, ours: result, peer: `${peerName} ${ms(peer)}`, target: `≤ ${limit}×`, met: ours <= limit * peer };
}

/** The same for one that must be at least `least` times as fast. */
export function speedupRow(measure, ours, peerName, peer, least) {
  const result = `${ms(ours)}, ${(peer / ours).toFixed(1)}× as fast`;
  return { measure, ours: result, peer: `${peerName} ${ms(peer)}`, target: `≥ ${least}×`, met: peer >= least * ours };
}

/** The real commands and a daemon of the benchmark's own. */
export class Installation {
  constructor() {
    this.home = mkdtempSync(join(tmpdir(), 'ftkg-bench-'));
    const budget = process.env.FTREEKG_BENCH_VECTORS;
    if (budget) writeFileSync(join(this.home, 'config.toml'), `embed_budget = ${Number(budget)}\n`);
    this.online = { ...process.env, FTREEKG_HOME: this.home, FTREEKG_MODEL_DIR: MODEL_DIR };
    // Extra certificates double the start of every Node process, which would flatter the ratios to an empty one.
    this.env = { ...this.online, NODE_EXTRA_CA_CERTS: undefined };
  }

  node(args, env = this.env) {
    return execFileSync(process.execPath, args, { env, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' });
  }

  ftreekg(...args) {
    return this.node([join(DIST, 'ftreekg.cjs'), ...args]);
  }

  fetchModel() {
    this.node([join(DIST, 'ftreekg.cjs'), 'build', '--repo', mkdtempSync(join(this.home, 'empty-'))], this.online);
  }

  async start(root, ...flags) {
    const { pid, socket } = JSON.parse(this.node([join(DIST, 'ftreekgd.cjs'), 'start', root, '--json', ...flags]));
    const client = await DaemonClient.open(socket);
    this.pid = pid;
    this.call = (method, params) => client.call(method, { repo: root, ...params });
  }

  stop() {
    this.node([join(DIST, 'ftreekgd.cjs'), 'stop']);
    rmSync(join(this.home, 'roots.json'), { force: true });
  }

  remove() {
    this.stop();
    rmSync(this.home, { recursive: true, force: true });
  }
}
