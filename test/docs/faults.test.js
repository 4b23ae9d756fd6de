import assert from 'node:assert/strict';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathsOf, Sandbox } from '../support/sandbox.js';
import { assertVerifies } from '../support/tree-daemon.js';
import { bestFor, EXPENSES, nodesFor } from './support.js';

/** Makes an extractor's child crash or hang on a file that tells it to, and notes each time in `tries`. */
const FAULTY_PARSER = `
  const fs = require('node:fs');
  const { openSync } = fs;
  if (/extract-worker/.test(process.argv[1])) {
    fs.openSync = (path, ...rest) => {
      const order = /\\.md$/.test(path) && fs.readFileSync(openSync(path, 'r'), 'utf8');
      if (order === 'crash' || order === 'hang') fs.appendFileSync(__dirname + '/tries', order + ' ');
      if (order === 'crash') process.kill(process.pid, 'SIGKILL');
      if (order === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
      return openSync(path, ...rest);
    };
    require('node:module').syncBuiltinESMExports();
  }`;

test('a parser that crashes or hangs costs one file, which is not tried again until it changes', async (t) => {
  const box = new Sandbox(t, { 'before.md': EXPENSES, 'broken.md': 'crash', 'later.md': 'The ferry is late.' });
  writeFileSync(join(box.base, 'faulty.cjs'), FAULTY_PARSER);
  box.env.NODE_OPTIONS = `--require ${join(box.base, 'faulty.cjs')}`;
  const tries = () => readFileSync(join(box.base, 'tries'), 'utf8');
  const problemOf = async (path) => (await box.call('why', { path })).problem;
  await (await box.start('--no-embed')).call('wait');
  assert.match(await problemOf('broken.md'), /parser failed.*SIGKILL/);
  assert.equal((await bestFor(box, 'train fares')).source_path, 'before.md');
  assert.equal((await bestFor(box, 'ferry')).source_path, 'later.md');

  // Renamed into place, so that it is never seen half written.
  writeFileSync(join(box.base, 'stuck.md'), 'hang');
  renameSync(join(box.base, 'stuck.md'), box.path('stuck.md'));
  await box.call('wait');
  assert.match(await problemOf('stuck.md'), /took more than 20 s/);
  assert.equal((await bestFor(box, 'stuck')).source_path, 'stuck.md');

  const before = tries();
  await box.stop();
  await (await box.start()).call('build');
  await assertVerifies(box);
  assert.equal(tries(), before);
  box.write({ 'broken.md': 'The walrus is mended.', 'stuck.md': 'So is this walrus.' });
  assert.deepEqual(pathsOf({ nodes: await nodesFor(box, 'walrus') }).sort(), ['broken.md', 'stuck.md']);
});

test('a root that is itself a place for secrets keeps them out', async (t) => {
  const box = new Sandbox(t, { config: 'token: quokkazebra', 'notes.md': 'wombat' }, { rootName: '.kube' });
  await box.json('build', '--no-embed');
  assert.deepEqual(pathsOf(await box.json('query', 'quokkazebra wombat')), ['notes.md']);
  assert.match((await box.json('why', 'config')).reason, /secret/);
});

test('a very long document arrives whole and in order', async (t) => {
  const text = Array.from({ length: 2500 }, (_, at) => `# Day ${at}\n\nGauge g${at}x was read.\n`).join('\n');
  const box = new Sandbox(t, { 'log.md': text });
  assert.equal((await box.json('build', '--no-embed')).node_counts.chunk, 2500);
  const [{ node_id, heading_trail }] = (await box.json('query', 'g2499x')).nodes;
  assert.deepEqual([node_id, heading_trail.at(-1)], ['chunk:log.md:2499', 'Day 2499']);
});
