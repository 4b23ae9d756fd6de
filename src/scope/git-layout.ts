// Where git keeps ignore rules. These are read from its files: running git could run a program that a tree names.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { readSettingsFile } from '../base/files.js';
import { isTrue, type ReadFile, readGitConfig, withHome } from './git-config.js';

export interface IgnoreSettings {
  /** The rule files other than `.gitignore`, strongest first. */
  files: string[];
  /** Git sets this when it makes a repository where names ignore case, as on most Macs. */
  ignoresCase: boolean;
}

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

function branchIn(head: string | undefined): string | undefined {
  return /^ref: refs\/heads\/(.+)/.exec(head ?? '')?.[1];
}

/** The branch that a work tree's HEAD file names, or "HEAD" if it names none. */
export function branchAt(top: string): string | undefined {
  const head = readSettingsFile(join(gitFolder(top), 'HEAD'));
  return head ? (branchIn(head) ?? 'HEAD') : undefined;
}

/** With refs in a reftable, the HEAD file is a placeholder. */
export const isHeadInReftable = (top: string): boolean => branchAt(top) === '.invalid';

const userFile = (name: string): string => join(process.env.XDG_CONFIG_HOME || join(homedir(), '.config'), 'git', name);

/** The config files of the machine and the user, weakest first. */
function outerConfigs(): string[] {
  const { GIT_CONFIG_NOSYSTEM, GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env;
  const own =
    GIT_CONFIG_GLOBAL === undefined ? [userFile('config'), join(homedir(), '.gitconfig')] : [GIT_CONFIG_GLOBAL];
  return isTrue(GIT_CONFIG_NOSYSTEM) ? own : [GIT_CONFIG_SYSTEM, ...own];
}

export function ignoreSettings(top: string, read: ReadFile): IgnoreSettings {
  const own = gitFolder(top);
  // All worktrees of a repository share this one.
  const common = resolve(own, readSettingsFile(join(own, 'commondir'))?.trim() ?? '.');
  const repository = { top, gitFolder: own, branch: () => branchIn(read(join(own, 'HEAD'))) };
  const shared = readGitConfig([...outerConfigs(), join(common, 'config')], repository, read);
  const perWorkTree = isTrue(shared.get('extensions.worktreeconfig')) ? [join(own, 'config.worktree')] : [];
  const config = new Map([...shared, ...readGitConfig(perWorkTree, repository, read)]);
  const named = config.get('core.excludesfile') ?? userFile('ignore');
  return {
    files: [join(common, 'info', 'exclude'), ...(named === '' ? [] : [resolve(top, withHome(named))])],
    ignoresCase: isTrue(config.get('core.ignorecase')),
  };
}
