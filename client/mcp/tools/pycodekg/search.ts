// PyCodeKG's tools that take a question.
import * as z from 'zod';
import { citationOf } from '../../../../src/base/format.js';
import { inlineCode, table } from '../../../../src/base/markdown.js';
import type { QueryResult } from '../../../../src/commands/api.js';
import { count, text, zeroOrMore } from '../../../../src/commands/command.js';
import type { CodeSearchParams } from '../../../../src/commands/lookup/api.js';
import { type Relation, RELATIONS } from '../../../../src/graph/types.js';
import { type Reply, tool, type Tool } from '../../tool.js';
import { budgetFor, NO_MATCH, packLines } from '../answers.js';
import { answerJson, nodeJson } from '../shapes.js';
import { commaList, hops, matches, pathsText, questionText, switched, uses } from '../values.js';
import { wholePaths } from './prefixes.js';

/** PyCodeKG's relations of data flow, which the index does not keep. */
const ABSENT = ['READS', 'WRITES', 'ATTR_ACCESS'] as const;
const ONE_RANKING = 'there is one ranking, by meaning, keywords and names together';
const unused = { rerank_mode: ONE_RANKING, rerank_semantic_weight: ONE_RANKING, rerank_lexical_weight: ONE_RANKING };

const question = {
  ...{ q: questionText, k: matches, hop: hops.default(1) },
  rels: commaList([...RELATIONS, ...ABSENT], ['CONTAINS', 'CALLS', 'IMPORTS', 'INHERITS']),
  include_symbols: switched(false).describe('Also names from outside the tree'),
  min_score: z.number('a number from 0 to 1').default(0),
  max_per_module: zeroOrMore(10_000).default(3).describe('0 for any number'),
  include_edge_provenance: switched(false),
  rerank_mode: text(100).optional(),
  rerank_semantic_weight: z.number().optional(),
  rerank_lexical_weight: z.number().optional(),
};

type Question = z.output<z.ZodObject<typeof question>> & { max_nodes: number };

const isKept = (relation: string): relation is Relation => !ABSENT.some((one) => one === relation);

function searchOf({
  q,
  k,
  hop,
  rels = [],
  include_symbols,
  min_score,
  max_per_module,
  max_nodes,
}: Question): CodeSearchParams {
  const reach = rels.some(isKept) ? { hop, rels: rels.filter(isKept) } : {};
  return {
    text: q,
    k,
    max_nodes,
    min_score,
    stubs: include_symbols,
    max_per_module: max_per_module || undefined,
    ...reach,
  };
}

function notesOn({ more }: { more: boolean }, { rels = [] }: Question): Reply['notes'] {
  const absent = rels.filter((relation) => !isKept(relation));
  return [
    absent.length > 0 && `Of \`rels\`, ${absent.join(', ')} was not used: the index has no such edges.`,
    more && 'There are more. Raise `k` or `max_nodes` to see them.',
  ];
}

function nodeTable({ nodes }: QueryResult): string {
  const rows = nodes.map((node) => [
    node.score.toFixed(2),
    node.kind,
    inlineCode(node.node_id),
    inlineCode(citationOf(node)),
  ]);
  return rows.length > 0 ? table(['score', 'kind', 'id', 'where'], rows) : NO_MATCH;
}

function edgeTable({ edges = [] }: QueryResult, isWanted: boolean): string[] {
  const rows = edges.map((edge) => [
    inlineCode(edge.source_id),
    edge.relation,
    inlineCode(edge.target_id),
    edge.confidence,
  ]);
  return isWanted && rows.length > 0 ? ['', table(['from', 'relation', 'to', 'confidence'], rows)] : [];
}

const queryCodebase = tool({
  name: 'query_codebase',
  description: 'Search classes, functions and modules, and add their neighbours in the graph. JSON.',
  args: {
    ...question,
    max_nodes: count(1000).default(25),
    paths: pathsText,
    format: z.enum(['json', 'markdown'], 'json or markdown').default('json'),
  },
  unused,
  command: 'code.search',
  params: async (args, asking) => ({ ...searchOf(args), paths: await wholePaths(args.paths, asking) }),
  reply: (answer, args) => {
    const { format, hop, rels, include_edge_provenance: provenance } = args;
    const notes = notesOn(answer, args);
    if (format === 'json') return { json: answerJson(answer, { hop, rels, provenance }), notes };
    return { lines: [nodeTable(answer), ...edgeTable(answer, provenance)], notes };
  },
});

const packSnippets = tool({
  name: 'pack_snippets',
  description: 'As query_codebase, as Markdown with the numbered source of each.',
  args: {
    ...question,
    max_nodes: count(1000).default(15),
    context: zeroOrMore(1000).default(5),
    max_lines: count(10_000).default(60),
    missing_lineno_policy: text(100).optional(),
  },
  unused: { ...unused, missing_lineno_policy: 'every definition has its lines' },
  command: 'code.pack',
  params: (args, { room }) => ({
    ...searchOf(args),
    context: args.context,
    max_lines: args.max_lines,
    budget: budgetFor(room),
  }),
  reply: (answer, args) => ({
    lines: [...packLines(answer), ...edgeTable(answer, args.include_edge_provenance)],
    notes: notesOn(answer, args),
  }),
});

const queryRanked = tool({
  name: 'query_ranked',
  description: 'Search code, then rank the matches and their neighbours again by centrality. JSON.',
  args: {
    ...{ q: questionText, k: matches, top: count(1000).default(25), radius: hops.default(2) },
    mode: z.enum(['hybrid', 'ppr'], 'hybrid or ppr').default('hybrid'),
    ...{ rels: uses, exclude_tests: switched(true) },
  },
  command: 'code.rank',
  params: ({ q, radius, exclude_tests, ...rest }) => ({ ...rest, text: q, hop: radius, tests: !exclude_tests }),
  reply: ({ nodes, total }, { q, mode }) => {
    const results = nodes.map((node, at) => ({ rank: at + 1, ...nodeJson(node), final_score: node.score }));
    return {
      json: { query: q, mode, returned: results.length, results },
      notes: [total > nodes.length && 'There are more. Raise `top` to see them.'],
    };
  },
});

export const SEARCH_TOOLS: Tool[] = [queryCodebase, packSnippets, queryRanked];
