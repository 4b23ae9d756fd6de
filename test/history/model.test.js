// Random histories outside git, against a model: a copy of the tree's contents at each snapshot.
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { thinHistory } from '../../src/history/thinning.js';
import { storeLayout } from '../../src/store/layout.js';
import { Store } from '../../src/store/store.js';
import { lines, move, watched } from '../support/history.js';
import { seeded } from '../support/tree-random.js';

const DAY_MS = 86_400_000;
const FIRST_TREE = { 'd/a': 'one', 'd/b': 'two', c: 'three' };
const path = fc.constantFrom('a', 'b', 'c', 'd/a', 'd/b', 'e/a', 'e/é f');
const text = fc.constantFrom('', 'one', 'two', 'six', 'three');
const existing = fc.nat(99);
const step = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom('write', 'saveByRename'), path, text) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('rename'), existing, path) },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('delete', 'touch'), existing) },
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('snapshot', 'snapshot', 'ask', 'moveFolder')) },
  { weight: 1, arbitrary: fc.tuple(fc.constantFrom('ask', 'ask', 'wipe', 'wipe', 'kill')) },
);

/** The changes with each rename taken apart, as which deletion goes with which addition is not the model's to say. */
function halves({ changes }) {
  const parts = changes.flatMap(({ change, from, path }) =>
    from === undefined ? `${change} ${path}` : [`deleted ${from}`, `added ${path}`],
  );
  return parts.sort();
}

function difference(before, after) {
  const verdict = (name) => (!before.has(name) ? 'added' : !after.has(name) ? 'deleted' : 'modified');
  const names = [...new Set([...before.keys(), ...after.keys()])];
  return names.flatMap((name) => (before.get(name) === after.get(name) ? [] : `${verdict(name)} ${name}`)).sort();
}

function assertAgrees(answer, before, after) {
  assert.deepEqual(halves(answer), difference(before, after));
  const contentsOf = (kind, tree) =>
    answer.changes.filter((one) => one.change === kind).map((one) => tree.get(one.path));
  const unpaired = contentsOf('deleted', before).filter((gone) => gone && contentsOf('added', after).includes(gone));
  assert.deepEqual(unpaired, [], 'equal bytes are a rename');
}

async function play(box, steps) {
  const tree = new Map(Object.entries(FIRST_TREE));
  const snapshots = [];
  const pick = (at) => [...tree.keys()][at % tree.size];
  const relocate = (from, to) => {
    const moved = tree.get(from);
    tree.delete(from);
    tree.set(to, moved);
  };
  const actions = {
    write: (name, contents) => tree.set(name, contents) && box.write({ [name]: contents }),
    saveByRename(name, contents) {
      box.write({ [`${name}.tmp`]: contents });
      move(box, `${name}.tmp`, name);
      tree.set(name, contents);
    },
    rename(at, to) {
      fs.mkdirSync(dirname(box.path(to)), { recursive: true });
      move(box, pick(at), to);
      relocate(pick(at), to);
    },
    moveFolder() {
      if (fs.existsSync(box.path('e')) || !fs.existsSync(box.path('d'))) return;
      move(box, 'd', 'e');
      for (const name of [...tree.keys()]) if (name.startsWith('d/')) relocate(name, `e${name.slice(1)}`);
    },
    delete(at) {
      if (tree.size === 1) return;
      fs.rmSync(box.path(pick(at)));
      tree.delete(pick(at));
    },
    touch: (at) => fs.utimesSync(box.path(pick(at)), at, at),
    snapshot: async () => snapshots.push([(await box.call('snapshot.save')).key, new Map(tree)]),
    ask: () => box.call('find', { pattern: 'a' }),
    wipe: () => box.call('build', { wipe: true }),
    kill: () => box.kill().then(() => box.start()),
  };
  for (const [action, ...args] of [['snapshot'], ...steps]) await actions[action](...args);
  return { tree, snapshots };
}

async function thinOffline(box, ...args) {
  await box.stop();
  const store = Store.open(storeLayout(box.root));
  await thinHistory(store, ...args);
  const left = store.journal.countUpTo(store.meta.clock);
  store.close();
  await box.start();
  return left;
}

test('changes and diffs agree with a model, before and after the journal is thinned', async () => {
  const holds = async (steps) => {
    const cleanups = [];
    try {
      const box = await watched({ after: (cleanup) => cleanups.push(cleanup) }, FIRST_TREE);
      const { tree, snapshots } = await play(box, steps);
      const check = async () => {
        for (const [at, [key, before]] of snapshots.entries()) {
          assertAgrees(await box.call('changes', { since: key }), before, tree);
          const [other, after] = snapshots[(at * 7 + 3) % snapshots.length];
          assertAgrees(await box.call('snapshot.diff', { a: key, b: other }), before, after);
        }
      };
      await check();
      await thinOffline(box, Date.now() + 40 * DAY_MS);
      await check();
    } finally {
      for (const cleanup of cleanups) await cleanup();
    }
  };
  const histories = fc.array(step, { minLength: 30, maxLength: 80, size: 'max' });
  await fc.assert(fc.asyncProperty(histories, holds), { ...seeded(3), endOnFailure: true, unbiased: true });
});

test('old steps are merged between snapshots, and a chain of renames stays one', async (t) => {
  const box = await watched(t, { first: 'text', busy: '0' });
  const { clock } = await box.call('snapshot.save', { label: 'start' });
  for (const [turn, [from, to]] of [
    ['first', 'second'],
    ['second', 'third'],
  ].entries()) {
    move(box, from, to);
    await box.call('changes', { since: 'start' });
    box.write({ busy: `turn ${turn}`, [to]: `rewritten ${turn}` });
    await box.call('changes', { since: 'start' });
  }
  assert.equal(await thinOffline(box, Date.now() + 40 * DAY_MS), 3);
  const exact = await box.call('changes', { since: 'start' });
  assert.deepEqual([lines(exact), exact.complete], [['modified busy', 'renamed first third'], true]);
  assert.deepEqual(lines(await box.call('log', { path: 'third' })), ['renamed first third']);
  assert.match((await box.call('changes', { since: clock + 1 })).notes.join(), /exact only at snapshots/);
});

test('idle snapshots thin out with age and under the bound, and the others stay', async (t) => {
  const box = await watched(t, { 'a.txt': '0' });
  for (const [turn, trigger] of ['hook', 'hook', 'hook', 'manual', 'hook', 'hook', 'hook'].entries()) {
    box.write({ 'a.txt': `turn ${turn}`, [`new-${turn}`]: `new ${turn}` });
    await box.call('snapshot.save', { trigger, tree_hash: `key${turn}` });
  }
  await box.stop();
  const store = Store.open(storeLayout(box.root));
  t.after(() => store.close());
  const noon = Math.floor(Date.now() / DAY_MS) * DAY_MS + DAY_MS / 2;
  const daysOld = { key0: 800, key1: 5.1, key2: 5, key3: 900, key4: 900, key5: 0.2, key6: 0.1 };
  store.transaction(() => {
    for (const mark of store.snapshotMarks.all()) {
      const trigger = ['key3', 'key4'].includes(mark.key) ? mark.trigger : 'idle';
      store.snapshotMarks.add({ ...mark, trigger, time: noon - daysOld[mark.key] * DAY_MS });
    }
  });
  const files = () => fs.readdirSync(box.path('.filetreekg/snapshots')).map((name) => name.replace('.json', ''));
  await thinHistory(store, noon);
  assert.deepEqual(files(), ['key2', 'key3', 'key4', 'key5', 'key6', 'manifest']);
  await thinHistory(store, noon, { idleSnapshots: 500, detailedSteps: 2, mergedSteps: 4 });
  assert.deepEqual(files(), ['key3', 'key4', 'key5', 'key6', 'manifest']);
  assert.equal(store.journal.countUpTo(store.meta.clock), 6);
  store.close();
  const answer = await box.json('changes', '--since', 'key3');
  assert.deepEqual(lines(answer), ['modified a.txt', 'added new-4', 'added new-5', 'added new-6']);
  assert.equal(answer.complete, true);
});
