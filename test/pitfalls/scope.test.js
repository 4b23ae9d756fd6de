import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { photoBytes } from '../support/media.js';
import { pathsOf, Sandbox, writeTree } from '../support/sandbox.js';
import { needs, NEEDS_GIT } from '../support/programs.js';
import { assertVerifies, emptyFiles, git, hasWatchOn, indexedFiles } from '../support/tree-daemon.js';
import {
  CAN_BE_DENIED,
  NEEDS_PROC,
  settledCounters,
  stampsBelow,
  startUnder,
  UNPRIVILEGED,
} from '../support/tree-daemon.js';
import { byBytes, seeded } from '../support/tree-random.js';

const watching = (t, files) => new Sandbox(t, files).start('--no-embed');
const reasonFor = async (box, path) => (await box.call('why', { path })).reason;
const visibleFiles = async (box) => (await indexedFiles(box)).filter((path) => !/(^|\/)\.[^/]*$/.test(path));
const errorsOf = async (box) => (await box.call('wait', { for: 'content' })).errors;

test('writes in any .filetreekg, and our own logs under the root, trigger nothing', async (t) => {
  const box = new Sandbox(t, emptyFiles('inner/.filetreekg/graph.sqlite', 'a'));
  box.env.FTREEKG_HOME = box.path('state');
  await box.start('--no-embed');
  const { clock } = await box.call('build');
  const stamps = stampsBelow(box.path('.filetreekg'));
  box.write({ 'inner/.filetreekg/graph.sqlite': 'written', 'state/logs/more.log': 'written' });
  await delay(300);
  assert.deepEqual(stampsBelow(box.path('.filetreekg')), stamps);
  assert.deepEqual(await box.find(), ['a', 'inner']);
  assert.equal((await box.call('status')).clock, clock);
});

test('an ignored folder is not walked or watched', NEEDS_PROC, async (t) => {
  const box = await watching(t, {
    ...emptyFiles('node_modules/x/i.js', 'out/o', 'src/build'),
    '.ftreekgignore': 'out',
  });
  assert.deepEqual(await box.find(), ['.ftreekgignore', 'src', 'src/build']);
  const watched = () =>
    ['src', 'out', 'node_modules', 'node_modules/x'].filter((one) => hasWatchOn(box, box.path(one)));
  assert.deepEqual(watched(), ['src']);
  box.write({ '.ftreekgignore': 'src' });
  await box.find();
  assert.deepEqual(watched(), ['out']);
});

test('anchored and nested rules mean the same to scan, watcher and rebuild', async (t) => {
  const files = (name) =>
    emptyFiles(...['out/', 'sub/out/', 'sub/gen/', 'sub/deep/gen/', 'gen/'].map((at) => at + name));
  const kept = (name) => [`gen/${name}`, `sub/deep/gen/${name}`, `sub/out/${name}`];
  const box = await watching(t, { '.git/': '', '.gitignore': '/out/', 'sub/.gitignore': '/gen', ...files('scanned') });
  assert.deepEqual(await box.find('scanned'), kept('scanned'));
  box.write(files('live'));
  assert.deepEqual(await box.find('live'), kept('live'));
  await box.assertEqualsRebuild();
});

test('on random rules, the files in scope are those that git does not ignore', NEEDS_GIT, async (t) => {
  const folders = ['', 'a/', 'b/', 'a/a/', 'a/b/', 'b/a/', 'a/b/a/', 'a/b/c d/'];
  const names = ['x.log', 'X.LOG', 'ab', 'c', '#n', '!n', '[x]', 'end '];
  const box = new Sandbox(t, emptyFiles(...folders.flatMap((folder) => names.map((name) => folder + name))));
  git(box, box.root, 'init');
  await box.start('--no-embed');
  const below = box.path('a/b');
  await box.call('watch', { repo: below, embed: false });

  const words = ['a', 'a', 'b', 'b', 'c', 'c d', '*', '*', '**', '*.log', 'a*', '?', '[a-b]', '[!a]*', '*b'];
  const oddWords = ['\\#n', '#n', '\\!n', '\\[x]', '[x]', 'end\\ ', 'end ', '[[:upper:]]*', '[', 'a\\'];
  const word = fc.constantFrom(...words, ...words, ...oddWords);
  const path = fc.oneof(
    word,
    fc.array(word, { minLength: 1, maxLength: 3 }).map((some) => some.join('/')),
  );
  const rule = fc.tuple(
    fc.constantFrom('', '', '!'),
    fc.constantFrom('', '', '/'),
    path,
    fc.constantFrom('', '', '/', ' ', '\r'),
  );
  const text = fc.array(rule, { maxLength: 3 }).map((rules) => rules.map((parts) => `${parts.join('')}\n`).join(''));
  const places = ['', 'a/', 'a/b/', 'a/b/a/'].map((folder) => `${folder}.gitignore`);
  const ruleFiles = [...places, '.git/info/exclude', '../home/.config/git/ignore'];
  const unignored = (folder) =>
    git(box, folder, 'ls-files', '-oz', '--exclude-standard').split('\0').slice(0, -1).sort(byBytes);

  const agrees = async (files) => {
    box.write(files);
    assert.deepEqual(await indexedFiles(box), unignored(box.root));
    // With nothing left of it in git's eyes, the root itself may be ignored, which the next test covers.
    const expected = unignored(below);
    if (expected.length > 0) assert.deepEqual(await indexedFiles(box, below), expected);
  };
  await fc.assert(
    fc.asyncProperty(fc.record(Object.fromEntries(ruleFiles.map((file) => [file, text]))), agrees),
    seeded(60),
  );
});

test('a root that its work tree ignores is indexed all the same', async (t) => {
  const box = new Sandbox(t, emptyFiles('a.log'));
  writeTree(box.base, { '.git/': '', '.gitignore': '*' });
  await box.start('--no-embed');
  assert.deepEqual(await box.find(), ['a.log']);
});

test('.dockerignore has no effect, nor .gitignore outside a work tree, and `why` explains each absence', async (t) => {
  const box = await watching(t, {
    ...emptyFiles('kept', 'a.tmp', 'old/x', 'dist/x', '.cache/x', 'big/x', 'repo/.git/', 'repo/a.log'),
    ...{ '.dockerignore': '*', '.gitignore': '*', '.ftreekgignore': '# scratch\n*.tmp', '.stratumignore': 'old/' },
    ...{ '.ftreekg.toml': 'exclude = ["big"]', 'repo/.gitignore': '*.log' },
  });
  fs.symlinkSync('repo', box.path('link'));
  assert.deepEqual(await visibleFiles(box), ['kept']);
  const reasons = {
    'a.tmp': /\.ftreekgignore, line 2: \*\.tmp/,
    'old/x': /old is left out.*\.stratumignore, line 1/,
    'dist/x': /skip list.*!dist\//,
    '.cache/x': /dot-directories/,
    'big/x': /`exclude` names big/,
    'repo/a.log': /repo\/\.gitignore, line 1/,
    'link/a.log': /symbolic link/,
    missing: /does not exist/,
    '../elsewhere': /outside the root/,
  };
  for (const [path, reason] of Object.entries(reasons)) assert.match(await reasonFor(box, path), reason);
  assert.match((await box.cli(['why', 'a.tmp'])).stdout, reasons['a.tmp']);
});

test('a rule added later takes its matches out of every store, and they return when it goes', async (t) => {
  const box = await new Sandbox(t, { 'pets/p.jpg': photoBytes({ description: 'A puppy' }), 'tax.txt': '' }).start();
  const found = async () => {
    await settledCounters(box);
    const answers = [box.call('find', { pattern: 'pets' }), box.call('export')];
    answers.push(...['puppy', 'dog'].map((text) => box.call('query', { text })));
    return (await Promise.all(answers)).map((answer) => pathsOf(answer).includes('pets/p.jpg'));
  };
  assert.deepEqual(await found(), [true, true, true, true]);
  box.write({ '.ftreekgignore': 'pets/' });
  assert.deepEqual(await found(), [false, false, false, false]);
  fs.rmSync(box.path('.ftreekgignore'));
  assert.deepEqual(await found(), [true, true, true, true]);
});

test('rules that are edited through a symlink or a hard link take effect', async (t) => {
  const box = new Sandbox(t, { ...emptyFiles('a/1', 'a/2', 'b/1', 'b/2', 'b/.ftreekgignore'), '../shared': '1' });
  fs.symlinkSync(join(box.base, 'shared'), box.path('a/.ftreekgignore'));
  await box.start('--no-embed');
  assert.deepEqual(await visibleFiles(box), ['a/2', 'b/1', 'b/2']);
  box.write({ '../shared': '2' });
  assert.deepEqual(await visibleFiles(box), ['a/1', 'b/1', 'b/2']);
  fs.linkSync(box.path('b/.ftreekgignore'), box.path('.twin'));
  box.write({ '.twin': '1' });
  assert.deepEqual(await visibleFiles(box), ['a/1', 'b/2']);
});

test('a nested clone is indexed by its own rules, and an ignored worktree is not', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, { ...emptyFiles('clone/a.log', 'clone/a.tmp'), '.gitignore': '*.log\ntrees/' });
  git(box, box.root, 'init');
  git(box, box.root, 'commit', '--allow-empty', '-m', 'First');
  await box.start('--no-embed');
  assert.deepEqual(await visibleFiles(box), ['clone/a.tmp']);
  git(box, box.path('clone'), 'init');
  git(box, box.root, 'worktree', 'add', 'trees/ignored');
  git(box, box.root, 'worktree', 'add', 'beside');
  box.write({ 'clone/.gitignore': '*.tmp', '.git/info/exclude': '*.bak' });
  box.write(emptyFiles('trees/ignored/a', 'beside/a', 'beside/a.bak'));
  assert.deepEqual(await visibleFiles(box), ['beside/a', 'clone/a.log']);
});

test('an unreadable folder is reported, and what was known of it is kept', CAN_BE_DENIED, async (t) => {
  const box = new Sandbox(t, emptyFiles('known/a', 'never/b', 'open/c'));
  fs.chmodSync(box.path('never'), 0);
  await startUnder(box, UNPRIVILEGED, '--no-embed');
  await box.find();
  fs.chmodSync(box.path('known'), 0);
  try {
    assert.deepEqual(await indexedFiles(box), ['known/a', 'open/c']);
    const { errors } = await box.call('build');
    assert.deepEqual(
      errors.map(({ kind, path }) => `${kind} ${path}`),
      ['unreadable known', 'unreadable never'],
    );
    assert.match(await reasonFor(box, 'never/b'), /permission denied/);
    assert.deepEqual(await indexedFiles(box), ['known/a', 'open/c']);
  } finally {
    for (const folder of ['known', 'never']) fs.chmodSync(box.path(folder), 0o755);
  }
  assert.deepEqual(await errorsOf(box), []);
  box.write(emptyFiles('known/later'));
  assert.deepEqual(await indexedFiles(box), ['known/a', 'known/later', 'never/b', 'open/c']);
});

test('links are never followed, and pipes and sockets never opened', needs('mkfifo'), async (t) => {
  const box = await watching(t, emptyFiles('a/file'));
  const links = { 'a/loop': '..', 'dangling.jpg': 'nowhere', self: 'self', 'to-pipe.jpg': 'pipe.jpg' };
  for (const [path, target] of Object.entries(links)) fs.symlinkSync(target, box.path(path));
  execFileSync('mkfifo', ['pipe.jpg', '.ftreekgignore', '.ftreekg.toml'], { cwd: box.root });
  const server = createServer().listen(box.path('socket'));
  t.after(() => server.close());
  await once(server, 'listening');

  assert.deepEqual(await box.find(), ['a', 'a/file', ...Object.keys(links)]);
  assert.match(await reasonFor(box, 'pipe.jpg'), /socket, pipe or device/);
  assert.deepEqual(await errorsOf(box), []);
  await box.assertEqualsRebuild();
});

test('.env and private keys are found by name, and their contents stay out', async (t) => {
  const key = '-----BEGIN OPENSSH PRIVATE KEY-----\nzebrasecret\n-----END OPENSSH PRIVATE KEY-----\n';
  const box = await watching(t, { '.env': 'TOKEN=zebrasecret', id_ed25519: key, 'server.pem': key });
  await box.call('build');
  assert.deepEqual(await box.find(), ['.env', 'id_ed25519', 'server.pem']);
  assert.deepEqual((await box.call('query', { text: 'zebrasecret' })).nodes, []);
  const { markdown } = await box.call('pack', { text: 'env server id_ed25519' });
  assert.match(markdown, /server\.pem/);
  assert.doesNotMatch(markdown + fs.readFileSync(box.path('.filetreekg/graph.sqlite'), 'latin1'), /zebrasecret/);
});

test('`include` and `exclude` take names, paths and wildcards', async (t) => {
  const [plain, skipped] = [
    ['Trip (old) [raw]/p', 'cafe\u0301/m', 'docs/a.md', 'lib/docs/b.md', 'lib/c.js'],
    ['.github/flows/ci', 'build/docs/d.md', 'lib/node_modules/e.js'],
  ];
  const box = await watching(t, emptyFiles(...plain, ...skipped));
  const cases = {
    'include = ["docs"]': ['docs/a.md', 'lib/docs/b.md'],
    'include = ["/docs"]': ['docs/a.md'],
    'include = ["./lib/docs/"]': ['lib/docs/b.md'],
    'include = ["*.js"]': ['lib/c.js'],
    'include = ["lib/**"]': ['lib/c.js', 'lib/docs/b.md'],
    'include = ["*"]': plain,
    'include = ["."]': plain,
    'include = ["build"]': ['build/docs/d.md'],
    'include = [".github/flows"]': ['.github/flows/ci'],
    'include = ["Trip (old) [r*"]': ['Trip (old) [raw]/p'],
    'include = ["caf\u00e9"]': ['cafe\u0301/m'],
    'include = ["lib"]\nexclude = ["docs"]': ['lib/c.js'],
    'exclude = ["lib/docs", "Trip (old) [raw]", "c*"]': ['docs/a.md'],
  };
  for (const [config, expected] of Object.entries(cases)) {
    box.write({ '.ftreekg.toml': config });
    assert.deepEqual(await visibleFiles(box), expected.toSorted(byBytes), config);
    await assertVerifies(box);
  }
});

test('a path in `include` spares the walk of other folders', NEEDS_PROC, async (t) => {
  const box = await watching(t, { ...emptyFiles('a/b/1', 'huge/x/2'), '.ftreekg.toml': 'include = ["a/b"]' });
  assert.deepEqual(await box.find(), ['a/b', 'a/b/1']);
  assert.deepEqual([hasWatchOn(box, box.path('a')), hasWatchOn(box, box.path('huge'))], [true, false]);
  assert.match(await reasonFor(box, 'huge/x/2'), /outside `include`/);
});

test('flags outrank .ftreekg.toml, which outranks pyproject.toml', async (t) => {
  const box = await watching(t, {
    ...emptyFiles('a/1', 'b/1', 'c/1'),
    'pyproject.toml': '[tool.filetreekg]\nexclude = ["a"]',
  });
  assert.deepEqual(await box.find('1'), ['b/1', 'c/1']);
  box.write({ '.ftreekg.toml': 'exclude = ["b"]' });
  assert.deepEqual(await box.find('1'), ['a/1', 'c/1']);
  await box.json('build', '--exclude-dir', 'c');
  await box.stop();
  assert.deepEqual(pathsOf(await box.json('find', '1')), ['a/1', 'b/1']);
});

test('a mistake in the config is named, and the last good reading stands in', CAN_BE_DENIED, async (t) => {
  const box = new Sandbox(t, { ...emptyFiles('private/1', 'public/1'), '.ftreekg.toml': 'exclude = ["private"]' });
  await startUnder(box, UNPRIVILEGED, '--no-embed');
  const assertNamed = async (message) => {
    assert.deepEqual(await box.find('1'), ['public/1']);
    assert.match((await errorsOf(box))[0]?.message ?? '', message);
  };
  const mistakes = {
    '\nexclude = ["private"': /\.ftreekg\.toml, line 2/,
    'exclude = "private"': /`exclude` is wrong \(a list of names/,
    'idle_seconds = -1': /`idle_seconds` is wrong/,
    'exclude = ["private"]\nexlude = []': /`exlude` is not a key/,
    'exclude = ["private"]\nmodel = "/elsewhere"': /`model` is not a key/,
  };
  for (const [text, message] of Object.entries(mistakes)) {
    box.write({ '.ftreekg.toml': text });
    await assertNamed(message);
  }
  fs.chmodSync(box.path('.ftreekg.toml'), 0);
  await assertNamed(/\.ftreekg\.toml cannot be read/);
  fs.rmSync(box.path('.ftreekg.toml'));
  assert.deepEqual([await box.find('1'), await errorsOf(box)], [['private/1', 'public/1'], []]);
});

test('with no good reading to stand in, a broken config stops the build', async (t) => {
  const { status, stderr } = await new Sandbox(t, { '.ftreekg.toml': 'exclude = [' }).cli(['build', '--no-embed']);
  assert.equal(status, 1);
  assert.match(stderr, /\.ftreekg\.toml, line 1/);
});

test('config and ignore files are read as Windows saves them', async (t) => {
  const box = await watching(t, emptyFiles('.git/', 'a', 'b', 'é', 'd', 'kept'));
  const texts = {
    '.ftreekg.toml': 'exclude = ["a"]\r\n',
    '.gitignore': 'b\r\n',
    '.ftreekgignore': 'é\r\nd',
  };
  for (const encoding of ['utf8', 'utf16le']) {
    for (const [name, text] of Object.entries(texts)) box.write({ [name]: Buffer.from(`\ufeff${text}`, encoding) });
    assert.deepEqual([await visibleFiles(box), await errorsOf(box)], [['kept'], []], encoding);
  }
});
