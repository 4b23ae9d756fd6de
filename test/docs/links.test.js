import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { test } from 'node:test';
import { EXPENSES, fixture, HANDBOOK, indexed } from './support.js';

async function referencesFrom(box, path) {
  const { edges } = await box.call('node', { id: `chunk:${path}:0000`, rels: 'REFERENCES' });
  return edges.map(({ target_id, confidence }) => (confidence === 'EXTRACTED' ? target_id : `${target_id}?`)).sort();
}

test('a link is resolved exactly, and again when its target appears or goes', async (t) => {
  const page = '[a](guide.md) [b](../img/a%20b.png) [c](/src/) [web](https://example.com/guide.md) [self](#top)';
  const files = { 'docs/index.md': page, 'guide.md': 'elsewhere', 'img/a b.png': '', 'src/': '' };
  const box = await indexed(t, files, '--no-embed');
  const others = ['directory:src:src', 'file:img/a b.png:a b.png'];
  assert.deepEqual(await referencesFrom(box, 'docs/index.md'), others);
  box.write({ 'docs/guide.md': 'here' });
  assert.deepEqual(await referencesFrom(box, 'docs/index.md'), [...others, 'doc:docs/guide.md'].sort());
  rmSync(box.path('docs/guide.md'));
  assert.deepEqual(await referencesFrom(box, 'docs/index.md'), others);
  renameSync(box.path('docs/index.md'), box.path('index.md'));
  assert.deepEqual(await referencesFrom(box, 'index.md'), ['directory:src:src', 'doc:guide.md']);
  await box.assertEqualsRebuild();
});

test('a wiki link goes by name or alias, and a choice among several is marked', async (t) => {
  const files = { 'home.md': '[[plan]] [[The Boss]]', 'a/Plan.md': 'a', 'p.md': '---\naliases: [the boss]\n---\nhi' };
  const box = await indexed(t, files, '--no-embed');
  assert.deepEqual(await referencesFrom(box, 'home.md'), ['doc:a/Plan.md', 'doc:p.md']);
  box.write({ 'b/plan.md': 'b', 'p.md': 'no alias' });
  assert.deepEqual(await referencesFrom(box, 'home.md'), ['doc:a/Plan.md?']);
  rmSync(box.path('a'), { recursive: true });
  assert.deepEqual(await referencesFrom(box, 'home.md'), ['doc:b/plan.md']);
});

test('Sphinx links find their page and their label', async (t) => {
  const files = { 'doc/a/index.rst': ':doc:`/usb` :ref:`Setup`', 'doc/usb/': '', 'doc/usb.rst': 'USB' };
  const box = await indexed(t, { ...files, 'doc/b.rst': '.. _setup:\n\nSetup\n=====\n' }, '--no-embed');
  assert.deepEqual(await referencesFrom(box, 'doc/a/index.rst'), ['doc:doc/b.rst', 'doc:doc/usb.rst']);
});

test('a citation leads to the paper once that is in the tree', async (t) => {
  const box = await indexed(t, { 'notes.md': 'See doi:10.5555/harbour.2024 and arXiv:2101.00001v2.' }, '--no-embed');
  const arxiv = 'citation:arxiv:2101.00001';
  assert.deepEqual(await referencesFrom(box, 'notes.md'), [arxiv, 'citation:doi:10.5555/harbour.2024']);
  box.write({ 'paper.pdf': fixture('docs/survey.pdf') });
  assert.deepEqual(await referencesFrom(box, 'notes.md'), [arxiv, 'doc:paper.pdf']);
  assert.equal((await box.call('node', { id: arxiv })).edges.length, 2);
});

test('`node` shows a node with its edges, and names the cure for an unknown id', async (t) => {
  const box = await indexed(t, { 'a:b/handbook.md': HANDBOOK, 'a:b/expenses.md': EXPENSES }, '--no-embed');
  const around = async (id) => {
    const { node, edges } = await box.json('node', id);
    return edges.map((edge) => `${edge.relation} ${edge.source_id === node.node_id ? edge.target_id : edge.source_id}`);
  };
  assert.deepEqual(await around('a:b/expenses.md'), ['CONTAINS directory:a:b:a:b', 'CONTAINS doc:a:b/expenses.md']);
  assert.ok((await around('doc:a:b/expenses.md')).some((edge) => edge.startsWith('REFERENCES chunk:a:b/handbook.md')));
  assert.ok((await around('sec:a:b/handbook.md:leave')).includes('CONTAINS sec:a:b/handbook.md:illness'));
  assert.ok((await around('chunk:a:b/handbook.md:0001')).includes('HAS_TOPIC topic:policy'));
  assert.ok((await around('topic:policy')).includes('HAS_TOPIC chunk:a:b/handbook.md:0001'));
  assert.match((await box.cli(['node', 'chunk:a:b/expenses.md:0000'])).stdout, /expenses.md:1-3[^]*every receipt/);
  const { status, stderr } = await box.cli(['node', 'chunk:a:b/expenses.md:0007']);
  assert.deepEqual([status, /There is no node .* `ftreekg query --json`/.test(stderr)], [1, true]);
});

test('`analyze` reports broken links, orphans and DocKG’s measures', async (t) => {
  const readme =
    '# Top\n\n[ok](handbook.md#illness) [heading](handbook.md#pension)\n[gone](old.md) [[Nobody]] [out](dist/a.js)';
  const files = { 'README.md': readme, 'handbook.md': HANDBOOK, 'expenses.md': EXPENSES, 'dist/a.js': '' };
  const box = await indexed(t, files, '--no-embed');
  const report = await box.json('analyze');
  assert.deepEqual(
    report.broken_links.map(({ line, target, reason }) => `${line} ${target}: ${reason}`),
    ['3 handbook.md#pension: no such heading', '4 old.md: no such file', '4 Nobody: no such note'],
  );
  assert.deepEqual(report.orphaned_documents, ['README.md']);
  const [{ file_path, sections, refs_out }] = report.document_metrics;
  assert.deepEqual([file_path, sections, refs_out], ['handbook.md', 4, 1]);
  assert.equal(report.semantic_coverage.topic_coverage, 1);
  const totals = report.hot_chunks.map(({ total_links }) => total_links);
  assert.deepEqual([totals.length, totals], [report.node_counts.chunk, totals.toSorted((a, b) => b - a)]);
  assert.match(report.markdown, /### Broken links[^]*`README.md:4` \| `old.md`/);
});

test('an empty note can be linked to, and `/` is no folder but the root', async (t) => {
  const files = { 'a/b/index.md': '[[Idea]] [home](/)', 'a/b/idea.md': '', 'old/Idea.md': 'An old one.' };
  const box = await indexed(t, files, '--no-embed');
  assert.deepEqual(await referencesFrom(box, 'a/b/index.md'), ['file:a/b/idea.md:idea.md']);
  box.write({ 'a/b/idea.md': 'Written now.' });
  assert.deepEqual(await referencesFrom(box, 'a/b/index.md'), ['doc:a/b/idea.md']);
  rmSync(box.path('a/b/idea.md'));
  assert.deepEqual(await referencesFrom(box, 'a/b/index.md'), ['doc:old/Idea.md']);
  assert.deepEqual((await box.call('analyze')).broken_links, []);
});

test('`node` gives each node the edges that `export` has', async (t) => {
  const files = { 'a:b.md': `Before any heading.\n\n${HANDBOOK}`, 'expenses.md': EXPENSES.repeat(2) };
  const long = `${'The river rose and the ferry stayed in port. '.repeat(9)}\n\n`.repeat(3);
  const box = await indexed(t, { ...files, 'long.txt': long, 'survey.pdf': fixture('docs/survey.pdf') }, '--no-embed');
  const { nodes, edges } = await box.call('export');
  const sorted = (list) => list.map((edge) => JSON.stringify(edge)).sort();
  for (const { node_id: id } of nodes) {
    const own = edges.filter(({ source_id, target_id }) => source_id === id || target_id === id);
    assert.deepEqual(sorted((await box.call('node', { id, rels: 'CONTAINS,NEXT,REFERENCES' })).edges), sorted(own), id);
  }
});
