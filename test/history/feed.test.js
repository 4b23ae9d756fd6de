import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { FrameReader, toFrame } from '../../daemon/protocol.js';
import { lines, move, watched } from '../support/history.js';
import { DIST, numberedFiles, until } from '../support/sandbox.js';

async function follow(box, params) {
  const events = [];
  const { clock } = await box.client.subscribe({ repo: box.root, ...params }, (event) => events.push(event));
  const heard = () => lines({ changes: events.flatMap(({ changes = [] }) => changes) });
  return { clock, events, heard, hears: (count) => until(`${count} are heard`, () => heard().length >= count) };
}

test('a subscriber hears each change unasked, and resumes from a clock after a restart', async (t) => {
  const box = await watched(t, { 'src/a.js': 'a' });
  box.write({ earlier: 'before the subscription' });
  const [all, docs] = [await follow(box), await follow(box, { path: 'docs' })];
  box.write({ 'src/b.js': 'b' });
  await all.hears(1);
  box.write({ 'docs/': '' });
  move(box, 'src/a.js', 'docs/a.js');
  await Promise.all([all.hears(2), docs.hears(1)]);
  assert.deepEqual(all.heard(), ['added src/b.js', 'renamed src/a.js docs/a.js']);
  assert.deepEqual(docs.heard(), ['renamed src/a.js docs/a.js']);

  await box.kill();
  rmSync(box.path('src/b.js'));
  await box.start();
  const resumed = await follow(box, { since: all.events[0].clock });
  await resumed.hears(2);
  assert.deepEqual(resumed.heard(), ['renamed src/a.js docs/a.js', 'deleted src/b.js']);

  rmSync(box.path('.filetreekg'), { recursive: true, maxRetries: 3 });
  await box.call('wait');
  await until('it is told that the journal is lost', () => resumed.events.at(-1).lost);
  box.write({ fresh: 'fresh' });
  await resumed.hears(3);
  await box.call('unwatch');
  await until('it is told of the end', () => resumed.events.at(-1).event === 'ended');
});

test('a subscriber that stops reading is told to catch up, and misses nothing', async (t) => {
  const box = await watched(t, { 'a.txt': '' });
  const socket = connect(join(box.home, 'daemon.sock'));
  t.after(() => socket.destroy());
  const [reader, messages] = [new FrameReader(), []];
  socket.on('data', (chunk) => messages.push(...[...reader.read(chunk)].map((frame) => JSON.parse(frame).data)));
  socket.write(toFrame({ id: 1, method: 'subscribe', params: { repo: box.root } }));
  await until('it is subscribed', () => messages.length === 1);
  socket.pause();

  const count = 2500;
  box.write(numberedFiles(count, `${'a long name '.repeat(20)}/${'for the buffers '.repeat(10)}`));
  await until('the daemon has noticed', async () => (await box.ctl(['logs'])).stdout.includes('stopped reading'));
  socket.resume();
  const paths = () => messages.flatMap(({ params }) => params?.changes ?? []).map(({ path }) => path);
  await until('all have come', () => paths().length >= count);
  assert.deepEqual([paths().length, new Set(paths()).size], [count, count]);
  const told = messages.findIndex(({ method }) => method === 'catch_up');
  assert.equal(messages[told].params.lost, false);
  assert.ok(told < messages.length - 1, 'the rest waited in the journal, not in the socket');
});

test('tail prints changes as they come, and says how to go on when the daemon stops', async (t) => {
  const box = await watched(t, { 'a.txt': 'a' });
  const { clock } = await box.call('status');
  box.write({ 'b.txt': 'b' });
  const args = [join(DIST, 'ftreekg.cjs'), 'tail', '--json', '--since', clock];
  const tail = spawn(process.execPath, args, { cwd: box.root, env: box.env });
  const [output, ended] = [{ stdout: '', stderr: '' }, once(tail, 'close')];
  for (const name of ['stdout', 'stderr']) tail[name].on('data', (chunk) => (output[name] += chunk));
  await until('the first is printed', () => output.stdout.endsWith('\n'));
  move(box, 'a.txt', 'c.txt');
  await until('the second is printed', () => /c\.txt.*\n/.test(output.stdout));
  const changes = output.stdout.trim().split('\n').map(JSON.parse);
  assert.deepEqual(lines({ changes }), ['added b.txt', 'renamed a.txt c.txt']);

  await box.stop();
  assert.deepEqual(await ended, [1, null]);
  assert.match(output.stderr, /ftreekg tail --since \d+/);
  assert.match((await box.cli(['tail'])).stderr, /Only a daemon.*ftreekg watch/);
});
