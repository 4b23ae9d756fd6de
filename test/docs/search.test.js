import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { AutoTokenizer, env } from '@xenova/transformers';
import { MODEL_DIR, pathsOf } from '../support/sandbox.js';
import { bestFor, EXPENSES, fixture, HANDBOOK, idsOf, indexed, nodesFor } from './support.js';

const TREE = {
  'docs/handbook.md': HANDBOOK,
  'docs/expenses.md': EXPENSES,
  'survey.PDF': fixture('docs/survey.pdf'),
  'office/survey.docx': fixture('docs/survey.docx'),
  'office/fees.xlsx': fixture('docs/fees.xlsx'),
  'site/index.html':
    '<title>Bakery</title><script>secretWord()</script>\n<h1>Bread</h1>\n<p>Rye loaves rise overnight.',
  'config/server.ini': `${'; a comment\n'.repeat(400)}maxUploadSize = 20M\n`,
  'readme.txt': 'The configuration is read at the start.',
  'zh.md': '# 说明\n\n我们每周五备份数据库。',
};

test('paths and passages are searched together', async (t) => {
  const box = await indexed(t, TREE);

  await t.test('a paragraph is found by meaning, and cited to its place', async () => {
    const node = await bestFor(box, 'what should I do when I feel sick?');
    assert.deepEqual([node.kind, node.source_path], ['chunk', 'docs/handbook.md']);
    assert.deepEqual(node.heading_trail, ['Staff handbook', 'Leave', 'Illness']);
    assert.equal([...HANDBOOK].slice(node.char_start, node.char_end).join(''), node.text);
    const lines = HANDBOOK.split('\n').slice(node.lineno - 1, node.end_lineno);
    assert.equal(lines.join('\n'), node.text);
  });

  await t.test('a short fact comes first, with its words marked', async () => {
    const { snippet, highlights } = await bestFor(box, 'what is the code for the doors?');
    assert.match(snippet, /4711/);
    assert.deepEqual(
      highlights.map((span) => snippet.slice(...span)),
      ['door', 'code'],
    );
    const { stdout } = await box.cli(['query', 'door code', '-k', '1'], { env: { FORCE_COLOR: '1' } });
    assert.ok(stdout.includes('\x1b[33mdoor') && stdout.includes('docs/handbook.md:18'), stdout);
  });

  await t.test('each format gives its page, sheet or line', async () => {
    const flashes = await nodesFor(box, 'how often does the lighthouse flash?', { k: 2 });
    assert.deepEqual(flashes.map(({ source_path, page }) => [source_path, page]).sort(), [
      ['office/survey.docx', undefined],
      ['survey.PDF', 2],
    ]);
    assert.equal((await bestFor(box, 'Puffin fee waived')).sheet, 'Moorings');
    assert.equal((await bestFor(box, 'rye loaves')).end_lineno, 3);
    assert.equal((await bestFor(box, '备份')).source_path, 'zh.md');
    assert.ok(!(await nodesFor(box, 'secretWord')).some(({ matched_by }) => matched_by.includes('keywords')));
  });

  await t.test('other text is found by its words, at its line', async () => {
    for (const question of ['maxUploadSize', 'max upload size', 'maxuploadsize']) {
      const { node_id, match_lineno, snippet } = await bestFor(box, question);
      assert.deepEqual([node_id, match_lineno], ['file:config/server.ini:server.ini', 401]);
      assert.match(snippet, /20M/);
    }
  });

  await t.test('a name goes before a mention, and a passage replaces its file', async () => {
    assert.equal((await bestFor(box, 'where do we keep configuration?')).node_id, 'directory:config:config');
    assert.equal((await bestFor(box, 'expenses.md')).kind, 'file');
    const nodes = await nodesFor(box, 'train fare expenses', { k: 50, hop: 2, max_nodes: 100 });
    assert.deepEqual(idsOf(nodes.filter(({ source_path }) => source_path === 'docs/expenses.md')), [
      'chunk:docs/expenses.md:0000',
    ]);
  });

  await t.test('a pack has the passages of a file that is found by its name', async () => {
    const { nodes } = await box.call('pack', { text: 'handbook' });
    assert.ok(
      nodes.filter(({ source_path, kind }) => source_path === 'docs/handbook.md' && kind === 'chunk').length > 1,
    );
  });

  await t.test('--kind gives what holds the passage', async () => {
    const first = async (kind) => (await box.json('query', 'doctor note', '--kind', kind)).nodes[0].node_id;
    assert.equal(await first('section'), 'sec:docs/handbook.md:illness');
    assert.equal(await first('document'), 'doc:docs/handbook.md');
    assert.equal(await first('file'), 'file:docs/handbook.md:handbook.md');
    const folders = await nodesFor(box, 'doctor note', { kind: ['directory'] });
    assert.deepEqual([...new Set(folders.map(({ kind }) => kind))], ['directory']);
    const { status, stderr } = await box.cli(['query', 'x', '--kind', 'paragraph']);
    assert.equal(status, 2);
    assert.match(stderr, /must be one of file, .*chunk/);
  });

  await t.test('filters hold for passages', async () => {
    const inOffice = await box.call('query', { text: 'lighthouse flashes', in: 'office' });
    assert.equal(inOffice.nodes[0].kind, 'chunk');
    assert.ok(pathsOf(inOffice).every((path) => path.startsWith('office/')));
    assert.deepEqual(pathsOf(await box.call('query', { text: 'ext:pdf lighthouse' })), ['survey.PDF']);
  });

  await t.test('--hop follows --rels, up to --max-nodes', async () => {
    const ask = (...flags) => box.json('query', 'days of paid holiday', '-k', '1', '--hop', '1', ...flags);
    const { nodes } = await ask('--rels', 'references');
    assert.deepEqual(idsOf(nodes).slice(1), ['doc:docs/expenses.md']);
    assert.deepEqual(nodes[1].via, { node_id: nodes[0].node_id, relation: 'REFERENCES' });
    const concepts = await ask('--rels', 'HAS_TOPIC,HAS_KEYWORD', '--max-nodes', '3');
    assert.deepEqual([concepts.nodes.length, concepts.edges.length], [3, 2]);
  });

  await t.test('a pack never exceeds its budget', async () => {
    Object.assign(env, { allowRemoteModels: false, localModelPath: MODEL_DIR });
    const tokenizer = await AutoTokenizer.from_pretrained('Xenova/all-MiniLM-L6-v2');
    for (const budget of [1, 20, 90, 150, 400, 1000]) {
      const { markdown, nodes } = await box.call('pack', { text: 'holiday 备份 berth depth', budget, k: 30 });
      const tokens = tokenizer.encode(markdown, null, { add_special_tokens: false }).length;
      assert.ok(Math.max(tokens, markdown.length / 3) <= budget, `${tokens} tokens for ${budget}`);
      assert.equal(nodes.length > 0, budget >= 90);
    }
  });

  await t.test('a pack cites, cuts to --max-chars and goes to --out', async () => {
    const out = `${box.base}/pack`;
    await box.cli(['pack', 'train fares', '-k', '1', '--out', out]);
    assert.match(readFileSync(out, 'utf8'), /## `docs\/expenses.md:1-3`[^]*end of the month/);
    const { stdout } = await box.cli(['pack', 'train fares', '-k', '1', '--max-chars', '30', '--format', 'json']);
    const [{ text, truncated }] = JSON.parse(stdout).nodes;
    assert.deepEqual([text.length, truncated], [30, true]);
  });
});

test('a file found by its name keeps its rank, and gives its text, in a pack and with hops', async (t) => {
  const box = await indexed(t, { ...TREE, 'docs/blank.md': '# Nothing\n\nHere.' }, '--no-embed');
  const file = await bestFor(box, 'expenses');
  assert.equal(file.node_id, 'file:docs/expenses.md:expenses.md');
  assert.match((await box.call('pack', { text: 'expenses', k: 1 })).markdown, /Keep every receipt/);
  const walked = await bestFor(box, 'expenses', { hop: 1 });
  assert.deepEqual([walked.node_id, walked.score], ['chunk:docs/expenses.md:0000', file.score]);
  assert.equal((await bestFor(box, 'blank', { hop: 1 })).node_id, 'doc:docs/blank.md');

  assert.equal((await bestFor(box, 'dredger ext:pdf', { kind: 'file' })).page, 1);
  assert.deepEqual(idsOf(await nodesFor(box, 'ext:pdf', { kind: 'chunk' })), ['chunk:survey.PDF:0000']);
  for (const text of ['which documents mention receipts?', 'which files contain receipts']) {
    const answer = await box.call('query', { text });
    assert.deepEqual([answer.ranked_by, pathsOf(answer)], ['receipts', ['docs/expenses.md']], text);
  }
  await box.call('snapshot.save', { label: 'before' });
  box.write({ 'docs/plain.md': 'it is' });
  await box.call('snapshot.save', { label: 'after' });
  assert.match(
    (await box.cli(['snapshot', 'diff', 'before', 'after'])).stdout,
    /^topic_coverage( +-?[01](\.\d{1,4})?){3}$/m,
  );
});
