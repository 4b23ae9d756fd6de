// PyCodeKG's measures of code, under its names.
import type { CentralNode, ImportCycle, Risk } from './code-answers.js';
import type { Snapshot } from './history.js';
import type { GraphStats } from './types.js';

export interface FunctionMetrics {
  node_id: string;
  name: string;
  qualname: string;
  /** Its file. */
  module: string;
  lineno: number;
  kind: string;
  fan_in: number;
  fan_out: number;
  lines: number;
  docstring: string | null;
  risk_level: Risk;
}

export interface ModuleMetrics {
  path: string;
  functions: number;
  classes: number;
  methods: number;
  /** The files that depend on it, and those that it depends on: the first of each, and how many there are. */
  incoming_deps: string[];
  outgoing_deps: string[];
  total_fan_in: number;
  total_fan_out: number;
  /** The share of its dependencies, in and out, that are outgoing. */
  instability: number;
  /** The share of its edges that stay inside it. */
  cohesion_score: number;
}

export interface DocstringCoverage {
  by_kind: Record<string, { total: number; with_doc: number }>;
  total: number;
  with_doc: number;
  coverage_pct: number;
}

export interface ClassMetrics extends Pick<FunctionMetrics, 'node_id' | 'name' | 'module' | 'lineno'> {
  depth: number;
  parent_count: number;
  child_count: number;
}

export interface Inheritance {
  total_inherits_edges: number;
  max_depth: number;
  /** The deepest, and those with most heirs. */
  classes: ClassMetrics[];
  multiple_inheritance: ClassMetrics[];
  /** Classes that reach one ancestor through two of their bases. */
  diamonds: ClassMetrics[];
}

/** What a snapshot carries. A list in the report may be cut, and these count all. */
export type CodeMetrics = {
  /** A share, 0 to 1. */
  docstring_coverage: number;
  max_fan_in: number;
  max_fan_out: number;
  functions_by_risk: Record<Risk, number>;
  import_cycles: number;
  dead_code_candidates: number;
  /** Pairs of files of which the first depends on the second. */
  module_dependencies: number;
  max_inheritance_depth: number;
};

export interface CodeHealth {
  statistics: GraphStats;
  code_metrics: CodeMetrics;
  docstring_coverage: DocstringCoverage;
  /** Those with the highest fan-in or fan-out, by id. */
  function_metrics: Record<string, FunctionMetrics>;
  high_fanout_functions: FunctionMetrics[];
  /** The most coupled, by path. */
  module_metrics: Record<string, ModuleMetrics>;
  import_cycles: ImportCycle[];
  /** Dead-code candidates. */
  orphaned_functions: FunctionMetrics[];
  /** As unused as those, but exported, so they may have users elsewhere. */
  unused_exports: FunctionMetrics[];
  /** False if the search for both stopped at its limit. */
  orphans_complete: boolean;
  /** The longest chains of calls, as node ids. */
  critical_paths: { chain: string[]; depth: number }[];
  /** What most other files use. */
  public_apis: (FunctionMetrics & { used_by_files: number })[];
  inheritance: Inheritance;
  snapshot_history: Pick<Snapshot, 'key' | 'label' | 'branch' | 'timestamp' | 'version' | 'metrics'>[];
  /** By PageRank: definitions, files, and functions with methods. */
  centrality: CentralNode[];
  centrality_modules: CentralNode[];
  coderank_top_nodes: CentralNode[];
  /** The most central definitions whose names speak of each concern. */
  concern_analysis: { concern: string; top_nodes: CentralNode[] }[];
  issues: string[];
  strengths: string[];
  recommendations: string[];
}
