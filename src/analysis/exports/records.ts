// The one graph as flat records with stratum's field names. Every single-file format is written from these.
import { clockTime } from '../../base/format.js';
import { forEachSliced } from '../../base/slices.js';
import { extractorFor } from '../../extract/registry.js';
import { CONFIDENCES } from '../../graph/code.js';
import type { Place } from '../../graph/map.js';
import { type GraphNode, isSymbolKind } from '../../graph/types.js';
import { communitiesOf } from '../map/communities.js';
import { hyperedgesOf } from '../map/hyperedges.js';
import type { TreeGraph } from '../map/tree-graph.js';

interface Types {
  string: string;
  int: number;
  double: number;
  boolean: boolean;
}
/** Each field with its type in GraphML. */
export type Fields = Record<string, keyof Types>;
type Values<Of extends Fields> = { [Name in keyof Of]: Types[Of[Name]] };

const ORIGIN = { source_file: 'string', contributed: 'boolean', stale: 'boolean' } as const;
const CLAIM = { relation: 'string', confidence: 'string', confidence_score: 'double', ...ORIGIN } as const;
/** What only a concept has. */
const TOLD = {
  summary: 'string',
  source_url: 'string',
  captured_at: 'string',
  author: 'string',
  contributor: 'string',
} as const;
export const NODE_FIELDS = {
  ...({ label: 'string', kind: 'string', file_type: 'string', community: 'int', community_label: 'string' } as const),
  ...({ source_location: 'string', ...ORIGIN, ...TOLD } as const),
};
export const LINK_FIELDS = { ...CLAIM, source_location: 'string', weight: 'double' } as const;
export const HYPEREDGE_FIELDS = { label: 'string', ...CLAIM } as const;

export interface Records {
  counts: { nodes: number; edges: number; hyperedges: number };
  nodes(): Iterable<Omit<Values<typeof NODE_FIELDS>, keyof typeof TOLD> & { id: string }>;
  /** The least sure come first, so that a reader that keeps one edge of a pair keeps the surest. */
  links(): Iterable<Values<typeof LINK_FIELDS> & { source: string; target: string }>;
  hyperedges(): Iterable<Values<typeof HYPEREDGE_FIELDS> & { id: string; nodes: string[] }>;
}

const locationOf = ({ lineno, page }: Place): string => (page ? `p. ${page}` : lineno ? `L${lineno}` : '');

/** A concept's place as a fragment gives it, where a line or a page would not say all. */
function toldLocation({ start_seconds, lineno = 0, end_lineno = 0, metadata }: GraphNode): unknown {
  if (start_seconds !== undefined) return clockTime(start_seconds);
  return end_lineno > lineno ? `L${lineno}-${end_lineno}` : metadata.location;
}

function toldOf(concept: GraphNode): Partial<Values<typeof NODE_FIELDS>> {
  const { file_type, source_url, captured_at, author, contributor } = concept.metadata;
  const [summary, source_location] = [concept.docstring, toldLocation(concept)];
  const fields = { summary, file_type, source_location, source_url, captured_at, author, contributor };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => typeof value === 'string' && value !== ''));
}

/** One of stratum's five. */
function fileTypeOf({ nodes }: TreeGraph, node: number): string {
  if (nodes.kind(node) === 'rationale') return 'rationale';
  const reader = extractorFor(nodes.path(node))?.name;
  if (nodes.kind(node) === 'citation' || reader === 'pdf') return 'paper';
  if (reader === 'image') return 'image';
  return nodes.file(node) >= 0 && isSymbolKind(nodes.kind(nodes.file(node))) ? 'code' : 'document';
}

export async function recordsOf(graph: TreeGraph, concepts: GraphNode[]): Promise<Records> {
  const told = new Map<string, object>();
  await forEachSliced(concepts, (concept) => told.set(concept.node_id, toldOf(concept)));
  const { nodes, edges } = graph;
  const [communities, hyperedges] = [await communitiesOf(graph), await hyperedgesOf(graph)];
  return {
    counts: { nodes: nodes.size, edges: edges.size, hyperedges: hyperedges.length },
    *nodes() {
      for (let node = 0; node < nodes.size; node++) {
        const { node_id: id, label, kind, contributed = false, stale = false, ...place } = nodes.describe(node);
        const community = communities.of[node] as number;
        yield {
          id,
          label,
          kind,
          file_type: fileTypeOf(graph, node),
          source_file: place.source_path,
          source_location: locationOf(place),
          community,
          community_label: communities.labels[community] as string,
          contributed,
          stale,
          ...(contributed && told.get(id)),
        };
      }
    },
    *links() {
      for (const confidence of CONFIDENCES.toReversed()) {
        for (let edge = 0; edge < edges.size; edge++) {
          if (edges.confidence(edge) !== confidence) continue;
          const one = edges.describe(edge);
          yield {
            source: one.source_id,
            target: one.target_id,
            relation: one.relation.toLowerCase(),
            confidence,
            confidence_score: one.confidence_score,
            source_file: one.source_path,
            source_location: locationOf(one),
            weight: 1,
            contributed: one.contributed ?? false,
            stale: one.stale ?? false,
          };
        }
      }
    },
    *hyperedges() {
      for (const { node_ids, source_path, relation, contributed = false, stale = false, ...rest } of hyperedges) {
        yield {
          ...rest,
          nodes: node_ids,
          relation: relation.toLowerCase(),
          source_file: source_path,
          contributed,
          stale,
        };
      }
    },
  };
}
