import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { rmSync, statSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import ipc from 'node-ipc';
import { DaemonClient } from '../../dist/client.js';
import { install, MANIFEST } from '../support/installation.js';
import { photoBytes } from '../support/media.js';
import { childrenOf, isAlive, launch } from '../support/processes.js';
import { DIST, numberedFiles, pathsOf, PROJECT, run, Sandbox, until, writeTree } from '../support/sandbox.js';

const TREE = { 'notes/plan.md': 'plan', 'photo.jpg': photoBytes({ description: 'A puppy' }) };
const DAEMON = join(DIST, 'ftreekgd.cjs');

const socketOf = (box) => join(box.home, 'daemon.sock');
const logOf = (box) => readFileSync(join(box.home, 'logs/daemon.log'), 'utf8');
const report = async (box, options) => JSON.parse((await box.ctl(['status', '--json'], options)).stdout);
const frame = (data) => `${JSON.stringify({ type: 'rpc', data: { jsonrpc: '2.0', ...data } })}\f`;

/** Sends these pieces, closes the sending side as `nc` does, and returns every reply. */
async function exchange(box, ...pieces) {
  const socket = connect(socketOf(box)).on('error', () => undefined);
  let text = '';
  socket.setEncoding('utf8').on('data', (chunk) => (text += chunk));
  const closed = new Promise((resolve) => socket.on('close', resolve));
  for (const piece of pieces) await new Promise((resolve) => socket.write(piece, resolve));
  socket.end();
  await closed;
  return text
    .split('\f')
    .slice(0, -1)
    .map((reply) => JSON.parse(reply).data);
}

test('after a crash the dead socket is cleared, and a program that has the old pid is never signalled', async (t) => {
  const box = await new Sandbox(t, TREE).start('--no-embed');
  await box.kill();
  assert.ok(statSync(socketOf(box)).isSocket());
  const bystander = launch(t, process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  for (const name of ['daemon.lock', 'daemon.pid']) writeFileSync(join(box.home, name), `${bystander.child.pid}\n`);

  assert.equal((await box.ctl(['status'])).status, 1);
  assert.match((await box.ctl(['stop'])).stdout, /was not running/);
  await box.start();
  assert.deepEqual(await box.find('plan'), ['notes/plan.md']);
  await box.stop();
  assert.ok(isAlive(bystander.child.pid));
});

test('clients that start the daemon at once get one daemon, with all their roots', async (t) => {
  const box = new Sandbox(t, { 'a/': '', 'b/': '', 'c/': '', 'd/': '' });
  const starts = await Promise.all([...'abcd'].map((name) => box.ctl(['start', name, '--no-embed', '--json'])));
  for (const { status, stderr } of starts) assert.equal(status, 0, stderr);
  assert.equal(new Set(starts.map(({ stdout }) => JSON.parse(stdout).pid)).size, 1);
  assert.equal(logOf(box).match(/started, pid/g).length, 1);
  assert.equal((await box.json('roots')).roots.length, 4);

  const second = await box.ctl(['start', '--foreground']);
  assert.equal(second.status, 1);
  assert.match(second.stderr, /already running/);
  assert.equal((await report(box)).running, true);
});

test('with a long home, and whatever XDG_RUNTIME_DIR is, all agree on one short private socket', async (t) => {
  const box = new Sandbox(t, TREE, { env: { FTREEKG_HOME: undefined } });
  box.env.HOME = join(box.base, 'h'.repeat(120));
  mkdirSync(box.env.HOME);
  await box.start('--no-embed');
  const { socket, pid, log } = await report(box, { env: { XDG_RUNTIME_DIR: box.base, TMPDIR: box.base } });
  assert.equal(pid, box.pid);
  assert.ok(Buffer.byteLength(socket) <= 103);
  assert.deepEqual(
    [socket, dirname(socket)].map((path) => statSync(path).mode & 0o777),
    [0o600, 0o700],
  );
  assert.equal(realpathSync(join(log, '../../daemon.sock')), realpathSync(socket));
  await box.stop();
  assert.ok(!existsSync(socket));
});

test('a reply that is split inside its characters arrives intact', async (t) => {
  const name = '写真🌸é.txt';
  const box = await new Sandbox(t, { [name]: '' }).start('--no-embed');
  // Passes replies on a byte at a time, with a turn of the event loop for the client after each.
  const relay = createServer(async (near) => {
    const far = connect(socketOf(box));
    near.pipe(far);
    for await (const chunk of far) {
      for (const byte of chunk)
        await new Promise((resolve) => near.write(Buffer.of(byte), () => setImmediate(resolve)));
    }
  }).listen(join(box.base, 'relay.sock'));
  await once(relay, 'listening');
  const client = await DaemonClient.open(relay.address());
  const answer = await client.call('find', { repo: box.root, pattern: '🌸' });
  client.close();
  relay.close();
  assert.deepEqual(pathsOf(answer), [name]);

  const request = Buffer.from(frame({ id: 1, method: 'find', params: { repo: box.root, pattern: '🌸' } }));
  const [reply] = await exchange(box, ...[...request].map((byte) => Buffer.of(byte)));
  assert.deepEqual(pathsOf(reply.result), [name]);
});

test('an upgrade restarts the older daemon with its roots, and an older client leaves a newer daemon be', async (t) => {
  const box = new Sandbox(t, TREE);
  const old = install(box, 'old', { version: '0.0.1' });
  const before = JSON.parse((await old.ctl(['start', '--no-embed', '--json'])).stdout);
  assert.equal(before.version, '0.0.1');

  assert.equal((await box.json('status')).watching, true);
  const after = await report(box);
  assert.equal(after.version, MANIFEST.version);
  await until('the old daemon has ended', () => !isAlive(before.pid));
  assert.equal((await old.cli(['find', 'plan'])).stdout, 'notes/plan.md\n');
  assert.equal((await report(box)).pid, after.pid);
});

test('a start with nothing changed parses nothing, embeds nothing and loads no model', async (t) => {
  const box = new Sandbox(t, TREE);
  const { clock } = await box.json('build');
  await box.start();
  const status = await box.call('wait', { for: 'content' });
  assert.deepEqual([status.clock, status.counters], [clock, { extracted_files: 0, embedded_texts: 0 }]);
  assert.deepEqual([...childrenOf(box.pid, 'embed-worker'), ...childrenOf(box.pid, 'lance-worker')], []);
});

test('status and stop answer in the middle of a first index, which the next start resumes', async (t) => {
  const box = await new Sandbox(t, numberedFiles(4000, 'many/file')).start();
  await until('embedding has begun', async () => (await box.call('status')).counters.embedded_texts > 0);
  assert.ok((await box.json('status')).pending.vectors > 0);
  await box.stop();
  const { pending, total_nodes } = await box.json('status');
  assert.equal(total_nodes, 4001);
  assert.ok(pending.vectors > 0);
});

test('SIGTERM ends the daemon cleanly, with its low-priority children', async (t) => {
  const box = new Sandbox(t, TREE);
  const daemon = launch(t, process.execPath, [DAEMON, 'start', '--foreground', box.root], { env: box.env });
  await until('it watches the root', () => daemon.output.includes('watched'));
  await box.json('wait');
  const children = childrenOf(daemon.child.pid);
  assert.ok(children.length >= 3, 'the parser, the model and LanceDB each run in a child');
  assert.ok(children.every(({ nice }) => nice >= 10));

  daemon.child.kill('SIGTERM');
  assert.equal(await daemon.ended, 0);
  await until('its children have ended', () => !children.some(({ pid }) => isAlive(pid)));
  assert.match(logOf(box), /Stopping: SIGTERM/);
  assert.ok(!existsSync(socketOf(box)) && !existsSync(box.path('.filetreekg/graph.sqlite-wal')));
});

test('a child that hangs does not outlive a parent that is killed', async (t) => {
  const box = new Sandbox(t, {
    'child.mjs': `import { writeSync } from 'node:fs';
      import { serve } from ${JSON.stringify(pathToFileURL(join(PROJECT, 'src/base/worker-host.ts')))};
      serve({ hang() { writeSync(1, 'hanging in ' + process.pid + '.'); for (;;); } });`,
    'parent.mjs': `import { fork } from 'node:child_process';
      fork(process.argv[2], { execArgv: ['--import=tsx'] }).send({ id: 1, method: 'hang', args: [] });`,
  });
  const parent = launch(t, process.execPath, [box.path('parent.mjs'), box.path('child.mjs')], { cwd: PROJECT });
  const pid = Number(await until('the child hangs', () => /hanging in (\d+)\./.exec(parent.output)?.[1]));
  t.after(() => isAlive(pid) && process.kill(pid, 'SIGKILL'));
  parent.child.kill('SIGKILL');
  await until('the child has ended', () => !isAlive(pid));
});

test('a daemon whose socket is removed opens another, and one whose whole home is removed ends', async (t) => {
  const [unplugged, evicted] = await Promise.all([0, 1].map(() => new Sandbox(t, TREE).start('--no-embed')));
  t.after(() => isAlive(evicted.pid) && process.kill(evicted.pid));
  rmSync(socketOf(unplugged));
  rmSync(evicted.home, { recursive: true });
  await until('the socket is back', () => existsSync(socketOf(unplugged)));
  assert.equal((await report(unplugged)).pid, unplugged.pid);
  await until('the daemon has ended', () => !isAlive(evicted.pid));
});

test('the log rotates and stays bounded, and `logs -f` follows it without losing a line', async (t) => {
  const box = await new Sandbox(t, TREE).start('--no-embed');
  const follower = launch(t, process.execPath, [DAEMON, 'logs', '-f'], { env: box.env });
  await until('it shows the start', () => follower.output.includes(`pid ${box.pid}`));
  await box.stop();

  const logs = join(box.home, 'logs');
  for (const name of ['daemon1.log', 'daemon2.log']) writeFileSync(join(logs, name), `once ${name}\n`);
  appendFileSync(join(logs, 'daemon.log'), `${'.'.repeat(2 ** 20 - 1000)}\n`);
  await box.start();
  const roots = Array.from({ length: 20 }, (_, at) => box.path(`root${at}`));
  for (const repo of roots) {
    mkdirSync(repo);
    await box.call('watch', { repo, embed: false });
  }
  await until('it shows the last root', () => follower.output.includes(`Watching ${roots.at(-1)}.`));
  for (const repo of roots) assert.equal(follower.output.split(`Watching ${repo}.`).length, 2, repo);
  assert.deepEqual(readdirSync(logs).sort(), ['daemon.log', 'daemon1.log', 'daemon2.log']);
  assert.equal(readFileSync(join(logs, 'daemon2.log'), 'utf8'), 'once daemon1.log\n');
  assert.match((await box.ctl(['logs', '-n', '1'])).stdout, /^[^\n]*root19\.\n$/);
});

test('a burst of lines loses none at a rotation', async (t) => {
  const box = new Sandbox(t);
  writeTree(box.home, { 'logs/': '' });
  const program = `import { openLog } from './daemon/log.ts';
    const log = openLog(false);
    for (let line = 0; line < 20000; line++) log.info(String(line).padEnd(100));
    await log.close();
    process.exit();`;
  await run(process.execPath, ['--import=tsx', '--input-type=module', '-e', program], { cwd: PROJECT, env: box.env });
  const texts = ['daemon2', 'daemon1', 'daemon'].map((name) =>
    readFileSync(join(box.home, `logs/${name}.log`), 'utf8'),
  );
  assert.deepEqual(
    texts
      .join('')
      .match(/(?<=info )\d+/g)
      .map(Number),
    [...Array(20_000).keys()],
  );
});

test('many roots are each live and apart, and come back after a restart, even with one missing', async (t) => {
  const box = new Sandbox(t, { 'keep.txt': '' });
  const roots = Array.from({ length: 60 }, (_, at) => join(box.base, `root${at}`));
  for (const root of roots) writeTree(root, { 'old.txt': '' });
  assert.equal((await box.ctl(['start', ...roots, '--no-embed'])).status, 0);
  await box.start('--no-embed');
  const assertLive = async (name) => {
    roots.forEach((root, at) => writeTree(root, { [`${name}${at}`]: '' }));
    const found = await Promise.all(roots.map((repo) => box.call('find', { repo, pattern: name })));
    assert.deepEqual(
      found.map(pathsOf),
      roots.map((_, at) => [`${name}${at}`]),
    );
  };
  await assertLive('first');

  await box.stop();
  const missing = roots.pop();
  rmSync(missing, { recursive: true });
  await box.start();
  await assertLive('second');
  const idle = (await box.call('roots')).roots.filter(({ watching }) => !watching);
  assert.deepEqual(
    idle.map(({ root }) => root),
    [missing],
  );
});

test('a damaged list of roots is named by start and doctor, and questions still work', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  writeTree(box.home, { 'roots.json': '{' });
  assert.match((await box.ctl(['start', '.'])).stderr, /roots\.json is damaged\. Correct it/);
  assert.match((await box.cli(['doctor'])).stdout, /FAIL +daemon .*roots\.json is damaged/);
  assert.deepEqual(pathsOf(await box.json('find', 'plan')), ['notes/plan.md']);
});

test('with no folder named, start watches the current one, but never the home directory', async (t) => {
  const box = new Sandbox(t, { '.ftreekg.toml': 'embed = false' });
  const rootsAfterStartIn = async (cwd) =>
    JSON.parse((await box.ctl(['start', '--json'], { cwd })).stdout).roots.map(({ root }) => root);
  assert.deepEqual(await rootsAfterStartIn(box.env.HOME), []);
  assert.deepEqual(await rootsAfterStartIn(box.root), [box.root]);
  assert.deepEqual(await rootsAfterStartIn(box.base), [box.root]);
});

test("node-ipc's own client can talk to the socket", async (t) => {
  const box = await new Sandbox(t, TREE).start('--no-embed');
  Object.assign(ipc.config, { silent: true, stopRetrying: true });
  ipc.connectTo('daemon', socketOf(box));
  t.after(() => ipc.disconnect('daemon'));
  await new Promise((resolve) => ipc.of.daemon.on('connect', resolve));
  const call = (method, params) =>
    new Promise((resolve) => {
      ipc.of.daemon.on('rpc', resolve, true);
      ipc.of.daemon.emit('rpc', { jsonrpc: '2.0', id: method, method, params });
    });
  assert.deepEqual(pathsOf((await call('find', { repo: box.root, pattern: 'plan' })).result), ['notes/plan.md']);
  const result = { protocol: 1, version: MANIFEST.version, pid: box.pid };
  assert.deepEqual(await call('hello'), { jsonrpc: '2.0', id: 'hello', result });
});

test('malformed and oversized frames get JSON-RPC errors, and disturb nobody else', async (t) => {
  const box = await new Sandbox(t, TREE).start('--no-embed');
  const cases = [
    ['not json\f', -32700],
    [Buffer.of(0xff, 0xfe, 0x0c), -32700],
    ['null\f', -32600],
    ['{"type":"close","data":{}}\f', -32600],
    [frame({ id: 1, method: 7 }), -32600],
    [frame({ id: 1, method: 'constructor' }), -32601],
    [frame({ id: 1, method: 'find', params: [1] }), -32602],
    [frame({ id: 1, method: 'find', params: { repo: 'relative', pattern: '' } }), -32602],
    [frame({ id: 1, method: 'query', params: { repo: box.root, text: 'x', k: -1 } }), -32602],
    [frame({ id: 1, method: 'status', params: { repo: box.base } }), -32000],
  ];
  for (const [bad, code] of cases) {
    const replies = await exchange(box, bad, frame({ id: 'next', method: 'hello' }));
    assert.deepEqual(
      replies.filter(({ error }) => error).map(({ error }) => error.code),
      [code],
      String(bad),
    );
    assert.equal(replies.find(({ id }) => id === 'next').result.pid, box.pid);
  }
  assert.deepEqual(await exchange(box, frame({ method: 'hello' }), '{"cut short'), []);
  const [refusal] = await exchange(box, Buffer.alloc(16 * 2 ** 20 + 1, 'x'));
  assert.match(refusal.error.message, /bytes at most/);
  assert.equal((await exchange(box, frame({ id: 1, method: 'hello' }).repeat(2000))).length, 2000);
  assert.deepEqual(await box.find('plan'), ['notes/plan.md']);
});

test('node-ipc is pinned to 9.2.1, as releases on both sides of it shipped hostile code', () => {
  const read = (file) => JSON.parse(readFileSync(join(PROJECT, file), 'utf8'));
  const locked = Object.entries(read('package-lock.json').packages).filter(([path]) => /modules\/node-ipc$/.test(path));
  assert.equal(MANIFEST.dependencies['node-ipc'], '9.2.1');
  assert.deepEqual(
    locked.map(([, { version }]) => version),
    ['9.2.1'],
  );
  assert.equal(read('node_modules/node-ipc/package.json').version, '9.2.1');
});
