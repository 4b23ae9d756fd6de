import type { Metadata } from './metadata.js';

export const PATH_KINDS = ['file', 'directory', 'symlink'] as const;
export type PathKind = (typeof PATH_KINDS)[number];

export interface GraphNode {
  node_id: string;
  kind: PathKind;
  name: string;
  qualname: string;
  source_path: string;
  size_bytes: number;
  metadata: Metadata;
}

export interface RankedNode extends GraphNode {
  /** 0 to 1; higher is better. */
  score: number;
  snippet: string;
  /** FTreeKG's lines: size, modification time, mode and a link's target. */
  docstring: string;
  /** A node found by `meaning` alone is a guess. */
  matched_by: ('name' | 'keywords' | 'meaning' | 'filter')[];
}

/** One way in which a question was read as an exact condition. */
export interface Filter {
  field: string;
  value: string;
  negated?: boolean;
}

export interface GraphEdge {
  source_id: string;
  target_id: string;
  relation: string;
  confidence: 'EXTRACTED' | 'INFERRED' | 'AMBIGUOUS';
  confidence_score: number;
}

export interface GraphStats {
  total_nodes: number;
  total_edges: number;
  total_size_bytes: number;
  node_counts: Record<string, number>;
  edge_counts: Record<string, number>;
  /** Largest first; the root's own files are under `.`. */
  size_by_top_dir: Record<string, number>;
}

/** The files at or below a path, and the sum of their lengths. */
export interface Usage {
  path: string;
  kind: PathKind;
  size_bytes: number;
  files: number;
}

/** Files with the same bytes. `paths` has one name of each copy, and `links` their other hard links. */
export interface DuplicateGroup {
  size_bytes: number;
  sha256: string;
  paths: string[];
  links: string[];
}

/** How many items each tier of work has still to do. */
export interface Pending {
  names: number;
  content: number;
  vectors: number;
}

export type Tier = keyof Pending;

/** Something that keeps the index from being whole. The message gives the cure. */
export interface IndexError {
  kind: 'config' | 'unreadable' | 'store' | 'vectors' | 'watch' | 'offline';
  message: string;
  path?: string;
}
