// A long scan has its folders read in a second thread. What that read may be old by the time it is used.
import assert from 'node:assert/strict';
import { lstatSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Scope } from '../src/scope/scope.js';
import { DEFAULT_SETTINGS } from '../src/scope/settings.js';
import { storeLayout } from '../src/store/layout.js';
import { Store } from '../src/store/store.js';
import { NamesTier } from '../src/sync/names-tier.js';
import { packListings, unpackListings } from '../src/sync/packed-listing.js';
import { ReadAhead } from '../src/sync/read-ahead.js';
import { Reconciler } from '../src/sync/reconcile.js';
import { RightOfWay } from '../src/sync/right-of-way.js';
import { DIST, Sandbox, until } from './support/sandbox.js';
import { assertVerifies, emptyFiles, hasWatchOn, NEEDS_PROC } from './support/tree-daemon.js';

const FOLDERS = Array.from({ length: 300 }, (_, number) => `folder${number}`);
const FILES = FOLDERS.flatMap((folder) => [`${folder}/a.txt`, `${folder}/inner/é b.txt`]);
const THREAD = join(DIST, 'listing-thread.cjs');

/** Scans in this process. `onAhead` is called before each listing that the thread read. Gives how many there were. */
async function scan(t, box, readAhead, onAhead = () => undefined) {
  const store = Store.open(storeLayout(box.root));
  const scope = new Scope(box.root, DEFAULT_SETTINGS, new Set());
  const ignore = () => undefined;
  const listener = { added: ignore, modified: ignore, removed: ignore, seen: ignore };
  const [watched, watchedWhenRead] = [new Set(), []];
  const observer = { watch: (folder) => watched.add(join(box.root, folder)), unwatch: ignore };
  const reconciler = new Reconciler(store, () => scope, listener, observer);
  const names = new NamesTier(store, () => scope, reconciler, new RightOfWay(), readAhead);
  t.after(() => [names.close(), store.close()]);

  let ahead = 0;
  const [list, read] = [reconciler.list.bind(reconciler), readAhead.read.bind(readAhead)];
  reconciler.list = (folder, leads, listing) => {
    if (listing) onAhead(names, ahead++);
    return list(folder, leads, listing);
  };
  readAhead.read = (folders) => {
    watchedWhenRead.push(...folders.map((folder) => watched.has(folder)));
    return read(folders);
  };
  names.restart();
  await until('the scan has ended', () => {
    if (!names.isIdle) names.lane.step();
    return names.isIdle;
  });

  assert.ok(watchedWhenRead.length > 0 && watchedWhenRead.every(Boolean), 'a folder is watched before it is read');
  const paths = readdirSync(box.root, { recursive: true }).filter((path) => !path.startsWith('.filetreekg'));
  assert.equal(store.tallies.nodeCount, paths.length);
  for (const path of paths) {
    const [stat, { size, ctimeMs, inode, mode }] = [lstatSync(box.path(path)), store.entries.at(path)];
    assert.deepEqual([size, ctimeMs, inode, mode], [stat.isFile() ? stat.size : 0, stat.ctimeMs, stat.ino, stat.mode]);
  }
  return ahead;
}

async function started() {
  const readAhead = new ReadAhead(THREAD);
  readAhead.start();
  await until('the thread runs', () => !readAhead.read([]).isOver);
  return readAhead;
}

test('a scan that is read ahead gives the rows of the disk', async (t) => {
  const box = new Sandbox(t, { ...emptyFiles(...FILES), 'folder299/empty/': '' });
  symlinkSync('a.txt', box.path('folder299/link'));
  assert.ok((await scan(t, box, await started())) > FOLDERS.length);
});

test('what was read ahead does not undo a live change', async (t) => {
  const box = new Sandbox(t, emptyFiles(...FILES));
  const change = (names) => {
    for (const folder of FOLDERS) {
      writeFileSync(box.path(folder, 'a.txt'), 'longer now');
      mkdirSync(box.path(folder, 'new'));
      rmSync(box.path(folder, 'inner'), { recursive: true });
      for (const name of ['a.txt', 'new', 'inner']) names.hint(`${folder}/${name}`);
    }
  };
  assert.ok((await scan(t, box, await started(), (names, earlier) => earlier === 0 && change(names))) > 0);
});

test('a scan goes on alone if the thread cannot run', async (t) => {
  // The first fails in the thread, and the second at once.
  for (const script of [join(DIST, 'missing.cjs'), 'not a path']) {
    assert.equal(await scan(t, new Sandbox(t, emptyFiles(...FILES)), new ReadAhead(script)), 0);
  }
});

test('names that are not UTF-8, and so read alike, leave the others their own stats', NEEDS_PROC, (t) => {
  const box = new Sandbox(t, { 'b.bin': '12345', 'c/': '' });
  for (const byte of [0xe8, 0xe9]) writeFileSync(Buffer.concat([Buffer.from(box.path('a')), Buffer.of(byte)]), '');
  const [{ names, statAt }] = unpackListings(packListings([box.root]));
  assert.deepEqual(
    [...new Set(names)].map((name, place) => [name, statAt(place)?.isDirectory()]),
    [
      ['a\ufffd', undefined],
      ['b.bin', false],
      ['c', true],
    ],
  );
});

test('the daemon watches each folder of a long scan', NEEDS_PROC, async (t) => {
  const box = await new Sandbox(t, emptyFiles(...FILES)).start('--no-embed');
  await box.call('wait', { for: 'names' });
  assert.ok(hasWatchOn(box, box.path('folder299/inner')));
  box.write(emptyFiles(...FOLDERS.map((folder) => `${folder}/inner/late.txt`)));
  assert.equal((await box.find('late.txt')).length, FOLDERS.length);
  await assertVerifies(box);
});
