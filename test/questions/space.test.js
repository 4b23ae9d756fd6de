import assert from 'node:assert/strict';
import { linkSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { Sandbox } from '../support/sandbox.js';

test('du sums the files of each folder, largest first, and follows changes', async (t) => {
  const files = { 'a/one': 'x'.repeat(100), 'a/deep/two': 'x'.repeat(2000), 'a_b/three': 'x'.repeat(30), top: 'xyz' };
  const box = new Sandbox(t, { ...files, 'empty/': '', 'node_modules/big': 'x'.repeat(9000) });
  symlinkSync('a', box.path('link'));
  await box.start('--no-embed');
  const du = async (params) => {
    const { size_bytes, entries } = await box.call('du', params);
    return [size_bytes, ...entries.map((one) => `${one.path} ${one.size_bytes} ${one.files}`)];
  };
  assert.deepEqual(await du(), [2133, 'a 2100 2', 'a_b 30 1', 'top 3 1', 'empty 0 0']);
  assert.deepEqual(await du({ path: 'a', depth: 2 }), [2100, 'a/deep 2000 1', 'a/deep/two 2000 1', 'a/one 100 1']);

  renameSync(box.path('a/deep'), box.path('a_b/deep'));
  box.write({ top: 'x'.repeat(500) });
  assert.deepEqual(await du(), [2630, 'a_b 2030 2', 'top 500 1', 'a 100 1', 'empty 0 0']);

  const cut = await box.cli(['du', '--limit', '1']);
  assert.equal(cut.stdout, '   2.0 KB  a_b/  2 files\n   2.6 KB  in 4 files\n');
  assert.match(cut.stderr, /Raise --limit/);
  const missing = await box.cli(['du', 'nowhere']);
  assert.equal(missing.status, 2);
  assert.match(missing.stderr, /nowhere is not a folder in the index/);
});

test('duplicates are files with the same bytes, as they are now', async (t) => {
  const long = 'x'.repeat(100_000);
  const box = new Sandbox(t, {
    ...{ 'a/long': `${long}1`, 'b/long copy': `${long}1`, 'b/differs at the end': `${long}2` },
    ...{ 'a/short': 'same', 'a/short2': 'same', 'a/other': 'sane', 'a/empty': '', 'b/empty': '' },
  });
  linkSync(box.path('a/other'), box.path('b/hard link'));
  symlinkSync('short', box.path('a/link'));
  await box.start('--no-embed');
  const groups = async (params) => (await box.call('duplicates', params)).groups.map(({ paths }) => paths);
  const [longs, shorts] = [
    ['a/long', 'b/long copy'],
    ['a/short', 'a/short2'],
  ];
  assert.deepEqual(await groups(), [longs, shorts]);
  assert.equal((await box.json('duplicates')).wasted_bytes, 100_005);
  assert.deepEqual(await groups({ path: 'a' }), [shorts]);
  assert.deepEqual(await groups({ min_size: 5 }), [longs]);
  assert.deepEqual(await groups({ min_size: 0 }), [longs, shorts, ['a/empty', 'b/empty']]);

  box.write({ 'b/long copy': `${long}2`, 'c/third': 'sane' });
  rmSync(box.path('a/short2'));
  assert.equal(
    (await box.cli(['duplicates'])).stdout,
    '2 copies of 97.7 KB\n  b/differs at the end\n  b/long copy\n' +
      '2 copies of 4 B\n  a/other\n  c/third\n  b/hard link  a hard link to one of these\n' +
      '2 groups. Keeping one file of each would free 97.7 KB.\n',
  );
  assert.equal((await box.cli(['duplicates', 'c'])).stdout, 'No two files have the same content.\n');
  assert.equal((await box.cli(['duplicates', '--min-size', 'lots'])).status, 2);
});
