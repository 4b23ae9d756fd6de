import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { test } from 'node:test';
import { NEEDS_GIT } from '../support/programs.js';
import { Sandbox } from '../support/sandbox.js';
import { git } from '../support/tree-daemon.js';
import { namesOf, SHOP } from './commands-tree.js';

const changesOf = (symbols) => symbols.map(({ change, qualname }) => `${change} ${qualname}`);

test('the commands about code', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, SHOP);
  git(box, box.root, 'init', '-q');
  git(box, box.root, 'add', '.');
  git(box, box.root, 'commit', '-qm', 'first');
  await box.start('--no-embed');
  const callers = async (name, more) => namesOf((await box.call('callers', { name, ...more })).nodes);

  await t.test('a symbol may be named in any of the usual ways', async () => {
    const names = ['taxed', 'taxed()', 'shop.money.taxed', 'money::taxed', 'money.py:taxed', 'shop/money.py:12'];
    for (const name of [...names, 'fn:shop/money.py:taxed', box.path('shop/money.py:taxed')]) {
      assert.deepEqual(await callers(name), ['total'], name);
    }
    const [node] = (await box.call('callers', { name: 'taxed' })).nodes;
    assert.deepEqual([node.confidence, node.lines], ['EXTRACTED', [7]]);
  });

  await t.test('an unknown name is no failure, and near ones are suggested', async () => {
    const { status, stdout, stderr } = await box.cli(['callers', 'chekout']);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /Did you mean checkout\?/);
    await assert.rejects(box.call('callers', { name: ' ' }), /`name` must be a name/);
  });

  await t.test('a pipe gets one line for each call, with a path that works from there', async () => {
    const { stdout } = await box.cli(['callers', 'money.py:rounded'], { cwd: box.path('shop') });
    assert.equal(stdout, 'money.py:12  taxed\npay.py:6  Method.charge\n');
  });

  await t.test('node takes a name as it is, and a path from the current directory', async () => {
    const idFrom = async (folder, name) =>
      JSON.parse((await box.cli(['node', name, '--json'], { cwd: box.path(folder) })).stdout).node?.node_id;
    assert.equal(await idFrom('tests', 'taxed'), 'fn:shop/money.py:taxed');
    assert.equal(await idFrom('tests', '../shop/money.py:taxed'), 'fn:shop/money.py:taxed');
    assert.equal(await idFrom('shop', 'money.py'), 'file:shop/money.py:money.py');
  });

  await t.test('outside names, classes, other relations and several definitions', async () => {
    assert.deepEqual(await callers('malloc'), ['main']);
    assert.deepEqual(await callers('Card'), ['checkout', 'test_card']);
    assert.deepEqual(await callers('Card.__init__', { paths: 'tests' }), ['test_card']);
    assert.deepEqual(await callers('Method', { rel: 'inherits' }), ['Card', 'Voucher']);
    const { definitions, nodes } = await box.call('callers', { name: 'charge' });
    assert.deepEqual(namesOf(definitions), ['Method.charge', 'Card.charge', 'Voucher.charge']);
    assert.deepEqual(Object.keys(nodes.find(({ name }) => name === 'charge').of), ['m:shop/pay.py:Method.charge']);
    assert.deepEqual(namesOf((await box.call('callees', { name: 'taxed' })).nodes), ['rounded']);
  });

  await t.test("an override has its base's callers, but not a sibling's super call", async () => {
    const { nodes } = await box.call('callers', { name: 'Card::charge' });
    assert.deepEqual(namesOf(nodes), ['Method.pay']);
    assert.equal(nodes[0].confidence, 'INFERRED');
  });

  await t.test('definition and explain', async () => {
    const { node, targets } = await box.call('definition', { file: 'shop/cart.py', line: 12 });
    assert.deepEqual([node.qualname, namesOf(targets)], ['checkout', ['total', 'Method.pay']]);
    const { stdout } = await box.cli(['explain', 'rounded']);
    assert.match(stdout, /To the cent\.[^]*Fan-in 2[^]*WHY: the bank[^]*Called by\n {2}shop\/money.py:12 {2}taxed/);
    assert.equal((await box.call('node', { id: 'money.taxed' })).node.node_id, 'fn:shop/money.py:taxed');
  });

  await t.test('impact gives each chain, and only the tests that are reached', async () => {
    const { nodes, tests, test_files } = await box.call('impact', { name: 'taxed' });
    assert.deepEqual(namesOf(nodes), ['total', 'checkout', 'main']);
    assert.deepEqual(tests[0].chain, ['fn:shop/cart.py:total', 'fn:shop/money.py:taxed']);
    assert.deepEqual(test_files, ['tests/test_cart.py']);
    assert.deepEqual(namesOf((await box.call('impact', { name: 'taxed', depth: 1 })).nodes), ['total']);
    const { stdout } = await box.cli(['impact', 'shop/', '--tests']);
    assert.equal(stdout, 'tests/test_card.py\ntests/test_cart.py\n');
  });

  await t.test('changes and impact follow edits and removals, since a revision or a snapshot', async () => {
    await box.call('wait');
    await box.call('snapshot.save', { label: 'before' });
    const edited = SHOP['shop/money.py'].replace('def taxed', 'def with_tax').replace('item.price', 'item.cost');
    box.write({ 'shop/money.py': `# Moves every line.\n${edited}` });
    rmSync(box.path('cli.py'));
    for (const since of ['HEAD', 'before']) {
      const { symbols } = await box.call('changes', { since, symbols: true });
      const expected = ['removed cli.py', 'removed main', 'removed taxed', 'added with_tax', 'modified by_price'];
      assert.deepEqual(changesOf(symbols), expected, since);
    }
    const { nodes, test_files } = await box.call('impact');
    assert.deepEqual([nodes[0].qualname, nodes[0].chain], ['total', ['fn:shop/money.py:taxed']]);
    assert.deepEqual(test_files, ['tests/test_cart.py']);
  });

  await t.test('with no old text, changes says which files it cannot compare', async () => {
    await box.call('snapshot.save', { label: 'uncommitted' });
    box.write({ 'shop/money.py': 'def other():\n    pass\n', 'new.py': 'def fresh():\n    pass\n' });
    const { symbols, uncompared, notes } = await box.call('changes', { since: 'uncommitted', symbols: true });
    assert.deepEqual([changesOf(symbols), uncompared], [['added new.py', 'added fresh'], ['shop/money.py']]);
    assert.match(notes.join(), /keeps no old text/);
  });
});

test('explain counts the mentions that its limit leaves out', async (t) => {
  const notes = ['a', 'b', 'c'].map((name) => [`${name}.md`, `# Note ${name}\n\nCall \`parse_header()\` first.\n`]);
  const files = { 'wire.py': 'def parse_header():\n    pass\n', ...Object.fromEntries(notes) };
  const box = await new Sandbox(t, files).start('--no-embed');
  await box.call('wait');
  const { mentions, totals } = await box.call('explain', { name: 'parse_header', limit: 1 });
  assert.deepEqual([mentions.length, totals.mentions], [1, 3]);
});

test('init builds, saves one snapshot and installs hooks, however often it is run', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, { 'a.py': 'def a():\n    pass\n' });
  git(box, box.root, 'init', '-q');
  const [first, second] = [await box.json('init', '--no-embed', '--hooks'), await box.json('init')];
  assert.deepEqual([first.snapshot.saved, first.hooks.installed, first.node_counts.function], [true, true, 1]);
  assert.deepEqual([second.snapshot.saved, second.snapshot.key], [false, first.snapshot.key]);
});
