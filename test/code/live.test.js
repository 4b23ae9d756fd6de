import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { indexed } from '../docs/support.js';
import { whileSuspended } from '../support/tree-daemon.js';
import { seeded } from '../support/tree-random.js';
import { CODE_PATHS, sourcesAt } from './random-code.js';

const edgesOf = async (box, relation) =>
  (await box.call('export')).edges
    .filter((edge) => edge.relation === relation)
    .map(({ source_id, target_id, confidence }) => `${source_id} ${target_id} ${confidence}`);

test('a document links to the symbols and paths that it names, as they come and go', async (t) => {
  const page = [
    'Call `Mailer.send` or retry_later(), as src/mail.py shows and/or `mail.py`.',
    '`close` it when `true`, and see `nothing/here.md`.',
    '```\nhidden()\n```',
  ];
  const code = 'class Mailer:\n  def send(self): pass\n  def close(self): pass\ndef hidden(): pass\n';
  const box = await indexed(t, { 'docs/a.md': page.join('\n\n'), 'src/mail.py': code }, '--no-embed');
  const targets = async () => (await edgesOf(box, 'REFERENCES')).map((edge) => edge.replace(/^\S+ /, ''));
  const [file, send] = ['file:src/mail.py:mail.py EXTRACTED', 'm:src/mail.py:Mailer.send INFERRED'];
  assert.deepEqual(await targets(), [file, send]);
  box.write({ 'lib/queue.py': 'def retry_later(): pass\n' });
  assert.deepEqual(await targets(), [file, 'fn:lib/queue.py:retry_later INFERRED', send]);
  renameSync(box.path('src/mail.py'), box.path('lib/mail.py'));
  box.write({ 'lib/queue.py': '' });
  assert.deepEqual(await targets(), ['file:lib/mail.py:mail.py INFERRED', 'm:lib/mail.py:Mailer.send INFERRED']);
  assert.deepEqual((await box.call('analyze')).broken_links, []);
  await box.assertEqualsRebuild();
});

test('after any edits to code, the export is that of a rebuild, and status counts it', async (t) => {
  const box = await indexed(t, {}, '--no-embed');
  const path = fc.constantFrom(...CODE_PATHS);
  const change = fc.oneof(
    { weight: 12, arbitrary: path.chain((one) => fc.tuple(fc.constant('write'), fc.constant(one), sourcesAt(one))) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('delete'), path) },
    { weight: 2, arbitrary: fc.tuple(fc.constant('move'), path, path) },
  );
  const apply = ([kind, one, other]) => {
    if (kind === 'write') return box.write({ [one]: other });
    if (kind === 'delete') return rmSync(box.path(one), { force: true });
    box.write({ [other.replace(/[^/]*$/, './')]: '' });
    try {
      renameSync(box.path(one), box.path(other));
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  };
  const relations = new Set();
  const holds = async (batches) => {
    for (const changes of batches) {
      await whileSuspended(box, () => changes.forEach(apply));
      await box.call('wait', { for: 'content' });
    }
    await box.assertEqualsRebuild();
    const [status, { nodes, edges }] = [await box.call('status'), await box.call('export')];
    const tally = (items, key) => items.reduce((all, one) => ({ ...all, [one[key]]: (all[one[key]] ?? 0) + 1 }), {});
    assert.deepEqual(
      [status.errors, status.node_counts, status.edge_counts],
      [[], tally(nodes, 'kind'), tally(edges, 'relation')],
    );
    for (const { relation } of edges) relations.add(relation);
  };
  const batches = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }), { minLength: 40, maxLength: 60 });
  await fc.assert(fc.asyncProperty(batches, holds), { ...seeded(2), endOnFailure: true, unbiased: true });
  for (const relation of ['CALLS', 'IMPORTS', 'INHERITS', 'RESOLVES_TO']) assert.ok(relations.has(relation), relation);
});
