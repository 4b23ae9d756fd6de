import type { Node } from 'web-tree-sitter';
import { type FunctionTerm, type Members, type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, type Reader, type Rules } from '../reader.js';
import { bind } from './targets.js';

const PROPERTY_MARKS = ['accessibility_modifier', 'readonly', 'override_modifier'];

interface Place {
  expected?: Ref;
  /** What `this` is. */
  self?: Ref;
  /** Where a constructor's parameter properties go. */
  properties?: Members;
}

/** `<T extends Bound>`. Gives their names. */
export function declareVariables(node: Node, reader: Reader): string[] | undefined {
  const list = field(node, 'type_parameters');
  if (!list) return undefined;
  return childrenOf(list).map((parameter) => {
    const name = reader.text(field(parameter, 'name'));
    const bound = reader.type(field(parameter, 'constraint') ?? field(parameter, 'value'));
    reader.scopes.merge(name, reader.terms.add({ op: 'variable', name, bound }));
    return name;
  });
}

function readParameter(node: Node, term: FunctionTerm, ref: Ref, reader: Reader, { properties }: Place): void {
  const { terms } = reader;
  const pattern = field(node, 'pattern') ?? field(node, 'left') ?? node;
  const annotation = field(node, 'type');
  const type = reader.type(annotation);
  if (pattern.type === 'this') return void (reader.body.self = type);
  if (pattern.type === 'rest_pattern') return bind(firstOf(pattern), type || terms.list([]), reader, 'block');
  const fallback = reader.read(field(node, 'value') ?? field(node, 'right'), type) || undefined;
  const position = term.parameters.push({ type: type || undefined }) - 1;
  const value = annotation ? type : terms.add({ op: 'parameter', of: ref, position, fallback });
  bind(pattern, value, reader, 'block', type);
  if (!properties) return;
  for (const decorator of node.childrenForFieldName('decorator')) reader.read(decorator);
  if (node.children.some((child) => PROPERTY_MARKS.includes(child.type))) properties[reader.text(pattern)] = value;
}

/** Any function, method or signature. */
export function readFunction(node: Node, reader: Reader, place: Place = {}): Ref {
  const { terms, scopes } = reader;
  const body = field(node, 'body');
  const definition = reader.definitionOf(body ?? node);
  const term: FunctionTerm = { op: 'function', definition, parameters: [], returns: UNKNOWN };
  // An arrow's body may be another function, whose own body is what counts.
  if (!body && !node.type.endsWith('_signature')) term.definition = undefined;
  const ref = terms.add(term);
  const tokens = node.children.map(({ type }) => type);
  if (place.expected) term.expected = place.expected;
  if (tokens.includes('get') || tokens.includes('set')) term.role = 'getter';
  const isArrow = node.type === 'arrow_function';
  const self = isArrow || !body ? reader.body.self : (place.self ?? terms.member(ref, 'prototype'));
  reader.inFunction(term, { self }, tokens.includes('async'), (own) => {
    term.variables = declareVariables(node, reader);
    if (/^(?:function_expression|generator_function)$/.test(node.type)) bind(field(node, 'name'), ref, reader, 'block');
    const only = field(node, 'parameter');
    for (const one of only ? [only] : childrenOf(field(node, 'parameters')))
      readParameter(one, term, ref, reader, place);
    own.result = reader.type(field(node, 'return_type') ?? field(node, 'type'));
    if (body?.type === 'statement_block') scopes.inside('block', () => reader.readAll(body));
    else own.returns.push(reader.read(body, own.result));
  });
  return ref;
}

export const FUNCTIONS: Rules = {
  ...forEach('arrow_function function_expression generator_function', (node, reader, expected) =>
    readFunction(node, reader, { expected }),
  ),
  ...forEach('function_declaration generator_function_declaration', (node, reader) =>
    reader.scopes.merge(reader.text(field(node, 'name')), readFunction(node, reader)),
  ),

  function_signature(node, reader) {
    const name = reader.text(field(node, 'name'));
    const isFirst = !reader.scopes.current.variables.has(name);
    // Any other is an overload, of a function with a body or of the first signature.
    if (isFirst && reader.definitionOf(node) !== undefined) reader.scopes.merge(name, readFunction(node, reader));
  },
};
