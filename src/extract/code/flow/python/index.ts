import type { Node } from 'web-tree-sitter';
import type { FlowUses } from '../../../../graph/flow.js';
import type { Definition } from '../../definitions.js';
import type { Source } from '../../source.js';
import { Reader } from '../reader.js';
import { DEFINITIONS } from './definitions.js';
import { EXPRESSIONS } from './expressions.js';
import { IMPORTS, listedIn } from './imports.js';
import { STATEMENTS } from './statements.js';
import { TYPES } from './types.js';

const RULES = { values: { ...EXPRESSIONS, ...STATEMENTS, ...DEFINITIONS, ...IMPORTS }, types: TYPES };

export function readPython(root: Node, definitions: Definition[], source: Source): FlowUses {
  const reader = new Reader(RULES, definitions, source);
  const { terms, scopes, sites, exported } = reader;
  reader.read(root);
  reader.finish();
  for (const [name, variable] of scopes.module.variables) exported.members[name] = scopes.summary(variable);
  const exports = terms.object(exported.spreads, exported.members);
  return { terms: terms.all, sites, exports, listed: listedIn(reader) };
}
