import assert from 'node:assert/strict';
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Database from 'better-sqlite3';
import { commitAll, lines, repository } from '../support/history.js';
import { NEEDS_GIT, needsOfMachine } from '../support/programs.js';
import { run, Sandbox, writeTree } from '../support/sandbox.js';
import { git } from '../support/tree-daemon.js';

const headTree = (box, folder = box.root) => git(box, folder, 'rev-parse', 'HEAD^{tree}').trim();

async function snapshotsIn(box, folder = box.root) {
  const { snapshots } = await box.json('snapshot', 'list', '--repo', folder);
  return snapshots.map(({ trigger, key, branch }) => `${trigger} ${key} ${branch}`);
}

/** Straight from the database, as any command would refresh it first. */
function storedPaths(box) {
  const database = new Database(box.path('.filetreekg/graph.sqlite'), { readonly: true });
  const paths = database.prepare('SELECT DISTINCT source_path FROM nodes ORDER BY 1').pluck().all();
  database.close();
  return paths;
}

test('a commit saves a snapshot under its tree, and a checkout refreshes the index', NEEDS_GIT, async (t) => {
  const box = repository(t, { 'a.txt': 'a' }, { rootName: `it's $(a) "tree"` });
  assert.equal((await box.json('install-hooks', '--status')).installed, false);
  assert.equal((await box.json('install-hooks')).installed, true);
  box.write({ 'b.txt': 'b' });
  commitAll(box);
  const first = headTree(box);
  box.write({ 'a.txt': 'edited' });
  git(box, box.root, 'commit', '-qam', 'all');
  const saved = [`hook ${headTree(box)} main`, `hook ${first} main`];
  assert.deepEqual(await snapshotsIn(box), saved);
  assert.deepEqual(lines(await box.json('snapshot', 'diff', first, 'latest')), ['modified a.txt']);

  box.env.FTREEKG_SKIP_SNAPSHOT = '1';
  box.write({ 'c.txt': 'c' });
  commitAll(box);
  delete box.env.FTREEKG_SKIP_SNAPSHOT;
  assert.deepEqual(await snapshotsIn(box), saved);
  git(box, box.root, 'checkout', '-q', 'v1.0.0');
  assert.deepEqual(storedPaths(box), ['a.txt']);
  assert.equal(git(box, box.root, 'status', '--porcelain'), '');
});

test('hooks that were there still run, and come back byte for byte', NEEDS_GIT, async (t) => {
  const box = repository(t, { 'a.txt': 'a' });
  const folder = join(box.base, 'my hooks');
  const theirs = {
    'pre-commit': Buffer.from('#!/usr/bin/env bash\n# caf\xe9\nset -eu\ntest ! -e forbidden\nexit\n', 'latin1'),
    'post-commit': Buffer.from(`#!${process.execPath}\nrequire('fs').writeFileSync('../ran', '');\n`),
    'post-merge': Buffer.from('#!/bin/sh\n# turned off\n'),
  };
  writeTree(folder, theirs);
  for (const name of ['pre-commit', 'post-commit']) chmodSync(join(folder, name), 0o755);
  git(box, box.root, 'config', 'core.hooksPath', '../my hooks');
  const contents = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  await box.json('install-hooks');
  const once = contents();
  await box.json('install-hooks', '--force');
  assert.deepEqual(contents(), once);

  commitAll(box);
  assert.ok(existsSync(join(box.base, 'ran')));
  assert.deepEqual(await snapshotsIn(box), [`hook ${headTree(box)} main`]);
  box.write({ forbidden: '' });
  assert.equal((await run(join(folder, 'pre-commit'), [], { cwd: box.root, env: box.env })).status, 1);

  assert.equal((await box.json('install-hooks', '--uninstall')).installed, false);
  assert.deepEqual(contents(), theirs);
});

test(
  'a worktree has its own snapshots, here of a root below its top, and a failure stops no commit',
  NEEDS_GIT,
  async (t) => {
    const app = "my app's $(folder)";
    const box = repository(t, { [`${app}/a.txt`]: 'a' });
    const worktree = join(box.base, 'second');
    git(box, box.root, 'worktree', 'add', '-qb', 'feature', worktree);
    await box.json('install-hooks', '--repo', join(worktree, app));
    writeTree(worktree, { [`${app}/b.txt`]: 'b' });
    commitAll(box, undefined, worktree);
    assert.deepEqual(await snapshotsIn(box, join(worktree, app)), [`hook ${headTree(box, worktree)} feature`]);
    assert.equal(existsSync(box.path(app, '.filetreekg')), false);

    box.write({ [`${app}/.filetreekg`]: 'a file in the way' });
    commitAll(box, 'made');
    assert.equal(git(box, box.root, 'describe', '--tags'), 'made\n');
  },
);

test('hooks that all repositories share make no index', NEEDS_GIT, async (t) => {
  const box = repository(t, { 'a.txt': 'a' });
  git(box, box.root, 'config', '--global', 'core.hooksPath', join(box.base, 'shared'));
  assert.match((await box.json('install-hooks')).notes.join(), /Other repositories share/);
  commitAll(box);
  assert.equal(existsSync(box.path('.filetreekg')), false);
});

test('a commit with a split index is keyed by its tree', NEEDS_GIT, async (t) => {
  const box = repository(t, { 'a.txt': 'a' });
  git(box, box.root, 'config', 'core.splitIndex', 'true');
  await box.json('install-hooks');
  box.write({ 'b.txt': 'b' });
  commitAll(box);
  assert.deepEqual(await snapshotsIn(box), [`hook ${headTree(box)} main`]);
});

test('a snapshot has its branch where refs are kept in a reftable', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, { 'a.txt': 'a' });
  const { status } = await run('git', ['init', '-b', 'topic', '--ref-format=reftable'], { cwd: box.root });
  if (status !== 0) return t.skip(needsOfMachine(false, 'a system whose git is 2.45 or later').skip);
  await box.json('install-hooks');
  commitAll(box);
  assert.deepEqual(await snapshotsIn(box), [`hook ${headTree(box)} topic`]);
});
