// The parameters and results of the commands about code. Only types, as in api.ts.
import type { DefinitionKind } from '../graph/code.js';
import type { Architecture, CentralNode, Explanation, Measure, RankParts } from '../graph/code-answers.js';
import type { Impact, SymbolChange, TiedNode } from '../graph/code-answers.js';
import type { Baseline } from '../graph/history.js';
import type { GraphNode, Relation } from '../graph/types.js';
import type { Freshness } from './api.js';

/** What a name was taken to mean. */
export interface Named extends Freshness {
  /** Sorted by path. Stubs, for a name from outside the tree. */
  definitions: GraphNode[];
  /** Names near an unknown one. */
  suggestions?: string[];
}

export interface CallsParams {
  name: string;
  /** Another relation to follow, in place of `CALLS`. */
  rel?: 'CALLS' | 'IMPORTS' | 'INHERITS';
  /** Only nodes at or below these paths. */
  paths?: string[];
  /** Only the definition's own edges: none through a base, a constructor or a member. */
  direct?: boolean;
  limit?: number;
}

export interface CallsResult extends Named {
  name: string;
  rel: NonNullable<CallsParams['rel']>;
  /** Each once, sorted by path and line, and stubs last. */
  nodes: TiedNode[];
  /** How many there are without `limit`. */
  total: number;
}

export interface DefinitionResult extends Named {
  /** The first of `definitions`. */
  node?: GraphNode;
  /** For a line: where the calls, imports and bases that are written on it lead. */
  targets: (TiedNode & { relation: Relation })[];
}

export interface CentralityParams {
  measure?: Measure;
  group_by?: 'node' | 'module';
  top?: number;
  /** The default is classes, functions and methods. */
  kinds?: ('module' | DefinitionKind)[];
  /** The edges that count. The default is `CALLS`, `INHERITS` and `IMPORTS`. */
  rels?: CallsResult['rel'][];
  /** Let tests take part. */
  tests?: boolean;
  /** List only those at or below these paths. */
  paths?: string[];
  /** In place of the list, the parts of this symbol's PageRank. */
  name?: string;
}

export interface CentralityResult extends Freshness, Partial<Omit<Named, keyof Freshness>> {
  measure: Measure;
  group_by: 'node' | 'module';
  /** Highest first. */
  nodes: CentralNode[];
  /** With `name`: the parts, and how many it is ranked among. */
  parts?: RankParts;
  among?: number;
}

export interface ImpactParams {
  /** Symbols, files or folders. */
  name?: string | string[];
  /** As for `changes`. With neither this nor `name`, it is `HEAD`. */
  since?: string | number;
  depth?: number;
  /** Follow no ambiguous edge. */
  sure?: boolean;
  /** The most of `nodes`, and of `tests`. */
  limit?: number;
}

export interface ImpactResult extends Named, Impact {
  baseline?: Baseline;
  /** With `since`. */
  changed?: SymbolChange[];
}

export interface CodeCommands {
  /** `file` and `line` are another way to give the name `FILE:LINE`. */
  definition: { params: { name?: string; file?: string; line?: number }; result: DefinitionResult };
  explain: { params: { name: string; limit?: number }; result: Named & Partial<Explanation> };
  centrality: { params: CentralityParams; result: CentralityResult };
  architecture: { params: { path?: string; depth?: number }; result: Freshness & Architecture };
  impact: { params: ImpactParams; result: ImpactResult };
  callers: { params: CallsParams; result: CallsResult };
  callees: { params: CallsParams; result: CallsResult };
}
