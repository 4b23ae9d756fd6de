// Where git keeps ignore rules. These are read from its files: running git could run a program that a tree names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { readSettingsFile } from '../base/files.js';

/** The top of the work tree that holds this folder, which may be the folder itself. */
export function workTreeTop(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  const parent = dirname(folder);
  return parent === folder ? undefined : workTreeTop(parent);
}

/** In a worktree or submodule, `.git` is a file that points on. */
function gitFolder(top: string): string {
  const pointer = /^gitdir: (.+)/.exec(readSettingsFile(join(top, '.git')) ?? '')?.[1];
  return resolve(top, pointer?.trim() ?? '.git');
}

/** The branch that is checked out around this folder, or "HEAD" if none is. Undefined outside a work tree. */
export function branchAt(folder: string): string | undefined {
  const top = workTreeTop(folder);
  const head = top && readSettingsFile(join(gitFolder(top), 'HEAD'));
  return head ? (/^ref: refs\/heads\/(.+)/.exec(head)?.[1] ?? 'HEAD') : undefined;
}

/** The folder that all worktrees of a repository share. */
function commonFolder(top: string): string {
  const own = gitFolder(top);
  return resolve(own, readSettingsFile(join(own, 'commondir'))?.trim() ?? '.');
}

function excludesFileIn(config: string): string | undefined {
  const core = config.split(/^\s*(?=\[)/m).filter((section) => /^\[core\]/i.test(section));
  const setting = [...core.join('\n').matchAll(/^\s*excludesfile\s*=\s*(?:"(.*)"|([^#;\r\n]*))/gim)].at(-1);
  return (setting?.[1] ?? setting?.[2])?.trim().replace(/^~(?=\/)/, () => homedir());
}

/** A work tree's rule files other than `.gitignore`, strongest first. */
export function excludeFiles(top: string, read: (path: string) => string | undefined): string[] {
  const common = commonFolder(top);
  const userFolder = join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git');
  const configs = [join(common, 'config'), join(homedir(), '.gitconfig'), join(userFolder, 'config')];
  const named = configs.map((path) => excludesFileIn(read(path) ?? '')).find(Boolean);
  return [join(common, 'info', 'exclude'), resolve(top, named ?? join(userFolder, 'ignore'))];
}
