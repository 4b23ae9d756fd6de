import { rmSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { failureFile } from '../../daemon/home.js';
import { MANAGER_NAMES, type ManagerName } from '../../daemon/service/manager.js';
import { daemonLaunch, installService, requireManager, serviceManager } from '../../daemon/service/service.js';
import { uninstallService } from '../../daemon/service/service.js';
import { printable } from '../../src/base/format.js';
import { DaemonClient } from '../connection.js';
import { type DaemonReport, daemonReport } from '../daemon-report.js';
import { awaitDaemon, startDaemon, stopDaemon } from '../lifecycle.js';
import { setPaused } from '../roots.js';
import { rootLines } from './dashboard.js';
import { showLog } from './logs.js';
import { examples, newProgram, type OutputFlags, show, wholeNumber } from './program.js';
import { withRootFlags } from './root-flags.js';
import { runProgram } from './run.js';
import { start, type StartFlags, startManaged } from './start.js';
import { styleFor } from './terminal.js';

function reportLines(report: DaemonReport): string[] {
  const { green, yellow, red } = styleFor(process.stdout);
  const { running, version, pid, service, last_failure } = report;
  const atLogin = service.installed ? ` ${service.manager} starts it at login.` : '';
  const problems = [service.problem, last_failure].filter((problem) => problem !== undefined);
  return [
    (running ? `ftreekgd ${version} is ${green('running')}, pid ${pid}.` : `ftreekgd is ${yellow('not running')}.`) +
      atLogin,
    ...(report.paused ? [`Background work is ${yellow('paused')} until \`ftreekgd resume\`.`] : []),
    ...rootLines(report).map((line) => `  ${line}`),
    ...problems.map((problem) => `${red('problem:')} ${printable(problem)}`),
  ];
}

async function showReport(flags: OutputFlags): Promise<DaemonReport> {
  const report = await daemonReport();
  show(flags, report, reportLines);
  return report;
}

/** Returns whether one was running. */
async function stopIfRunning(): Promise<boolean> {
  const client = await DaemonClient.open();
  if (client) await stopDaemon(client);
  return client !== undefined;
}

const program = newProgram('ftreekgd', 'The daemon that keeps every watched folder indexed.');
const add = (usage: string, summary: string): Command =>
  program.command(usage).description(summary).option('--json', 'print one JSON value');

const starting = add('start [dir...]', 'start the daemon; it resumes its roots, and watches each folder named')
  .option('--foreground', 'stay in this terminal')
  .addOption(new Option('--managed-by <starter>').choices([...MANAGER_NAMES, 'client']).hideHelp());
examples(withRootFlags(starting), 'ftreekgd start ~/code/app ~/Pictures', 'ftreekgd start --foreground');
starting.action(async (dirs: string[], flags: StartFlags & OutputFlags) => {
  if (flags.managedBy) return startManaged(flags.managedBy);
  await start(dirs, flags);
  await showReport(flags);
});

add('stop', 'stop the daemon; it remembers its roots').action(async (flags: OutputFlags) => {
  const stopped = await stopIfRunning();
  show(flags, { running: false, stopped }, () => [stopped ? 'ftreekgd has stopped.' : 'ftreekgd was not running.']);
});

add('restart', 'stop it, and start it again').action(async (flags: OutputFlags) => {
  await stopIfRunning();
  (await startDaemon()).close();
  await showReport(flags);
});

add('pause', 'stop background work until `resume`; questions still see every change').action(
  async (flags: OutputFlags) => {
    await setPaused(true);
    await showReport(flags);
  },
);

add('resume', 'go on with background work').action(async (flags: OutputFlags) => {
  await setPaused(false);
  await showReport(flags);
});

add('status', 'say whether it runs, and what it watches; exit 1 if it does not run').action(
  async (flags: OutputFlags) => {
    if (!(await showReport(flags)).running) process.exitCode = 1;
  },
);

program
  .command('logs')
  .description('print the end of its log')
  .option('-f, --follow', 'go on printing')
  .option('-n, --lines <n>', 'how many lines', wholeNumber, 100)
  .action((flags: { lines: number; follow?: boolean }) => showLog(flags.lines, flags.follow === true));

const installing = add('install', 'start it now and at each login, through systemd or launchd');
installing.addOption(new Option('--print [manager]', 'only print the unit or agent').choices(MANAGER_NAMES));
examples(installing, 'ftreekgd install', 'ftreekgd install --print launchd');
installing.action(async (flags: OutputFlags & { print?: ManagerName | true }) => {
  const manager = serviceManager(flags.print === true ? undefined : flags.print);
  const text = manager.render(daemonLaunch(manager.name));
  if (flags.print) return show(flags, { file: manager.file, text }, () => [text.trimEnd()]);
  requireManager(manager);
  const wasRunning = await stopIfRunning();
  rmSync(failureFile(), { force: true });
  try {
    await installService(manager, async () => (await awaitDaemon()).close());
  } catch (error) {
    // If this fails too, the first failure is still the one to report.
    if (wasRunning) (await startDaemon().catch(() => undefined))?.close();
    throw error;
  }
  await showReport(flags);
});

add('uninstall', 'stop and remove the login service; indexes stay').action((flags: OutputFlags) => {
  const manager = serviceManager();
  const removed = uninstallService(manager);
  show(flags, { removed }, () => [removed ? `Removed ${printable(manager.file)}.` : 'No login service was installed.']);
});

examples(
  program,
  'ftreekgd start ~/code/app     watch a folder',
  'ftreekgd install              and do so at every login',
);
void runProgram(program);
