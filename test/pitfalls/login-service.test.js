import assert from 'node:assert/strict';
import { copyFileSync, cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { parse } from 'plist';
import { shellWord } from '../../src/base/format.ts';
import { explainUnreadable } from '../../src/base/errors.ts';
import { install } from '../support/installation.js';
import { needs } from '../support/programs.js';
import { launch } from '../support/processes.js';
import { PROJECT, run, Sandbox, until, writeTree } from '../support/sandbox.js';
import { readUnit } from '../support/unit-file.js';

const AWKWARD = `a b %h $HOME \${X} & <"it's"> {{command}}`;
const ON_LINUX = { skip: process.platform !== 'linux' && 'the service is systemd on Linux only' };

const report = async (box) => JSON.parse((await box.ctl(['status', '--json'])).stdout);

/** A sandbox in which this program is its stand-in. */
function withStandIn(t, program) {
  const box = new Sandbox(t, { 'plan.md': '', '.ftreekg.toml': 'embed = false' });
  const standIn = [process.execPath, join(PROJECT, `test/support/${program}.js`)].map(shellWord).join(' ');
  mkdirSync(join(box.base, 'bin'));
  writeFileSync(join(box.base, 'bin', program), `#!/bin/sh\nexec ${standIn} "$@"\n`, { mode: 0o755 });
  box.env.PATH = `${join(box.base, 'bin')}:${box.env.PATH}`;
  return box;
}

function withSystemctl(t, ...faults) {
  const box = withStandIn(t, 'systemctl');
  const setFaults = (...lines) => writeTree(box.env.HOME, { 'systemctl.faults': lines.join('\n') });
  setFaults(...faults);
  return {
    ...{ box, setFaults, unit: join(box.env.HOME, '.config/systemd/user/ftreekgd.service') },
    calls: () => readFileSync(join(box.env.HOME, 'systemctl.calls'), 'utf8'),
  };
}

/** The service's text, from an installation and for a state folder with every character that needs escaping. */
async function printAwkwardly(t, manager) {
  const box = new Sandbox(t, { 'plan.md': '' });
  box.env.FTREEKG_HOME = join(box.base, `${AWKWARD}\\`);
  const { stdout, stderr, status } = await install(box, `lib ${AWKWARD}`).ctl(['install', '--print', manager]);
  assert.equal(status, 0, stderr);
  return { box, text: stdout };
}

/** Runs the command as a service manager would: from `/`, with no PATH, and with these variables alone. */
async function assertServes(t, box, [program, ...args], environment) {
  await box.start('--no-embed');
  await box.stop();
  const service = launch(t, program, args, { cwd: '/', env: { HOME: box.env.HOME, ...environment } });
  assert.equal(await until('the service answers', async () => (await report(box)).pid), service.child.pid);
  assert.equal((await box.json('status')).watching, true);
  service.child.kill('SIGTERM');
  assert.equal(await service.ended, 0);
}

function copyNode(box, folder) {
  const node = join(box.base, folder, 'node');
  mkdirSync(dirname(node), { recursive: true });
  copyFileSync(process.execPath, node);
  return node;
}

test('systemd accepts the unit, whatever its paths hold', needs('systemd-analyze', '--version'), async (t) => {
  const { box, text } = await printAwkwardly(t, 'systemd');
  const fromOddNode = await install(box, 'lib').ctl(['install', '--print', 'systemd'], copyNode(box, 'a b %h $X &'));
  for (const unit of [text, fromOddNode.stdout]) {
    box.write({ 'ftreekgd.service': unit });
    const { status, stderr } = await run('systemd-analyze', ['verify', box.path('ftreekgd.service')]);
    assert.equal(status, 0, stderr);
    assert.doesNotMatch(stderr, /ftreekgd/);
  }
});

test("the unit's own command line and environment run the daemon, at low priority and with no PATH", async (t) => {
  const { box, text } = await printAwkwardly(t, 'systemd');
  const { command, environment } = readUnit(text);
  assert.deepEqual(command.slice(0, 2), [process.execPath, join(box.base, `lib ${AWKWARD}/dist/ftreekgd.cjs`)]);
  for (const line of ['Nice=10', 'Restart=on-failure', 'StartLimitBurst=5', 'OOMPolicy=continue'])
    assert.ok(text.includes(`\n${line}\n`));
  await assertServes(t, box, command, environment);
});

test("the agent's own command line and environment run the daemon, at low priority and with no PATH", async (t) => {
  const { box, text } = await printAwkwardly(t, 'launchd');
  const agent = parse(text);
  assert.deepEqual([agent.RunAtLoad, agent.KeepAlive, agent.Nice], [true, { SuccessfulExit: false }, 10]);
  assert.equal(agent.EnvironmentVariables.FTREEKG_HOME, box.env.FTREEKG_HOME);
  await assertServes(t, box, agent.ProgramArguments, agent.EnvironmentVariables);
});

test('install hands a running daemon over to the service, and uninstall removes it', ON_LINUX, async (t) => {
  const { box, unit, calls } = withSystemctl(t, 'ignore the first start');
  await box.start();
  const installed = JSON.parse((await box.ctl(['install', '--json'])).stdout);
  assert.notEqual(installed.pid, box.pid);
  assert.deepEqual([installed.service.file, installed.service.installed], [unit, true]);
  assert.deepEqual(
    installed.roots.map(({ root, watching }) => [root, watching]),
    [[box.root, true]],
  );
  assert.match(calls(), /daemon-reload\n--user enable \/.*\/ftreekgd.service\n--user restart ftreekgd.service\n$/);

  assert.equal((await box.ctl(['restart'])).status, 0);
  assert.match(calls(), /(--user reset-failed .*\n--user start ftreekgd.service\n){2}$/);

  assert.match((await box.ctl(['uninstall'])).stdout, /^Removed/);
  assert.match(calls(), /--user stop ftreekgd.service\n.*\n--user disable ftreekgd.service/);
  assert.deepEqual([existsSync(unit), (await report(box)).service.installed], [false, false]);
  assert.match((await box.ctl(['uninstall'])).stdout, /No login service/);
});

test("restarts by hand do not use up the unit's start limit", ON_LINUX, async (t) => {
  const { box } = withSystemctl(t);
  assert.equal((await box.ctl(['install'])).status, 0);
  for (let count = 0; count < 5; count++) assert.equal((await box.ctl(['restart'])).status, 0);
  assert.match(readFileSync(`/proc/${(await report(box)).pid}/cmdline`, 'utf8'), /--managed-by.systemd/);
});

test('install works with an XDG_CONFIG_HOME that only the shell has', ON_LINUX, async (t) => {
  const { box } = withSystemctl(t);
  box.env.XDG_CONFIG_HOME = join(box.base, 'dotfiles');
  const { status, stderr } = await box.ctl(['install']);
  assert.equal(status, 0, stderr);
  assert.equal((await report(box)).running, true);
});

test('installing again waits until launchd has let go of the old agent', async (t) => {
  const box = withStandIn(t, 'launchctl');
  writeTree(box.base, { 'as-mac.cjs': "Object.defineProperty(process, 'platform', { value: 'darwin' });" });
  const asMac = { env: { NODE_OPTIONS: `--require ${JSON.stringify(join(box.base, 'as-mac.cjs'))}` } };
  const installed = async () => {
    const { status, stdout, stderr } = await box.ctl(['install', '--json'], asMac);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  };
  const [first, second] = [await installed(), await installed()];
  assert.deepEqual([second.running, second.service.manager], [true, 'launchd']);
  assert.notEqual(second.pid, first.pid);
});

test('an install that fails leaves the daemon running, and the unit as it was', ON_LINUX, async (t) => {
  const { box, unit } = withSystemctl(t, 'refuse enable');
  await box.start();
  for (const before of [undefined, '# an earlier unit\n']) {
    if (before) writeFileSync(unit, before);
    const { status, stderr } = await box.ctl(['install']);
    assert.equal(status, 1);
    assert.match(stderr, /is as it was.*Failed to enable/);
    assert.equal(existsSync(unit) ? readFileSync(unit, 'utf8') : undefined, before);
    assert.equal((await report(box)).running, true);
  }
});

test('with no user bus, install says so and leaves nothing, and a plain start works', ON_LINUX, async (t) => {
  const { box, unit } = withSystemctl(t, 'refuse show-environment');
  for (const PATH of [box.env.PATH, box.root]) {
    const { status, stderr } = await box.ctl(['install'], { env: { PATH } });
    assert.equal(status, 1);
    assert.match(stderr, /no systemd user bus.*Nothing was installed.*ftreekgd start/);
    assert.ok(!existsSync(dirname(unit)));
  }
  await box.start();
  assert.deepEqual(await box.find('plan'), ['plan.md']);
});

test('when the Node of the service is removed, status names it, and installing again repairs', ON_LINUX, async (t) => {
  const { box, unit } = withSystemctl(t);
  const node = copyNode(box, 'nvm/v20/bin');
  assert.equal((await install(box, 'lib').ctl(['install'], node)).status, 0);
  await box.stop();
  rmSync(node);
  assert.ok((await box.ctl(['status'])).stdout.includes(`${node}, which is gone. Run \`ftreekgd install\` again`));

  assert.equal((await box.ctl(['install'])).status, 0);
  assert.equal(readUnit(readFileSync(unit, 'utf8')).command[0], process.execPath);
  const { running, service } = await report(box);
  assert.deepEqual([running, service.problem], [true, undefined]);
});

test('when better-sqlite3 does not load, cause and cure are named and nothing restarts', ON_LINUX, async (t) => {
  const { box, unit } = withSystemctl(t);
  const broken = install(box, 'lib', { without: ['better-sqlite3'] });
  const copy = join(broken.folder, 'node_modules/better-sqlite3');
  for (const part of ['package.json', 'lib']) {
    cpSync(join(PROJECT, 'node_modules/better-sqlite3', part), join(copy, part), { recursive: true });
  }
  writeTree(copy, { 'build/Release/better_sqlite3.node': 'built for another Node' });
  const explained = /cannot load better-sqlite3.*Install ftreekg again/;

  const { stdout: text } = await broken.ctl(['install', '--print', 'systemd']);
  const agent = parse((await broken.ctl(['install', '--print', 'launchd'])).stdout);
  const statusOf = async ([program, ...args]) => (await run(program, args, { env: box.env })).status;
  assert.ok(text.includes(`\nRestartPreventExitStatus=${await statusOf(readUnit(text).command)}\n`));
  assert.equal(await statusOf(agent.ProgramArguments), 0, 'launchd restarts on any other status');
  assert.match((await broken.ctl(['status'])).stdout, explained);
  assert.match((await broken.ctl(['start'])).stderr, explained);
  assert.match((await broken.cli(['build'])).stderr, explained);
  assert.match((await broken.cli(['doctor'])).stdout, explained);
  assert.match((await broken.ctl(['install'])).stderr, explained);
  assert.ok(!existsSync(unit));

  assert.equal((await box.ctl(['install'])).status, 0);
  assert.doesNotMatch((await box.ctl(['status'])).stdout, /problem/);
});

test("macOS's denial of a folder names the permission and the program to give it to", () => {
  const words = explainUnreadable({ code: 'EPERM' }, 'darwin');
  assert.ok(words.includes(`${process.execPath} Full Disk Access`));
});
