// The parameters and results of the commands about code. Only types, as in api.ts.
import type { TiedNode } from '../graph/code-answers.js';
import type { GraphNode } from '../graph/types.js';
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

export interface CodeCommands {
  callers: { params: CallsParams; result: CallsResult };
  callees: { params: CallsParams; result: CallsResult };
}
