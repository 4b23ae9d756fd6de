// A stand-in for `systemctl --user`. It notes each call, and runs the unit's command line in the unit's environment.
import { spawn } from 'node:child_process';
import { appendFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readUnit } from './unit-file.js';

const { HOME } = process.env;
const [, verb] = process.argv.slice(2);
const lines = (name) => readFileSync(join(HOME, name), { encoding: 'utf8', flag: 'a+' }).split('\n');

const isFirst = !lines('systemctl.calls').some((call) => call.split(' ')[1] === verb);
appendFileSync(join(HOME, 'systemctl.calls'), `${process.argv.slice(2).join(' ')}\n`);
if (lines('systemctl.faults').includes(`refuse ${verb}`)) {
  console.error(`Failed to ${verb}`);
  process.exit(1);
}
const ignored = isFirst && lines('systemctl.faults').includes(`ignore the first ${verb}`);
if (['start', 'restart'].includes(verb) && !ignored) {
  const { command, environment } = readUnit(lines('.config/systemd/user/ftreekgd.service').join('\n'));
  spawn(command[0], command.slice(1), { env: { HOME, ...environment }, detached: true, stdio: 'ignore' }).unref();
}
