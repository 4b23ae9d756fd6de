import { type Command, CommanderError } from 'commander';
import { codeOf, isFailure, messageOf } from '../../src/base/errors.js';
import { suggestions } from './completions.js';
import { print, printJson, remark } from './terminal.js';

/** Runs a command line. The exit status is 0 when done, 1 on failure and 2 for wrong usage. */
export async function runProgram(program: Command): Promise<void> {
  // The reader has seen enough, as with `| head`.
  process.stdout.on('error', (error) => {
    if (codeOf(error) === 'EPIPE') process.exit();
    remark(`Cannot write the output (${messageOf(error)}). Send it somewhere else.`, 'error');
    process.exit(1);
  });
  process.stderr.on('error', () => undefined);
  try {
    if (process.argv[2] === '__complete') return print(suggestions(program, process.argv.slice(3)));
    if (process.argv.length === 2) program.help();
    await program.parseAsync();
  } catch (error) {
    const isParsing = error instanceof CommanderError;
    if (isParsing && error.exitCode === 0) return;
    const reason = isParsing ? 'usage' : isFailure(error) ? error.reason : 'internal';
    const message = messageOf(error);
    if (!isParsing) remark(reason === 'internal' ? `${message}. \`ftreekg doctor\` may say why.` : message, 'error');
    if (process.argv.includes('--json')) printJson({ error: { reason, message } });
    process.exitCode = reason === 'usage' ? 2 : 1;
  }
}
