import { homedir } from 'node:os';
import { join } from 'node:path';
import { fillTemplate, type Launch, type ServiceManager } from './manager.js';

const LABEL = 'dev.ftreekg.daemon';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

function element(name: string, text: string): string {
  return `    <${name}>${text.replace(/[&<>\r]/g, (character) => ENTITIES[character] as string)}</${name}>`;
}

function render({ node, script, args, environment }: Launch): string {
  const variables = Object.entries(environment).flatMap(([name, value]) => [
    element('key', name),
    element('string', value),
  ]);
  return fillTemplate(`launchd/${LABEL}.plist`, {
    command: [node, script, ...args].map((word) => element('string', word)).join('\n'),
    environment: variables.join('\n'),
  });
}

export function launchd(): ServiceManager {
  const domain = `gui/${process.getuid?.()}`;
  const target = `${domain}/${LABEL}`;
  const file = join(homedir(), 'Library', 'LaunchAgents', `${LABEL}.plist`);
  return {
    name: 'launchd',
    file,
    render,
    probe: ['launchctl', 'print', domain],
    unreachable: 'launchd has no login session for you, as over SSH when nobody is logged in',
    load: [
      ['launchctl', 'enable', target],
      ['launchctl', 'bootstrap', domain, file],
    ],
    unload: [['launchctl', 'bootout', target]],
    // Until the job has gone, a `bootstrap` fails with an input/output error.
    lingers: ['launchctl', 'print', target],
    forget: [],
    start: [['launchctl', 'kickstart', target]],
  };
}
