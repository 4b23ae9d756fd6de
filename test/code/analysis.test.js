import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Sandbox } from '../support/sandbox.js';
import { namesOf, SHOP } from './commands-tree.js';

const PYCODEKG_KEYS = `timestamp statistics docstring_coverage function_metrics module_metrics orphaned_functions
  high_fanout_functions critical_paths public_apis issues strengths inheritance snapshot_history centrality
  centrality_modules coderank_top_nodes concern_analysis`.split(/\s+/);

test('the analysis of code', async (t) => {
  const box = await new Sandbox(t, SHOP).start('--no-embed');
  const report = await box.call('analyze');

  await t.test("analyze has PyCodeKG's keys and figures", () => {
    assert.deepEqual(
      PYCODEKG_KEYS.filter((key) => !(key in report)),
      [],
    );
    const { fan_in, fan_out, risk_level } = report.function_metrics['fn:shop/money.py:rounded'];
    assert.deepEqual([fan_in, fan_out, risk_level], [2, 0, 'low']);
    assert.equal(report.docstring_coverage.by_kind.function.with_doc, 2);
    assert.deepEqual(report.module_metrics['shop/money.py'].incoming_deps, ['shop/cart.py', 'shop/pay.py']);
    assert.deepEqual([report.inheritance.max_depth, report.inheritance.classes[0].child_count], [1, 2]);
    assert.equal(report.critical_paths[0].chain[0], 'fn:cli.py:main');
    assert.match(report.markdown, /## Code health[^]*1 import cycle/);
  });

  await t.test('an import for types, or in a function, closes no cycle', () => {
    assert.deepEqual(report.import_cycles, [{ files: ['loop/a.py', 'loop/b.py'], cycle: ['loop/a.py', 'loop/b.py'] }]);
  });

  await t.test('what is passed, decorated, overriding, exported, a test or an entry point is not dead', () => {
    assert.deepEqual(namesOf(report.orphaned_functions), ['_forgotten']);
    assert.deepEqual(namesOf(report.unused_exports), ['show']);
  });

  await t.test('centrality ranks, and the parts of a rank add up', async () => {
    const { nodes } = await box.call('centrality', { top: 3 });
    assert.deepEqual([nodes.length, nodes[0].qualname, nodes[0].score], [3, 'rounded', 1]);
    const {
      parts,
      nodes: [own],
    } = await box.call('centrality', { name: 'rounded' });
    const given = parts.from.reduce((sum, { value }) => sum + value, 0);
    assert.ok(own.rank === 1 && parts.base > 0 && Math.abs(parts.base + given - own.value) < 1e-3);
    assert.equal((await box.call('centrality', { measure: 'bridges' })).nodes[0].source_path, 'shop/cart.py');
    assert.equal((await box.call('centrality', { measure: 'hubs' })).nodes[0].source_path, 'shop/money.py');
  });

  await t.test('architecture has layers and entry points', async () => {
    const { folders, entry_points, languages } = await box.call('architecture');
    const layers = Object.fromEntries(folders.map(({ path, layer }) => [path, layer]));
    assert.deepEqual([layers['.'], layers.shop, layers.tests], [1, 0, undefined]);
    assert.deepEqual([entry_points[0].node_id, languages[0].name], ['fn:cli.py:main', 'Python']);
    assert.match((await box.cli(['architecture'])).stdout, /Import cycles\n {2}loop\/a.py -> loop\/b.py -> loop\/a.py/);
  });

  await t.test('snapshots carry the metrics, and diff shows them', async () => {
    await box.call('snapshot.save', { label: 'a' });
    box.write({ 'loop/b.py': 'def left_over():\n    pass\n', 'shop/money.py': '' });
    await box.call('wait');
    box.write({ 'shop/money.py': SHOP['shop/money.py'] });
    await box.call('snapshot.save', { label: 'b' });
    const { metrics_delta } = await box.call('snapshot.diff', { a: 'a', b: 'b' });
    assert.deepEqual([metrics_delta.import_cycles, metrics_delta.dead_code_candidates], [-1, 1]);
  });

  await t.test('results do not depend on the order of indexing', async () => {
    box.write({ 'loop/b.py': SHOP['loop/b.py'] });
    const again = await box.call('analyze');
    for (const key of PYCODEKG_KEYS.filter((one) => !/timestamp|statistics|snapshot/.test(one))) {
      assert.equal(JSON.stringify(again[key]), JSON.stringify(report[key]), key);
    }
  });
});
