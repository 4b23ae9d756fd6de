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
