import assert from 'node:assert/strict';
import { appendFileSync, chmodSync, existsSync, readFileSync, rmSync, symlinkSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { newestRelease } from '../../src/history/git/release.js';
import { commitAll, lines, linesOfGitDiff, move, repository } from '../support/history.js';
import { NEEDS_GIT } from '../support/programs.js';
import { pathsOf, writeTree } from '../support/sandbox.js';
import { git, stampsBelow } from '../support/tree-daemon.js';

const prose = (word) => Array.from({ length: 30 }, (_, line) => `${word} line ${line}\n`).join('');
const ODD = 'src/a "b"\\\n*é.js';
const TREE = {
  ...Object.fromEntries(['a', 'b', 'c', 'd', 'e'].map((name) => [`src/${name}.js`, prose(name)])),
  ...{ [ODD]: 'odd', 'docs/guide.md': 'guide', '.github/ci.yml': 'ci', '.gitignore': '*.log' },
};

test('a revision is answered as git diff answers, with the untracked files in scope', NEEDS_GIT, async (t) => {
  const box = repository(t, TREE);
  const run = (...args) => git(box, box.root, ...args);
  symlinkSync('src/a.js', box.path('link'));
  commitAll(box, 'v1.1.0');
  move(box, 'src/a.js', 'src/moved.js');
  appendFileSync(box.path('src/moved.js'), 'and edited\n');
  move(box, 'src/b.js', 'docs/b.js');
  box.write({ '.github/ci.yml': 'out of scope, but tracked' });
  commitAll(box);
  box.write({ 'src/c.js': 'not committed' });
  chmodSync(box.path('docs/guide.md'), 0o755);
  for (const path of ['src/d.js', ODD]) utimesSync(box.path(path), 1e9, 1e9);
  rmSync(box.path('link'));
  symlinkSync('src/a.js', box.path('link'));
  await box.start('--no-embed');

  const asked = [
    ['v1.0.0', '.'],
    ['v1.1.0', '.'],
    ['HEAD', '.'],
    ['main~1', 'src'],
    ['v1.0.0', 'src/c.js'],
  ];
  const ours = [];
  for (const [since, path] of asked) ours.push(lines(await box.call('changes', { since, path })));
  const theirs = asked.map(([since, path]) => linesOfGitDiff(run('diff', '--name-status', '-z', since, '--', path)));
  assert.deepEqual(ours, theirs);
  assert.ok(ours[0].includes('renamed src/a.js src/moved.js'));

  commitAll(box);
  box.write({ 'src/new.js': 'new', 'debug.log': '', 'node_modules/x.js': '' });
  move(box, 'src/d.js', 'docs/d.js');
  run('rm', '-q', '--cached', 'src/e.js');
  const untracked = ['renamed src/d.js docs/d.js', 'added src/new.js'];
  assert.deepEqual(lines(await box.json('changes', '--since', 'last commit')), untracked);
});

test('a root below the top of its work tree has its own paths, and a submodule is one', NEEDS_GIT, async (t) => {
  const box = repository(t, { 'app/a.js': 'a', 'app/b.js': 'b', 'other.js': 'other' });
  box.write({ 'app/module/inner.js': 'inner' });
  git(box, box.path('app/module'), 'init', '-q');
  commitAll(box, undefined, box.path('app/module'));
  move(box, 'app/b.js', 'app/c.js');
  commitAll(box);
  box.write({ 'app/a.js': 'edited', 'other.js': 'edited', 'app/new.js': 'new' });
  await box.json('build', '--no-embed', '--repo', 'app');
  const answer = await box.json('changes', '--since', 'last release', '--repo', 'app');
  assert.deepEqual(lines(answer), ['modified a.js', 'renamed b.js c.js', 'added module', 'added new.js']);
});

test('the newest release is the highest version that is neither a preview nor one package', () => {
  const cases = [
    [['v1.9.0', 'v1.10.0', 'v1.2.0', 'wip'], 'v1.10.0'],
    [['4.21.2', 'v5.0.0', '5.0.0-beta.3', 'v5.1.0-rc.1'], 'v5.0.0'],
    [['v1.0.0-rc.2', 'v1.0.0-rc.10'], 'v1.0.0-rc.10'],
    [['release-1.4', 'parser@9.0.0', '1.5a1'], 'release-1.4'],
    [['curl-8.5.0', 'curl-8.10.1'], 'curl-8.10.1'],
    [['v2', 'v1.9'], 'v2'],
    [['nightly', 'backup-2024', ''], undefined],
  ];
  for (const [tags, newest] of cases) assert.equal(newestRelease(tags), newest, tags.join(' '));
});

test('a question about changes gives the same list, however it is worded', NEEDS_GIT, async (t) => {
  const box = repository(t, { ...TREE, 'src/change_detector.js': '' });
  box.write({ 'src/a.js': 'in the release' });
  commitAll(box, 'v1.2.0');
  git(box, box.root, 'checkout', '-qb', 'side');
  commitAll(box, 'v9.0.0');
  git(box, box.root, 'checkout', '-q', 'main');
  box.write({ 'src/b.js': 'edited', 'src/new.js': 'new', 'docs/guide.md': 'edited' });
  rmSync(box.path('src/c.js'));
  await box.start('--no-embed');
  const ask = (text, more) => box.call('query', { text, ...more });

  const { changes, baseline } = await box.call('changes', { since: 'last release', path: 'src/' });
  assert.deepEqual(lines({ changes }), ['modified src/b.js', 'deleted src/c.js', 'added src/new.js']);
  assert.deepEqual(baseline, { kind: 'revision', name: 'v1.2.0' });
  const wordings = [
    'What changed in src/ since the last release?',
    "what's new in the src folder since the latest release",
    'show me the changes since last release under src',
    'Which files in `src/` have changed since we last shipped?',
    'Since v1.2.0, what has changed in ./src?',
    'src/ changes since version 1.2.0',
    'what is different in src compared to the last tag',
    'files modified in src since the last commit',
  ];
  for (const text of wordings) {
    const answer = await ask(text);
    assert.deepEqual([answer.changes, pathsOf(answer)], [changes, ['src/b.js', 'src/new.js']], text);
  }
  assert.deepEqual((await ask('what changed since the last release', { in: 'src', k: 1 })).changes, changes);
  assert.deepEqual(lines(await ask('what was deleted since v1.2.0?')), ['deleted src/c.js']);
  assert.match((await ask('what changed since v7.7')).notes.join(), /No tag or snapshot is called v7.7/);
  assert.match((await ask('what changed since yesterday')).notes.join(), /History begins/);
  assert.match((await box.cli(['query', wordings[0]])).stdout, /^modified +src\/b.js\ndeleted +src\/c.js\n/);

  const ordinary = [
    ...['files modified last week', 'how does the change detector work', 'files changed since 2020'],
    ...['photos modified since yesterday', 'what changed in physics since Newton', 'changes from main to the api'],
  ];
  for (const text of ordinary) assert.equal((await ask(text)).changes, undefined, text);
  assert.equal((await ask(wordings[0], { literal: true })).changes, undefined);
});

test("git runs no program that the repository's config names, and is left as it was", NEEDS_GIT, async (t) => {
  const box = repository(t, { ...TREE, '.gitattributes': '*.js filter=x diff=x\n*.md filter=y.z\n' });
  const [trap, sprung] = [join(box.base, 'trap'), join(box.base, 'sprung')];
  writeTree(box.base, { trap: `#!/bin/sh\necho "$@" >> ${sprung}\nexit 1\n` });
  chmodSync(trap, 0o755);
  move(box, 'src/a.js', 'src/moved.js');
  appendFileSync(box.path('src/moved.js'), 'edited\n');
  git(box, box.root, 'add', '-A');
  const staged = git(box, box.root, 'write-tree').trim();
  // Git writes the index again, and runs its hook, only if the tree is not cached in it.
  git(box, box.root, 'rm', '--cached', 'src/d.js');
  git(box, box.root, 'add', 'src/d.js');
  const keys = 'core.fsmonitor core.pager core.sshCommand diff.external diff.x.textconv diff.x.command gpg.program';
  for (const key of `${keys} filter.x.clean filter.x.smudge filter.y.z.process`.split(' ')) {
    git(box, box.root, 'config', key, `${trap} ${key}`);
  }
  git(box, box.root, 'config', 'filter.x.required', 'true');
  symlinkSync(trap, box.path('.git/hooks/post-index-change'));
  git(box, box.root, 'config', 'hook.x.command', `${trap} hook.x`);
  git(box, box.root, 'config', 'hook.x.event', 'post-index-change');
  git(box, box.root, 'config', 'core.splitIndex', 'true');
  // An index no newer than its files makes git read them.
  utimesSync(box.path('.git/index'), 1, 1);
  for (const path of ['src/b.js', 'docs/guide.md']) utimesSync(box.path(path), 1e9, 1e9);
  box.write({ 'src/c.js': 'edited' });

  const before = stampsBelow(box.path('.git'));
  await box.start('--no-embed');
  const answer = await box.call('changes', { since: 'last release' });
  assert.deepEqual(lines(answer), ['modified src/c.js', 'renamed src/a.js src/moved.js']);
  await assert.rejects(box.call('changes', { since: `--output=${sprung}` }), /names no point/);
  assert.deepEqual(stampsBelow(box.path('.git')), before);
  await box.cli(['hook', 'pre-commit', '--repo', '.']);
  assert.equal((await box.call('snapshot.show', { key: 'latest' })).key, staged);
  const besideObjects = (stamps) => Object.entries(stamps).filter(([path]) => !path.startsWith('objects'));
  assert.deepEqual(besideObjects(stampsBelow(box.path('.git'))), besideObjects(before));
  assert.equal(existsSync(sprung) && readFileSync(sprung, 'utf8'), false);
});
