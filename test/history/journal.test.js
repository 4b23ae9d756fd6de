import assert from 'node:assert/strict';
import { appendFileSync, chmodSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { test } from 'node:test';
import { lines, move, watched } from '../support/history.js';
import { Sandbox, until } from '../support/sandbox.js';
import { whileSuspended } from '../support/tree-daemon.js';

const TREE = { 'src/a.js': 'alpha', 'src/b.js': 'beta', 'docs/c.md': 'gamma', empty: '' };

/** What changed during one piece of work. */
async function changedBy(box, work) {
  const { clock } = await box.call('changes', { since: '1h' });
  await work();
  return lines(await box.call('changes', { since: clock }));
}

test('each kind of change is one entry, and what leaves the bytes alone is none', async (t) => {
  const box = await watched(t, TREE);
  assert.deepEqual((await box.call('changes', { since: 0 })).changes, [], 'the first scan');
  const saveByRename = () => {
    box.write({ 'src/.a.js.tmp': 'saved' });
    move(box, 'src/.a.js.tmp', 'src/a.js');
  };
  const saveWithBackup = () => {
    move(box, 'src/a.js', 'src/a.js~');
    box.write({ 'src/a.js': 'again' });
    rmSync(box.path('src/a.js~'));
  };
  const moveAndEdit = () => {
    move(box, 'docs/b.js', 'b.js');
    appendFileSync(box.path('b.js'), 'more');
  };
  const replaceWithAnother = () => {
    rmSync(box.path('empty'));
    box.write({ 'other-empty': '' });
  };
  const cases = [
    [() => utimesSync(box.path('src/a.js'), 1e9, 1e9), []],
    [() => box.write({ 'src/a.js': 'alpha' }), []],
    [() => box.write({ 'src/a.js': 'aleph' }), ['modified src/a.js']],
    [saveByRename, ['modified src/a.js']],
    [saveWithBackup, ['modified src/a.js']],
    [() => chmodSync(box.path('src/a.js'), 0o755), ['modified src/a.js']],
    [() => move(box, 'src/b.js', 'docs/b.js'), ['renamed src/b.js docs/b.js']],
    [moveAndEdit, ['renamed docs/b.js b.js']],
    [() => move(box, 'docs', 'manual'), ['renamed docs/c.md manual/c.md']],
    [replaceWithAnother, ['deleted empty', 'added other-empty']],
    [() => symlinkSync('b.js', box.path('link')), ['added link']],
    [() => rmSync(box.path('manual'), { recursive: true }), ['deleted manual/c.md']],
  ];
  for (const [work, expected] of cases) {
    assert.deepEqual(await changedBy(box, () => whileSuspended(box, work)), expected, String(work));
  }
  assert.deepEqual(lines(await box.call('log', { path: 'src/a.js' })), Array(4).fill('modified src/a.js'));
});

test('a change is net: a revert, and a file that came and went, are nothing', async (t) => {
  const box = await watched(t, TREE);
  await box.call('snapshot.save', { label: 'start' });
  await changedBy(box, () => box.write({ 'src/a.js': 'edited', scratch: 'x' }));
  await changedBy(box, () => move(box, 'src/b.js', 'src/b2.js'));
  await changedBy(box, () => box.write({ 'src/a.js': 'alpha', 'src/b2.js': 'rewritten' }));
  await changedBy(box, () => move(box, 'src/b2.js', 'docs/b3.js'));
  rmSync(box.path('scratch'));
  const since = async (path) => lines(await box.call('changes', { since: 'start', path }));
  assert.deepEqual(await since(), ['renamed src/b.js docs/b3.js']);
  assert.deepEqual(await since('src/'), ['deleted src/b.js']);
  assert.deepEqual(await since('docs'), ['added docs/b3.js']);

  const story = ['renamed src/b2.js docs/b3.js', 'modified src/b2.js', 'renamed src/b.js src/b2.js'];
  assert.deepEqual(lines(await box.json('log', 'docs/b3.js')), story);
  assert.deepEqual(lines(await box.call('log', { path: 'src/b.js' })), story, 'by its old name');
  assert.deepEqual(lines(await box.call('log', { path: 'docs/b3.js', limit: 1 })), story.slice(0, 1));
  assert.deepEqual(lines(await box.call('log', { path: 'scratch' })), ['deleted scratch', 'added scratch']);
  box.write({ 'src/b.js': 'a newcomer' });
  assert.deepEqual(lines(await box.call('log', { path: 'src/b.js' })), ['added src/b.js']);
});

test('a file too large to hash is renamed by its inode, and its touch is marked as a guess', async (t) => {
  const large = Buffer.alloc(3 * 1024 * 1024);
  const box = await watched(t, { 'a.mov': large, 'b.mov': large });
  move(box, 'a.mov', 'c.mov');
  utimesSync(box.path('b.mov'), 1e9, 1e9);
  assert.deepEqual((await box.call('changes', { since: '1h' })).changes, [
    { path: 'b.mov', change: 'modified', guessed: true },
    { path: 'c.mov', change: 'renamed', from: 'a.mov' },
  ]);
});

test('changes made with no daemon are found, and dated by their files', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  box.write({ 'src/a.js': 'early' });
  move(box, 'src/b.js', 'b.js');
  const written = Date.now();
  await until('the clock has moved on', () => Date.now() > written + 40);
  const between = new Date(written + 20).toISOString();
  box.write({ late: 'late' });
  utimesSync(box.path('docs/c.md'), 1e9, 1e9);
  const recent = await box.json('changes', '--since', between);
  assert.deepEqual([lines(recent), recent.complete], [['added late'], true]);

  const all = await box.json('changes', '--since', 'yesterday');
  assert.deepEqual(lines(all), ['renamed src/b.js b.js', 'added late', 'modified src/a.js']);
  assert.equal(all.complete, false);
  assert.match(all.notes[0], /History begins at .* cannot be known/);
});

test('history survives a wipe, with the changes that the wipe met', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  await box.json('snapshot', 'save', 'one');
  box.write({ 'src/a.js': 'edited' });
  await box.json('status');
  move(box, 'src/b.js', 'b.js');
  rmSync(box.path('empty'));
  await box.json('build', '--wipe');
  utimesSync(box.path('docs/c.md'), 1e9, 1e9);
  const expected = ['renamed src/b.js b.js', 'deleted empty', 'modified src/a.js'];
  assert.deepEqual(lines(await box.json('changes', '--since', 'one')), expected);
  await box.assertEqualsRebuild();
});

test('a file that a new rule leaves out is said to be still there', async (t) => {
  const box = await watched(t, TREE);
  await box.call('snapshot.save');
  box.write({ '.ftreekgignore': 'docs/' });
  const answer = await box.call('changes', { since: 'latest' });
  assert.deepEqual(lines(answer), ['added .ftreekgignore', 'deleted docs/c.md']);
  assert.match(answer.notes.join(), /only out of scope now: 1 file/);
});

test('bad input names the cause and the cure, and a name cannot drive the terminal', async (t) => {
  const box = await watched(t, TREE);
  const refusals = [
    [['changes', '--since', 'whenever'], 2, /names no point.*Give a time/],
    [['changes', '--since', '999'], 2, /The clock is at \d+/],
    [['changes', '--since', '1h', '../elsewhere'], 2, /outside the root/],
    [['changes', '--since', 'last release'], 1, /no release.*snapshot save/],
    [['log', 'src'], 2, /is a folder.*ftreekg changes/],
    [['snapshot', 'show', 'nothing'], 1, /no snapshot "nothing".*snapshot list/],
    [['snapshot', 'save', '--tree-hash', '../escape'], 2, /`tree_hash` must be/],
    [['install-hooks'], 1, /not in a git work tree/],
  ];
  for (const [args, status, message] of refusals) {
    const answer = await box.cli(args);
    assert.equal(answer.status, status, args.join(' '));
    assert.match(answer.stderr, message);
  }
  move(box, 'empty', 'evil\x1b[2J\nname');
  const { stdout } = await box.cli(['changes', '--since', '1h']);
  assert.equal(stdout, 'renamed   empty -> evil\\u001b[2J\\nname\n');
});
