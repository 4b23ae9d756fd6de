// JavaScript and TypeScript.
import type { Node } from 'web-tree-sitter';
import type { FlowUses } from '../../../../graph/flow.js';
import type { Definition } from '../../definitions.js';
import type { Source } from '../../source.js';
import { Reader } from '../reader.js';
import { noMembers } from '../terms.js';
import { CALLS } from './calls.js';
import { CLASSES } from './classes.js';
import { EXPRESSIONS } from './expressions.js';
import { FUNCTIONS } from './functions.js';
import { MODULES } from './modules.js';
import { STATEMENTS } from './statements.js';
import { TYPES } from './types.js';

const RULES = {
  values: { ...EXPRESSIONS, ...CALLS, ...STATEMENTS, ...FUNCTIONS, ...CLASSES, ...MODULES },
  types: TYPES,
};

export function readScript(root: Node, definitions: Definition[], source: Source): FlowUses {
  const reader = new Reader(RULES, definitions, source);
  const { terms, scopes, sites, exported } = reader;
  const exports = terms.object(exported.spreads, exported.members);
  // CommonJS needs no rules of its own: `module` is an object like any other.
  const module = Object.assign(noMembers(), { exports });
  scopes.merge('exports', exports);
  scopes.merge('module', terms.object([], module));
  reader.read(root);
  reader.finish();
  return { terms: terms.all, sites, exports, replaced: module.exports === exports ? undefined : module.exports };
}
