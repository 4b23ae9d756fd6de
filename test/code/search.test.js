import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bestFor, idsOf, indexed, nodesFor } from '../docs/support.js';
import { DIST } from '../support/sandbox.js';
import { BILLING, lineOf, SHOP } from './search-tree.js';

const TOTAL = 'fn:shop/billing.py:compute_total';
const RAISE = lineOf(BILLING, 'raise ValueError');
const PYTHON_TRACE = `Checkout fails for photos from 2023 larger than 5 MB

Traceback (most recent call last):
  File "/usr/lib/python3/site-packages/orm/models.py", line 2, in dispatch
    return handler()
  File "/home/ann/work/shop/checkout.py", line 6, in check_out
    return compute_total(cart.lines)
  File "/home/ann/work/shop/billing.py", line ${RAISE}, in compute_total
    raise ValueError("negative basket weight")
ValueError: negative basket weight`;

test('query ranks symbols with files and passages', async (t) => {
  const box = await indexed(t, SHOP);
  const ids = async (text, params) => idsOf(await nodesFor(box, text, params));
  const placeOf = ({ node_id, match_lineno }) => [node_id, match_lineno];

  await t.test('an exact name comes first, and its mentions after it', async () => {
    const nodes = await nodesFor(box, 'compute_total');
    assert.deepEqual([nodes[0].node_id, nodes[0].matched_by], [TOTAL, ['name']]);
    assert.ok(nodes[0].score > 0.9 && idsOf(nodes).includes('fn:shop/checkout.py:check_out'));
    for (const text of ['computeTotal', 'billing.compute_total()', 'compute total'])
      assert.equal((await ids(text))[0], TOTAL);
    assert.equal((await ids('Ledger::post'))[0], 'm:shop/billing.py:Ledger.post');
  });

  await t.test('source comes before tests and vendored code', async () => {
    for (const text of ['round_cents', 'round the cents'])
      assert.equal((await ids(text))[0], 'fn:shop/money.py:round_cents');
  });

  await t.test('a hit in a function is that function, at its line, and replaces its file', async () => {
    const nodes = await nodesFor(box, 'quarterly walrus report');
    assert.deepEqual(placeOf(nodes[0]), ['fn:shop/billing.py:settle', lineOf(BILLING, 'walrus')]);
    assert.equal(nodes[0].snippet, 'notify("quarterly walrus report")');
    assert.ok(!nodes.some(({ kind, source_path }) => kind === 'file' && source_path === 'shop/billing.py'));
  });

  await t.test('meaning finds a function, and a rationale answers why', async () => {
    assert.equal((await ids('cost of all goods in the shopping trolley', { kind: 'function' }))[0], TOTAL);
    const why = await bestFor(box, 'why are refunds booked twice?');
    assert.deepEqual([why.kind, why.lineno], ['rationale', lineOf(BILLING, 'NOTE')]);
  });

  await t.test('plain words still find paths and prose', async () => {
    assert.match((await bestFor(box, 'where do we keep configuration?')).source_path, /^config/);
    assert.equal((await bestFor(box, 'how long can customers send goods back?')).kind, 'chunk');
  });

  await t.test('a trace leads to its frames in this tree, innermost first, and sets no filter', async () => {
    const { nodes, filters } = await box.call('query', { text: PYTHON_TRACE });
    assert.deepEqual(filters, []);
    assert.deepEqual(nodes.slice(0, 2).map(placeOf), [
      [TOTAL, RAISE],
      ['fn:shop/checkout.py:check_out', 6],
    ]);
    assert.equal(nodes.filter(({ matched_by }) => matched_by.includes('trace')).length, 2);
    const others = {
      'Error: x at run (node:internal/main:1:1) at a (/x/y.js:1:1) at z (/srv/web/cart.js:9:3)':
        'fn:web/cart.js:loadConfiguration',
      'java.lang.IllegalStateException\n\tat com.acme.pay.Card.charge(Card.java:4)':
        'm:jvm/src/com/acme/pay/Card.java:Card.charge',
      'panic: closed\n\ngoroutine 1 [running]:\nacme.io/queue.(*Worker).Drain(0xc0, 0x1)\n\t/go/src/queue/worker.go:8 +0x1d':
        'm:queue/worker.go:Worker.Drain',
      "thread 'main' panicked at src/lexer.rs:6:5:\n   3: calc::lexer::advance\n             at ./src/lexer.rs:6:5":
        'fn:crate/src/lexer.rs:advance',
      'TypeError: x\n    at CartView.renderRows (C:\\site\\web\\cart.js:3:17)\n    at run (node:internal/main:1:1)':
        'm:web/cart.js:CartView.renderRows',
      '#0  0x00005555 in ring_push (ring=0x0, value=1) at ../native/ring.c:900': 'fn:native/ring.c:ring_push',
      'BUG: kernel NULL pointer dereference\nCall Trace:\n ring_push+0x1a/0x30\n do_idle+0x10/0x20':
        'fn:native/ring.c:ring_push',
    };
    for (const [text, id] of Object.entries(others)) assert.equal((await ids(text))[0], id, text);
  });

  await t.test('a log of any length can be piped in', () => {
    const input = `${'\x1b[2mINFO\x1b[0m worker is waiting\n'.repeat(20_000)}${PYTHON_TRACE}`;
    const options = { input, cwd: box.root, env: box.env, encoding: 'utf8' };
    const printed = execFileSync(process.execPath, [join(DIST, 'ftreekg.cjs'), 'query', '-k', '1'], options);
    assert.match(printed, new RegExp(`^0.90  shop/billing.py:${RAISE}  function compute_total  raise ValueError`));
  });

  await t.test('kinds of code narrow a ranking, and list what meets the filters', async () => {
    assert.equal((await ids('auditors compare columns', { kind: 'class' }))[0], 'cls:shop/billing.py:TaxLedger');
    assert.equal((await ids('walrus', { kind: 'module' }))[0], 'mod:shop/billing.py');
    assert.equal((await ids('walrus', { kind: 'file' }))[0], 'file:shop/billing.py:billing.py');
    const listed = await box.json('query', '--kind', 'class,method', '--in', 'web');
    assert.deepEqual(idsOf(listed.nodes), ['cls:web/cart.js:CartView', 'm:web/cart.js:CartView.renderRows']);
    const { nodes, total } = await box.call('query', { text: 'kind:function ext:py', k: 2 });
    assert.deepEqual([idsOf(nodes), total], [['fn:a_vendor/money.py:round_cents', TOTAL], 7]);
    await assert.rejects(box.call('query', { text: ' ' }), /must be a question/);
  });

  await t.test('a question about calls is answered exactly', async () => {
    const { filters, nodes } = await box.call('query', { text: 'who calls compute_total?' });
    assert.deepEqual(filters, [{ field: 'calls', value: 'compute_total' }]);
    assert.deepEqual(nodes.map(placeOf), [['fn:shop/checkout.py:check_out', 6]]);
    assert.deepEqual(await ids('what does compute_total call in shop?'), ['fn:shop/money.py:round_cents']);
    assert.deepEqual((await box.call('query', { text: 'who calls the plumber?' })).filters, []);
  });

  await t.test('a rename embeds no symbol, and an edit only those whose text changed', async () => {
    const embeddedBy = async (change) => {
      const before = (await box.call('wait')).counters.embedded_texts;
      change();
      return (await box.call('wait')).counters.embedded_texts - before;
    };
    assert.equal(
      await embeddedBy(() => box.write({ 'shop/billing.py': `\n${BILLING.replace('walrus', 'otter')}` })),
      0,
    );
    assert.equal(await embeddedBy(() => box.write({ 'shop/billing.py': BILLING.replace('Adds up', 'Reckons') })), 1);
    assert.equal(
      await embeddedBy(() => renameSync(box.path('shop/billing.py'), box.path('shop/bills.py'))),
      1,
      'its path',
    );
    assert.equal((await ids('reckons'))[0], 'fn:shop/bills.py:compute_total');
  });
});

test('the budget goes to names before code, and live changes pass it', async (t) => {
  const box = await indexed(t, { '.ftreekg.toml': 'embed_budget = 1\n', 'billing.py': BILLING });
  const { counters, pending } = await box.call('status');
  assert.deepEqual([counters.embedded_texts, pending.vectors], [2, 0]);
  assert.equal((await bestFor(box, 'price of a basket')).qualname, 'compute_total');
  box.write({ 'billing.py': BILLING.replace('Adds up', 'Reckons') });
  assert.equal((await box.call('wait')).counters.embedded_texts, 3);
});
