// The daemon dies after it has done a command, and before its reply has reached the client.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { FrameReader, toFrame } from '../../daemon/protocol.js';
import { DaemonClient, Session } from '../../dist/client.js';
import { Sandbox } from '../support/sandbox.js';

const UNSURE = /went away before it answered, so `wiki\.evolve` may or may not have been done.*ftreekg wiki synthesis/;

/** Listens in a home of its own, and passes on all but the reply to `method`. At that one it kills the daemon. */
async function fatalRelay(t, box, method) {
  await box.start('--no-embed');
  const home = mkdtempSync(join(box.base, 'relay-'));
  const server = createServer((client) => {
    const daemon = connect(join(box.home, 'daemon.sock'));
    const [requests, replies, methods] = [new FrameReader(), new FrameReader(), new Map()];
    const messages = (reader, chunk) => [...reader.read(chunk)].map((frame) => JSON.parse(frame).data);
    for (const socket of [client, daemon]) socket.on('error', () => undefined);
    client.on('close', () => daemon.destroy());
    client.on('data', (chunk) => {
      for (const request of messages(requests, chunk)) methods.set(request.id, request.method);
      daemon.write(chunk);
    });
    daemon.on('data', (chunk) => {
      for (const reply of messages(replies, chunk)) {
        if (methods.get(reply.id) === method) void box.kill().then(() => client.destroy());
        else client.write(toFrame(reply));
      }
    });
  });
  await once(server.listen(join(home, 'daemon.sock')), 'listening');
  t.after(() => server.close());
  return home;
}

test('when the daemon dies before it replies', async (t) => {
  const box = new Sandbox(t, { 'plan.md': '# Plan\n' });
  const timesNoted = (note) => readFileSync(box.path('ftreekg-wiki/synthesis.md'), 'utf8').split(note).length - 1;
  const cli = async (t, method, ...args) => box.cli(args, { env: { FTREEKG_HOME: await fatalRelay(t, box, method) } });
  /** Its first connection is the doomed one. */
  async function session(t, method) {
    const homes = [await fatalRelay(t, box, method)];
    const made = new Session(box.root, async () =>
      DaemonClient.open(join(homes.pop() ?? (await box.start()).home, 'daemon.sock')),
    );
    t.after(() => made.close());
    return made;
  }

  await t.test('the CLI does not write again, and says how to find out', async (t) => {
    const { status, stderr } = await cli(t, 'wiki.evolve', 'wiki', 'synthesis', 'Typed.');
    assert.deepEqual([timesNoted('Typed.'), status], [1, 1]);
    assert.match(stderr, UNSURE);
  });

  await t.test('the CLI saves no second snapshot', async (t) => {
    const { stderr } = await cli(t, 'snapshot.save', 'snapshot', 'save');
    assert.equal((await box.json('snapshot', 'list')).snapshots.length, 1);
    assert.match(stderr, /ftreekg snapshot list/);
  });

  await t.test('the CLI does the work of a read, or of an idempotent write, itself', async (t) => {
    assert.equal((await cli(t, 'find', 'find', 'plan')).stdout, 'plan.md\n');
    assert.equal((await cli(t, 'wiki.update', 'wiki', 'update')).status, 0);
  });

  await t.test('a session does not write again, and serves the next call', async (t) => {
    const one = await session(t, 'wiki.evolve');
    await assert.rejects(one.call('wiki.evolve', { notes: 'Called.' }), { reason: 'disconnected', message: UNSURE });
    assert.equal(timesNoted('Called.'), 1);
    await one.call('wiki.evolve', { notes: 'Next.' });
  });

  await t.test('a session asks a read again', async (t) => {
    assert.equal((await (await session(t, 'why')).call('why', { path: 'plan.md' })).indexed, true);
  });

  await t.test('a session sends a write again that never left', async (t) => {
    const one = await session(t, 'none');
    let attempts = 0;
    await one.use((client) => {
      if (attempts++ === 0) client.close();
      return client.call('wiki.evolve', { repo: box.root, notes: 'Unsent.' });
    });
    assert.deepEqual([timesNoted('Unsent.'), attempts], [1, 2]);
  });
});
