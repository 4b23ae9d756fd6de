import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const MANAGER_NAMES = ['systemd', 'launchd'] as const;
export type ManagerName = (typeof MANAGER_NAMES)[number];

/** What the service runs. Every path is absolute, since a service has no shell's PATH. */
export interface Launch {
  node: string;
  script: string;
  args: string[];
  environment: Record<string, string>;
}

/** A platform's service manager. Each action is a list of commands, as arguments that no shell reads. */
export interface ServiceManager {
  name: ManagerName;
  file: string;
  render(launch: Launch): string;
  /** Succeeds only if the manager can be reached. */
  probe: string[];
  unreachable: string;
  load: string[][];
  /** These may fail, as the service may not be loaded. */
  unload: string[][];
  /** Succeeds while the manager still has the service, where `unload` returns before it is done. */
  lingers?: string[];
  /** After the file has been removed. */
  forget: string[][];
  /** Only the last must succeed. */
  start: string[][];
}

/** Fills a template from the package in one pass, so that nothing in a path is taken for a placeholder. */
export function fillTemplate(template: string, values: { command: string; environment: string }): string {
  const text = readFileSync(join(import.meta.dirname, '..', template), 'utf8');
  return text.replace(/\{\{(command|environment)\}\}/g, (_, name: keyof typeof values) => values[name]);
}
