// A stand-in for `launchctl`. As in launchd, a job stays a while after `bootout`, and cannot be loaded until it has gone.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'plist';

const { HOME } = process.env;
const [verb, target, file] = process.argv.slice(2);
/** Holds `loaded`, or the number of calls for which the job still stays. */
const job = join(HOME, 'launchctl.job');

const state = existsSync(job) ? readFileSync(job, 'utf8') : undefined;
if (state === '1') rmSync(job);
else if (Number(state) > 1) writeFileSync(job, String(Number(state) - 1));

if (verb === 'bootout') writeFileSync(job, '3');
if (verb === 'print' && target.split('/').length === 3 && !state) process.exit(113);
if (verb === 'bootstrap') {
  if (state) process.exit(5);
  writeFileSync(job, 'loaded');
  const { ProgramArguments: command, EnvironmentVariables: variables } = parse(readFileSync(file, 'utf8'));
  spawn(command[0], command.slice(1), { env: { HOME, ...variables }, detached: true, stdio: 'ignore' }).unref();
}
