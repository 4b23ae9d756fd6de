import assert from 'node:assert/strict';
import { test } from 'node:test';
import { edgesIn, filesOf, startOn, testCases } from './marked-calls.js';
import { CASES } from './typescript-cases.js';

test('JavaScript and TypeScript', async (t) => {
  const box = await startOn(t, filesOf(CASES));
  await box.call('build');
  const graph = await box.call('export');
  await testCases(t, graph, CASES);

  await t.test('definitions have their forms and their doc comments, and overloads are one', () => {
    const own = graph.nodes.filter(({ source_path: path, lineno }) => path === 'shapes.ts' && lineno > 1);
    assert.deepEqual(
      own
        .map(({ qualname, metadata, docstring }) => [qualname, metadata.form, docstring].filter(Boolean).join(' '))
        .sort(),
      [
        'Base The base of all.',
        'Base.area',
        'Base.constructor',
        'Base.draw abstract',
        'Base.of',
        'Color enum',
        'Geometry.unit',
        'Shape interface',
        'Shape.area abstract',
        'Sized type',
        'Sized.size abstract',
        'each',
        'load Makes one.',
      ],
    );
  });

  await t.test('imports, bases and outside names have edges', () => {
    const all = ['IMPORTS', 'RESOLVES_TO', 'INHERITS', 'CALLS'].flatMap((relation) => edgesIn(graph, relation));
    for (const edge of [
      'mod:imports.ts mod:lib/index.ts',
      'mod:lib/index.ts mod:lib/math.ts',
      'mod:common/main.js mod:common/animal.js',
      'sym:lib.index.zero fn:lib/math.ts:default',
      'mod:imports.ts sym:fs.readFileSync',
      'cls:shapes.ts:Base cls:shapes.ts:Shape',
      'cls:typed.ts:Square cls:shapes.ts:Base',
    ]) {
      assert.ok(all.includes(edge), edge);
    }
  });

  await t.test('a changed tsconfig.json, re-export or return type relinks an unchanged file', async () => {
    const calls = async () => edgesIn(await box.call('export'), 'CALLS', 'live/main').map((one) => one.split(' ')[1]);
    const config = (target) => JSON.stringify({ compilerOptions: { paths: { '~kit': [target] } } });
    const maker = (type) => `class A { run() {} }\nclass B { run() {} }\nexport function make(): ${type} {}\n`;
    box.write({
      'live/main.ts': `import { make } from '~kit';\nmake().run();\n`,
      'live/one.ts': maker('A'),
      'live/two.ts': '',
    });
    assert.deepEqual(await calls(), ['sym:~kit.make']);
    box.write({ 'live/tsconfig.json': config('./one') });
    assert.deepEqual(await calls(), ['fn:live/one.ts:make', 'm:live/one.ts:A.run']);
    box.write({ 'live/tsconfig.json': config('./two') });
    assert.deepEqual(await calls(), []);
    box.write({ 'live/two.ts': `export * from './one';\n` });
    assert.deepEqual(await calls(), ['fn:live/one.ts:make', 'm:live/one.ts:A.run']);
    box.write({ 'live/one.ts': maker('B') });
    assert.deepEqual(await calls(), ['fn:live/one.ts:make', 'm:live/one.ts:B.run']);
    await box.assertEqualsRebuild();
  });
});
