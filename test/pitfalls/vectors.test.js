import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { connect } from '@lancedb/lancedb';
import { WorkerProcess } from '../../src/base/worker-process.ts';
import { randomFrom } from '../../bench/made-tree.js';
import { MODEL, startHub } from '../support/hub.js';
import { install } from '../support/installation.js';
import { childrenOf, isAlive } from '../support/processes.js';
import { DIST, numberedFiles, pathsOf, Sandbox, until, writeTree } from '../support/sandbox.js';

const TREE = { 'lasagna_recipe.txt': '', 'guitar_chords.txt': '', 'tax_return.txt': '' };
const TABLE = '.filetreekg/lancedb/kg_nodes.lance';
const CLS_POOLING = { '1_Pooling/config.json': '{"pooling_mode_cls_token": true}' };

const table = async (box) => (await connect(box.path('.filetreekg/lancedb'))).openTable('kg_nodes');
const rowCount = async (box) => (await table(box)).countRows();
const versionCount = (box) =>
  readdirSync(box.path(TABLE, '_versions')).filter((name) => name.endsWith('.manifest')).length;
const embedded = async (box) => (await box.call('wait')).counters.embedded_texts;
const cached = (box) => readdirSync(box.env.HOME, { recursive: true }).filter((path) => /\.(onnx|part)$/.test(path));

/** No word of the question is in the name, so only vectors can find it. */
async function assertFindsByMeaning(box) {
  // A question waits only so long for vectors, and a busy machine may take longer.
  const answer = await until('an answer has every vector', async () => {
    const latest = await box.json('query', 'cooking italian pasta');
    return latest.semantic && latest.pending.vectors === 0 && latest;
  });
  assert.equal(pathsOf(answer)[0], 'lasagna_recipe.txt');
}

test('a burst is written in batches, and many small saves are compacted and pruned at idle', async (t) => {
  const box = await new Sandbox(t, { ...TREE, ...numberedFiles(100, 'burst') }).start();
  await box.call('wait');
  assert.ok(versionCount(box) <= 10);
  for (let save = 0; save < 45; save++) {
    box.write({ [`save${save}.txt`]: '' });
    await box.call('wait');
  }
  await until('the files are merged', async () => (await (await table(box)).stats()).fragmentStats.numFragments < 20);
  box.write({ '.ftreekg.toml': 'idle_seconds = 0.2' });
  const { total_nodes } = await box.call('wait');
  await until('old versions are gone', () => versionCount(box) <= 2);
  assert.equal(await rowCount(box), total_nodes);
  await assertFindsByMeaning(box);
});

test('a compaction that fails is shown in status, and its cure works', async (t) => {
  const box = await new Sandbox(t, TREE).start();
  await box.call('wait');
  box.write({ 'second.txt': '' });
  await box.call('wait');
  // Pruning reads every old version, and nothing else does.
  const versions = readdirSync(box.path(TABLE, '_versions')).filter((name) => name.endsWith('.manifest'));
  const first = versions.find((name) => /^(1|18446744073709551614)\./.test(name));
  writeFileSync(box.path(TABLE, '_versions', first), 'damaged');
  assert.match((await box.call('build')).errors[0].message, /pruning the vectors failed.*deleting/s);
  rmSync(box.path('.filetreekg/lancedb'), { recursive: true });
  assert.deepEqual((await box.call('build')).errors, []);
});

test("LanceDB's files come back from SQLite when they are removed or damaged", async (t) => {
  const box = await new Sandbox(t, TREE, { rootName: 'Trip (old) #1? 100%20 é' }).start();
  const { clock } = await box.call('wait');
  rmSync(box.path('.filetreekg/lancedb'), { recursive: true });
  await assertFindsByMeaning(box);
  assert.deepEqual(readdirSync(box.base).sort(), ['Trip (old) #1? 100%20 é', 'home', 'state']);

  await box.stop();
  for (const name of readdirSync(box.path(TABLE, 'data'))) truncateSync(box.path(TABLE, 'data', name), 10);
  await assertFindsByMeaning(box);
  assert.equal((await box.json('status')).clock, clock);
});

test('when the two stores are out of step, as after a kill, SQLite has the last word', async (t) => {
  const box = new Sandbox(t, { 'violin_lessons.txt': '', 'tax_return.txt': '' });
  await box.json('build');
  cpSync(box.path(TABLE), join(box.base, 'earlier'), { recursive: true });
  rmSync(box.path('violin_lessons.txt'));
  box.write(TREE);
  await box.json('build');
  rmSync(box.path(TABLE), { recursive: true });
  cpSync(join(box.base, 'earlier'), box.path(TABLE), { recursive: true });

  assert.ok(!pathsOf(await box.json('query', 'violin lessons')).includes('violin_lessons.txt'));
  await assertFindsByMeaning(box);
  assert.equal(await rowCount(box), 3);
});

test('another model of the same width embeds everything again, and a mistyped one loses nothing', async (t) => {
  const box = await new Sandbox(t, TREE).start();
  assert.equal(await embedded(box), 3);
  assert.equal((await box.cli(['build', '--model', './no-such-model'])).status, 1);
  assert.deepEqual([await embedded(box), (await box.call('status')).settings.model], [3, MODEL]);

  const other = box.copyModel('other');
  writeTree(other, CLS_POOLING);
  assert.equal((await box.json('build', '--model', other)).settings.model, other);
  assert.deepEqual([await embedded(box), await rowCount(box)], [6, 3]);
  await assertFindsByMeaning(box);
});

test('a model whose files change under the daemon is never mixed with what it was', async (t) => {
  const box = new Sandbox(t, TREE);
  const model = box.copyModel('model');
  await box.start('--model', model);
  assert.equal(await embedded(box), 3);
  writeTree(model, CLS_POOLING);
  box.write({ 'new.txt': '' });
  assert.deepEqual([await embedded(box), await rowCount(box)], [7, 4]);
});

test('a search within a folder filters before it takes the top hits', async (t) => {
  const box = new Sandbox(t, { ...numberedFiles(250, 'kitchen/cooking_italian_pasta_'), 'attic/lasagna.txt': '' });
  await box.json('build');
  const found = pathsOf(await box.json('query', 'cooking italian pasta', '--in', 'attic', '-k', '3'));
  assert.deepEqual(
    found.filter((path) => path !== 'attic'),
    ['attic/lasagna.txt'],
  );
});

test('a download that is cut short or altered leaves no model, and keywords answer until one is whole', async (t) => {
  const hub = await startHub(t);
  const box = new Sandbox(t, TREE, { env: hub.env });
  const { sendWeights } = hub;
  const faults = [
    [
      (response, bytes) => response.write(bytes.subarray(0, 100_000), () => response.destroy()),
      /could not be downloaded/,
    ],
    [(response, bytes) => response.end(bytes.fill(1, 5_000_000, 5_000_100)), /checksum is wrong/],
  ];
  for (const [fault, cause] of faults) {
    hub.sendWeights = fault;
    assert.match((await box.json('build')).errors[0].message, cause);
    assert.deepEqual(cached(box), []);
  }
  const answer = await box.json('query', 'guitar');
  assert.deepEqual([answer.semantic, pathsOf(answer)], [false, ['guitar_chords.txt']]);
  assert.match(answer.notes.join(), /vectors are off.*ftreekg build/);

  hub.sendWeights = sendWeights;
  await assertFindsByMeaning(box);
  assert.match(cached(box).join(), /^(\.cache|Library\/Caches)\/ftreekg\/models\/[^,]*\.onnx$/);
});

test('a model that the hub lacks, and a hub that is out of reach, are each named with a cure', async (t) => {
  const hub = await startHub(t);
  const box = new Sandbox(t, TREE, { env: hub.env });
  const missing = await box.cli(['build', '--model', 'nobody/nothing']);
  assert.equal(missing.status, 1);
  assert.match(missing.stderr, /no ONNX model at nobody\/nothing.*Check the name/);

  hub.close();
  await box.start();
  assert.deepEqual(pathsOf(await box.call('query', { text: 'guitar' })), ['guitar_chords.txt']);
  await assert.rejects(box.call('wait'), /could not be downloaded \(.*ECONNREFUSED.*when online/);
  assert.equal((await box.call('status')).pending.vectors, 3);
});

test('a download reports progress and happens once, and a cached model that is damaged or removed is fetched', async (t) => {
  const hub = await startHub(t);
  const { sendWeights } = hub;
  let finish;
  hub.sendWeights = (response, bytes) => {
    response.write(bytes.subarray(0, 2 ** 21));
    finish = () => response.end(bytes.subarray(2 ** 21));
  };
  const box = await new Sandbox(t, TREE, { env: hub.env }).start();
  const reports = [];
  const built = box.client.call('build', { repo: box.root }, ({ download }) => reports.push(download));
  const { total } = await until('progress shows the part sent', () => reports.find((one) => one?.received === 2 ** 21));
  assert.deepEqual(await box.find('guitar'), ['guitar_chords.txt']);
  finish();
  assert.deepEqual((await built).errors, []);
  const weights = join(box.env.HOME, cached(box)[0]);
  assert.equal(readFileSync(weights).length, total);
  assert.equal(new Set(hub.requests).size, hub.requests.length);

  hub.sendWeights = sendWeights;
  for (const spoil of [() => rmSync(weights), () => truncateSync(weights, 1000)]) {
    spoil();
    assert.equal(await embedded(box), 3);
    assert.equal(readFileSync(weights).length, total);
  }
});

test('the model and LanceDB run in children, which are replaced when they die', async (t) => {
  const box = await new Sandbox(t, TREE).start();
  await box.call('wait');
  const children = ['embed-worker', 'lance-worker'].flatMap((name) => childrenOf(box.pid, name));
  assert.ok(children.length >= 2);
  for (const { pid } of children) process.kill(pid, 'SIGKILL');
  box.write({ 'new.txt': '' });
  assert.equal(await embedded(box), 4);
  await assertFindsByMeaning(box);
  assert.equal((await box.call('query', { text: 'pasta '.repeat(16_000) })).semantic, true);
  assert.equal((await box.call('hello')).pid, box.pid);
});

test('a native module that does not load costs only the vectors, and is named', async (t) => {
  const box = new Sandbox(t, TREE);
  const { cli, ctl } = install(box, 'lib', { without: ['onnxruntime-node'] });
  assert.equal((await ctl(['start'])).status, 0);
  const answer = JSON.parse((await cli(['query', 'guitar', '--json'])).stdout);
  assert.deepEqual([answer.semantic, pathsOf(answer)], [false, ['guitar_chords.txt']]);
  assert.match((await cli(['doctor'])).stdout, /FAIL +onnxruntime.*Cannot find package 'onnxruntime-node'/);
});

test('a child that has leaked is replaced between calls', async (t) => {
  const box = new Sandbox(t, {
    'leaky.mjs': `process.on('message', ({ id, args }) => process.send({ id, result: process.pid, residentBytes: args[0] }));`,
  });
  const worker = new WorkerProcess(box.path('leaky.mjs'), { callMs: 60_000, heapMb: 64 });
  t.after(() => worker.stop());
  const first = await worker.call('grow', 2 ** 20);
  assert.equal(await worker.call('grow', 2 ** 30), first);
  assert.notEqual(await worker.call('grow', 2 ** 20), first);
  await until('the first has ended', () => !isAlive(first));
});

test('an indexed table gives the true nearest, however often it has been compacted', async (t) => {
  const { base } = new Sandbox(t);
  const lance = new WorkerProcess(join(DIST, 'lance-worker.js'), { callMs: 60_000, heapMb: 1024 });
  t.after(() => lance.stop());
  const random = randomFrom(1);
  const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
  for (const width of [64, 30]) {
    const folder = join(base, `wide${width}.lance`);
    const vectors = Array.from({ length: 4200 }, () => Float32Array.from({ length: width }, () => random(200) - 100));
    const keys = [...vectors.keys()];
    for (let from = 0, to = 4000; to <= keys.length; from = to, to += 10) {
      await lance.call('add', folder, keys.slice(from, to), vectors.slice(from, to));
      await lance.call('compact', folder, true);
    }
    for (const asked of vectors.slice(-5)) {
      const nearest = keys.toSorted((a, b) => dot(asked, vectors[b]) - dot(asked, vectors[a])).slice(0, 10);
      const found = (await lance.call('search', folder, asked, 10)).map(({ key }) => key);
      assert.deepEqual(found.sort(), nearest.sort());
    }
    const indexes = await (await (await connect(base)).openTable(`wide${width}`)).listIndices();
    const segments = indexes.filter(({ name }) => name === 'vectors').map(({ numSegments }) => numSegments <= 10);
    assert.deepEqual(segments, width % 8 === 0 ? [true] : []);
  }
});

test('where LanceDB cannot work in the root, the vectors go to the state folder', async (t) => {
  const box = new Sandbox(t);
  box.root = join(box.base, 'with\ttab');
  box.write(TREE);
  await box.start();
  await assertFindsByMeaning(box);
  await box.stop();
  assert.equal((await box.json('build')).counters.embedded_texts, 0);
  assert.equal(readdirSync(join(box.home, 'vectors')).length, 1);
});

test('a build ends with the cause if LanceDB refuses every write', async (t) => {
  const box = new Sandbox(t, TREE);
  const { stdout } = await box.cli(['build', '--lancedb', join(box.base, 'with\ttab'), '--json']);
  assert.match(JSON.parse(stdout).errors[0].message, /^Embedding has stopped: .*illegal character/);
});
