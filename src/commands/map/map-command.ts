// What the commands about the one graph share.
import { nearNames } from '../../analysis/code/near-names.js';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { labelsWith, nodesMeant } from '../../analysis/map/names.js';
import { lastName } from '../../analysis/map/node-table.js';
import type { EdgeFilter } from '../../analysis/map/shortest-path.js';
import type { TreeGraph } from '../../analysis/map/tree-graph.js';
import { Failure } from '../../base/errors.js';
import { formatCount, printable } from '../../base/format.js';
import { provenanceOf } from '../../graph/contributed.js';
import type { ShownNode } from '../../graph/map.js';
import { placeText, PLAIN } from '../../graph/map-text.js';
import { isSymbolKind, type Relation } from '../../graph/types.js';
import { nodeWithId } from '../../search/neighbours.js';
import { catchUpCode } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import type { Freshness } from '../api.js';
import { nameInRoot } from '../code-command.js';
import { type CommandHost, text } from '../command.js';
import { freshness } from '../freshness.js';

const [MOST_CANDIDATES, MOST_SUGGESTED] = [20, 5];

export const nodeName = text(8192).trim().min(1, 'a name, a path or a node id');

/** Catches up with the disk, and answers from the graph. The work may add notes. */
export async function answerFromGraph<Answer>(
  host: CommandHost,
  work: (graph: TreeGraph, notes: string[]) => Promise<Answer>,
): Promise<Answer & Freshness> {
  await catchUpCode(host);
  const fresh = freshness(host.index);
  return { ...(await withGraph(host.index, (graph) => work(graph, fresh.notes))), ...fresh };
}

export const following = ({ edges }: TreeGraph, rels: Relation[] | undefined): EdgeFilter =>
  rels ? (edge) => rels.includes(edges.relation(edge)) : () => true;

/** With the fields that every answer's nodes have. */
export function shown({ store }: TreeIndex, { nodes }: TreeGraph, node: number): ShownNode {
  const own = nodes.describe(node);
  const name = isSymbolKind(own.kind) && own.kind !== 'rationale' ? lastName(own.label) : own.label;
  const stored = nodes.file(node) === node ? nodeWithId(store, own.node_id) : undefined;
  const { qualname = own.label, size_bytes = 0, metadata = {} } = stored ?? {};
  return { ...own, name: stored?.name ?? name, qualname, size_bytes, metadata };
}

/** The one node that a name means, tests aside. If there are several, the failure lists them. */
export async function nodeNamed(index: TreeIndex, graph: TreeGraph, given: string, notes?: string[]): Promise<number> {
  const name = nameInRoot(index, given);
  if (name === '' || name === '.')
    throw new Failure('usage', 'The root is no node of the graph. Name something in it.');
  const meant = await nodesMeant(index.store, graph, name);
  if (meant.length === 1) return meant[0] as number;
  const [proper, ...others] = meant.filter((node) => !graph.nodes.isAside(node));
  if (proper !== undefined && others.length === 0) {
    const rest = meant.filter((node) => node !== proper);
    const ids = rest.slice(0, MOST_SUGGESTED).map((node) => printable(graph.nodes.id(node)));
    notes?.push(
      `In tests, ${printable(name)} also means ${ids.join(', ')}${rest.length > ids.length ? ' and more' : ''}.`,
    );
    return proper;
  }
  if (meant.length === 0) {
    const holding = await labelsWith(graph, name, MOST_SUGGESTED);
    const near = holding.length > 0 ? holding : await nearNames(index.store, name);
    const cure =
      near.length > 0
        ? `Did you mean ${near.map(printable).join(', ')}?`
        : '`ftreekg query` finds things by other words.';
    throw new Failure('not_found', `Nothing in the graph is called ${printable(name)}. ${cure}`);
  }
  meant.sort((a, b) => Number(graph.nodes.isAside(a)) - Number(graph.nodes.isAside(b)));
  const lines = meant.slice(0, MOST_CANDIDATES).map((candidate) => {
    const node = graph.nodes.describe(candidate);
    return `${printable(node.node_id)}  (${[node.kind, provenanceOf(node), placeText(PLAIN, node)].filter(Boolean).join(', ')})`;
  });
  if (meant.length > lines.length) lines.push(`and ${formatCount(meant.length - lines.length)} more`);
  throw new Failure('usage', [`${printable(name)} is ambiguous. Give one of these ids:`, ...lines].join('\n'));
}
