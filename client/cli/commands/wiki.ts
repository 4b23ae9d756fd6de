import { relative, resolve } from 'node:path';
import type { Command } from 'commander';
import { printableText } from '../../../src/base/format.js';
import { isWithin } from '../../../src/base/paths.js';
import type { ParamsOf, ResultOf } from '../../../src/commands/api.js';
import type { WikiCommands } from '../../../src/commands/wiki/api.js';
import { typedName } from '../code/symbols.js';
import { examples, numberFromZero, repeated, show, wholeNumber } from '../program.js';
import { addIndexCommand, Target, type TargetFlags } from '../target.js';

type Flags = TargetFlags & { dir?: string };

async function ask<Name extends Exclude<keyof WikiCommands, 'wiki.record'>>(
  flags: Flags,
  name: Name,
  params: ParamsOf<Name>,
): Promise<ResultOf<Name>> {
  const result = await new Target(flags).run(name, { ...params, dir: flags.dir && resolve(flags.dir) });
  show(flags, result, ({ markdown }) => [printableText(markdown.replaceAll('\r\n', '\n').trimEnd())]);
  return result;
}

async function typedOrPiped(text: string): Promise<string> {
  return text === '-' ? (await process.stdin.setEncoding('utf8').toArray()).join('') : text;
}

/** The name with its path made absolute, if the current directory gives that path another meaning than the root does. */
function locate(target: Target, name: string): string | undefined {
  const [{ root }, located] = [target.layout, typedName(target, name)];
  const isPlain = located === name || relative(root, located) === name;
  return !isPlain && located !== root && isWithin(located, root) ? located : undefined;
}

/** From the root, since a source that is no node is filed as it is given. */
function sourceName(target: Target, name: string): string {
  const located = locate(target, name);
  return located ? relative(target.layout.root, located) : name;
}

const communityId = numberFromZero('an id from `ftreekg communities`');

export function addWikiCommands(program: Command): void {
  const parent = program.command('wiki').description('keep a wiki of the tree, with the answers that you file');
  examples(parent, 'ftreekg wiki update', 'ftreekg wiki page Client', 'ftreekg wiki lint');
  const add = (usage: string, summary: string, example: string): Command =>
    examples(addIndexCommand(parent, usage, summary), `ftreekg wiki ${example}`).option(
      '--dir <dir>',
      "the wiki's folder (default: the first that was made in the tree, or ftreekg-wiki)",
    );

  add('update', 'write the pages that have changed', 'update --dir docs/wiki')
    .option('--max-pages <n>', 'pages for so many nodes (default: 20,000)', wholeNumber)
    .action(
      async (flags: Flags & { maxPages?: number }) =>
        void (await ask(flags, 'wiki.update', { max_pages: flags.maxPages })),
    );

  add('page <name>', "print a page, by its own name or a node's", 'page Client.send').action(
    async (label: string, flags: Flags) =>
      void (await ask(flags, 'wiki.page', { label, located: locate(new Target(flags), label) })),
  );

  add('list', 'list the pages', 'list --community 0')
    .option('--community <id>', 'only those of one community', communityId)
    .option('--limit <n>', 'stop after this many (default: 200)', wholeNumber)
    .action(async (flags: Flags & { community?: number; limit?: number }) => {
      await ask(flags, 'wiki.list', { community_id: flags.community, limit: flags.limit });
    });

  add(
    'answer <question> <answer>',
    'file an answer; - reads it from standard input',
    'answer "Who retries?" "The transport." --source HTTPTransport',
  )
    .option('--source <name>', 'a node or path that it rests on; may be repeated', repeated)
    .option('--contributor <name>', 'who answered')
    .action(async (question: string, answer: string, flags: Flags & { source?: string[]; contributor?: string }) => {
      const [target, { source, contributor }] = [new Target(flags), flags];
      const source_nodes = source?.map((name) => sourceName(target, name));
      await ask(flags, 'wiki.answer', { question, answer: await typedOrPiped(answer), source_nodes, contributor });
    });

  add(
    'synthesis [note]',
    'print the synthesis, or add a note to it; - reads standard input',
    'synthesis "All I/O is in the transports."',
  ).action(async (note: string | undefined, flags: Flags) => {
    if (note === undefined) await ask(flags, 'wiki.synthesis', {});
    else await ask(flags, 'wiki.evolve', { notes: await typedOrPiped(note) });
  });

  add('log', 'print what has lately been done to the wiki', 'log --limit 5')
    .option('--limit <n>', 'the latest so many (default: 20)', wholeNumber)
    .action(async (flags: Flags & { limit?: number }) => void (await ask(flags, 'wiki.log', { limit: flags.limit })));

  add('lint', 'find broken links, and stale or orphaned pages; exit 1 if there are any', 'lint').action(
    async (flags: Flags) => {
      if (!(await ask(flags, 'wiki.lint', {})).ok) process.exitCode = 1;
    },
  );

  add('contradictions', 'list claims that cannot both hold', 'contradictions').action(
    async (flags: Flags) => void (await ask(flags, 'wiki.contradictions', {})),
  );
}
