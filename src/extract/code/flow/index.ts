import type { Node } from 'web-tree-sitter';
import type { CodeFacts } from '../../../graph/code.js';
import type { Definition } from '../definitions.js';
import type { Source } from '../source.js';

/** By family: adds to a file's facts what real resolution needs. */
export const FLOW_READERS: Partial<
  Record<string, (facts: CodeFacts, root: Node, definitions: Definition[], source: Source) => void>
> = {};
