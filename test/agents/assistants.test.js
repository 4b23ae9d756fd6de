import assert from 'node:assert/strict';
import { chmodSync, existsSync, linkSync, lstatSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { AssistantHome, changesOf } from '../support/assistant-home.js';
import { DIST, run, writeTree } from '../support/sandbox.js';
import { CAN_BE_DENIED, UNPRIVILEGED } from '../support/tree-daemon.js';

const ARGS = ['mcp', '--tools', 'annotate'];
const ABSOLUTE = [process.execPath, join(DIST, 'ftreekg.cjs')];
const DESKTOP = process.platform === 'darwin' ? '~/Library/Application Support' : '~/.config';

/** Where each platform's documentation says that it looks: the file for a project, the user's, and the keys. */
const SERVERS = {
  claude: ['.mcp.json', '~/.claude.json', 'mcpServers'],
  'claude-desktop': [undefined, `${DESKTOP}/Claude/claude_desktop_config.json`, 'mcpServers'],
  codex: ['.codex/config.toml', '~/.codex/config.toml', 'mcp_servers'],
  opencode: ['opencode.json', '~/.config/opencode/opencode.json', 'mcp'],
  cursor: ['.cursor/mcp.json', '~/.cursor/mcp.json', 'mcpServers'],
  gemini: ['.gemini/settings.json', '~/.gemini/settings.json', 'mcpServers'],
  copilot: ['.mcp.json', '~/.copilot/mcp-config.json', 'mcpServers'],
  cline: [undefined, '~/.cline/data/settings/cline_mcp_settings.json', 'mcpServers'],
  kilo: ['.kilo/kilo.jsonc', '~/.config/kilo/kilo.jsonc', 'mcp'],
  openclaw: [undefined, '~/.openclaw/openclaw.json', 'mcp', 'servers'],
  droid: ['.factory/mcp.json', '~/.factory/mcp.json', 'mcpServers'],
  trae: ['.trae/mcp.json', undefined, 'mcpServers'],
};
const ALL = [...Object.keys(SERVERS), 'aider'];

function serverIn(box, file, keys) {
  const settings = (file.endsWith('.toml') ? parseToml : JSON.parse)(box.read(file));
  return [...keys, 'ftreekg'].reduce((value, key) => value[key], settings);
}

for (const [name, [inProject, inHome, ...keys]] of Object.entries(SERVERS)) {
  test(`${name}: the server is registered, twice is once, and uninstall leaves no trace`, (t) => {
    for (const [file, global] of [
      [inProject, false],
      [inHome, true],
    ].filter(([file]) => file)) {
      const box = new AssistantHome(t);
      const before = box.everything();
      const planned = box.install(name, { global, dryRun: true });
      assert.deepEqual(box.everything(), before);
      assert.deepEqual(box.install(name, { global }).assistants, planned.assistants);

      const { command, args = [], type, env, environment, ...rest } = serverIn(box, file, keys);
      assert.deepEqual([command, args].flat(), [...(global ? ABSOLUTE : ['ftreekg']), ...ARGS]);
      assert.equal(Array.isArray(command), type === 'local');
      assert.equal((env ?? environment)?.FTREEKG_HOME, global ? box.env.FTREEKG_HOME : undefined);
      assert.deepEqual(rest, {}, 'an entry has no key that could grant anything');

      const installed = box.everything();
      assert.ok(changesOf(box.install(name, { global })).every((line) => line.startsWith('unchanged')));
      box.uninstall(name, { global, dryRun: true });
      assert.deepEqual(box.everything(), installed);
      box.uninstall(name, { global });
      assert.deepEqual(box.everything(), before);
    }
  });
}

test('a relative FTREEKG_HOME is written whole, since the server starts in another folder', async (t) => {
  const box = new AssistantHome(t, {}, { FTREEKG_HOME: '../state' });
  await box.cli(['install', 'cursor', '--global']);
  assert.equal(serverIn(box, '~/.cursor/mcp.json', ['mcpServers']).env.FTREEKG_HOME, join(box.base, 'state'));
});

test("a project's files name no path of this machine, and no file grants anything", (t) => {
  const box = new AssistantHome(t);
  box.install(ALL);
  for (const [name, text] of Object.entries(box.everything())) {
    assert.doesNotMatch(text, /allow|approve|trust|permission/i, name);
    if (name.startsWith('project')) assert.ok(![box.base, ...ABSOLUTE].some((path) => text.includes(path)), name);
  }
  assert.deepEqual(load(box.read('.aider.conf.yml')), { read: ['.aider.ftreekg.md'] });
  assert.match(box.read('.cursor/rules/ftreekg.mdc'), /^---\n.*\nalwaysApply: true\n---\n/);
});

test('each hook, run as its assistant runs it, adds a reminder where there is an index, and nothing else', async (t) => {
  const box = new AssistantHome(t, { '.filetreekg/': '', 'src/': '' });
  const bin = join(box.base, 'bin');
  writeTree(bin, { ftreekg: `#!/bin/sh\nexec '${ABSOLUTE.join("' '")}' "$@"\n` });
  chmodSync(join(bin, 'ftreekg'), 0o755);
  box.install(ALL);
  box.install(['cursor', 'opencode'], { global: true });
  const runHook = async (file, { cwd = box.path('src'), ...env } = {}) => {
    const [first] = Object.values(JSON.parse(box.read(file)).hooks)[0];
    const { command } = first.hooks?.[0] ?? first;
    const { status, stdout, stderr } = await run('/bin/sh', ['-c', command], {
      cwd,
      env: { ...box.env, PATH: bin, ...env },
    });
    assert.deepEqual([status, stderr], [0, '']);
    return stdout && JSON.parse(stdout);
  };
  const usual = await runHook('.claude/settings.json');
  const reminder = usual.hookSpecificOutput.additionalContext;
  assert.ok(reminder.includes(box.project));
  assert.deepEqual(usual, { hookSpecificOutput: { hookEventName: 'SessionStart', additionalContext: reminder } });
  for (const file of ['.codex/hooks.json', '.gemini/settings.json', '.factory/settings.json', '.trae/hooks.json']) {
    assert.deepEqual(await runHook(file), usual);
  }
  assert.deepEqual(await runHook('.github/hooks/ftreekg.json'), { additionalContext: reminder });
  const fromDesktop = { cwd: box.path('~/.cursor'), PATH: '', CURSOR_PROJECT_DIR: box.project };
  assert.deepEqual(await runHook('~/.cursor/hooks.json', fromDesktop), { additional_context: reminder });
  assert.equal(await runHook('.claude/settings.json', { cwd: box.home }), '');
  assert.equal(await runHook('.claude/settings.json', { PATH: '' }), '', 'a colleague without ftreekg sees no error');

  box.write({ '~/plugin.mjs': box.read('~/.config/opencode/plugins/ftreekg.js') });
  const { default: plugin } = await import(pathToFileURL(box.path('~/plugin.mjs')));
  const output = { system: ['Be brief.'] };
  await (await plugin.server({ directory: box.project }))['experimental.chat.system.transform']({}, output);
  assert.deepEqual(output.system, [`Be brief.\n\n${reminder}`]);
  const request = { system: [] };
  const hook = (event, edit) => event === 'context' && edit(request);
  await plugin.setup({ location: { directory: box.project }, session: { hook } });
  assert.deepEqual(request.system, [{ type: 'text', text: reminder }]);
});

test('the skill has the front matter that skills need, and only commands and flags that exist', async (t) => {
  const box = new AssistantHome(t);
  box.install('claude');
  const skill = box.read('.claude/skills/ftreekg/SKILL.md');
  const { name, description } = load(skill.split('---\n')[1]);
  assert.equal(name, 'ftreekg');
  assert.ok(description.length <= 1024);
  assert.match(skill, /^## Annotating$/m);
  const flags = new Map();
  for (const [, command, rest] of (skill + box.read('CLAUDE.md')).matchAll(/`ftreekg ([a-z]+)([^`]*)`/g)) {
    flags.set(command, [...(flags.get(command) ?? []), ...(rest.match(/(?<= )--?[a-z-]+/g) ?? [])]);
  }
  assert.ok(flags.size > 8);
  const check = async ([command, used]) => {
    const { stdout } = await box.cli([command, '--help']);
    assert.match(stdout, new RegExp(`^Usage: ftreekg ${command}\\b`));
    for (const flag of used) assert.match(stdout, new RegExp(` ${flag}\\b`), `${command} ${flag}`);
  };
  await Promise.all([...flags].map(check));
});

test('what assistants share stays until the last of them goes, in a clone and through a link too', (t) => {
  const box = new AssistantHome(t, { 'AGENTS.md': '# Rules\n' });
  symlinkSync('AGENTS.md', box.path('CLAUDE.md'));
  const before = box.everything();
  box.install(['codex', 'droid', 'claude', 'copilot']);
  assert.equal(box.read('AGENTS.md').match(/## ftreekg/g).length, 1);
  assert.ok(!existsSync(join(box.env.FTREEKG_HOME, 'assistants.json')), 'so the files are all that a clone needs');
  assert.ok(changesOf(box.uninstall(['codex', 'droid'])).includes('shared rules'));
  assert.match(box.read('AGENTS.md'), /## ftreekg/);
  assert.deepEqual(changesOf(box.uninstall('claude')), [
    'shared server',
    'removed skill',
    'removed rules',
    'removed hook',
  ]);
  assert.equal(box.read('AGENTS.md'), '# Rules\n');
  assert.match(box.read('.mcp.json'), /ftreekg/);
  box.uninstall('copilot');
  assert.deepEqual(box.everything(), before);
});

test('all at once, and out again one by one', (t) => {
  const box = new AssistantHome(t, { '.agents/': '', '.github/hooks/': '', 'GEMINI.md': '', '~/.config/': '' });
  const before = box.everything();
  box.install(ALL);
  for (const name of ALL) box.uninstall(name);
  assert.deepEqual(box.everything(), before);
});

test('what the user changes meanwhile is kept', (t) => {
  const box = new AssistantHome(t);
  box.install(['claude', 'codex']);
  const skill = '.claude/skills/ftreekg/SKILL.md';
  const settings = JSON.parse(box.read('.claude/settings.json'));
  settings.hooks.SessionStart[0].hooks.push({ type: 'command', command: 'date' });
  box.write({
    [skill]: box.read(skill).replace('Start with one', 'Always start with one'),
    '.agents/skills/ftreekg/notes.md': 'mine',
    'CLAUDE.md': `# Top\n\n${box.read('CLAUDE.md')}\nMore.\n`.replaceAll('\n', '\r\n'),
    'AGENTS.md': box.read('AGENTS.md').replace('before you search', 'after you search'),
    '.mcp.json': box.read('.mcp.json').replace('"annotate"', '"all"'),
    '.claude/settings.json': JSON.stringify(settings),
    '.codex/config.toml': `${box.read('.codex/config.toml')}\n# mine\n[mcp_servers.other]\ncommand = "x"\n`,
  });
  const edited = box.everything();
  assert.deepEqual(changesOf(box.install('claude')), [
    'kept server',
    'kept skill',
    'unchanged rules',
    'unchanged hook',
  ]);
  assert.deepEqual(box.everything(), edited);

  box.uninstall(['claude', 'codex']);
  const left = box.everything();
  for (const name of [skill, '.agents/skills/ftreekg/notes.md', 'AGENTS.md', '.mcp.json']) {
    assert.equal(left[`project/${name}`], edited[`project/${name}`]);
  }
  assert.equal(box.read('CLAUDE.md'), '# Top\r\n\r\nMore.\r\n');
  assert.equal(
    box.read('.claude/settings.json'),
    '{"hooks":{"SessionStart":[{"hooks":[{"type":"command","command":"date"}]}]}}',
  );
  assert.equal(box.read('.codex/config.toml'), '# mine\n[mcp_servers.other]\ncommand = "x"\n');
});

test('installing again repairs the path to Node, and keeps what was added to the entry', (t) => {
  const box = new AssistantHome(t);
  box.install(['claude', 'codex', 'opencode'], { global: true });
  const files = [
    '~/.claude.json',
    '~/.claude/settings.json',
    '~/.codex/config.toml',
    '~/.config/opencode/opencode.json',
  ];
  const tuned = files.map((file) =>
    box
      .read(file)
      .replace('"type": "stdio",', '"type": "stdio", "timeout": 9,')
      .replace('\nargs', '\nenabled = false # off\nargs'),
  );
  box.write(
    Object.fromEntries(files.map((file, at) => [file, tuned[at].replaceAll(dirname(process.execPath), '/old')])),
  );
  const changes = changesOf(box.install(['claude', 'codex', 'opencode'], { global: true }));
  assert.equal(changes.filter((line) => line.startsWith('updated')).length, files.length);
  assert.deepEqual(
    files.map((file) => box.read(file)),
    tuned,
  );
});

test('modes, links and old encodings are kept', (t) => {
  const box = new AssistantHome(t, {
    '~/dotfiles/cursor.json': '{}',
    'CLAUDE.md': Buffer.from('caf\xe9\n', 'latin1'),
    '.cursor/': '',
    '.mcp.json': '{}\n',
  });
  symlinkSync(box.path('~/dotfiles/cursor.json'), box.path('.cursor/mcp.json'));
  linkSync(box.path('.mcp.json'), box.path('~/same.json'));
  chmodSync(box.path('~/dotfiles/cursor.json'), 0o664);
  const before = box.everything();
  box.install(['cursor', 'claude']);
  assert.ok(lstatSync(box.path('.cursor/mcp.json')).isSymbolicLink());
  assert.match(box.everything()['home/dotfiles/cursor.json'], /^100664 [^]*ftreekg/);
  assert.match(box.read('~/same.json'), /ftreekg/);
  box.uninstall(['cursor', 'claude']);
  assert.deepEqual(box.everything(), before);
});

test('no new file hides one that the assistant reads', (t) => {
  const files = { 'CLAUDE.md': 'x\n', 'opencode.jsonc': '{}', '.factory/hooks.json': '{}' };
  const box = new AssistantHome(t, files);
  box.install('opencode');
  assert.ok(!existsSync(box.path('AGENTS.md')));
  box.install('droid');
  for (const name of Object.keys(files)) assert.match(box.read(name), /ftreekg/);
  rmSync(box.path('CLAUDE.md'));
  box.install('claude');
  assert.ok(!existsSync(box.path('CLAUDE.md')));
});

test("Droid's hooks.json has the events at its top, unless it is an old one", (t) => {
  for (const [file, text, keys] of [
    ['hooks.json', '{"Stop": []}', ['Stop', 'SessionStart']],
    ['hooks.json', '{"hooks": {"Stop": []}}', ['hooks']],
    ['settings.json', '{}', ['hooks']],
  ]) {
    const box = new AssistantHome(t, { [`.factory/${file}`]: text });
    const before = box.everything();
    box.install('droid');
    assert.deepEqual(Object.keys(JSON.parse(box.read(`.factory/${file}`))), keys);
    assert.match(box.read(`.factory/${file}`), /remind droid/);
    box.uninstall('droid');
    assert.deepEqual(box.everything(), before);
  }
});

test("the user's settings follow each assistant's own variables", (t) => {
  const box = new AssistantHome(t);
  const folder = join(box.base, "it's $here");
  Object.assign(box.env, {
    CLAUDE_CONFIG_DIR: folder,
    CODEX_HOME: folder,
    COPILOT_HOME: folder,
    FTREEKG_MODEL_DIR: `${folder}"\\`,
  });
  const before = box.everything();
  box.install(['claude', 'codex', 'copilot'], { global: true });
  for (const name of ['.claude.json', 'config.toml', 'mcp-config.json']) {
    const { env } = serverIn(box, `../it's $here/${name}`, [name.endsWith('toml') ? 'mcp_servers' : 'mcpServers']);
    assert.equal(env.FTREEKG_MODEL_DIR, box.env.FTREEKG_MODEL_DIR);
    assert.equal(lstatSync(join(folder, name)).mode & 0o777, 0o600);
  }
  box.uninstall(['claude', 'codex', 'copilot'], { global: true });
  assert.deepEqual(box.everything(), before);
});

const UNFIT = [
  ['claude', '.claude/settings.json', '{"hooks": ', /is not valid JSON/],
  ['claude', '.claude/settings.json', '{"hooks": {"SessionStart": {}}}', /other than a list as "hooks.SessionStart"/],
  ['claude', '.mcp.json', '[]', /does not hold a JSON object/],
  ['claude', '.mcp.json', '{"mcpServers": null}', /other than an object as "mcpServers"/],
  ['claude', '.mcp.json', Buffer.from('\ufeff{}', 'utf16le'), /is not UTF-8/],
  ['claude', 'CLAUDE.md/', '', /is not a file/],
  ['claude', '.claude', '', /a file is in the place of its folder/],
  ['copilot', '.mcp.json', '{"other": {"command": "x"}}', /servers outside "mcpServers"/],
  ['codex', '.codex/config.toml', 'model = \n', /is not valid TOML: .*\(1:9\)/],
  ['codex', '.codex/config.toml', 'mcp_servers = { a = { command = "x" } }\n', /cannot be edited by lines/],
  ['aider', '.aider.conf.yml', 'read: [a\n', /is not valid YAML/],
  ['aider', '.aider.conf.yml', '{ read: a }\n', /cannot be edited by lines/],
];

test('a file that cannot be edited is named, and then nothing at all is written', (t) => {
  for (const [name, file, text, message] of UNFIT) {
    const box = new AssistantHome(t, { [file]: text });
    const before = box.everything();
    assert.throws(() => box.install(['gemini', name]), { reason: 'config', message });
    assert.deepEqual(box.everything(), before);
  }
  const box = new AssistantHome(t, { '~/.profile': '' });
  symlinkSync(box.path('~/.profile'), box.path('AGENTS.md'));
  symlinkSync('gone.md', box.path('GEMINI.md'));
  assert.throws(() => box.install('codex'), /another kind of file outside the project/);
  assert.throws(() => box.install('gemini'), /a link that leads nowhere/);
});

test('a read-only file is not replaced', CAN_BE_DENIED, async (t) => {
  const box = new AssistantHome(t, { '.claude/settings.json': '{}' });
  chmodSync(box.path('.claude/settings.json'), 0o444);
  const before = box.everything();
  const [prefix, ...rest] = UNPRIVILEGED;
  const { status, stderr } = await run(prefix, [...rest, ...ABSOLUTE, 'install', 'claude'], {
    cwd: box.project,
    env: box.env,
  });
  assert.equal(status, 1);
  assert.match(stderr, /settings.json cannot be read or written \(EACCES\)\. Nothing was changed/);
  assert.deepEqual(box.everything(), before);
});

test('a write that fails half way is undone', (t) => {
  // The draft of the last file cannot be made, since a folder has its name.
  const box = new AssistantHome(t, { 'CLAUDE.md': 'mine', [`.claude/settings.json.${process.pid}.tmp/`]: '' });
  const before = box.everything();
  assert.throws(() => box.install('claude'), /settings.json cannot be read or written/);
  assert.deepEqual(box.everything(), before);
});

test('the command line finds the project, lists, reports and refuses', async (t) => {
  const box = new AssistantHome(t, { '.git/': '', 'src/': '' });
  const { stdout, stderr } = await box.cli(['install', 'Claude-Code'], { cwd: box.path('src') });
  assert.match(stdout, /^ {2}added +server +\.mcp\.json$/m);
  assert.match(stderr, /`ftreekg`, which is not on your PATH[^]*no index yet/);
  const { assistants } = JSON.parse((await box.cli(['install', '--json'])).stdout);
  assert.deepEqual(assistants.map(({ name }) => name).sort(), ALL.toSorted());
  assert.deepEqual(
    assistants.filter((one) => one.project || one.global),
    [{ name: 'claude', title: 'Claude Code', project: true, global: false }],
  );
  rmSync(box.path('CLAUDE.md'));
  const removed = JSON.parse((await box.cli(['uninstall', 'claude', '--json'])).stdout);
  assert.deepEqual(changesOf(removed), ['removed server', 'removed skill', 'removed hook']);

  for (const [args, cwd, message] of [
    [['install', 'clod'], box.project, /There are: claude, /],
    [['install', 'claude'], box.home, /is not a project.*--global/],
    [['install', 'trae', '--global'], box.project, /only be set up for one project/],
  ]) {
    const refused = await box.cli(args, { cwd });
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, message);
  }
});
