import assert from 'node:assert/strict';
import { readFileSync, utimesSync } from 'node:fs';
import { test } from 'node:test';
import { indexed } from '../docs/support.js';
import { contribute, contributed, node, toDoPaths } from './support.js';

/** In the form that stratum 0.4.3 writes. Its parsers give absolute paths, here those of another machine. */
function stratumGraph() {
  const CACHE = '/home/someone/project/src/cache.py';
  const parsed = (id, label, line, file_type = 'code') =>
    node(id, label, CACHE, { file_type, source_location: `L${line}` });
  // The graph has no direction, so a link's ends may be stored the other way round.
  const link = (_src, relation, _tgt, source_file, source_location = null) => ({
    ...{ source: _tgt, target: _src, _src, _tgt, relation, source_file, source_location },
    ...{ confidence: 'EXTRACTED', confidence_score: 1, weight: 1 },
  });
  const hyperedges = [
    { id: 'policy', label: 'Policy', nodes: ['paper_lru', 'notes_doubt', 'cache_cache'], source_file: 'paper.md' },
  ];
  return {
    ...{ directed: false, multigraph: false, graph: { hyperedges }, hyperedges },
    nodes: [
      parsed('cache', 'cache.py', 1),
      parsed('cache_cache', 'Cache', 1),
      parsed('cache_cache_evict', '.evict()', 2),
      parsed('cache_rationale_3', 'Drops the oldest.', 3, 'rationale'),
      parsed('cache_removed', 'removed()', 9),
      node('paper_lru', 'Least recently used', 'paper.md', { community: 1, source_url: null }),
      node('notes_doubt', 'Doubt', 'notes.md', { community: 1 }),
    ],
    links: [
      link('cache', 'contains', 'cache_cache', CACHE, 'L1'),
      link('cache_cache', 'method', 'cache_cache_evict', CACHE, 'L2'),
      link('cache_rationale_3', 'rationale_for', 'cache_cache_evict', CACHE, 'L3'),
      link('cache_removed', 'calls', 'cache_cache_evict', CACHE, 'L10'),
      link('cache_cache_evict', 'implements', 'paper_lru', 'paper.md'),
      link('cache_removed', 'implements', 'paper_lru', 'paper.md'),
      link('notes_doubt', 'casts_doubt_on', 'paper_lru', 'notes.md'),
    ],
  };
}

const IMPORTED = [
  'Policy: cls:app/src/cache.py:Cache concept:app/notes.md:notes_doubt concept:app/paper.md:paper_lru',
  'concept:app/notes.md:notes_doubt (stale)',
  'concept:app/notes.md:notes_doubt CONCEPTUALLY_RELATED_TO concept:app/paper.md:paper_lru (stale)',
  'concept:app/paper.md:paper_lru',
  'm:app/src/cache.py:Cache.evict IMPLEMENTS concept:app/paper.md:paper_lru',
];

test('importing a graph', async (t) => {
  const files = {
    'app/paper.md': '# Paper\n\nEvict the oldest.\n',
    'app/notes.md': '# Notes\n\nWhy the oldest?\n',
    'app/src/cache.py': 'class Cache:\n    def evict(self):\n        """Drops the oldest."""\n',
    'app/stratum-out/graph.json': JSON.stringify(stratumGraph(), null, 2),
    'app/stratum-out/GRAPH_REPORT.md': '# Report\n\nGenerated.\n',
  };
  const box = await indexed(t, files, '--no-embed');

  await t.test('of stratum’s it takes what the assistant found, as stale where a file is newer', async () => {
    const later = new Date(Date.now() + 60_000);
    utimesSync(box.path('app/notes.md'), later, later);
    const { rejected, notes } = await box.json('annotate', 'app/stratum-out/graph.json');
    assert.deepEqual(
      rejected.map(({ item }) => item),
      ['nodes[4]', 'links[5]'],
    );
    assert.match(rejected[0].reason, /has no definition of removed\(\) now/);
    assert.match(notes.join(), /Left out 6 items that a parser found/);
    assert.deepEqual(await contributed(box), IMPORTED);
    assert.deepEqual(await toDoPaths(box), ['app/notes.md']);
  });

  await t.test('of our own graph-json it takes what was contributed', async () => {
    const shared = `${box.base}/shared.json`;
    await box.json('export', '--format', 'graph-json', '--out', shared);
    await box.call('annotate.remove', { path: '.' });
    assert.deepEqual(await contributed(box), []);
    await contribute(box, JSON.parse(readFileSync(shared, 'utf8')));
    assert.deepEqual(await contributed(box), IMPORTED);
  });
});

test('a concept comes back from graph-json with all that was told of it', async (t) => {
  const box = await indexed(t, { 'paper.md': `# Paper\n${'\nA line.\n'.repeat(5)}` }, '--no-embed');
  const told = { summary: 'An idea.', source_url: 'https://example.com/', author: 'Ada', contributor: 'Bo' };
  const nodes = ['§3.2', 'L3', 'L3-7', 'p. 2', '1:05:30', undefined].map((source_location, at) =>
    node(`idea_${at}`, `Idea ${at}`, 'paper.md', { ...told, source_location, captured_at: '2026-03-01T09:30:00Z' }),
  );
  await contribute(box, { nodes });
  const concepts = async () => (await box.call('export')).nodes.filter(({ kind }) => kind === 'concept');
  const [before, out] = [await concepts(), `${box.base}/shared.json`];
  assert.equal(before.length, nodes.length);
  await box.call('export.file', { format: 'graph-json', out });
  await box.call('annotate.remove', { path: '.' });
  await contribute(box, JSON.parse(readFileSync(out, 'utf8')));
  assert.deepEqual(await concepts(), before);
});
