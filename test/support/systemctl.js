// A stand-in for `systemctl --user`. It notes each call, and runs the unit's command line in the unit's environment.
import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { readUnit } from './unit-file.js';

const START_LIMIT = 5;
const { HOME } = process.env;
const [, verb, operand] = process.argv.slice(2);
const lines = (name) => readFileSync(join(HOME, name), { encoding: 'utf8', flag: 'a+' }).split('\n');

const isFirst = !lines('systemctl.calls').some((call) => call.split(' ')[1] === verb);
appendFileSync(join(HOME, 'systemctl.calls'), `${process.argv.slice(2).join(' ')}\n`);
if (lines('systemctl.faults').includes(`refuse ${verb}`)) {
  console.error(`Failed to ${verb}`);
  process.exit(1);
}
const sinceReset = lines('systemctl.calls').join('\n').split('reset-failed').at(-1);
if (verb === 'start' && sinceReset.match(/ (re)?start /g).length > START_LIMIT) {
  console.error('Start request repeated too quickly');
  process.exit(1);
}
// systemd looks in the usual folder alone, and links in a unit that is enabled by its path.
const unit = join(HOME, '.config/systemd/user/ftreekgd.service');
if (verb === 'enable' && !existsSync(unit)) {
  if (!isAbsolute(operand)) process.exit(1);
  mkdirSync(dirname(unit), { recursive: true });
  symlinkSync(operand, unit);
}
const ignored = isFirst && lines('systemctl.faults').includes(`ignore the first ${verb}`);
if (['start', 'restart'].includes(verb) && !ignored) {
  const { command, environment } = readUnit(readFileSync(unit, 'utf8'));
  spawn(command[0], command.slice(1), { env: { HOME, ...environment }, detached: true, stdio: 'ignore' }).unref();
}
