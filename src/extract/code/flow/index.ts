import type { Node } from 'web-tree-sitter';
import type { CodeFacts } from '../../../graph/code.js';
import type { FlowUses } from '../../../graph/flow.js';
import type { Definition } from '../definitions.js';
import type { Source } from '../source.js';
import { surfaceOf, usesOf } from './compact.js';
import { readPython } from './python/index.js';
import { readScript } from './script/index.js';

type FlowReader = (facts: CodeFacts, root: Node, definitions: Definition[], source: Source) => void;

const adding =
  (read: (root: Node, definitions: Definition[], source: Source) => FlowUses): FlowReader =>
  (facts, root, definitions, source) => {
    const whole = read(root, definitions, source);
    facts.surface.flow = surfaceOf(whole);
    facts.uses.flow = usesOf(whole);
  };

/** By family: adds to a file's facts what real resolution needs. */
export const FLOW_READERS: Partial<Record<string, FlowReader>> = {
  python: adding(readPython),
  javascript: adding(readScript),
};
