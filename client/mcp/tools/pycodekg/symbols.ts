// PyCodeKG's tools about one symbol, and its lists of them.
import * as z from 'zod';
import type { ResultOf } from '../../../../src/commands/api.js';
import { count, flag, text, zeroOrMore } from '../../../../src/commands/command.js';
import { explanationLines } from '../../../cli/code/explain-lines.js';
import { type Asking, type Reply, tool, type Tool } from '../../tool.js';
import { orNothing } from '../answers.js';
import { nodeJson } from '../shapes.js';
import { CODE_KINDS, commaList, nodeName, pathsText } from '../values.js';
import { wholePaths } from './prefixes.js';

const MOST_LISTED = 1000;

function explained(result: ResultOf<'explain'>, _: unknown, { target }: Asking): Reply {
  const lines = explanationLines(target, result);
  return { lines: orNothing(result.node ? [result.node.node_id, ...lines] : lines) };
}

const callers = tool({
  name: 'callers',
  description: 'What calls a symbol, or imports it or inherits from it. JSON.',
  args: {
    node_id: nodeName,
    rel: text(100)
      .default('CALLS')
      .pipe(z.string().toUpperCase())
      .pipe(z.enum(['CALLS', 'IMPORTS', 'INHERITS'], 'CALLS, IMPORTS or INHERITS')),
    paths: pathsText,
  },
  command: 'callers',
  params: async ({ node_id, rel, paths }, asking) => ({
    name: node_id,
    rel,
    paths: await wholePaths(paths, asking),
    limit: MOST_LISTED,
  }),
  reply: ({ rel, total, nodes }, { node_id }) => ({
    json: { node_id, rel, caller_count: total, callers: nodes.map(nodeJson) },
    notes: [total > nodes.length && 'There are more. Narrow `paths` to see them.'],
  }),
});

const explain = tool({
  name: 'explain',
  description: "A symbol's role, doc comment, callers, callees and tests.",
  args: { node_id: nodeName, limit: zeroOrMore(10_000).default(10).describe('Of each list; 0 for all') },
  command: 'explain',
  params: ({ node_id, limit }) => ({ name: node_id, limit: limit || 10_000 }),
  reply: explained,
});

const findDefinitionAt = tool({
  name: 'find_definition_at',
  description: 'As explain, for the definition that holds a line.',
  args: { file: text(4096), line: count(2 ** 31) },
  command: 'definition',
  params: (args) => args,
  reply: async ({ node }, args, asking) =>
    node ? explained(await asking.call('explain', { name: node.node_id }), args, asking) : { lines: orNothing([]) },
});

const kind = commaList(CODE_KINDS);

const listed = ({ nodes, more }: ResultOf<'symbols'>): Reply => ({
  json: nodes.map(nodeJson),
  notes: [more && 'There are more. Narrow the question to see them.'],
});

const listNodes = tool({
  name: 'list_nodes',
  description: 'The modules and definitions in a file or folder, in order. JSON.',
  args: { module_path: pathsText, kind, include_symbols: flag },
  unused: { include_symbols: 'a name from outside the tree is in no module. `query` with `kind` "symbol" finds those' },
  command: 'symbols',
  params: async ({ module_path, kind = CODE_KINDS }, asking) => ({
    paths: await wholePaths(module_path, asking),
    kind,
    limit: MOST_LISTED,
  }),
  reply: listed,
});

const findNode = tool({
  name: 'find_node',
  description: 'Modules and definitions by name, by its start or by its words, in any case. JSON.',
  args: { name: text(1024).trim().min(1, 'a name'), kind },
  command: 'symbols',
  params: ({ name, kind = CODE_KINDS }) => ({ name, kind }),
  reply: listed,
});

export const SYMBOL_TOOLS: Tool[] = [callers, listNodes, findNode, explain, findDefinitionAt];
