// stratum's tools about the one graph of files, documents, code and concepts.
import * as z from 'zod';
import { Failure } from '../../../src/base/errors.js';
import { count, text, zeroOrMore } from '../../../src/commands/command.js';
import { type Relation, RELATIONS } from '../../../src/graph/types.js';
import { type Reply, tool, type Tool } from '../tool.js';
import { budgetFor, noteOnBudget, orNothing } from './answers.js';
import { getNode, graphStats } from './common.js';
import { nodeName, questionText } from './values.js';

const MOST_EDGES = 100;

const worded = (result: { text: string }): Reply => ({ lines: orNothing(result.text ? [result.text] : []) });

function relationsWith(part: string | undefined): Relation[] | undefined {
  if (part === undefined) return undefined;
  const meant = RELATIONS.filter((relation) => relation.includes(part.trim().toUpperCase()));
  if (meant.length > 0) return meant;
  throw new Failure('usage', `\`relation_filter\` must be a part of one of ${RELATIONS.join(', ').toLowerCase()}.`);
}

const queryGraph = tool({
  name: 'query_graph',
  description: 'The part of the graph around the best answers to a question: bfs for context, dfs to trace a chain.',
  args: {
    question: questionText,
    mode: z.enum(['bfs', 'dfs'], 'bfs or dfs').default('bfs'),
    depth: zeroOrMore(20).default(3),
    token_budget: count(100_000_000).default(2000),
  },
  command: 'subgraph',
  params: ({ question, mode, depth, token_budget }, { room }) => ({
    ...{ text: question, dfs: mode === 'dfs', depth },
    budget: budgetFor(room, token_budget),
  }),
  reply: (result, { token_budget }, { room }) => ({
    ...worded(result),
    notes: [
      result.truncated && 'There is more than fits `token_budget`.',
      noteOnBudget('token_budget', token_budget, room),
    ],
  }),
});

const getNeighbors = tool({
  name: 'get_neighbors',
  description: "A node's edges, each with its relation, confidence and place.",
  args: { label: nodeName, relation_filter: text(100).optional().describe("A part of a relation's name") },
  command: 'neighbors',
  params: ({ label, relation_filter }) => ({ name: label, rels: relationsWith(relation_filter), limit: MOST_EDGES }),
  reply: worded,
});

const getCommunity = tool({
  name: 'get_community',
  description: 'The members of a community. 0 is the largest.',
  args: { community_id: zeroOrMore(2 ** 31) },
  command: 'community',
  params: ({ community_id }) => ({ id: community_id }),
  reply: worded,
});

const godNodes = tool({
  name: 'god_nodes',
  description: 'The nodes with the most ties: the core of the tree.',
  args: { top_n: count(1000).default(10) },
  command: 'gods',
  params: ({ top_n }) => ({ top: top_n }),
  reply: worded,
});

const shortestPath = tool({
  name: 'shortest_path',
  description: 'How two things are connected: the shortest chain of edges between them.',
  args: { source: nodeName, target: nodeName, max_hops: count(100).default(8) },
  command: 'path',
  params: (args) => args,
  reply: worded,
});

export const GRAPH_TOOLS: Tool[] = [
  queryGraph,
  getNode,
  getNeighbors,
  getCommunity,
  godNodes,
  graphStats,
  shortestPath,
];
