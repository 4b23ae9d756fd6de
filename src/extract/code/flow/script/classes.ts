// Classes, interfaces and the other declarations of types.
import type { Node } from 'web-tree-sitter';
import { type ClassTerm, type Members, type Ref, setterOf, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, hasToken, type Reader, type Rules } from '../reader.js';
import { noMembers } from '../terms.js';
import { declareVariables, readFunction } from './functions.js';
import { keyOf } from './targets.js';

const FUNCTION = /^(?:arrow_function|function_expression|generator_function)$/;
export const isFunction = (node: Node | undefined): boolean => FUNCTION.test(node?.type ?? '');

/** A value with its annotation, which decides unless the value is a function written there. */
export function readTyped(node: Node, reader: Reader, self?: Ref): { value: Ref; type: Ref } {
  const [initial, type] = [field(node, 'value'), reader.type(field(node, 'type'))];
  if (initial && isFunction(initial))
    return { value: readFunction(initial, reader, { expected: type, self }), type: 0 };
  return { value: reader.terms.first(type, reader.read(initial, type)), type };
}

export const methodKeyOf = (node: Node, reader: Reader): string => {
  const name = keyOf(field(node, 'name') ?? field(node, 'property'), reader);
  return hasToken(node, 'set') ? setterOf(name) : name;
};

/** Reads the body of a class, an interface or an object type. Gives what its index signatures add. */
export function readMembers(body: Node | undefined, reader: Reader, members: Members, statics = members): Ref[] {
  const { terms, body: outer } = reader;
  const others: Ref[] = [];
  for (const node of childrenOf(body)) {
    const isStatic = node.type === 'class_static_block' || hasToken(node, 'static');
    const self = isStatic ? terms.derived('classOf', outer.self) : outer.self;
    const [own, name] = [isStatic ? statics : members, methodKeyOf(node, reader)];
    reader.body = { ...outer, self };
    for (const decorator of node.childrenForFieldName('decorator')) reader.read(decorator);
    if (node.type === 'method_definition') {
      own[name] = readFunction(node, reader, { self, properties: members });
    } else if (node.type.endsWith('method_signature')) own[name] ??= readFunction(node, reader);
    else if (node.type === 'call_signature') own.__call__ ??= readFunction(node, reader);
    else if (node.type === 'index_signature') others.push(terms.collection('record', reader.type(field(node, 'type'))));
    else if (/field_definition$|^property_signature$/.test(node.type)) {
      terms.include(own, name, readTyped(node, reader, self).value);
    } else if (node.type !== 'construct_signature') reader.read(node);
  }
  reader.body = outer;
  return others;
}

/** Each base, as what it names and as a type. */
function basesOf(node: Node, reader: Reader): { at: Node; type: Ref }[] {
  const heritage = childrenOf(node).find(({ type }) => type === 'class_heritage' || type === 'extends_type_clause');
  return childrenOf(heritage).flatMap((clause) => {
    if (heritage?.type === 'extends_type_clause') return { at: clause, type: reader.type(clause) };
    if (clause.type === 'implements_clause') return childrenOf(clause).map((at) => ({ at, type: reader.type(at) }));
    const named = reader.read(clause.type === 'extends_clause' ? field(clause, 'value') : clause);
    const args = clause.type === 'extends_clause' ? reader.types(field(clause, 'type_arguments')) : [];
    return { at: clause, type: reader.terms.instance(named, args) };
  });
}

function readClass(node: Node, reader: Reader, body = field(node, 'body')): Ref {
  const { terms, scopes, body: outer } = reader;
  const definition = body && reader.definitionOf(body);
  const term: ClassTerm = { op: 'class', definition, bases: [], members: noMembers(), statics: noMembers() };
  const ref = terms.add(term);
  if (!node.type.includes('class')) term.typeOnly = true;
  for (const decorator of node.childrenForFieldName('decorator')) reader.read(decorator);
  scopes.inside('block', () => {
    if (node.type === 'class' && field(node, 'name')) scopes.merge(reader.text(field(node, 'name')), ref);
    term.variables = declareVariables(node, reader);
    for (const { at, type } of basesOf(node, reader)) {
      const base = terms.at(type);
      term.bases.push(type);
      if (definition !== undefined && base.op === 'instance') reader.site('base', base.of, at, definition);
    }
    reader.body = { ...outer, owner: ref, self: terms.derived('self', ref) };
    if (node.type !== 'enum_declaration') {
      scopes.inside('function', () => term.bases.push(...readMembers(body, reader, term.members, term.statics)));
    }
    reader.body = outer;
  });
  return ref;
}

function readAlias(node: Node, reader: Reader): Ref {
  const value = field(node, 'value');
  if (value?.type === 'object_type') return readClass(node, reader, value);
  return reader.scopes.inside('block', () => {
    const variables = declareVariables(node, reader);
    return reader.terms.add({ op: 'alias', variables, of: reader.type(value) });
  });
}

export const CLASSES: Rules = {
  ...forEach('class_declaration abstract_class_declaration interface_declaration enum_declaration', (node, reader) =>
    reader.scopes.merge(reader.text(field(node, 'name')), readClass(node, reader)),
  ),
  class: (node, reader) => readClass(node, reader),
  type_alias_declaration: (node, reader) =>
    reader.scopes.merge(reader.text(field(node, 'name')), readAlias(node, reader)),

  decorator(node, reader) {
    const of = reader.read(firstOf(node));
    if (of !== UNKNOWN && firstOf(node)?.type !== 'call_expression') reader.call('call', node, { of, args: [] });
  },
};
