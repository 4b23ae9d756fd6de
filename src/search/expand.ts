import { sliced } from '../base/slices.js';
import { type GraphEdge, type RankedNode, type Relation, RELATIONS } from '../graph/types.js';
import type { TreeIndex } from '../sync/tree-index.js';
import { described } from './hits.js';
import { edgesAround, nodeWithId } from './neighbours.js';

/** Concepts are shared too widely to lead anywhere, unless they are asked for. */
const USUAL_RELATIONS: Relation[] = ['REFERENCES', 'NEXT', 'SIMILAR_TO', 'CONTAINS'];
/** What is left of a score after each step. */
const KEPT = 0.5;
const FINENESS = ['file', 'document', 'section', 'chunk'];

export interface Reach {
  hop: number;
  maxNodes: number;
  relations?: Relation[];
  kinds?: string[];
}

/** Whether one node is a part of the other, so that showing both would say a thing twice. */
function isPartOf(part: RankedNode, whole: RankedNode): boolean {
  if (part.source_path !== whole.source_path) return false;
  const [fine, coarse] = [FINENESS.indexOf(part.kind), FINENESS.indexOf(whole.kind)];
  if (coarse < 0 || fine <= coarse) return false;
  const { char_start = 0, char_end = Infinity } = whole;
  return (part.char_start ?? 0) >= char_start && (part.char_end ?? 0) <= char_end;
}

export function edgesAmong(nodes: RankedNode[], edges: GraphEdge[]): GraphEdge[] {
  const ids = new Set(nodes.map(({ node_id }) => node_id));
  return edges.filter((edge) => ids.has(edge.source_id) && ids.has(edge.target_id));
}

/** A seed that a finer node has replaced leaves its rank to that one. */
function inSeedOrder(seeds: RankedNode[], shown: RankedNode[]): RankedNode[] {
  const left = new Set(shown);
  const heirs = seeds.flatMap((seed) => {
    const heir = left.has(seed) ? seed : [...left].find((part) => isPartOf(part, seed));
    return heir && left.delete(heir) ? { ...heir, score: seed.score } : [];
  });
  return [...heirs, ...left];
}

/** The seeds, then what lies within so many steps of them, nearest first, and the edges that led there. */
export async function expand(
  index: TreeIndex,
  seeds: RankedNode[],
  words: string[],
  { hop, maxNodes, relations = USUAL_RELATIONS, kinds }: Reach,
): Promise<{ nodes: RankedNode[]; edges: GraphEdge[] }> {
  const reached = new Map(seeds.map((node) => [node.node_id, node]));
  const edges = new Map<string, GraphEdge>();
  const shown = (): RankedNode[] => {
    const wanted = [...reached.values()].filter(({ kind }) => !kinds || kinds.includes(kind));
    return wanted.filter((whole) => !wanted.some((part) => isPartOf(part, whole)));
  };
  const byWorth = (a: GraphEdge, b: GraphEdge): number => RELATIONS.indexOf(a.relation) - RELATIONS.indexOf(b.relation);

  for (let [step, frontier] = [0, seeds]; step < hop && frontier.length > 0; step++) {
    const next: RankedNode[] = [];
    for await (const from of sliced(frontier)) {
      if (shown().length >= maxNodes || reached.size > 20 * maxNodes) break;
      const around = (await edgesAround(index, from, relations)).sort(byWorth).slice(0, maxNodes);
      for await (const edge of sliced(around)) {
        edges.set(`${edge.source_id} ${edge.relation} ${edge.target_id}`, edge);
        const id = edge.source_id === from.node_id ? edge.target_id : edge.source_id;
        const node = reached.has(id) ? undefined : nodeWithId(index.store, id);
        if (!node) continue;
        const score = Math.round(Math.min(from.score * KEPT, seeds.at(-1)?.score ?? 0) * 1e4) / 1e4;
        const via = { node_id: from.node_id, relation: edge.relation };
        next.push({ ...described(index.store, node, words), score, matched_by: ['graph'], via });
        reached.set(id, next.at(-1) as RankedNode);
      }
    }
    frontier = next;
  }
  const nodes = inSeedOrder(seeds, shown()).slice(0, maxNodes);
  return { nodes, edges: edgesAmong(nodes, [...edges.values()]) };
}
