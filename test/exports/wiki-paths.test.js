// Paths that are typed for the wiki's commands, in a folder below the root.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Sandbox } from '../support/sandbox.js';

const FILES = {
  'util.py': 'def top(): pass\n',
  'lib/util.py': 'def inner(): pass\n',
  'lib/index.md': '# Library\n\nIts front page.\n',
  'lib/deep/only.py': 'def lone(): pass\n',
  'lib/Node.js': 'ignored',
  'lib/data.bin': 'ignored',
  'Node.js.md': '# Node.js\n\nA runtime.\n',
  '.ftreekgignore': 'lib/Node.js\ndata.bin\n',
};

test('the wiki takes paths from the current folder', async (t) => {
  const box = await new Sandbox(t, FILES).start('--no-embed');
  await box.call('wiki.update');
  async function typed(folder, ...args) {
    const { status, stdout, stderr } = await box.cli(['wiki', ...args, '--json'], { cwd: box.path(folder) });
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  }
  const assertPage = async (folder, name, label) =>
    assert.equal((await typed(folder, 'page', name)).markdown, (await box.call('wiki.page', { label })).markdown, name);

  await t.test('for a page', async () => {
    await assertPage('lib', 'util.py', 'mod:lib/util.py');
    await assertPage('lib', '../util.py', 'mod:util.py');
    await assertPage('lib', 'util.py:inner', 'inner');
    await assertPage('lib', './index.md', 'lib/index.md');
    await assertPage('ftreekg-wiki/entities', '../index.md', 'index');
  });

  await t.test("and still takes the wiki's own paths, those from the root, and names", async () => {
    const { path } = await box.call('wiki.page', { label: 'lone' });
    await assertPage('lib', 'index.md', 'index');
    await assertPage('ftreekg-wiki', path, 'lone');
    await assertPage('lib/deep', 'lib/util.py', 'lib/util.py');
    await assertPage('.', 'util.py', '[[util.py]]');
    await assertPage('lib', 'Node.js', 'Node.js');
  });

  await t.test('for a source', async () => {
    const names = ['util.py', '../util.py:top', 'lib/deep/only.py', 'lone', 'data.bin', 'no/such.py', '../../home'];
    const flags = names.flatMap((name) => ['--source', name]);
    const { sources, unresolved } = await typed('lib', 'answer', 'Why?', 'So.', ...flags);
    assert.deepEqual(sources, [
      'mod:lib/util.py',
      'fn:util.py:top',
      'mod:lib/deep/only.py',
      'fn:lib/deep/only.py:lone',
    ]);
    assert.deepEqual(unresolved, ['lib/data.bin', 'no/such.py', '../../home']);
  });
});
