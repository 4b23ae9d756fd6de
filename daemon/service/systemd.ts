import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { Failure } from '../../src/base/errors.js';
import { fillTemplate, type Launch, type ServiceManager } from './manager.js';

const UNIT = 'ftreekgd.service';

/** One word of a unit file. `%` would start a specifier. */
function quoted(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replaceAll('%', '%%')
    .replace(/\p{Cc}/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `"${escaped}"`;
}

function render({ node, script, args, environment }: Launch): string {
  if (/["'\\\p{Cc}]/u.test(node)) {
    throw new Failure('service', `systemd cannot run ${node}: its path has a quote or a backslash. Use another Node.`);
  }
  // systemd expands `$NAME` in the arguments, but not in the program's path or in Environment=.
  const words = [node, ...[script, ...args].map((word) => word.split('$').join('$$'))];
  const lines = Object.entries(environment).map(([name, value]) => `Environment=${quoted(`${name}=${value}`)}`);
  return fillTemplate(`systemd/${UNIT}`, { command: words.map(quoted).join(' '), environment: lines.join('\n') });
}

export function systemd(): ServiceManager {
  const systemctl = (...args: string[]): string[] => ['systemctl', '--user', ...args];
  const file = resolve(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'systemd', 'user', UNIT);
  return {
    name: 'systemd',
    file,
    render,
    probe: systemctl('show-environment'),
    unreachable: 'There is no systemd user bus here, as in most containers and in WSL without systemd',
    // By its path, since systemd does not see an XDG_CONFIG_HOME that a shell sets. It then links the unit in.
    load: [systemctl('daemon-reload'), systemctl('enable', file), systemctl('restart', UNIT)],
    // Stopped first, as a unit that is linked in has no file once it is disabled.
    unload: [systemctl('stop', UNIT), systemctl('reset-failed', UNIT), systemctl('disable', UNIT)],
    forget: [systemctl('daemon-reload')],
    // The unit's start limit is meant for crashes, but counts every start.
    start: [systemctl('reset-failed', UNIT), systemctl('start', UNIT)],
  };
}
