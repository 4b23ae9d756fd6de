import { chmodSync, existsSync, lstatSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { codeOf, Failure } from '../../src/base/errors.js';
import { writeAtomically } from '../../src/base/files.js';
import { isWithin } from '../../src/base/paths.js';
import { Git } from '../../src/history/git/git.js';
import { requireFolder } from '../../src/store/layout.js';
import { type Block, type HookName, HOOKS, isShellScript, KEPT_SUFFIX } from './script.js';
import { ownScript, withBlock, withoutBlock } from './script.js';

export type HookAction = 'install' | 'uninstall' | 'status';

export interface HookReport {
  folder: string;
  /** Whether all of them are. */
  installed: boolean;
  hooks: { name: HookName; installed: boolean }[];
  notes: string[];
}

const isThere = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

/** A hook that may be edited. A link leads to a file that is someone else's. */
function plainFile(path: string): { bytes: string; mode: number; runs: boolean } | undefined {
  const stat = lstatSync(path, { throwIfNoEntry: false });
  if (!stat?.isFile()) return undefined;
  return { bytes: readFileSync(path, 'latin1'), mode: stat.mode & 0o777, runs: (stat.mode & 0o100) !== 0 };
}

function write(path: string, bytes: string, mode: number): void {
  writeAtomically(path, Buffer.from(bytes, 'latin1'), mode);
  chmodSync(path, mode);
}

function install(path: string, hook: HookName, block: Block): void {
  const found = plainFile(path);
  const isOurs = found && withoutBlock(found.bytes, block.prefix) === ownScript(hook);
  if (found && isShellScript(found.bytes) && (found.runs || isOurs)) {
    return write(path, withBlock(found.bytes, hook, block), found.mode | 0o100);
  }
  if (isThere(path)) {
    if (isThere(path + KEPT_SUFFIX)) {
      const cure = 'Remove the one that you no longer need, and install again.';
      throw new Failure('git', `${path} must be moved aside, but ${path + KEPT_SUFFIX} is in the way. ${cure}`);
    }
    renameSync(path, path + KEPT_SUFFIX);
  }
  write(path, withBlock(ownScript(hook), hook, block), 0o755);
}

function uninstall(path: string, hook: HookName, prefix: string): void {
  const found = plainFile(path);
  const rest = found && withoutBlock(found.bytes, prefix);
  if (!found || rest === undefined || rest === found.bytes) return;
  if (rest !== ownScript(hook)) write(path, rest, found.mode);
  else if (isThere(path + KEPT_SUFFIX)) renameSync(path + KEPT_SUFFIX, path);
  else rmSync(path);
}

function isInstalled(path: string, prefix: string): boolean {
  const found = plainFile(path);
  return found !== undefined && found.runs && withoutBlock(found.bytes, prefix) !== found.bytes;
}

function installNotes(git: Git, folder: string, isShared: boolean): string[] {
  const isInWorkTree = isWithin(folder, git.top) && !isWithin(folder, join(git.top, '.git'));
  const hasPythonHook = plainFile(join(folder, 'pre-commit'))?.bytes.includes('.venv/bin/ftreekg');
  return [
    isShared && 'Other repositories share these hooks, so they act only where there is an index (`ftreekg build`).',
    isInWorkTree &&
      "The hooks are in the work tree, and now hold this machine's path to ftreekg. Mind that if you commit them.",
    hasPythonHook && `${join(folder, 'pre-commit')} still runs the Python FTreeKG too. Remove its lines.`,
  ].filter((note) => typeof note === 'string');
}

/** Puts in, takes out or looks for a root's blocks, wherever git runs its hooks from. */
export async function manageHooks(root: string, action: HookAction): Promise<HookReport> {
  requireFolder(root);
  const git = Git.around(root);
  if (!git) {
    const cure = 'Run `git init`, or let the daemon take snapshots: `ftreekgd start`.';
    throw new Failure('git', `${root} is not in a git work tree, so it has no hooks. ${cure}`);
  }
  const { prefix } = git;
  const folder = resolve(git.top, (await git.run(['rev-parse', '--git-path', 'hooks'])).replace(/\n$/, ''));
  const scope = await git.run(['config', '--show-scope', '--get', 'core.hooksPath'], { mayBeAbsent: true });
  const isShared = /^(global|system)\t/.test(scope);
  const block = {
    prefix,
    node: process.execPath,
    script: join(import.meta.dirname, 'ftreekg.cjs'),
    creates: !isShared,
  };
  try {
    if (action === 'install') mkdirSync(folder, { recursive: true });
    for (const hook of existsSync(folder) ? HOOKS : []) {
      if (action === 'install') install(join(folder, hook), hook, block);
      if (action === 'uninstall') uninstall(join(folder, hook), hook, prefix);
    }
    const hooks = HOOKS.map((name) => ({ name, installed: isInstalled(join(folder, name), prefix) }));
    const notes = action === 'install' ? installNotes(git, folder, isShared) : [];
    return { folder, installed: hooks.every((hook) => hook.installed), hooks, notes };
  } catch (error) {
    if (codeOf(error) === '') throw error;
    const cure = 'It must be a folder that you can write to; `git config core.hooksPath` may name another.';
    throw new Failure('git', `Cannot keep hooks in ${folder} (${codeOf(error)}). ${cure}`);
  }
}
