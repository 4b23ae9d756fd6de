import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { photoBytes } from '../support/media.js';
import { pathsOf, run, Sandbox, until, writeTree } from '../support/sandbox.js';
import { allowedTo, needs, needsAll, needsOfMachine } from '../support/programs.js';
import { assertVerifies, emptyFiles, indexedFiles, nodeAt } from '../support/tree-daemon.js';
import { settledCounters, startUnder, whileSuspended } from '../support/tree-daemon.js';

const photo = (description) => photoBytes({ description });
const descriptionOf = async (box, path) => (await nodeAt(box, path)).metadata.description;

async function watching(t, files) {
  const box = await new Sandbox(t, files).start('--no-embed');
  await box.call('wait', { for: 'content' });
  return box;
}

// These limits belong to a user namespace that the test makes, so the machine's own are untouched.
const WATCH_LIMIT = '/proc/sys/user/max_inotify_watches';
const limited = (file, count) => ['unshare', '-Ur', 'sh', '-c', `echo ${count} > ${file} && exec "$@"`, 'sh'];
const CAN_LIMIT = needsAll(needs('nsenter'), allowedTo('lower inotify limits', ...limited(WATCH_LIMIT, 1), 'true'));

for (const [limit, what] of [
  [2, 'some folders'],
  [4, 'only the cookie folder'],
]) {
  test(`with ${what} past the watch limit it polls, names the limit, and recovers`, CAN_LIMIT, async (t) => {
    const box = new Sandbox(t, emptyFiles('a/', 'b/', 'c/'));
    await box.json('build', '--no-embed');
    await startUnder(box, limited(WATCH_LIMIT, limit));
    await box.find();
    box.write(emptyFiles('a/1', 'b/2', 'c/3'));
    assert.deepEqual(await indexedFiles(box), ['a/1', 'b/2', 'c/3']);
    const { watch, errors } = await box.call('status');
    assert.equal(watch.mode, 'polling');
    assert.match(errors[0].message, /degraded.*max_user_watches/);
    assert.doesNotMatch(errors[0].message, /space|disk/);

    const raise = ['-U', '--preserve-credentials', '-t', box.pid, 'sh', '-c', `echo 100 > ${WATCH_LIMIT}`];
    assert.equal((await run('nsenter', raise)).status, 0);
    await box.find();
    const recovered = await box.call('status');
    assert.deepEqual([recovered.watch.mode, recovered.errors], ['events', []]);
    box.write(emptyFiles('c/4'));
    assert.deepEqual(await box.find('4'), ['c/4']);
  });
}

test('with no inotify instance to be had, it polls on a timer and names that limit', CAN_LIMIT, async (t) => {
  const box = new Sandbox(t, emptyFiles('a/'));
  await startUnder(box, limited('/proc/sys/user/max_inotify_instances', 0), '--no-embed');
  assert.match((await box.call('wait', { for: 'names' })).errors[0].message, /degraded.*max_user_instances/);
  box.write(emptyFiles('a/1'));
  // `roots` passes no barrier, so only the timer can bring this about.
  await until('a poll finds the file', async () => (await box.client.call('roots')).roots[0].total_nodes === 2);
});

const QUEUE = '/proc/sys/fs/inotify/max_queued_events';
const queueSize = fs.existsSync(QUEUE) ? Number(fs.readFileSync(QUEUE, 'utf8')) : Infinity;
const SMALL_QUEUE = needsOfMachine(queueSize <= 100_000, 'an inotify queue that can be filled');

test('an overflow of the event queue leads to a rescan of every root, unasked', SMALL_QUEUE, async (t) => {
  const box = await watching(t, emptyFiles('a', 'b'));
  const other = join(box.base, 'other');
  writeTree(other, emptyFiles('kept'));
  await box.call('watch', { repo: other, embed: false });
  await box.call('wait', { repo: other, for: 'names' });
  await whileSuspended(box, () => {
    for (let at = 0; at <= queueSize; at++) fs.utimesSync(box.path(at % 2 ? 'a' : 'b'), at, at);
    writeTree(other, emptyFiles('unannounced'));
  });
  const summary = async () => (await box.client.call('roots')).roots.find(({ root }) => root === other);
  await until('the file is found', async () => (await summary()).total_nodes === 2);
  assert.match((await box.call('status')).watch.last_rescan_reason, /burst/);
});

test('folders made with an immediate write, or moved in full, are indexed and watched', async (t) => {
  const box = await watching(t);
  writeTree(box.base, emptyFiles('full/x/y/old'));
  box.write(emptyFiles('a/b/c/first'));
  fs.renameSync(join(box.base, 'full'), box.path('full'));
  assert.deepEqual(await indexedFiles(box), ['a/b/c/first', 'full/x/y/old']);
  box.write(emptyFiles('a/b/c/later', 'full/x/y/later'));
  assert.deepEqual(await box.find('later'), ['a/b/c/later', 'full/x/y/later']);
});

test('after `mv old new` and a write in it, only new paths remain and nothing is parsed again', async (t) => {
  const box = await watching(t, { 'old/in/p.jpg': photo('cat') });
  fs.renameSync(box.path('old'), box.path('new'));
  box.write(emptyFiles('new/x'));
  assert.deepEqual(await box.find(), ['new', 'new/in', 'new/in/p.jpg', 'new/x']);
  assert.equal(await descriptionOf(box, 'new/in/p.jpg'), 'cat');
  assert.equal((await settledCounters(box)).extracted_files, 1);
  box.write(emptyFiles('new/in/y'));
  assert.deepEqual(await box.find('y'), ['new/in/y']);
});

test('a folder that is deleted and made again at once is watched again', async (t) => {
  const box = await watching(t, emptyFiles('out/deep/0'));
  for (let turn = 1; turn <= 10; turn++) {
    fs.rmSync(box.path('out'), { recursive: true });
    box.write(emptyFiles('out/deep/'));
    await box.find();
    box.write(emptyFiles(`out/deep/${turn}`));
    assert.deepEqual(await indexedFiles(box), [`out/deep/${turn}`]);
  }
});

test('two saves by temporary file and rename leave one entry, with the latest contents', async (t) => {
  const box = await watching(t, { 'p.jpg': photo('one') });
  for (const text of ['two', 'six']) {
    box.write({ 'p.jpg~': photo(text) });
    fs.renameSync(box.path('p.jpg~'), box.path('p.jpg'));
  }
  assert.deepEqual(await box.find(), ['p.jpg']);
  assert.equal(await descriptionOf(box, 'p.jpg'), 'six');
});

test('an edit that keeps size and mtime, or brings an older mtime, is seen live and after downtime', async (t) => {
  const box = await watching(t);
  const forge = (text, mtime) => {
    box.write({ 'p.jpg': photo(text) });
    fs.utimesSync(box.path('p.jpg'), mtime, mtime);
  };
  for (const [text, mtime] of Object.entries({ cat: 1e9, dog: 1e9, cow: 1e8 })) {
    forge(text, mtime);
    assert.equal(await descriptionOf(box, 'p.jpg'), text);
  }
  await box.stop();
  forge('hen', 1e8);
  const stale = await box.cli(['verify', '--json']);
  assert.deepEqual(
    [stale.status, JSON.parse(stale.stdout).differences],
    [1, [{ path: 'p.jpg', difference: 'modified' }]],
  );
  await box.start();
  assert.equal(await descriptionOf(box, 'p.jpg'), 'hen');
});

test('a file that keeps growing is indexed meanwhile, and ends up right', async (t) => {
  const box = await watching(t);
  const bytes = photo('finished');
  box.write({ 'p.jpg': bytes.subarray(0, 20) });
  await until('it is indexed, unasked and never quiet', async () => {
    fs.appendFileSync(box.path('growing.log'), 'line\n');
    return (await box.client.call('roots')).roots[0].total_nodes === 2;
  });
  assert.equal(await descriptionOf(box, 'p.jpg'), undefined);
  fs.appendFileSync(box.path('p.jpg'), bytes.subarray(20));
  assert.equal(await descriptionOf(box, 'p.jpg'), 'finished');
  await assertVerifies(box);
});

test('a root that is missing or an empty mount point is offline, untouched, and resumed', async (t) => {
  const box = await watching(t, { 'a/p.jpg': photo('cat') });
  const away = join(box.base, 'away');
  const assertOffline = async () => {
    const { watching, errors } = await box.call('status');
    assert.deepEqual([watching, errors[0].kind], [false, 'offline']);
    await assert.rejects(box.find(), { reason: 'offline' });
  };
  fs.renameSync(box.root, away);
  await assertOffline();
  assert.ok(!fs.existsSync(box.root));
  fs.mkdirSync(box.root);
  await assertOffline();
  assert.deepEqual(fs.readdirSync(box.root), []);

  writeTree(away, emptyFiles('a/meanwhile'));
  fs.renameSync(away, box.root);
  assert.deepEqual(await indexedFiles(box), ['a/meanwhile', 'a/p.jpg']);
  assert.equal((await settledCounters(box)).extracted_files, 1);
});

test('a root that is replaced by a new folder holding the old index is watched again', async (t) => {
  const box = await watching(t, emptyFiles('a/old'));
  await whileSuspended(box, () => {
    fs.renameSync(box.root, join(box.base, 'before'));
    box.write(emptyFiles('a/new'));
    fs.renameSync(join(box.base, 'before/.filetreekg'), box.path('.filetreekg'));
  });
  assert.deepEqual(await indexedFiles(box), ['a/new']);
  box.write(emptyFiles('later'));
  assert.deepEqual(await indexedFiles(box), ['a/new', 'later']);
});

const OWN_MOUNTS = ['unshare', '-Urm'];
const CAN_MOUNT = needsAll(needs('nsenter'), allowedTo('mount', ...OWN_MOUNTS, 'mount', '-t', 'tmpfs', 'none', '/mnt'));

test('when a drive inside the root is unmounted, its files leave the index', CAN_MOUNT, async (t) => {
  const box = new Sandbox(t, emptyFiles('drive/beneath'));
  const mount = 'mount -t tmpfs none "$0" && touch "$0/on-drive" && exec "$@"';
  await startUnder(box, [...OWN_MOUNTS, 'sh', '-c', mount, box.path('drive')], '--no-embed');
  assert.deepEqual(await indexedFiles(box), ['drive/on-drive']);
  const unmount = await run('nsenter', [
    '-U',
    '-m',
    '--preserve-credentials',
    '-t',
    box.pid,
    'umount',
    box.path('drive'),
  ]);
  assert.equal(unmount.status, 0, unmount.stderr);
  assert.deepEqual(await indexedFiles(box), ['drive/beneath']);
});

test('a write through one hard link reaches the others, even if that link then moves or goes', async (t) => {
  const box = await watching(t, { 'a/p.jpg': photo('first'), 'b/': '' });
  fs.linkSync(box.path('a/p.jpg'), box.path('b/twin.jpg'));
  box.write({ 'b/twin.jpg': photo('second') });
  assert.equal(await descriptionOf(box, 'a/p.jpg'), 'second');
  await whileSuspended(box, () => {
    box.write({ 'b/twin.jpg': photo('third') });
    fs.renameSync(box.path('b'), box.path('c'));
  });
  assert.equal(await descriptionOf(box, 'a/p.jpg'), 'third');
  await whileSuspended(box, () => {
    box.write({ 'c/twin.jpg': photo('fourth') });
    fs.rmSync(box.path('c/twin.jpg'));
  });
  assert.equal(await descriptionOf(box, 'a/p.jpg'), 'fourth');
});

test('nested roots each stay right, and outlive each other', async (t) => {
  const box = await watching(t, emptyFiles('top', 'inner/a/1'));
  const inner = box.path('inner');
  await box.call('watch', { repo: inner, embed: false });
  box.write(emptyFiles('inner/a/2'));
  assert.deepEqual(await indexedFiles(box, inner), ['a/1', 'a/2']);
  assert.deepEqual(await indexedFiles(box), ['inner/a/1', 'inner/a/2', 'top']);
  const nearest = await box.cli(['find', '2', '--json'], { cwd: box.path('inner/a') });
  assert.deepEqual(pathsOf(JSON.parse(nearest.stdout)), ['a/2']);

  box.write({ '.ftreekgignore': 'inner/' });
  assert.deepEqual(await box.find('inner'), []);
  box.write(emptyFiles('inner/a/3'));
  assert.deepEqual(await indexedFiles(box, inner), ['a/1', 'a/2', 'a/3']);

  fs.rmSync(box.path('.ftreekgignore'));
  await box.find();
  await box.call('unwatch', { repo: inner });
  box.write(emptyFiles('inner/a/4'));
  assert.deepEqual(await box.find('4'), ['inner/a/4']);
  await assertVerifies(box);
});
