// The two sources of events by themselves, and the unpublished parts of packages that watching and scope stand on.
import assert from 'node:assert/strict';
import { lstatSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { COOKIE_FOLDER } from '../../daemon/watch/cookies.ts';
import { FolderWatches } from '../../daemon/watch/folder-watches.ts';
import { watchRecursively } from '../../daemon/watch/recursive-watch.ts';
import { IgnoreFile } from '../../src/scope/ignore-file.ts';
import { PROJECT, until, writeTree } from '../support/sandbox.js';
import { emptyFiles } from '../support/tree-daemon.js';

const LINUX = { skip: process.platform !== 'linux' && 'needs inotify' };

/** A source on a small tree, with what it has said so far. */
async function listening(t, openSource, prefix = 'ftkg-') {
  const root = realpathSync(mkdtempSync(join(tmpdir(), prefix)));
  writeTree(root, emptyFiles('a/b/', 'ignored/', `${COOKIE_FOLDER}/`));
  const heard = [];
  const note = (kind) => (path) => heard.push(`${kind} ${path}`);
  const source = openSource(root, { changed: note('changed'), relist: note('relist'), lost: note('lost') });
  t.after(() => {
    source.close();
    rmSync(root, { recursive: true });
  });
  await source.ready;
  const watch = (folder) => source.watch(folder, lstatSync(join(root, folder)));
  ['', 'a', 'a/b'].forEach(watch);
  return { root, source, heard, watch, hears: (line) => until(line, () => heard.includes(line), 20_000) };
}

const folderWatches = (root, sink) => new FolderWatches().sourceFor(root, sink);

test('chokidar and ignore are pinned, since we use parts of them that are not public', () => {
  const { dependencies } = JSON.parse(readFileSync(join(PROJECT, 'package.json'), 'utf8'));
  for (const name of ['chokidar', 'ignore']) assert.match(dependencies[name], /^\d+\.\d+\.\d+$/);
});

test("ignore's rule list still judges a path apart from its ancestors, and names the line", () => {
  const file = new IgnoreFile('rules', 'out/\n!keep', String);
  const verdicts = [file.judge('out', true), file.judge('out/file', false), file.judge('keep', false)];
  assert.deepEqual(verdicts, ['rules, line 1: out/', undefined, true]);
});

test("chokidar's bare watch still gives raw events, and fails at once where it cannot be placed", LINUX, async (t) => {
  const { root, source, hears } = await listening(t, folderWatches);
  writeTree(root, emptyFiles('a/b/new'));
  await hears('changed a/b/new');
  assert.equal(source.failure, undefined);
  symlinkSync('loop', join(root, 'loop'));
  source.watch('loop', lstatSync(root));
  assert.match(source.failure, /ELOOP/);
});

test('placing a watch again loses none of the events on their way', LINUX, async (t) => {
  const { root, watch, hears } = await listening(t, folderWatches);
  writeTree(root, emptyFiles('a/new'));
  watch('a');
  await hears('changed a/new');
});

// On Linux, Node imitates a recursive watch. That exercises our side of it, and says nothing of FSEvents.
test('the recursive source tells of changes in folders in scope only, and asks for a listing', async (t) => {
  const { root, source, heard, hears } = await listening(t, watchRecursively);
  source.unwatch('a');
  writeTree(root, emptyFiles('ignored/new', 'a/new', 'a/b/new'));
  await hears('changed a/b/new');
  await hears('relist a/b');
  assert.deepEqual(
    heard.filter((line) => /^lost|ignored\/|a\/new/.test(line)),
    [],
  );
  assert.equal(source.failure, undefined);
});

test('the recursive source tells of a cookie', async (t) => {
  const { root, watch, hears } = await listening(t, watchRecursively);
  watch(COOKIE_FOLDER);
  writeTree(root, emptyFiles(`${COOKIE_FOLDER}/1`));
  await hears(`changed ${COOKIE_FOLDER}/1`);
});

test('the recursive source takes events for lost when another root comes or goes', async (t) => {
  const first = await listening(t, watchRecursively);
  const losses = ({ heard }) => heard.filter((line) => line.startsWith('lost another root')).length;
  const before = losses(first);
  const second = await listening(t, watchRecursively);
  assert.deepEqual([losses(first), losses(second)], [before + 1, 0]);
  second.source.close();
  await until('the first root is told', () => losses(first) === before + 2);
});

test('the recursive source does not claim to cover a root with a backslash', async (t) => {
  const { source } = await listening(t, watchRecursively, 'ftkg-\\');
  assert.match(source.failure, /backslash/);
});
