// What the commands about code answer with.
import type { Confidence } from './code.js';
import type { GraphNode } from './types.js';

/** How a caller or a callee is tied to what was asked about. */
export interface Tie {
  confidence: Confidence;
  confidence_score: number;
  /** The first lines of the calling file on which the call is written. */
  lines: number[];
  /** The node at the edge's end, if not the one asked about: a base's method, a constructor, a member. */
  through?: string;
}

export interface TiedNode extends GraphNode, Tie {
  /** When the name has several definitions: its tie to each, by id. */
  of?: Record<string, Tie>;
}

export type Risk = 'low' | 'medium' | 'high' | 'critical';

/** A symbol's place in the graph. */
export interface Explanation {
  node: GraphNode;
  /** One sentence. */
  role: string;
  /** Without ambiguous edges, and without what is outside the tree. */
  fan_in: number;
  fan_out: number;
  risk_level: Risk;
  parent?: GraphNode;
  /** Each list is cut at the limit, and these are their whole lengths. */
  totals: Record<(typeof EXPLAINED)[number], number>;
  callers: TiedNode[];
  /** Callers in test files, which are not among `callers`. */
  tests: TiedNode[];
  callees: TiedNode[];
  importers: TiedNode[];
  imports: TiedNode[];
  bases: TiedNode[];
  heirs: TiedNode[];
  overrides: GraphNode[];
  overridden_by: GraphNode[];
  members: GraphNode[];
  rationale: GraphNode[];
  /** Passages of documents that name it. */
  mentions: GraphNode[];
}

export const EXPLAINED = [
  ...(['rationale', 'bases', 'heirs', 'overrides', 'overridden_by', 'members'] as const),
  ...(['callers', 'tests', 'callees', 'importers', 'imports', 'mentions'] as const),
] as const;

export const MEASURES = ['pagerank', 'bridges', 'hubs'] as const;
export type Measure = (typeof MEASURES)[number];

export interface CentralNode extends GraphNode {
  /** From 1. */
  rank: number;
  /** 0 to 1, as a share of the highest. */
  score: number;
  /** The measure's own figure: a share of all PageRank, or a number of shortest paths. */
  value: number;
  /** How many symbols use it and how many it uses; for a module, how many files. */
  fan_in: number;
  fan_out: number;
}

/** Where one symbol's PageRank comes from. The parts add up to `value`. */
export interface RankParts {
  /** What every symbol has. */
  base: number;
  by_relation: Record<string, number>;
  /** Those that give most. */
  from: (GraphNode & { value: number; relation: string })[];
}

export interface ImportCycle {
  /** All the files that import one another, sorted. */
  files: string[];
  /** One shortest cycle among them: each imports the next, and the last the first. */
  cycle: string[];
}

export interface Folder {
  /** `.` for the root. It holds the files below it that no deeper one of the list holds. */
  path: string;
  files: number;
  definitions: number;
  lines: number;
  /** 0 depends on no other, and each other on lower ones. Absent for a folder of tests. */
  layer?: number;
  /** Heaviest first. `upward` marks one that goes against the layers, and so closes a cycle. */
  depends_on: { path: string; edges: number; upward?: true }[];
}

export interface Architecture {
  languages: { name: string; files: number; definitions: number; lines: number }[];
  /** Highest layer first. */
  folders: Folder[];
  /** `reaches` counts the other files that its file depends on, at any depth. */
  entry_points: (GraphNode & { reaches: number })[];
  hubs: CentralNode[];
  import_cycles: ImportCycle[];
}

export interface SymbolChange extends Pick<
  GraphNode,
  'node_id' | 'kind' | 'name' | 'qualname' | 'source_path' | 'signature'
> {
  /** A module is modified when its top level is, imports and comments aside. */
  change: 'added' | 'removed' | 'modified';
  /** For one that was removed, where it was. */
  lineno: number;
  /** The signature that it had, if that has changed. */
  old_signature?: string;
}

/** How one symbol depends on the one before it in a chain. */
export type Step = 'calls' | 'inherits' | 'imports' | 'constructed by' | 'dispatches to' | 'contains' | 'names';

export interface ReachedNode extends GraphNode {
  /** The number of steps from a change. */
  depth: number;
  /** That of the least sure step. */
  confidence: Confidence;
  /** Absent for a test that has changed itself. */
  step?: Step;
  /** Node ids, from the next symbol on the way to the change, to the change itself. */
  chain: string[];
}

export interface Impact {
  /** What is reached outside the tests: nearest first, then by path. Ambiguous ones come last. */
  nodes: ReachedNode[];
  tests: ReachedNode[];
  /** Sorted, and never cut. */
  test_files: string[];
  /** Without the limit. `files` includes those that changed. */
  totals: { nodes: number; tests: number; files: number };
}
