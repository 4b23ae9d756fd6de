// PyCodeKG's tools about all of the code, and its snapshots.
import * as z from 'zod';
import type { CentralityResult } from '../../../../src/commands/code-api.js';
import { count, text, zeroOrMore } from '../../../../src/commands/command.js';
import { centralityLines } from '../../../cli/code/report-lines.js';
import { type Asking, type Reply, tool, type Tool } from '../../tool.js';
import { orNothing } from '../answers.js';
import { nodeJson } from '../shapes.js';
import { CODE_KINDS, commaList, nodeName, questionText, switched, uses } from '../values.js';

const top = count(10_000).default(20);
const snapshotKey = text(1000).describe('A key, a label or "latest"');

function ranking(result: CentralityResult, _: unknown, { target }: Asking): Reply {
  return { lines: orNothing(centralityLines(target, result), 'Nothing has a score by this measure.') };
}

const centrality = tool({
  name: 'centrality',
  description: 'The symbols or modules that the code leans on most, by PageRank.',
  args: {
    top,
    kinds: commaList(CODE_KINDS),
    group_by: z.enum(['node', 'module'], 'node or module').default('node'),
  },
  command: 'centrality',
  params: (args) => args,
  reply: (result, args, asking) => ({
    ...ranking(result, args, asking),
    notes: [args.kinds && args.group_by === 'module' && '`kinds` was not used: a module has the rank of all in it.'],
  }),
});

const bridgeCentrality = tool({
  name: 'bridge_centrality',
  description: 'The modules that join other modules.',
  args: { top, include_imports: switched(true) },
  command: 'centrality',
  params: ({ top, include_imports }) => ({
    top,
    measure: 'bridges',
    rels: include_imports ? undefined : ['CALLS', 'INHERITS'],
  }),
  reply: ranking,
});

const frameworkNodes = tool({
  name: 'framework_nodes',
  description: 'The modules that much of the code is built on.',
  args: { top },
  command: 'centrality',
  params: ({ top }) => ({ top, measure: 'hubs' }),
  reply: ranking,
});

const rankNodes = tool({
  name: 'rank_nodes',
  description: 'Symbols by PageRank over the chosen relations. JSON.',
  args: {
    top: count(10_000).default(25),
    rels: uses,
    exclude_tests: switched(true),
    persist_metric: text(1000).optional(),
  },
  unused: { persist_metric: 'ranks follow the code as it changes, and are not stored' },
  command: 'centrality',
  params: ({ top, rels, exclude_tests }) => ({ top, rels, tests: !exclude_tests }),
  reply: ({ nodes }) => ({ json: nodes.map(nodeJson) }),
});

const explainRank = tool({
  name: 'explain_rank',
  description: "Where a symbol's PageRank comes from, and with q the parts of its score in query_ranked.",
  args: { node_id: nodeName, q: questionText.optional() },
  command: 'centrality',
  params: ({ node_id }) => ({ name: node_id }),
  async reply(result, { q }, { call, target }) {
    const [id, lines] = [result.nodes[0]?.node_id, orNothing(centralityLines(target, result))];
    if (q === undefined || id === undefined) return { lines };
    const { nodes } = await call('code.rank', { text: q, top: 150 });
    const at = nodes.findIndex(({ node_id }) => node_id === id);
    const { score, semantic_score, centrality_score, proximity_score } = nodes[at] ?? {};
    const parts = `semantic ${semantic_score}, centrality ${centrality_score}, proximity ${proximity_score}`;
    const place = at < 0 ? 'it is neither a match nor near one' : `rank ${at + 1}, with a score of ${score} (${parts})`;
    return { lines: [...lines, '', `For the question: ${place}.`] };
  },
});

const analyzeRepo = tool({
  name: 'analyze_repo',
  description: "A Markdown report of the code's health: hot spots, cycles, unused code and doc coverage.",
  args: {},
  command: 'analyze',
  params: () => ({}),
  // The tree's layout comes before it, and in a large tree would fill the reply.
  reply: ({ markdown }) => ({ lines: [markdown.slice(markdown.indexOf('\n## Code health\n') + 1)] }),
});

const snapshotList = tool({
  name: 'snapshot_list',
  description: "Saved snapshots of the tree's metrics, newest first. JSON.",
  args: { limit: zeroOrMore(1_000_000).default(10).describe('0 for all'), branch: text(1000).optional() },
  command: 'snapshot.list',
  params: ({ branch }) => ({ branch }),
  reply: ({ snapshots }, { limit }) => ({
    json: snapshots.slice(0, limit || undefined),
    notes: [
      limit > 0 &&
        snapshots.length > limit &&
        `There are ${snapshots.length - limit} more. Raise \`limit\` to see them.`,
    ],
  }),
});

const snapshotShow = tool({
  name: 'snapshot_show',
  description: 'One snapshot, with what changed since the one before. JSON.',
  args: { key: snapshotKey.default('latest') },
  command: 'snapshot.show',
  params: (args) => args,
  reply: (json) => ({ json }),
});

const snapshotDiff = tool({
  name: 'snapshot_diff',
  description: 'Snapshot B minus snapshot A: metrics and files. JSON.',
  args: { key_a: snapshotKey, key_b: snapshotKey },
  command: 'snapshot.diff',
  params: ({ key_a, key_b }) => ({ a: key_a, b: key_b }),
  reply: (json) => ({ json }),
});

export const REPORT_TOOLS: Tool[] = [
  ...[centrality, bridgeCentrality, frameworkNodes, rankNodes, explainRank, analyzeRepo],
  ...[snapshotList, snapshotShow, snapshotDiff],
];
