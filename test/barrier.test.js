// A request passes the barrier once, however many commands it is made of.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { runCommand } from '../src/commands/run.js';
import { storeLayout } from '../src/store/layout.js';
import { Store } from '../src/store/store.js';
import { TreeIndex } from '../src/sync/tree-index.js';
import { Workers } from '../src/sync/workers.js';
import { Sandbox } from './support/sandbox.js';

const CODE = 'def run(): pass\nrun()\n';
const REQUESTS = [
  ['changes', { since: 0, symbols: true }],
  ['impact', { since: 0 }],
  ['query', { text: 'who calls run?' }],
  ['query', { text: 'who calls the plumber?' }],
  ['query', { text: 'what changed in nowhere since yesterday?' }],
  ['subgraph', { text: 'who calls run?' }],
];

test('each request collects changes once, and waits for them once', async (t) => {
  const box = new Sandbox(t, { 'app.py': CODE });
  await box.json('build', '--no-embed');
  const workers = new Workers();
  const index = new TreeIndex(Store.open(storeLayout(box.root)), { workers, counters: {} });
  try {
    const collectChanges = t.mock.fn(async () => undefined);
    // Each wait for live changes begins by reading the settings.
    const refreshSettings = t.mock.method(index, 'refreshSettings');
    for (const [name, params] of REQUESTS) {
      await t.test(`${name} ${params.text ?? ''}`, async () => {
        const mocks = [collectChanges.mock, refreshSettings.mock];
        for (const mock of mocks) mock.resetCalls();
        await runCommand({ index, watching: false, collectChanges }, name, params);
        assert.deepEqual(
          mocks.map((mock) => mock.callCount()),
          [1, 1],
        );
      });
    }
  } finally {
    index.close();
    workers.close();
  }
});
