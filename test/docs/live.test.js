import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readdirSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { test } from 'node:test';
import { zipSync } from 'fflate';
import { pathsOf } from '../support/sandbox.js';
import { bestFor, EXPENSES, fixture, HANDBOOK, indexed, nodesFor } from './support.js';

const byWords = async (box, text) =>
  pathsOf({ nodes: (await nodesFor(box, text)).filter(({ matched_by }) => matched_by.includes('keywords')) });

test('a saved paragraph is found by meaning at the next question, and a deleted one is not', async (t) => {
  const box = await indexed(t, { 'handbook.md': HANDBOOK, 'expenses.md': EXPENSES });
  box.write({ 'handbook.md': `${HANDBOOK}\n# Pets\n\nDogs may come along if they stay under your desk.\n` });
  assert.match((await bestFor(box, 'can I bring my puppy to work?')).text, /Dogs may come/);
  box.write({ 'handbook.md': HANDBOOK });
  assert.ok(!JSON.stringify(await nodesFor(box, 'dogs under the desk')).includes('Dogs'));
  rmSync(box.path('handbook.md'));
  assert.deepEqual(await byWords(box, 'door code'), []);
});

test('an edit embeds what it touched, and a touch, a rename or a copy embeds no passage', async (t) => {
  const paragraph = (at) =>
    `Gauge ${at} was read at dawn. ${'The river rose and the ferry stayed in port. '.repeat(7)}`;
  const paragraphs = Array.from({ length: 60 }, (_, at) => paragraph(at));
  const text = () => `# Log\n\n${paragraphs.join('\n\n')}\n`;
  const box = await indexed(t, { 'log.md': text() });
  const costOf = async (change) => {
    const { counters: before } = await box.call('wait');
    change();
    const { counters: after } = await box.call('wait');
    return [after.extracted_files - before.extracted_files, after.embedded_texts - before.embedded_texts];
  };
  const edit =
    (...splice) =>
    () =>
      box.write({ 'log.md': (paragraphs.splice(...splice), text()) });
  assert.deepEqual(await costOf(edit(2, 1, paragraph('two'))), [1, 1]);
  assert.deepEqual(await costOf(edit(1, 0, paragraph('new'))), [1, 1]);
  assert.deepEqual(await costOf(edit(5, 1)), [1, 0]);
  assert.deepEqual(await costOf(() => utimesSync(box.path('log.md'), 1e9, 1e9)), [0, 0]);
  // Each new path is embedded once.
  assert.deepEqual(await costOf(() => renameSync(box.path('log.md'), box.path('river.md'))), [0, 1]);
  assert.deepEqual(await costOf(() => box.write({ 'copy.md': text() })), [1, 1]);

  const { edges } = await box.call('node', { id: 'chunk:river.md:0003', rels: ['SIMILAR_TO'] });
  assert.deepEqual([edges.length, edges[0].target_id, edges[0].confidence], [5, 'chunk:copy.md:0003', 'INFERRED']);
  rmSync(box.path('river.md'));
  assert.deepEqual([...new Set(await byWords(box, 'ferry'))], ['copy.md']);
});

test('a file gives the same nodes as its clean twin, however it was saved', async (t) => {
  const clean = '---\ntitle: Café\n---\n# Über uns\n\nLe garçon a préparé une crème brûlée à côté du théâtre.\n';
  const twins = {
    'bom.md': `\ufeff${clean}`,
    'crlf.md': clean.replaceAll('\n', '\r\n'),
    'upper.MD': clean,
    'utf16.md': Buffer.from(`\ufeff${clean}`, 'utf16le'),
    'latin.md': Buffer.from(clean, 'latin1'),
  };
  const box = await indexed(t, { 'clean.md': clean, ...twins }, '--no-embed');
  const { nodes } = await box.call('export');
  const partsOf = (path) =>
    JSON.stringify(nodes.filter((node) => node.source_path === path && node.kind !== 'file')).replaceAll(path, '');
  assert.match(partsOf('clean.md'), /Über uns/);
  for (const path of Object.keys(twins)) assert.equal(partsOf(path), partsOf('clean.md'), path);
  assert.equal((await byWords(box, 'creme brulee')).length, 6);
});

test('the contents of secret files never reach the store', async (t) => {
  const key = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  const secret = 'PASSWORD=quokkazebra';
  const secrets = { '.env': secret, 'api/.env.production': secret, '.netrc': secret, 'deploy.txt': key };
  const box = await indexed(t, { ...secrets, '.env.example': 'PASSWORD=changeme', notes: 'wombat' }, '--no-embed');
  assert.deepEqual(await byWords(box, 'quokkazebra'), []);
  assert.deepEqual(await byWords(box, 'changeme'), ['.env.example']);
  assert.match((await box.call('why', { path: '.env' })).reason, /secret/);
  renameSync(box.path('notes'), box.path('.env.local'));
  assert.deepEqual(await byWords(box, 'wombat'), []);
  await box.stop();
  const files = readdirSync(box.path('.filetreekg')).filter((name) => name.startsWith('graph.sqlite'));
  const stored = files.map((name) => readFileSync(box.path('.filetreekg', name), 'latin1')).join('');
  assert.deepEqual(
    ['quokkazebra', key.split('\n')[1]].filter((text) => stored.toLowerCase().includes(text.toLowerCase())),
    [],
  );
});

test('a file that cannot be read stays findable by name, with the reason, until it changes', async (t) => {
  const bomb = zipSync({ 'word/document.xml': new Uint8Array(70 * 2 ** 20).fill(32) }, { level: 1 });
  const files = {
    'locked.pdf': [fixture('media/locked.pdf'), /encrypted/],
    'scan.pdf': [fixture('docs/scan.pdf'), /scan/],
    'cut.docx': [fixture('docs/survey.docx').subarray(0, 900), /damaged/],
    'bomb.docx': [bomb, /64/],
    'huge.log': ['line\n'.repeat(2 ** 20), /larger|large|4/],
  };
  const tree = Object.fromEntries(Object.entries(files).map(([path, [bytes]]) => [path, bytes]));
  const box = await indexed(t, { ...tree, 'fine.md': EXPENSES }, '--no-embed');
  for (const [path, [, reason]] of Object.entries(files)) {
    assert.equal((await bestFor(box, path)).source_path, path);
    assert.match((await box.call('why', { path })).problem, reason);
  }
  const { counters } = await box.call('build');
  assert.equal(counters.extracted_files, 6);
  box.write({ 'cut.docx': fixture('docs/survey.docx') });
  assert.deepEqual(await byWords(box, 'dredger'), ['cut.docx']);
});

test('--no-content takes the text out, and --content brings it back', async (t) => {
  const box = await indexed(t, { 'handbook.md': HANDBOOK, 'run.sh': 'echo marmalade' });
  const { node_counts } = await box.json('build', '--no-content');
  assert.deepEqual([node_counts, await byWords(box, 'marmalade')], [{ file: 2 }, []]);
  await box.json('build', '--content');
  assert.deepEqual(await byWords(box, 'marmalade'), ['run.sh']);
  await box.json('build', '--wipe');
  assert.match((await bestFor(box, 'feeling sick')).text, /unwell/);
});
