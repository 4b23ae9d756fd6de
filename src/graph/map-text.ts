// Answers about the one graph as lines of text. The engine writes them plainly, and the CLI in a terminal's style.
import { formatCount, placeOf, plural, printable } from '../base/format.js';
import { provenanceOf } from './contributed.js';
import type { Community, CommunityDetail, MapEdge, MapNode, MapStats, Place, TiedMapNode } from './map.js';
import type { Provenance } from './types.js';

export type Pen = Record<'path' | 'bold' | 'dim', (text: string) => string>;
export const PLAIN: Pen = { path: printable, bold: (text) => text, dim: (text) => text };

/** The smaller ones are summed up in a line. */
export const SMALLEST_LISTED = 2;

export const placeText = (pen: Pen, { source_path, lineno, page }: Place): string =>
  source_path === '' ? '' : pen.path(source_path) + placeOf({ lineno, page });

/** `INFERRED 0.7, contributed` */
export function trustText(edge: Pick<MapEdge, 'confidence' | 'confidence_score'> & Provenance): string {
  const score = edge.confidence === 'EXTRACTED' ? '' : ` ${edge.confidence_score}`;
  return [edge.confidence + score, provenanceOf(edge)].filter(Boolean).join(', ');
}

export const percent = (share: number): string => `${Math.round(100 * share)}%`;
const spaced = (...cells: string[]): string => cells.filter(Boolean).join('  ');
const more = (pen: Pen, count: number, what: string): string[] =>
  count > 0 ? [pen.dim(`and ${formatCount(count)} more ${what}`)] : [];

export const nodeText = (pen: Pen, node: MapNode): string =>
  spaced(
    pen.bold(printable(node.label)),
    pen.dim([node.kind, provenanceOf(node)].filter(Boolean).join(', ')),
    placeText(pen, node),
  );

/** The edge on the way to one of its ends. */
const arrowTo = ({ node_id }: MapNode, { relation, target_id }: MapEdge): string =>
  target_id === node_id ? `--${relation}-->` : `<--${relation}--`;

const evidenceText = (pen: Pen, edge: MapEdge): string =>
  `[${[trustText(edge), placeText(pen, edge)].filter(Boolean).join(', ')}]`;

/** An edge, and the node that it leads to. */
export const stepText = (pen: Pen, edge: MapEdge, node: MapNode): string =>
  spaced(`${arrowTo(node, edge)} ${nodeText(pen, node)}`, evidenceText(pen, edge));

export const edgeText = (pen: Pen, edge: MapEdge, source: MapNode, target: MapNode): string =>
  spaced(`${printable(source.label)} ${arrowTo(target, edge)} ${printable(target.label)}`, evidenceText(pen, edge));

export function pathLines(pen: Pen, { nodes, edges }: { nodes: MapNode[]; edges: MapEdge[] }): string[] {
  return nodes.flatMap((node, at) => {
    const edge = edges[at - 1];
    return [...(edge ? [`  ${arrowTo(node, edge)}  ${evidenceText(pen, edge)}`] : []), nodeText(pen, node)];
  });
}

interface Neighborhood {
  node: MapNode;
  community?: Community;
  nodes: MapNode[];
  edges: MapEdge[];
  total: number;
}

export function neighborLines(pen: Pen, { node, community, nodes, edges, total }: Neighborhood): string[] {
  if (community) {
    const where = `in community ${community.id}, ${printable(community.label)}`;
    return [nodeText(pen, node), printable(node.node_id), `${plural(total, 'edge')}; ${where}`];
  }
  const byId = new Map(nodes.map((one) => [one.node_id, one]));
  const across = ({ source_id, target_id }: MapEdge): MapNode =>
    byId.get(source_id === node.node_id ? target_id : source_id) as MapNode;
  const steps = edges.map((edge) => stepText(pen, edge, across(edge)));
  const rest = total === 0 ? [pen.dim('no edges')] : more(pen, total - edges.length, 'edges');
  return [nodeText(pen, node), ...[...steps, ...rest].map((line) => `  ${line}`)];
}

export function communitiesLines(
  pen: Pen,
  { modularity, total, communities }: { modularity: number; total: number; communities: Community[] },
): string[] {
  const listed = communities.filter(({ size }) => size >= SMALLEST_LISTED);
  const [idWidth, sizeWidth] = [String(listed.length - 1).length, formatCount(listed[0]?.size ?? 0).length];
  const line = ({ id, size, label }: Community): string =>
    spaced(String(id).padStart(idWidth), pen.dim(`${formatCount(size).padStart(sizeWidth)} nodes`), printable(label));
  return [
    pen.bold(`${plural(total, 'community', 'communities')}, modularity ${modularity.toFixed(3)}`),
    ...listed.map(line),
    ...more(pen, total - listed.length, listed.length < communities.length ? 'of one node each' : 'communities'),
  ];
}

export const tiedLines = (pen: Pen, nodes: TiedMapNode[]): string[] =>
  nodes.map((node) => spaced(nodeText(pen, node), pen.dim(plural(node.degree, 'tie'))));

export function communityLines(pen: Pen, { id, label, size, cohesion, nodes, neighbors }: CommunityDetail): string[] {
  const members = [...tiedLines(pen, nodes), ...more(pen, size - nodes.length, 'nodes')];
  const ties = neighbors.map((one) => spaced(`  ${one.id}`, printable(one.label), pen.dim(plural(one.edges, 'edge'))));
  return [
    pen.bold(`Community ${id}: ${printable(label)}`),
    `${plural(size, 'node')}, cohesion ${percent(cohesion)}`,
    ...members.map((line) => `  ${line}`),
    ...(ties.length > 0 ? [pen.bold('Tied to'), ...ties] : []),
  ];
}

export function statsLines({ nodes, edges, communities, modularity, confidence, contributed }: MapStats): string[] {
  const counts = [plural(nodes, 'node'), plural(edges, 'edge'), plural(communities, 'community', 'communities')];
  const shares = Object.entries(confidence).map(([name, count]) => `${percent(count / edges)} ${name}`);
  const given = `Contributed: ${plural(contributed.nodes, 'node')} and ${plural(contributed.edges, 'edge')}`;
  return [
    `${counts.join(', ')}; modularity ${modularity.toFixed(3)}`,
    ...(edges > 0 ? [`Edges: ${shares.join(', ')}`] : []),
    ...(contributed.nodes + contributed.edges > 0 ? [given] : []),
  ];
}
