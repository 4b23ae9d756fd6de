import assert from 'node:assert/strict';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { pathsOf, Sandbox } from '../support/sandbox.js';
import { assertVerifies, emptyFiles, indexedFiles } from '../support/tree-daemon.js';
import { byBytes, seeded } from '../support/tree-random.js';

const ANY_NAMES = { skip: process.platform !== 'linux' && 'needs a file system that takes any bytes as a name' };

const watching = (t, paths, options) => new Sandbox(t, emptyFiles(...paths), options).start('--no-embed');
const asked = async (box, text) => pathsOf(await box.call('query', { text }));

test('a name that is not UTF-8 is reported, and its siblings are indexed', ANY_NAMES, async (t) => {
  const box = await watching(t, ['old/before']);
  await box.find();
  const latin1 = Buffer.concat([Buffer.from(box.path('old/caf')), Buffer.from([0xe9])]);
  writeFileSync(latin1, '');
  box.write(emptyFiles('old/after'));
  assert.deepEqual(await indexedFiles(box), ['old/after', 'old/before']);
  assert.match((await box.call('status')).errors[0].message, /old\/caf.*not valid UTF-8/);
  await assertVerifies(box);
  rmSync(latin1);
  assert.deepEqual((await box.call('wait', { for: 'names' })).errors, []);
});

test('names that look alike have distinct ids and exact paths', ANY_NAMES, async (t) => {
  const paths = [
    'a_b.md',
    'a-b.md',
    'A b.md',
    'a b.md',
    'x/util.py',
    'y/util.ts',
    'a:b',
    'a\\b',
    'a\nb',
    'a\fb',
    '__proto__',
  ];
  const box = await watching(t, []);
  await box.find();
  box.write(emptyFiles(...paths));
  const { nodes } = await box.call('find', { pattern: '', type: 'file' });
  const expected = paths.toSorted(byBytes).map((path) => [`file:${path}:${path.split('/').at(-1)}`, path]);
  assert.deepEqual(
    nodes.map((node) => [node.node_id, node.source_path]),
    expected,
  );
});

test('a root whose name looks like a glob is taken literally', async (t) => {
  const box = await watching(t, ['a/1'], { rootName: 'Trip (old) [raw] {a,b}*' });
  await box.find();
  box.write(emptyFiles('a/2'));
  assert.deepEqual(await indexedFiles(box), ['a/1', 'a/2']);
  const { watch, errors } = await box.call('status');
  assert.deepEqual([watch.mode, watch.rescans, errors], ['events', 0, []]);
});

test('however a root is spelt, it is one root', async (t) => {
  const box = await watching(t, ['a']);
  symlinkSync(box.root, join(box.base, 'link'));
  for (const spelling of ['tree/', './tree', 'link', 'link/../tree/.']) {
    const { stdout } = await box.cli(['watch', spelling, '--json'], { cwd: box.base });
    assert.deepEqual(
      JSON.parse(stdout).roots.map(({ root }) => root),
      [box.root],
    );
  }
});

test('deleting a folder spares those with similar names', async (t) => {
  const spared = ['a%b/f', 'a_b.txt', 'a_b0/f', 'a_b2/f', 'axb/f'];
  const box = await watching(t, ['a_b/f', ...spared]);
  await box.find();
  rmSync(box.path('a_b'), { recursive: true });
  assert.deepEqual(await indexedFiles(box), spared);
});

test('either spelling of café finds both, and the stored path is untouched', async (t) => {
  const [composed, decomposed] = ['caf\u00e9', 'cafe\u0301'];
  const paths = [`one/${composed}.txt`, `two/${decomposed}.txt`];
  const box = await watching(t, [...paths, 'tea.txt']);
  for (const spelling of [composed, decomposed]) {
    assert.deepEqual(await box.find(spelling), paths);
    assert.deepEqual(await box.find(`${spelling}.*`), paths);
    assert.deepEqual((await asked(box, spelling)).sort(), paths);
  }
});

test('a question is text, never the syntax of the keyword index', async (t) => {
  const best = { 'C#': 'C# notes.md', 'v1.2': 'release v1.2.txt', 'foo-bar': 'foo-bar.js', NOT: 'NOT.txt' };
  const box = await watching(t, [...Object.values(best), 'release v2.1.txt', 'foo.js']);
  for (const [text, path] of Object.entries(best)) assert.equal((await asked(box, text))[0], path);
  for (const text of ['"foo', 'foo*', 'name:foo', 'NEAR(foo', '^foo', 'foo AND', '-foo']) {
    assert.ok((await asked(box, text)).includes('foo.js'), text);
  }
});

test('a short word inside unspaced Chinese or Japanese is found', async (t) => {
  const [chinese, japanese] = ['我的北京旅行照片.txt', '東京タワーの写真と猫.txt'];
  const box = await watching(t, [chinese, japanese]);
  for (const [word, path] of Object.entries({
    北京: chinese,
    旅行: chinese,
    写真: japanese,
    猫: japanese,
    タワー: japanese,
  })) {
    assert.deepEqual([await box.find(word), await asked(box, word)], [[path], [path]], word);
  }
});

/** Each piece of a glob, with the expression that means the same. Any other piece is plain text. */
const WILDCARDS = {
  '*': '[^/]*',
  '?': '[^/]',
  '[a-c]': '[a-c]',
  '[!a]': '[^a/]',
  '[]x]': '[\\]x]',
  '{ab,.c}': '(?:ab|\\.c)',
  '\\*': '\\*',
};
const TEXTS = ['a', 'ab', 'abc', 'Abc', 'x', '.c', 'é', 'É', '😀', ' ', '(x)', '|', '+', '"', '$', '!', '%', '_'];

/** What `find` should give, by looking at every node. */
function modelOfFind(nodes, names, { type, limit = Infinity }) {
  const pattern = names.map((pieces) => pieces.join('')).join('/');
  const spell = (text) => (pattern === pattern.toLowerCase() ? text.toLowerCase() : text);
  const sources = names.map((pieces, at) => {
    if (pieces.join('') === '**') return at === names.length - 1 ? '(?:[^/]+/)+' : '(?:[^/]+/)*';
    return `${pieces.map((piece) => WILDCARDS[piece] ?? piece.replace(/[.()|+$]/g, '\\$&')).join('')}/`;
  });
  const glob = names.flat().some((piece) => piece in WILDCARDS) && new RegExp(`^${sources.join('')}$`, 'u');
  const matches = ({ source_path: path, name }) =>
    spell(path).includes(pattern) || (glob && glob.test(`${spell(names.length > 1 ? path : name)}/`));
  const all = nodes.filter((node) => matches(node) && (!type || node.kind === type));
  return { pattern, paths: pathsOf({ nodes: all.slice(0, limit) }), more: all.length > limit };
}

test('on random names and patterns, `find` agrees with looking at every path', ANY_NAMES, async (t) => {
  const some = (item, maxLength) => fc.array(item, { minLength: 1, maxLength });
  const name = some(fc.constantFrom(...TEXTS, '*', ']'), 2).map((pieces) => pieces.join(''));
  const folder = name.filter((one) => !one.startsWith('.'));
  const path = fc.tuple(fc.array(folder, { maxLength: 2 }), name).map((parts) => parts.flat().join('/'));
  const paths = fc.sample(path, { ...seeded(), numRuns: 500 });
  const box = await watching(
    t,
    paths.filter((one) => !paths.some((other) => other.startsWith(`${one}/`))),
  );
  symlinkSync('a', box.path('abc link'));
  const nodes = (await box.call('export')).nodes
    .filter(({ kind }) => kind !== 'module')
    .sort((a, b) => byBytes(a.source_path, b.source_path));

  const piece = fc.oneof(fc.constantFrom(...TEXTS), fc.constantFrom('*', '*', '*', ...Object.keys(WILDCARDS)));
  const names = fc.oneof(some(some(piece, 3), 1), some(fc.oneof(some(piece, 2), fc.constant(['*', '*'])), 4));
  const options = fc.record(
    { type: fc.constantFrom('file', 'directory', 'symlink'), limit: fc.integer({ min: 1, max: 20 }) },
    { requiredKeys: [] },
  );
  const agrees = async (names, options) => {
    const { pattern, ...expected } = modelOfFind(nodes, names, options);
    const answer = await box.call('find', { pattern, ...options });
    assert.deepEqual({ paths: pathsOf(answer), more: answer.more }, expected);
  };
  await fc.assert(fc.asyncProperty(names, options, agrees), seeded(400));
});

test('any piece of a path finds it, however its words are written', ANY_NAMES, async (t) => {
  const word = fc.constantFrom(
    'parse',
    'HTTPHeader2',
    'running',
    'x86',
    '404',
    'a',
    'café',
    '日本',
    'ﬁle',
    'K'.repeat(70),
  );
  const name = fc.array(fc.tuple(word, fc.constantFrom('', '_', '-', '.', ' ')), { minLength: 1, maxLength: 3 });
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.map((one) => one.flat().join('')));
  const paths = fc.sample(path, { ...seeded(), numRuns: 200 }).map((names, at) => `${names.join('/')}${at}.txt`);
  const box = await watching(t, paths);
  const all = await box.find();
  const agrees = async (whole, from, length) => {
    const pattern = whole.toLowerCase().slice(from, from + length);
    if (pattern.startsWith('./')) return;
    assert.deepEqual(
      await box.find(pattern),
      all.filter((one) => one.toLowerCase().includes(pattern)),
    );
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...paths), fc.nat(12), fc.nat(100), agrees), seeded(300));
});

test('a pattern that is malformed, or made to backtrack, is answered like any other', async (t) => {
  const odd = ['[z-a]', '[id', 'a{b', '{,}', 'end*\\'];
  const box = await watching(t, [...odd, 'a'.repeat(200), `${'d/'.repeat(60)}f`]);
  for (const pattern of odd) assert.deepEqual(await box.find(pattern), [pattern]);
  for (const pattern of [`${'*a'.repeat(30)}*b`, `${'**/d/'.repeat(20)}**/e`, '{a,b}'.repeat(40)]) {
    assert.deepEqual(await box.find(pattern), []);
  }
});

test('a symbol is found by a word that FTS5 cuts at its marks', async (t) => {
  const words = ['हिन्दी', 'שָׁלוֹם', 'தமிழ்', 'aᦰb'];
  const source = words.map((word) => `def get_${word}(): pass\n`).join('');
  const box = await new Sandbox(t, { 'a.py': source }).start('--no-embed');
  await box.call('wait');
  const named = async (name) => (await box.call('symbols', { name })).nodes.map((node) => node.name);
  for (const word of words) {
    assert.deepEqual(await named(word), [`get_${word}`]);
    assert.deepEqual(await asked(box, word), ['a.py']);
  }
  assert.deepEqual([await named('हिन्'), await named('ि')], [['get_हिन्दी'], []]);
});
