// The tools that every client gets. Each word here costs each of its conversations a token.
import * as z from 'zod';
import { printable } from '../../../src/base/format.js';
import { count, flag, text } from '../../../src/commands/command.js';
import { NODE_KINDS, PATH_KINDS } from '../../../src/graph/types.js';
import { changeLines, tally } from '../../cli/change-lines.js';
import { explorationLines } from '../../cli/code/explore-lines.js';
import { dashboardLines } from '../../cli/dashboard.js';
import { rankedLines } from '../../cli/nodes.js';
import { tool, type Tool } from '../tool.js';
import { budgetFor, noteOnBudget, noteOnMore, orNothing, packLines, readingLines } from './answers.js';
import { commaList, nodeName, questionText } from './values.js';

const USUAL_K = 8;
const PATH_MARKS: Record<string, string> = { directory: '/', symlink: ' (symlink)' };

const question = {
  text: questionText,
  k: count(1000).optional().describe(`How many (${USUAL_K})`),
  in: text(4096).optional().describe('Only below this folder'),
};

const query = tool({
  name: 'query',
  description:
    'Search code, documents and photos by meaning and keywords, when you do not know where something is. ' +
    'Takes a question, a name or a stack trace, and filters such as ext:py modified:7d. Gives path:line and one line a hit.',
  args: {
    ...question,
    kind: commaList(NODE_KINDS).describe('Comma list: file, chunk, class, function, method'),
    literal: flag.describe('Read no filter out of the text'),
  },
  everyRoot: true,
  command: 'query',
  params: (args) => args,
  reply: (answer, { k = USUAL_K }, { target }) => {
    const { changes } = answer;
    const lines = changes ? changeLines(target, changes) : rankedLines(target, answer);
    return { lines: orNothing([...readingLines(answer), ...lines]), notes: [!changes && noteOnMore(answer, k)] };
  },
});

const pack = tool({
  name: 'pack',
  description: 'As query, but gives the source and passages themselves. Use it in place of reading several files.',
  args: { ...question, budget: count(100_000_000).default(4000).describe('In tokens') },
  everyRoot: true,
  command: 'pack',
  params: ({ budget, ...rest }, { room }) => ({ ...rest, budget: budgetFor(room, budget) }),
  reply: (answer, { k = USUAL_K, budget }, { room }) => ({
    lines: packLines(answer),
    notes: [noteOnMore(answer, k), noteOnBudget('budget', budget, room)],
  }),
});

const find = tool({
  name: 'find',
  description: 'List the paths that have a substring or fit a glob. It does not look inside files.',
  args: {
    pattern: text(4096),
    type: z.enum(PATH_KINDS, 'file, directory or symlink').optional(),
    limit: count(10_000).default(100),
  },
  everyRoot: true,
  command: 'find',
  params: (args) => args,
  reply: ({ nodes, more, pending }) => ({
    pending: { ...pending, content: 0, vectors: 0 },
    lines: orNothing(nodes.map(({ source_path, kind }) => printable(source_path) + (PATH_MARKS[kind] ?? ''))),
    notes: [more && 'There are more. Narrow `pattern`, or raise `limit`.'],
  }),
});

const changes = tool({
  name: 'changes',
  description: 'List the files added, modified, deleted or renamed since a point, committed or not.',
  args: {
    since: text(4096).describe('"2h", "yesterday", a date, a git revision or a snapshot'),
    path: text(4096).optional(),
    symbols: flag.describe('Also the functions and classes that changed'),
  },
  everyRoot: true,
  command: 'changes',
  params: (args) => args,
  reply: ({ changes, symbols, complete, baseline }, _, { target }) => ({
    lines: [
      tally(changes, `${complete ? '' : 'known '}since ${printable(baseline.name)}`),
      ...changeLines(target, changes, symbols),
    ],
  }),
});

const status = tool({
  name: 'status',
  description: "The index's root, size, pending work and problems. Use it when an answer seems incomplete.",
  args: {},
  everyRoot: true,
  command: 'status',
  params: () => ({}),
  reply: (result) => ({ lines: dashboardLines(result) }),
});

const explore = tool({
  name: 'explore',
  description:
    "A symbol's source, callers, callees, tests and what a change to it can reach. Use it before you edit one.",
  args: {
    name: nodeName.describe('parse, Parser.parse, src/parser.py:parse or src/parser.py:120'),
    limit: count(1000).default(10).describe('Of each list'),
    max_lines: count(10_000).default(150).describe('Of source'),
  },
  everyRoot: true,
  command: 'explore',
  params: (args) => args,
  reply: (result, _, { target }) => ({
    lines: orNothing(explorationLines(target, result)),
    notes: [
      result.more && 'A list is cut. Raise `limit` for more.',
      result.truncated && 'The source is cut at `max_lines`.',
    ],
  }),
});

export const DEFAULT_TOOLS: Tool[] = [query, pack, find, changes, status, explore];
