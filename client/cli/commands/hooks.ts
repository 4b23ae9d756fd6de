import { mkdirSync } from 'node:fs';
import { Argument, type Command, Option } from 'commander';
import { isFailure, messageOf } from '../../../src/base/errors.js';
import { printable } from '../../../src/base/format.js';
import type { HookReport } from '../../hooks/install.js';
import { type HookName, HOOKS } from '../../hooks/script.js';
import { examples, show } from '../program.js';
import { addCommand, Target, type TargetFlags } from '../target.js';
import { remark } from '../terminal.js';

/** What is left after this long is done by the next command. */
const REFRESH_SECONDS = 10;

export function hookLines({ folder, hooks }: HookReport): string[] {
  const lines = hooks.map(({ name, installed }) => {
    const job = name === 'pre-commit' ? 'saves a snapshot' : 'refreshes the index';
    return `  ${name.padEnd(14)} ${installed ? job : 'not installed'}`;
  });
  return [`Hooks in ${printable(folder)}`, ...lines];
}

async function runHook(hook: HookName, target: Target): Promise<unknown> {
  if (hook !== 'pre-commit') return target.run('wait', { for: 'content', timeout: REFRESH_SECONDS });
  const { root, folder } = target.layout;
  const { Git } = await import('../../../src/history/git/git.js');
  const { stagedTree } = await import('../../../src/history/git/staged.js');
  const git = Git.around(root);
  // With its folder there, the root has an index, which the command fills.
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const tree_hash = git && (await stagedTree(git, folder, process.env.GIT_INDEX_FILE));
  return target.run('snapshot.save', { trigger: 'hook', tree_hash });
}

export function addHookCommands(program: Command): void {
  const command = addCommand(program, 'install-hooks', 'have git save a snapshot at each commit, with no daemon')
    .addOption(new Option('--status', 'only say which hooks are installed').conflicts('uninstall'))
    .option('--uninstall', "take ftreekg's lines out of the hooks")
    .option('--force', 'accepted for FTreeKG; existing hooks are always kept');
  examples(command, 'ftreekg install-hooks', 'FTREEKG_SKIP_SNAPSHOT=1 git commit', 'ftreekg install-hooks --uninstall');
  command.action(async (flags: TargetFlags & { status?: boolean; uninstall?: boolean }) => {
    const { manageHooks } = await import('../../hooks/install.js');
    const action = flags.status ? 'status' : flags.uninstall ? 'uninstall' : 'install';
    show(flags, await manageHooks(new Target(flags).layout.root, action), hookLines);
  });

  program
    .command('hook', { hidden: true })
    .addArgument(new Argument('<name>').choices(HOOKS))
    .requiredOption('--repo <dir>')
    .action(async (hook: HookName, flags: TargetFlags) => {
      try {
        await runHook(hook, new Target(flags));
      } catch (error) {
        if (!isFailure(error, 'timeout')) remark(`ftreekg's ${hook} hook did nothing. ${messageOf(error)}`);
      }
    });
}
