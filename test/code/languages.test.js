import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROJECT, Sandbox } from '../support/sandbox.js';
import { EXPECTED } from './languages-expected.js';

const SAMPLES = join(PROJECT, 'test/fixtures/code');
const MARKS = { EXTRACTED: '', INFERRED: '?', AMBIGUOUS: '??' };
const short = (id) => (id.startsWith('sym:') ? id : id.replace(/:[^:]*\//, ':'));

async function graphOf(box) {
  await box.call('wait');
  const { nodes, edges } = JSON.parse((await box.cli(['export'])).stdout);
  return {
    nodes,
    node: (id) => nodes.find(({ node_id }) => short(node_id) === id) ?? assert.fail(`there is no ${id}`),
    from: (id) =>
      edges
        .filter(({ source_id, relation }) => short(source_id) === id && relation !== 'CONTAINS')
        .map(({ relation, confidence, target_id }) => `${relation}${MARKS[confidence]} ${short(target_id)}`)
        .sort()
        .join(', '),
  };
}

const described = ({ lineno, end_lineno, signature, docstring }) => [lineno, end_lineno, signature, docstring];

test('languages', async (t) => {
  const box = new Sandbox(t);
  for (const language of Object.keys(EXPECTED))
    cpSync(join(SAMPLES, language), box.path(language), { recursive: true });
  await box.start('--no-embed');
  const graph = await graphOf(box);

  for (const [language, { area, shape, edges }] of Object.entries(EXPECTED)) {
    await t.test(language, () => {
      const [id, ...said] = area;
      assert.deepEqual(described(graph.node(id)), [...said, 'Measures a shape.']);
      if (shape) assert.equal(graph.node(shape).docstring, 'A thing with an area.');
      const why = `${id.replace(/^\w+/, 'why')}.NOTE`;
      assert.equal(graph.node(why).docstring, 'sides are all one long.');
      assert.equal(graph.from(why), `RATIONALE_FOR ${id}`);
      assert.deepEqual(Object.fromEntries(Object.keys(edges).map((from) => [from, graph.from(from)])), edges);
      const broken = graph.nodes.filter(({ source_path }) =>
        new RegExp(`^${language}/(.*/)?[bB]roken`).test(source_path),
      );
      assert.ok(
        broken.some(({ name }) => name === 'whole'),
        'a syntax error spares the rest of its file',
      );
    });
  }

  await t.test('a header, and a .m file, are told by their content', () => {
    const languageAt = (path) => graph.nodes.find(({ node_id }) => node_id === `mod:${path}`)?.metadata.language;
    const paths = ['c/include/shape.h', 'cpp/shape.h', 'objc/Shape.h', 'objc/matlab.m'];
    assert.deepEqual(paths.map(languageAt), ['c', 'cpp', 'objc', undefined]);
    assert.ok(!graph.nodes.some(({ name }) => name === 'dead'), '#if 0 is not read');
  });

  await t.test('CRLF, trailing spaces, a byte-order mark and UTF-16 change nothing', async () => {
    const crlf = (path) =>
      `\ufeff${readFileSync(join(SAMPLES, path), 'utf8').replaceAll('\n', '  \r\n').replaceAll('\\  ', '\\')}`;
    const wide = ['c/src/shape.c', 'powershell/Shape.ps1'];
    const narrow = ['c/include/shape.h', 'c/src/main.c', 'cpp/shape.h', 'java/geo/Shape.java', 'ruby/lib/geo/shape.rb'];
    for (const path of narrow) box.write({ [path]: crlf(path) });
    for (const path of wide) box.write({ [path]: Buffer.from(crlf(path), 'utf16le') });
    const symbols = ({ nodes, from }) =>
      nodes
        .filter(({ node_id }) => /^(?:cls|fn|m|why):/.test(node_id))
        .map((node) => [described(node), from(short(node.node_id))]);
    assert.deepEqual(symbols(await graphOf(box)), symbols(graph));
  });

  await t.test('a call follows its prototype and its definition as they come and go', async () => {
    box.write({ 'c/src/user.c': '#include "late.h"\nint user(void) { return late(); }\n' });
    const reached = async () => (await graphOf(box)).from('fn:user.c:user');
    assert.equal(await reached(), 'CALLS sym:late');
    box.write({ 'c/src/late.c': 'int late(void) { return 1; }\n' });
    assert.equal(await reached(), 'CALLS? fn:late.c:late');
    box.write({ 'c/src/late.h': 'int late(void);\n' });
    assert.equal(await reached(), 'CALLS fn:late.c:late');
    rmSync(box.path('c/src/late.c'));
    assert.equal(await reached(), 'CALLS sym:late');
  });

  await t.test('deep nesting and circles of bases and imports harm nothing', async () => {
    box.write({
      'odd/Deep.java': `class Deep { int deep() { return ${'f(\n'.repeat(20_000)}1${')'.repeat(20_000)}; } }`,
      'odd/deep.c': `int deep(void) ${'{\n'.repeat(20_000)}${'}'.repeat(20_000)}\nint after(void) { return deep(); }`,
      'odd/Ring.java': 'class One extends Two { void go() { gone(); } }\nclass Two extends One {}',
      'odd/Many.cs': `${Array.from({ length: 30 }, (_, at) => `using N${at};\n`).join('')}class Many { void Go() { Gone(); } }`,
      'odd/lib.rs': 'mod a;\npub use a::*;\nfn go() { gone(); }',
      'odd/a.rs': 'pub use crate::*;',
    });
    const odd = await graphOf(box);
    assert.equal(odd.node('m:Deep.java:Deep.deep').lineno, 1);
    assert.equal(odd.from('fn:deep.c:after'), 'CALLS fn:deep.c:deep');
    assert.equal(odd.from('m:Ring.java:One.go'), 'CALLS sym:gone');
    assert.equal(odd.from('m:Many.cs:Many.Go'), 'CALLS sym:Gone');
    assert.equal(odd.from('fn:lib.rs:go'), 'CALLS sym:gone');
  });
});
