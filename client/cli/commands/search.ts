import { type Command, Option } from 'commander';
import { formatFilter, plural, printable } from '../../../src/base/format.js';
import type { QueryParams, QueryResult } from '../../../src/commands/api.js';
import { PATH_KINDS, type PathKind } from '../../../src/graph/types.js';
import { changeLines, showTally } from '../change-lines.js';
import { examples, show, wholeNumber } from '../program.js';
import { addIndexCommand, Target, type TargetFlags } from '../target.js';
import { remark, styleFor } from '../terminal.js';

type QuestionFlags = TargetFlags & Omit<QueryParams, 'text'>;

const NO_MATCH = 'No match. `ftreekg why PATH` says why a path is absent.';

function addQuestionCommand(program: Command, name: string, summary: string): Command {
  return addIndexCommand(program, `${name} <text...>`, summary)
    .option('-k, --k <n>', 'how many nodes (default: 8)', wholeNumber)
    .option('--in <dir>', 'search only below this folder')
    .option('--literal', 'read no filter out of the words')
    .option('--all', 'list everything that meets the filters');
}

function questionOf(target: Target, words: string[], flags: QuestionFlags): QueryParams {
  const { k, literal, all } = flags;
  // The shell has taken the quotes off `camera:"iPhone 14"`.
  const text = words.map((word) => (words.length > 1 ? word.replace(/^(-?[a-z]+:)([^":]+ [^":]+)$/, '$1"$2"') : word));
  return { text: text.join(' '), k, literal, all, in: flags.in && target.resolveTyped(flags.in) };
}

/** How the question was read. It goes to standard error, so that a pipe gets one line for each node. */
function showReading({ filters, total, nodes, ranked_by }: QueryResult): void {
  if (filters.length === 0) return;
  const { dim, cyan } = styleFor(process.stderr);
  const parts = filters.map((filter) => cyan(printable(formatFilter(filter))));
  const ranking = ranked_by && total ? printable(`, ranked by "${ranked_by}"`) : '';
  const rest = nodes.length < (total ?? 0) ? `; the first ${nodes.length} follow (--all lists all)` : '';
  process.stderr.write(`${parts.join(dim(' · '))}\n${dim(plural(total ?? 0, 'match', 'matches') + ranking + rest)}\n`);
}

function rankedLines(target: Target, { nodes, ranked_by }: QueryResult): string[] {
  const { dim } = styleFor(process.stdout);
  return nodes.map(({ score, source_path, kind, snippet, matched_by }) => {
    const path = target.display(source_path, kind) + (kind === 'directory' ? '/' : '');
    const guess = matched_by.join() === 'meaning' ? ', by meaning only' : '';
    return `${ranked_by ? `${dim(score.toFixed(2))}  ` : ''}${path}  ${dim(printable(snippet) + guess)}`;
  });
}

function addQuery(program: Command): void {
  const command = addQuestionCommand(program, 'query', 'ask a question; the best paths come first');
  examples(
    command,
    'ftreekg query "where do we keep configuration?"',
    'ftreekg query "which photos came from the iPhone in 2023?" --all',
    'ftreekg query "what changed in src/ since the last release?"',
    'ftreekg query "largest videos"',
    'ftreekg query "kind:pdf modified:7d tax"',
    'ftreekg query wifi driver --in drivers -k 20',
  );
  command.addHelpText(
    'after',
    '\nFilters: camera: lens: place: artist: album: genre: taken: modified: size: ext: kind: in: sort:',
  );
  command.action(async (words: string[], flags: QuestionFlags) => {
    const target = new Target(flags);
    const answer = await target.run('query', questionOf(target, words, flags));
    const { changes } = answer;
    if (!flags.json && changes) showTally(answer, answer.filters.slice(1));
    if (changes) return show(flags, answer, () => changeLines(target, changes));
    if (!flags.json) showReading(answer);
    if (!flags.json && answer.nodes.length === 0 && answer.total !== 0) remark(NO_MATCH);
    show(flags, answer, () => rankedLines(target, answer));
  });
}

function addFind(program: Command): void {
  const kindOf = (text: string): string => ({ f: 'file', d: 'directory', l: 'symlink' })[text] ?? text;
  const command = addIndexCommand(
    program,
    'find <pattern>',
    'list every path that has this substring or fits this glob',
  )
    .option('--limit <n>', 'stop after this many', wholeNumber)
    .addOption(new Option('-t, --type <kind>', 'only this kind').choices([...PATH_KINDS, 'f', 'd', 'l']))
    .addOption(new Option('-0, --null', 'end each path with NUL, for xargs -0').conflicts('json'));
  examples(
    command,
    'ftreekg find readme',
    "ftreekg find '*.test.js' -0 | xargs -0 wc -l",
    'ftreekg find src/ --type d',
  );
  command.action(async (pattern: string, flags: TargetFlags & { limit?: number; type?: string; null?: boolean }) => {
    const target = new Target(flags);
    const type = flags.type === undefined ? undefined : (kindOf(flags.type) as PathKind);
    const answer = await target.run('find', { pattern, limit: flags.limit, type });
    if (flags.null) process.stdout.write(answer.nodes.map((node) => `${target.usable(node.source_path)}\0`).join(''));
    show(flags, answer, ({ nodes }) =>
      flags.null ? [] : nodes.map((node) => target.display(node.source_path, node.kind)),
    );
    if (flags.json || !process.stdout.isTTY) return;
    if (answer.nodes.length === 0) remark(NO_MATCH);
    if (answer.more) remark('There are more. Raise --limit to see them.');
  });
}

function addPack(program: Command): void {
  const command = addQuestionCommand(program, 'pack', 'the best paths with their details, as Markdown for a prompt');
  command.option('--budget <tokens>', 'the most tokens that the Markdown may take', wholeNumber);
  examples(command, 'ftreekg pack "holiday photos" -k 15 --budget 2000 > context.md');
  command.action(async (words: string[], flags: QuestionFlags & { budget?: number }) => {
    const target = new Target(flags);
    const answer = await target.run('pack', { ...questionOf(target, words, flags), budget: flags.budget });
    if (!flags.json) showReading(answer);
    show(flags, answer, ({ markdown }) => [markdown.trimEnd()]);
  });
}

export function addSearchCommands(program: Command): void {
  program.commandsGroup('Ask:');
  addQuery(program);
  addFind(program);
  addPack(program);
}
