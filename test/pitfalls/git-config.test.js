// The settings that change what git ignores, each held against git itself.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NEEDS_GIT } from '../support/programs.js';
import { Sandbox, writeTree } from '../support/sandbox.js';
import { emptyFiles, git, indexedFiles } from '../support/tree-daemon.js';

const unignored = (box, folder) => git(box, folder, 'ls-files', '-o', '--exclude-standard').split('\n').slice(0, -1);

test('core.excludesFile is found wherever and however git finds it', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, emptyFiles('a', 'b', 'usual'));
  git(box, box.root, 'init', '-b', 'topic/one');
  writeTree(box.env.HOME, {
    ...{ a: 'a', b: 'b', 'b #"1': 'b', '.config/git/ignore': 'usual' },
    ...{ 'more/a.inc': '[core]\nexcludesFile = ~/a', 'more/outer.inc': '[include]\npath = a.inc' },
  });
  await box.start('--no-embed');
  const when = (condition) => `[includeIf "${condition}"]\npath = more/a.inc`;
  const ignoredBy = {
    '': 'usual',
    '[CORE] ExcludesFile=~/a ; "why"': 'a',
    '[core]\r\n\texcludesfile = "~/b #\\"1" # "why"\r\n': 'b',
    '[core]\nexcludesfile = ~/\\\nb': 'b',
    '[core]\nexcludesfile =': undefined,
    '[core "other"]\nexcludesfile = ~/a\n# [core]\nexcludesfile = ~/a': 'usual',
    '[alias]\nx = one \\\n[core] excludesfile = ~/a': 'usual',
    '[core]\nexcludesfile = ~/b\n[include]\npath = ~/more/outer.inc': 'a',
    '[include]\npath = more/a.inc\npath = missing\n[core]\nexcludesfile = ~/b': 'b',
    [when(`gitdir:${box.base}/`)]: 'a',
    [when('gitdir:tree/.git')]: 'a',
    [when('gitdir:~/')]: 'usual',
    [when('gitdir/i:TREE/')]: 'a',
    [when('gitdir:TREE/')]: 'usual',
    [when('onbranch:topic/')]: 'a',
    [when('onbranch:topic')]: 'usual',
  };
  const assertIgnores = async (name, why) => {
    const expected = ['a', 'b', 'usual'].filter((one) => one !== name);
    assert.deepEqual([unignored(box, box.root), await indexedFiles(box)], [expected, expected], why);
  };
  for (const [config, name] of Object.entries(ignoredBy)) {
    writeTree(box.env.HOME, { '.gitconfig': config });
    await assertIgnores(name, config);
  }
  git(box, box.root, 'config', 'core.excludesFile', '~/a');
  git(box, box.root, 'config', 'extensions.worktreeConfig', 'true');
  await assertIgnores('a');
  git(box, box.root, 'config', '--worktree', 'core.excludesFile', '~/b');
  await assertIgnores('b');
});

test("core.ignoreCase holds for git's rules, in and below the top, and not for ours", NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, {
    ...emptyFiles('sub/A.LOG', 'sub/B.BAK', 'sub/C.TMP', 'sub/D.OWN'),
    ...{ '.gitignore': '*.log\n.*', 'sub/.gitignore': '*.tmp', '.ftreekgignore': '*.own' },
  });
  git(box, box.root, 'init');
  box.write({ '.git/info/exclude': '*.bak' });
  await box.start('--no-embed');
  await box.call('watch', { repo: box.path('sub'), embed: false });
  for (const [setting, count] of Object.entries({ false: 4, true: 1 })) {
    git(box, box.root, 'config', 'core.ignoreCase', setting);
    assert.equal(unignored(box, box.root).length, count);
    for (const root of [box.root, box.path('sub')])
      assert.deepEqual(await indexedFiles(box, root), unignored(box, root));
  }
});

test('a config that includes itself is still read to its end', async (t) => {
  const config = `[include]\n${'path = config\n'.repeat(50)}[core]\nexcludesFile = rules`;
  const box = await new Sandbox(t, { '.git/config': config, rules: 'a', a: '' }).start('--no-embed');
  assert.deepEqual(await indexedFiles(box), ['rules']);
});
