// Who may read what the daemon writes.
import assert from 'node:assert/strict';
import { chmodSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { Sandbox } from '../support/sandbox.js';
import { startUnder } from '../support/tree-daemon.js';

const modeOf = (path) => (statSync(path).mode & 0o777).toString(8);

test("what the daemon writes for the user has the user's umask, and its own files are private", async (t) => {
  const box = new Sandbox(t, { 'app.py': 'def run(): pass\nrun()\n', '../state/': '' });
  chmodSync(box.home, 0o755);
  await startUnder(box, ['sh', '-c', 'umask 002; exec "$@"', 'sh'], '--no-embed');
  await box.call('wiki.update', { dir: 'out/wiki' });
  await box.call('wiki.answer', { question: 'Why?', answer: 'So.' });
  await box.call('wiki.evolve', { notes: 'Noted.' });
  await box.call('export.obsidian', { out: 'out/vault' });
  await box.call('export.file', { format: 'graphml', out: 'out/graph.graphml' });

  for (const name of ['.', ...readdirSync(box.path('out'), { recursive: true })]) {
    const path = box.path('out', name);
    assert.equal(modeOf(path), statSync(path).isDirectory() ? '775' : '664', name);
  }
  const own = ['daemon.sock', 'daemon.lock', 'roots.json', 'logs'].map((name) => join(box.home, name));
  assert.deepEqual([...own, box.path('.filetreekg')].map(modeOf), ['600', '600', '600', '700', '700']);
});
