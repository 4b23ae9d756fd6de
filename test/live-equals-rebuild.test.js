import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { photoBytes } from './support/media.js';
import { Sandbox } from './support/sandbox.js';
import { assertVerifies, emptyFiles, whileSuspended } from './support/tree-daemon.js';
import { ChangingTree, histories } from './support/tree-history.js';
import { seeded } from './support/tree-random.js';

const FIRST_TREE = {
  ...emptyFiles('.git/', 'a/b/n.txt', 'b/x.log'),
  'a/p.jpg': photoBytes({ description: 'photo of a cow' }),
};

test('after any history of changes, kills and downtime, the export is that of a rebuild', async () => {
  const holds = async (steps) => {
    const cleanups = [];
    const box = new Sandbox({ after: (cleanup) => cleanups.push(cleanup) }, FIRST_TREE);
    try {
      const tree = new ChangingTree(await box.start('--no-embed'));
      await tree.play(steps);
      if (!tree.isUp) await box.start();
      await assertVerifies(box);
      await box.assertEqualsRebuild();
      const [status, { nodes, edges }] = [await box.call('status'), await box.call('export')];
      assert.deepEqual([status.errors, status.total_nodes, status.total_edges], [[], nodes.length, edges.length]);
    } finally {
      for (const cleanup of cleanups) await cleanup();
    }
  };
  // Shrinking starts a daemon for each try, and a race does not come back on demand.
  await fc.assert(fc.asyncProperty(histories, holds), { ...seeded(6), endOnFailure: true, unbiased: true });
});

test('a burst of 30,000 files while the daemon is suspended is indexed in full', async (t) => {
  const box = new Sandbox(t, emptyFiles('watched-0/', 'watched-1/', 'quiet/gone', 'quiet/edited', 'moved/inner/file'));
  await box.start('--no-embed');
  await box.call('wait', { for: 'content' });

  await whileSuspended(box, () => {
    mkdirSync(box.path('new'));
    const folders = ['watched-0', 'watched-1', 'new'];
    for (let at = 0; at < 30_000; at++) writeFileSync(box.path(folders[at % 3], `file-${at}`), '');
    // The kernel's queue is full by now, so no event tells of these.
    rmSync(box.path('quiet/gone'));
    box.write({ 'quiet/edited': 'edited' });
    renameSync(box.path('moved'), box.path('arrived'));
  });

  assert.deepEqual(await box.find('quiet/'), ['quiet/edited']);
  assert.equal((await box.call('status')).node_counts.file, 30_002);
  box.write(emptyFiles('arrived/inner/later', 'new/later'));
  assert.deepEqual(await box.find('later'), ['arrived/inner/later', 'new/later']);
  await assertVerifies(box);
  await box.assertEqualsRebuild();
});
