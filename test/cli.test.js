import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { shellWord } from '../src/base/format.ts';
import { MANIFEST } from './support/installation.js';
import { photoBytes } from './support/media.js';
import { needs, needsAll } from './support/programs.js';
import { DIST, numberedFiles, pathsOf, run, Sandbox } from './support/sandbox.js';

const TREE = {
  'README.md': 'hello',
  'src/guitar_chords.js': 'strum',
  'src/deep/lasagna_recipe.txt': 'layers',
  'docs/guide.md': 'guide',
  'photos/a.jpg': photoBytes({ description: 'A puppy' }),
};
const TERMINAL = needs('script', '-qec', 'true', '/dev/null');
const ESCAPE = '\x1b';

async function built(t, files = TREE) {
  const box = new Sandbox(t, files);
  await box.json('build', '--no-embed');
  return box;
}

function assertHasKeys(value, keys) {
  assert.deepEqual(
    keys.split(' ').filter((key) => !(key in value)),
    [],
  );
}

/** Runs a shell in the root, with both commands on its PATH. */
function inShell(box, [program, ...args], env) {
  const bin = join(box.base, 'bin');
  if (mkdirSync(bin, { recursive: true })) {
    for (const name of ['ftreekg', 'ftreekgd']) symlinkSync(join(DIST, `${name}.cjs`), join(bin, name));
  }
  return run(program, args, { cwd: box.root, env: { ...box.env, PATH: `${bin}:${box.env.PATH}`, ...env } });
}

/** All that a command line writes to a terminal. */
async function inTerminal(box, line, env) {
  return (await inShell(box, ['script', '-qec', line, '/dev/null'], { TERM: 'xterm', SHELL: '/bin/sh', ...env }))
    .stdout;
}

test('each command answers the same with the daemon as without, in the shape that programs rely on', async (t) => {
  const box = new Sandbox(t, TREE);
  const STATUS =
    'root watching clock total_nodes total_edges total_size_bytes node_counts edge_counts pending counters errors';
  const commands = [
    [['build'], STATUS],
    [['wait', '--for', 'content'], STATUS],
    [['status'], STATUS],
    [['query', 'playing music'], 'query filters nodes pending clock'],
    [['find', '*.md'], 'nodes pending clock'],
    [['pack', 'dog', '-k', '2'], 'query nodes markdown'],
    [['analyze'], 'markdown total_nodes'],
    [['export', '--format', 'json'], 'nodes edges'],
    [['verify'], 'ok differences'],
    [['why', 'photos/a.jpg'], 'path indexed reason'],
  ];
  const answers = async () => {
    const all = {};
    for (const [args, keys] of commands) {
      assertHasKeys((all[args[0]] = await box.json(...args)), keys);
      for (const aboutTheRun of ['watching', 'watch', 'counters', 'timestamp', 'elapsed_seconds'])
        delete all[args[0]][aboutTheRun];
    }
    return all;
  };
  const alone = await answers();
  await box.start();
  assert.deepEqual(await answers(), alone);
  assert.equal((await box.json('status')).watching, true);

  assert.deepEqual([alone.status.pending, alone.status.errors], [{ names: 0, content: 0, vectors: 0 }, []]);
  assert.deepEqual(pathsOf(alone.find), ['README.md', 'docs/guide.md']);
  for (const node of [...alone.query.nodes, ...alone.find.nodes, ...alone.export.nodes]) {
    assertHasKeys(node, 'node_id kind name qualname source_path size_bytes metadata');
    assert.equal(node.metadata.constructor, Object);
  }
  assert.equal(alone.find.nodes[1].node_id, 'file:docs/guide.md:guide.md');
  assert.ok(alone.query.nodes.length > 0);
  assert.ok(alone.query.nodes.every((node) => node.score >= 0 && node.score <= 1 && 'snippet' in node));
  assertHasKeys(alone.export.edges[0], 'source_id target_id relation confidence confidence_score');
});

test('watch starts the daemon, and roots and unwatch work with or without it', async (t) => {
  const box = new Sandbox(t, TREE);
  const roots = async (...args) => (await box.json(...args)).roots.map(({ root, watching }) => [root, watching]);
  const [docs, src] = [box.path('docs'), box.path('src')];
  assert.deepEqual(await roots('roots'), []);
  for (const folder of ['docs/', './src', 'photos']) await box.json('watch', folder, '--no-embed');
  assert.deepEqual(await roots('unwatch', 'photos'), [
    [docs, true],
    [src, true],
  ]);
  await box.stop();
  assert.deepEqual(await roots('unwatch', 'docs'), [[src, false]]);
  assert.ok(existsSync(join(docs, '.filetreekg/graph.sqlite')));
});

test('with no daemon an answer catches up first, and verify exits 1 on a difference until it is repaired', async (t) => {
  const box = await built(t);
  box.write({ 'new.txt': '' });
  const { status, stdout } = await box.cli(['verify', '--json']);
  assert.deepEqual([status, JSON.parse(stdout).differences[0].path], [1, 'new.txt']);
  assert.equal((await box.json('verify', '--repair')).ok, true);
  rmSync(box.path('new.txt'));
  assert.deepEqual(await box.cli(['find', 'new.txt']), { status: 0, stdout: '', stderr: '' });
});

test('find takes --type, --limit and -0, and prints paths that work from where it was run', async (t) => {
  const box = await built(t);
  const find = async (args, cwd = box.root) => (await box.cli(['find', ...args], { cwd })).stdout;
  assert.equal(await find(['src', '--type', 'd']), 'src\nsrc/deep\n');
  assert.equal(await find(['*.md', '-0']), 'README.md\0docs/guide.md\0');
  assert.equal(await find(['*.md', '--limit', '1']), 'README.md\n');
  assert.equal(await find(['*.md'], box.path('docs')), '../README.md\nguide.md\n');
  assert.equal(await find(['guide', '--repo', 'tree'], box.base), `${box.path('docs/guide.md')}\n`);
  const line = `mkdir ../gone && cd ../gone && rmdir ../gone && ftreekg find guide --repo ${shellWord(box.root)}`;
  assert.equal((await inShell(box, ['sh', '-c', line])).stdout, `${box.path('docs/guide.md')}\n`);
});

test('--db and --lancedb put the stores there, and the index is safe from a question asked elsewhere', async (t) => {
  const box = new Sandbox(t, TREE);
  const places = ['--db', join(box.base, 'x/my.sqlite'), '--lancedb', join(box.base, 'y')];
  const { clock } = await box.json('build', ...places);
  assert.ok(!existsSync(box.path('.filetreekg')) && readdirSync(places[3]).includes('kg_nodes.lance'));

  const astray = await box.cli(['query', 'dog', ...places], { cwd: box.env.HOME });
  assert.equal(astray.status, 2);
  assert.ok(astray.stderr.includes(`Add --repo ${box.root}`));
  const answer = await box.json('query', 'dog', ...places);
  assert.deepEqual([answer.semantic, answer.clock], [true, clock]);

  await box.json('build', '--no-embed');
  const own = ['status', '--json', '--db', box.path('.filetreekg/graph.sqlite')];
  assert.equal(JSON.parse((await box.cli(own, { cwd: box.env.HOME })).stdout).root, box.root);
  assert.equal((await box.cli([...own, '--repo', box.env.HOME])).status, 2);
});

test('--no-wipe does only what has changed, and --wipe starts from nothing', async (t) => {
  const box = await built(t, { 'a.jpg': TREE['photos/a.jpg'] });
  assert.equal((await box.json('build', '--no-wipe')).counters.extracted_files, 0);
  const { counters, settings } = await box.json('build', '--wipe');
  assert.deepEqual([counters.extracted_files, settings.embed], [1, false]);
});

test("a root remembers its flags, which replace the config's lists, until it is told to forget them", async (t) => {
  const box = new Sandbox(t, { ...TREE, 'pyproject.toml': '[tool.filetreekg]\ninclude = ["docs"]\nembed = false' });
  const files = async () => pathsOf(await box.json('find', '', '--type', 'file'));
  await box.json('build', '--include-dir', 'src/', '--include-dir', 'photos', '--exclude-dir', 'deep', '--no-metadata');
  await box.json('build');
  await box.start();
  assert.deepEqual(await files(), ['photos/a.jpg', 'src/guitar_chords.js']);
  assert.equal((await box.json('why', 'photos/a.jpg')).node.metadata.description, undefined);
  assert.match((await box.cli(['status'])).stdout, /Only +src\/, photos\n +Without +deep/);
  assert.match((await box.cli(['why', 'src/deep'])).stdout, /not indexed.*exclude/);

  assert.match((await box.cli(['build', '--include-dir', 'typo'])).stderr, /Nothing is indexed.*typo.*--forget-flags/);
  await box.json('build', '--forget-flags');
  assert.deepEqual(await files(), ['docs/guide.md']);
});

test('-k and --k bound an answer, and a pack keeps to its budget', async (t) => {
  const box = await built(t, numberedFiles(30, 'report_'));
  const count = async (...args) => (await box.json(...args)).nodes.length;
  assert.deepEqual([await count('query', 'report'), await count('query', 'report', '-k', '3')], [8, 3]);
  const whole = await box.json('pack', 'report', '--k', '20');
  const cut = await box.json('pack', 'report', '--k=20', '--budget', '400');
  assert.equal(whole.nodes.length, 20);
  assert.ok(cut.nodes.length > 0 && cut.nodes.length < 20);
  assert.ok(cut.markdown.length <= 400 * 4, 'a token is about four characters');
  assert.deepEqual(
    pathsOf(whole).filter((path) => cut.markdown.includes(path)),
    pathsOf(cut),
  );
  assert.equal(await count('pack', 'report', '--budget', '1'), 0);
});

test("analyze has FTreeKG's sections, and -o writes them to a file", async (t) => {
  const box = await built(t);
  const { stdout } = await box.cli(['analyze']);
  const sections = ['Summary', 'Size by top-level directory', 'Directory tree', 'Path breakdown', 'Link breakdown'];
  assert.match(stdout, new RegExp(`^# FileTreeKG Analysis${sections.map((title) => `.*\n## ${title}`).join('')}`, 's'));
  assert.match(stdout, /photos +█{20}/);
  assert.equal((await box.cli(['analyze', '-o', '../out/report.md'])).stdout, '');
  assert.equal(readFileSync(join(box.base, 'out/report.md'), 'utf8'), stdout);
  await box.cli(['analyze', '--output']);
  assert.equal(readFileSync(box.path('analysis/filetreekg_analysis.md'), 'utf8'), stdout);
});

test('`--out -` is standard output', async (t) => {
  const box = await built(t);
  for (const command of [['analyze'], ['query', 'dog'], ['pack', 'dog'], ['report'], ['export']]) {
    assert.equal((await box.cli([...command, '-o', '-'])).stdout, (await box.cli(command)).stdout);
  }
  assert.ok(!existsSync(box.path('-')));
});

test('bad input gives its cause and cure, the right exit status, and one JSON value', async (t) => {
  const box = await built(t);
  const cases = [
    [['qeury', 'x'], 2, /unknown command.*Did you mean query/s],
    [['query'], 2, /missing required argument.*--help/s],
    [['query', ' '], 2, /must be a question, such as/],
    [['query', 'x', '-k', 'many'], 2, /must be a whole number/],
    [['query', 'x', '--hop', 'none'], 2, /must be a whole number, 0 or more/],
    [['query', 'x', '--in', 'nowhere'], 2, /not a folder in the index.*ftreekg why/],
    [['query', 'kind:function kind:concept'], 2, /listed apart.*add words/],
    [['wait', '--for', 'godot'], 2, /names, content, vectors/],
    [['build', '--db', '../home'], 2, /is a folder.*--db takes a file/],
    [['build', '--lancedb', 'README.md'], 2, /is a file.*--lancedb takes a folder/],
    [['status', '--repo', '../home'], 1, /no index.*ftreekgd start.*ftreekg build/s],
    [['status', '--repo', 'src'], 1, /inside one: use --repo/],
    [['build', '--repo', 'nowhere'], 1, /does not exist.*Check the path/],
    [['watch', 'README.md'], 1, /not a folder.*Name the folder/],
    [['unwatch', '.'], 1, /not watched.*ftreekg roots/],
    [['analyze', '-o', 'README.md/report'], 1, /Cannot write.*Name a file/],
  ];
  for (const [args, expected, words] of cases) {
    const { status, stdout, stderr } = await box.cli([...args, '--json']);
    assert.equal(status, expected, args.join(' '));
    assert.match(stderr, words);
    assertHasKeys(JSON.parse(stdout).error, 'reason message');
  }
  assert.deepEqual(readdirSync(box.base).sort(), ['home', 'tree']);
  writeFileSync(box.path('.ftreekg.toml'), 'include = [');
  assert.match((await box.cli(['build'])).stderr, /\.ftreekg\.toml, line 1.*Correct the file/);
});

test('doctor passes on a sound installation, and --version and --help answer', async (t) => {
  const box = new Sandbox(t);
  const { ok, checks } = await box.json('doctor');
  const states = Object.fromEntries(checks.map(({ name, state }) => [name, state]));
  assert.deepEqual([ok, states.sqlite, states.lancedb, states.model, states.service], [true, 'ok', 'ok', 'ok', 'note']);
  assert.equal((await box.cli(['--version'])).stdout, `${MANIFEST.version}\n`);
  const commands = (await box.cli(['__complete', ''])).stdout.split('\n').filter((name) => name && name !== 'help');
  assert.ok(commands.includes('query'));
  for (const name of commands) assert.match((await box.cli([name, '--help'])).stdout, /Examples:\n.*ftreekg/, name);
});

test('a closed pipe is a quiet exit', needs('bash', '--version'), async (t) => {
  const box = await built(t, numberedFiles(1000, 'long'.repeat(50)));
  for (const command of ['find long', 'export', 'find long 2>&1']) {
    const { status, stderr } = await inShell(box, ['bash', '-o', 'pipefail', '-c', `ftreekg ${command} | head -c 1`]);
    assert.deepEqual([status, stderr], [0, '']);
  }
});

test('a terminal gets colour and links; a pipe and NO_COLOR get neither', TERMINAL, async (t) => {
  const box = await built(t);
  const line = 'ftreekg find src; ftreekg status; ftreekg status --repo nowhere';
  const coloured = await inTerminal(box, line);
  assert.ok(coloured.includes(`${ESCAPE}[34msrc`) && coloured.includes(`${box.path('src')}${ESCAPE}\\`));
  const piped = await inShell(box, ['sh', '-c', `exec 2>&1; ${line}`]);
  for (const plain of [await inTerminal(box, line, { NO_COLOR: '1' }), piped.stdout]) {
    assert.match(plain, /src\/deep.*up to date.*error:/s);
    assert.ok(!plain.includes(ESCAPE));
  }
});

test('control characters in names and metadata never reach the terminal raw', TERMINAL, async (t) => {
  const evil = `evil ${ESCAPE}]0;title\x07\x9b2J\r\u202e`;
  const box = new Sandbox(t, { [`${evil}/${evil}.jpg`]: photoBytes({ description: evil }) }, { rootName: evil });
  const lines = [
    ...['start --no-embed', 'status', 'logs'].map((words) => `ftreekgd ${words}`),
    ...['build', 'status', 'roots', 'find evil', 'find evil --json', 'query evil', 'pack evil', 'analyze', 'export']
      .concat('why evil*/*', 'watch evil*/*', 'evil*', 'unwatch')
      .map((words) => `ftreekg ${words}`),
    'rm evil*/*; ftreekg verify',
  ];
  const text = await inTerminal(box, lines.join('; echo NEXT; '), { NO_COLOR: '1', TERM: 'dumb' });
  const outputs = text.replaceAll('\r\n', ' ').split('NEXT');
  assert.equal(outputs.length, lines.length);
  outputs.forEach((output, at) => {
    assert.ok(output.includes('evil \\u001b]0;title'), `${lines[at]}: ${output}`);
    assert.doesNotMatch(output, /[\p{Cc}\u202e]/u, lines[at]);
  });
});

const COMPLETIONS = [
  ['ftreekg que', 'query'],
  ['ftreekg help ana', 'analyze'],
  ['ftreekg build --no-w', '--no-wipe'],
  ['ftreekg wait --for ve', 'vectors'],
  ['ftreekg why READ', 'README.md'],
  ['ftreekgd install --print lau', 'launchd'],
];

/** Types each line and a tab into an interactive shell, in a terminal that zsh provides, and echoes what resulted. */
function typeInto(shell, setUp) {
  const script = `zmodload zsh/zpty
    zpty shell ${shell}
    zpty -w shell $1 '; PS1="rea""dy>"'
    for line in "\${@:2}"; do
      zpty -r shell seen '*ready>*'
      zpty -w shell $line$'\\t\\C-a''echo "BEGIN"IS '$'\\C-e'' "END"IS'
      zpty -r shell seen '*BEGINIS*ENDIS'
      print -r -- \${\${seen##*BEGINIS }% ENDIS*}
    done
    zpty -d shell`;
  return ['zsh', '-fc', script, 'zsh', setUp, ...COMPLETIONS.map(([line]) => line)];
}

for (const [name, shell, setUp] of [
  ['bash', 'bash --norc', 'source <(ftreekg completions bash)'],
  ['zsh', 'zsh -f', 'bindkey -e; autoload compinit; compinit -uD; source <(ftreekg completions zsh)'],
]) {
  test(
    `a tab completes commands, flags, values and files in ${name}`,
    needsAll(needs('zsh'), needs(name)),
    async (t) => {
      const { stdout, stderr } = await inShell(new Sandbox(t, TREE), typeInto(shell, setUp), { TERM: 'xterm' });
      const expected = COMPLETIONS.map(([line, word]) => line.replace(/\S+$/, word));
      assert.deepEqual(stdout.trimEnd().split('\n'), expected, stderr);
    },
  );
}

test('a tab completes commands, flags, values and files in fish', needs('fish', '--version'), async (t) => {
  const script = 'ftreekg completions fish | source; for line in $argv; complete -C $line; end';
  const { stdout } = await inShell(new Sandbox(t, TREE), ['fish', '-c', script, ...COMPLETIONS.map(([line]) => line)]);
  assert.deepEqual(
    stdout.match(/^\S+/gm),
    COMPLETIONS.map(([, word]) => word),
  );
});
