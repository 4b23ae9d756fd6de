// Lists of symbols that may be of any length.
import { setImmediate } from 'node:timers/promises';
import { inPages, sliced } from '../../base/slices.js';
import type { GraphNode } from '../../graph/types.js';
import type { CodeNode } from '../../store/code-graph.js';
import type { Store } from '../../store/store.js';

const NODES_A_PAGE = 250;
const SORTED_AT_ONCE = 2000;

export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
export const isStub = ({ kind }: GraphNode): boolean => kind === 'symbol';

/** By path and line, with stubs last. */
export const byPlace = (a: GraphNode, b: GraphNode): number =>
  Number(isStub(a)) - Number(isStub(b)) ||
  byText(a.source_path, b.source_path) ||
  (a.lineno ?? 0) - (b.lineno ?? 0) ||
  byText(a.node_id, b.node_id);

/** A merge sort that lets the event loop turn. The built-in sort takes two sorted runs in one pass. */
export async function sorted<Item>(items: Item[], compare: (a: Item, b: Item) => number): Promise<Item[]> {
  if (items.length <= SORTED_AT_ONCE) return items.sort(compare);
  const middle = items.length >> 1;
  const [left, right] = [await sorted(items.slice(0, middle), compare), await sorted(items.slice(middle), compare)];
  await setImmediate();
  return left.concat(right).sort(compare);
}

/** Sorted by place. One that has gone meanwhile is left out. */
export async function nodesWithIds({ codeGraph }: Store, ids: Iterable<number>): Promise<CodeNode[]> {
  const nodes: CodeNode[] = [];
  for await (const page of sliced(inPages([...ids], NODES_A_PAGE))) nodes.push(...codeGraph.nodes(page));
  return sorted(nodes, (a, b) => byPlace(a.node, b.node));
}

/** A node for a long list: without its signature and doc comment. */
export function brief(node: GraphNode): GraphNode {
  const { node_id, kind, name, qualname, source_path, size_bytes, metadata, lineno, end_lineno } = node;
  return { node_id, kind, name, qualname, source_path, size_bytes, metadata, lineno, end_lineno };
}
