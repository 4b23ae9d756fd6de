import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { FileTreeKG } from '../../dist/library.js';
import { lines, move, watched } from '../support/history.js';
import { Sandbox, until, writeTree } from '../support/sandbox.js';
import { stampsBelow } from '../support/tree-daemon.js';

const FOLDER = '.filetreekg/snapshots';
const TREE = { 'src/a.js': 'alpha', 'src/b.js': 'beta', 'README.md': 'read me' };
const keysOf = ({ snapshots }) => snapshots.map(({ key }) => key);
const readJson = (box, name) => JSON.parse(readFileSync(box.path(FOLDER, name), 'utf8'));

/** A folder in the form that the Python FTreeKG writes, from `{ key: [version, files] }`. */
function pythonSnapshots(versions) {
  const records = Object.entries(versions).map(([key, [version, file]], at) => ({
    ...{ key, branch: 'main', timestamp: `2026-05-0${at + 1}T10:00:00.123456+00:00`, version },
    metrics: {
      ...{ total_nodes: file + 1, total_edges: file + 1, total_files: file, total_dirs: 1 },
      ...{
        node_counts: { file, directory: 1 },
        edge_counts: { CONTAINS: file + 1 },
        dir_node_counts: { src: file + 1 },
      },
    },
  }));
  const deltas = { vs_previous: null, vs_baseline: null };
  const snapshots = records.map((record) => ({ ...record, file: `${record.key}.json`, deltas }));
  return {
    'manifest.json': JSON.stringify({ format: '1.0', last_update: '2026-05-09T10:00:00+00:00', snapshots }),
    ...Object.fromEntries(
      records.map((one) => [`${one.key}.json`, JSON.stringify({ ...one, hotspots: [], ...deltas })]),
    ),
  };
}

test('idle saves one snapshot after a change, and none after a touch', async (t) => {
  const box = await watched(t, { ...TREE, '.ftreekg.toml': 'idle_seconds = 0.3' });
  const listed = async () => (await box.call('snapshot.list')).snapshots;
  // The log is emptied at each idle time, just after the snapshot.
  const rested = () =>
    until('it has rested', () => stampsBelow(box.path('.filetreekg'))['graph.sqlite-wal'].startsWith('0 '));
  await until('the first is saved', async () => (await listed()).length === 1);

  utimesSync(box.path('src/a.js'), 1e9, 1e9);
  await box.call('changes', { since: 'latest' });
  await rested();
  assert.equal((await listed()).length, 1);

  box.write({ 'src/a.js': 'edited', 'src/c.js': 'new' });
  await box.call('changes', { since: 'latest' });
  await rested();
  assert.deepEqual(
    (await listed()).map(({ trigger }) => trigger),
    ['idle', 'idle'],
  );
  assert.deepEqual(lines(await box.call('snapshot.show', { key: 'latest' })), ['modified src/a.js', 'added src/c.js']);
});

test("snapshots are saved in FTreeKG's files, and found by prefix, label or latest", async (t) => {
  const box = await watched(t, TREE);
  await box.json('snapshot', 'save', '1.0', '--tree-hash', 'abc111', '--branch', 'old');
  move(box, 'src/b.js', 'b.js');
  box.write({ 'docs/new.md': 'new' });
  await box.json('snapshot', 'save', '--tree-hash', 'abc222');

  // A folder, a file, its document and its chunk.
  const delta = { nodes: 4, edges: 4, files_delta: 1, dirs_delta: 1 };
  const file = readJson(box, 'abc222.json');
  assert.deepEqual([file.vs_previous, file.vs_baseline, file.hotspots, file.issues], [delta, delta, [], []]);
  assert.deepEqual(file.metrics.dir_node_counts, { docs: 2, src: 2, 'README.md': 1, 'b.js': 1 });
  const manifest = readJson(box, 'manifest.json');
  assert.deepEqual([manifest.format, keysOf(manifest)], ['1.0', ['abc111', 'abc222']]);
  assert.deepEqual(manifest.snapshots[1].deltas, { vs_previous: delta, vs_baseline: delta });

  assert.deepEqual(keysOf(await box.json('snapshot', 'list')), ['abc222', 'abc111']);
  assert.deepEqual(keysOf(await box.call('snapshot.list', { limit: 1 })), ['abc222']);
  assert.deepEqual(keysOf(await box.call('snapshot.list', { branch: 'old' })), ['abc111']);
  await assert.rejects(box.call('snapshot.show', { key: 'abc' }), /Several snapshots begin with "abc"/);
  const diff = await box.json('snapshot', 'diff', '1.0', 'latest');
  assert.deepEqual([diff.a.key, diff.b.key, diff.delta], ['abc111', 'abc222', delta]);
  assert.deepEqual(diff.dir_node_counts_delta, { docs: 2, src: -1, 'b.js': 1 });
  assert.deepEqual([diff.metrics_delta.total_size_bytes, diff.metrics_delta.orphaned_documents], [3, 1]);
  assert.deepEqual(lines(diff), ['renamed src/b.js b.js', 'added docs/new.md']);
  const backwards = await box.call('snapshot.diff', { a: 'abc2', b: 'abc1' });
  assert.deepEqual(lines(backwards), ['deleted docs/new.md', 'renamed b.js src/b.js']);
  assert.deepEqual(lines(await box.call('changes', { since: 'last release' })), lines(diff));
  assert.match((await box.cli(['snapshot', 'diff', '1.0', 'abc2'])).stdout, /total_files +3 +4 +\+1\n.*added +docs/s);
});

test('a key that is taken replaces nothing, and prune drops only what says nothing', async (t) => {
  const box = await watched(t, TREE);
  const save = (tree_hash, label) => box.call('snapshot.save', { tree_hash, label });
  await save('first');
  assert.equal((await save('first')).saved, false);
  await save('repeat');
  await save('labelled', 'keep me');
  box.write({ 'src/a.js': 'aleph' });
  const rekeyed = await save('first');
  assert.match(rekeyed.key, /^[0-9a-f]{40}$/);
  await save('dead');
  await save('last');
  rmSync(box.path(FOLDER, 'dead.json'));
  box.write({ [`${FOLDER}/stray.json`]: '{}' });

  const expected = { removed: ['repeat'], broken_entries: ['dead'], orphaned_files: ['stray.json'], notes: [] };
  const before = stampsBelow(box.path(FOLDER));
  assert.deepEqual(await box.json('snapshot', 'prune', '--dry-run'), { ...expected, dry_run: true });
  assert.deepEqual(stampsBelow(box.path(FOLDER)), before);
  assert.deepEqual(await box.call('snapshot.prune'), { ...expected, dry_run: false });
  assert.deepEqual(keysOf(await box.call('snapshot.list')), ['last', rekeyed.key, 'labelled', 'first']);
  assert.deepEqual((await box.json('snapshot', 'prune', 'keep me')).removed, ['labelled']);
  assert.equal(readdirSync(box.path(FOLDER)).length, 4);
  await assert.rejects(box.call('changes', { since: 'keep me' }), /names no point/);
});

test("the Python FTreeKG's snapshots list, show and diff, even with no index", async (t) => {
  const box = new Sandbox(t, TREE);
  const theirs = pythonSnapshots({ aaaa1111: ['0.7.0', 2], bbbb2222: ['0.8.0', 5] });
  const elsewhere = join(box.base, 'kept');
  writeTree(elsewhere, { ...theirs, 'package.json': '{}' });
  const there = (...args) => box.json('snapshot', ...args, '--snapshots-dir', elsewhere);
  assert.deepEqual(keysOf(await there('list')), ['bbbb2222', 'aaaa1111']);
  assert.equal((await there('show', '0.8.0')).vs_previous.files_delta, 3);
  assert.deepEqual((await there('prune')).orphaned_files, []);
  assert.equal(existsSync(box.path('.filetreekg')), false);

  writeTree(box.path(FOLDER), theirs);
  await box.start('--no-embed');
  await box.call('snapshot.save', { label: 'ours' });
  const diff = await box.call('snapshot.diff', { a: 'bbbb', b: 'ours' });
  assert.deepEqual([diff.delta.files_delta, diff.changes, diff.complete], [-2, [], false]);
  assert.match(diff.notes.join(), /Only the counts/);
  assert.deepEqual(readJson(box, 'manifest.json').snapshots.slice(0, 2), JSON.parse(theirs['manifest.json']).snapshots);
  assert.equal((await box.call('changes', { since: 'aaaa' })).complete, false);
});

test('a damaged manifest loses no snapshot, and a hostile one reaches no file outside', async (t) => {
  const box = await watched(t, TREE);
  await box.call('snapshot.save', { tree_hash: 'one' });
  box.write({ [`${FOLDER}/manifest.json`]: '<<<<<<< HEAD' });
  const listed = await box.call('snapshot.list');
  assert.deepEqual(keysOf(listed), ['one']);
  assert.match(listed.notes.join(), /manifest.json is damaged/);
  await box.call('snapshot.save', { tree_hash: 'two' });
  assert.deepEqual(keysOf(readJson(box, 'manifest.json')), ['one', 'two']);
  assert.ok(readdirSync(box.path(FOLDER)).some((name) => name.startsWith('manifest.json.damaged')));

  const hostile = { key: 'evil', file: '../../mine.json', timestamp: '2026-01-01', metrics: {} };
  box.write({ 'mine.json': '{}', [`${FOLDER}/manifest.json`]: JSON.stringify({ snapshots: [hostile] }) });
  await box.call('snapshot.prune', { keys: ['evil'] });
  rmSync(box.path(FOLDER), { recursive: true });
  symlinkSync(box.root, box.path(FOLDER));
  await assert.rejects(box.call('snapshot.prune'), /is a symbolic link/);
  assert.ok(existsSync(box.path('mine.json')));
});

test('the library has history too, and an empty tree has no snapshot', async (t) => {
  const box = new Sandbox(t);
  process.env.FTREEKG_HOME = box.home;
  const graph = new FileTreeKG(box.root);
  t.after(() => graph.close());
  await graph.build({ embed: false });
  await assert.rejects(graph.snapshot('save', {}), /nothing to snapshot/);
  box.write(TREE);
  const { clock } = await graph.snapshot('save', { label: '1.0' });
  move(box, 'README.md', 'README');
  assert.deepEqual(lines(await graph.changes(clock)), ['renamed README.md README']);
  assert.deepEqual(lines(await graph.log('README')), ['renamed README.md README', 'added README.md']);
});
