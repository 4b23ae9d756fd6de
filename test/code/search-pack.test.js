import assert from 'node:assert/strict';
import { test } from 'node:test';
import { idsOf, indexed } from '../docs/support.js';
import { BILLING, lineOf, SHOP } from './search-tree.js';

const KEY = `-----BEGIN PRIVATE KEY-----\n${'QUJD'.repeat(16)}\n-----END PRIVATE KEY-----`;
const TREE = {
  ...SHOP,
  'shop/keys.py': `def signing_key():\n    return """${KEY}"""\n`,
  'shop/wide.py': Buffer.from('\ufeffdef greet_guest():\r\n    return "grüß dich"\r\n', 'utf16le'),
};
const numbersIn = (text) => [...text.matchAll(/^ *(\d+):/gm)].map(([, number]) => Number(number));

test('pack gives source', async (t) => {
  const box = await indexed(t, TREE, '--no-embed');
  const pack = (text, params) => box.call('pack', { text, k: 1, ...params });

  await t.test('with its line numbers and context', async () => {
    const { nodes } = await box.json('pack', 'compute_total', '-k', '1', '--hop', '0', '--context', '1');
    const first = lineOf(BILLING, 'def compute_total');
    const expected = BILLING.split('\n').slice(first - 2, first + 6);
    assert.equal(nodes[0].text, expected.map((line, at) => `${first - 1 + at}: ${line}`.trimEnd()).join('\n'));
  });

  await t.test('and of a long function, its head and the lines around the match', async () => {
    const [{ text, truncated }] = (await pack('quarterly walrus', { max_lines: 10 })).nodes;
    assert.deepEqual([numbersIn(text).length, truncated], [10, true]);
    assert.match(text, /^ *\d+: def settle.*\n *…\n[^]*walrus/);
  });

  await t.test('decoded, and without private keys', async () => {
    assert.match((await pack('greet_guest')).markdown, /^2: {5}return "grüß dich"$/m);
    const { markdown } = await pack('signing_key');
    assert.ok(markdown.includes('def signing_key') && !markdown.includes('QUJD'), markdown);
  });

  await t.test('along the edges, each addition with its reason', async () => {
    const { nodes, markdown } = await pack('compute_total');
    assert.deepEqual(idsOf(nodes).slice(1), [
      'fn:shop/money.py:round_cents',
      'fn:shop/checkout.py:check_out',
      'chunk:docs/returns.md:0000',
    ]);
    assert.match(markdown, /money\.py:1-3` \(CALLS: called by `fn:shop\/billing\.py:compute_total`\)/);
    assert.match((await pack('TaxLedger', { rels: 'INHERITS' })).markdown, /INHERITS: base of `cls:\S+TaxLedger`/);
    const far = await box.call('query', { text: 'check_out', k: 1, hop: 2, rels: 'CALLS' });
    assert.deepEqual(
      far.nodes.map(({ name }) => name),
      ['check_out', 'compute_total', 'round_cents'],
    );
  });

  await t.test('no line twice, and never over the budget', async () => {
    const { nodes } = await pack('ledger post refund', { k: 8, hop: 2 });
    const lines = nodes.flatMap(({ source_path, text = '' }) =>
      numbersIn(text).map((line) => `${source_path}:${line}`),
    );
    assert.ok(lines.length > 10 && new Set(lines).size === lines.length);
    for (const budget of [20, 150, 400]) {
      const { markdown } = await pack('quarterly walrus', { k: 8, budget });
      assert.ok(Buffer.byteLength(markdown) <= 3 * budget && markdown.includes('notify(') === budget > 20, markdown);
    }
  });
});
