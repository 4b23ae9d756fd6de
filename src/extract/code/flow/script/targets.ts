// What can be declared or assigned to.
import type { Node } from 'web-tree-sitter';
import { type Ref, setterOf } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, type Reader } from '../reader.js';

const NAMES = ['identifier', 'shorthand_property_identifier_pattern'];

/** How a name gets its value: by `let`, by `var` or by assignment. */
export type Binding = 'block' | 'function' | 'assigned';

export function keyOf(node: Node | undefined, reader: Reader): string {
  return node?.type === 'string' ? reader.text(node).slice(1, -1) : reader.text(node);
}

/** The names that a pattern binds. */
export function namesIn(pattern: Node | undefined, reader: Reader): string[] {
  if (!pattern) return [];
  if (NAMES.includes(pattern.type)) return [reader.text(pattern)];
  const only = field(pattern, 'left') ?? field(pattern, 'value');
  return (only ? [only] : childrenOf(pattern)).flatMap((part) => namesIn(part, reader));
}

function bindName(name: string, value: Ref, { scopes }: Reader, binding: Binding, type?: Ref): void {
  if (binding === 'assigned') return scopes.assign(name, value);
  const variable = scopes.declare(name, binding === 'block' ? scopes.current : scopes.current.home);
  if (type) variable.type = type;
  scopes.write(variable, value);
}

function bindProperties(pattern: Node, value: Ref, reader: Reader, binding: Binding): void {
  const { terms } = reader;
  const source = terms.at(value);
  const isImport = (source.op === 'await' ? terms.at(source.of) : source).op === 'import';
  for (const part of childrenOf(pattern)) {
    if (part.type === 'rest_pattern') {
      bind(firstOf(part), value, reader, binding);
      continue;
    }
    const key = field(part, 'key') ?? field(part, 'left') ?? part;
    const member = reader.site(isImport ? 'import' : 'access', terms.member(value, keyOf(key, reader)), part);
    bind(field(part, 'value') ?? part, member, reader, binding);
  }
}

function bindItems(pattern: Node, value: Ref, reader: Reader, binding: Binding): void {
  let position = 0;
  for (const part of pattern.children) {
    if (part.type === ',') position++;
    else if (part.type === 'rest_pattern') {
      bind(firstOf(part), reader.terms.share({ op: 'slice', of: value, position }), reader, binding);
    } else if (part.isNamed) bind(part, reader.terms.item(value, position), reader, binding);
  }
}

/** @param type what a plain name is declared to be, whatever is assigned to it later */
export function bind(target: Node | undefined, value: Ref, reader: Reader, binding: Binding, type?: Ref): void {
  const { terms, additions } = reader;
  switch (target?.type) {
    case 'identifier':
    case 'shorthand_property_identifier_pattern':
      return bindName(reader.text(target), value, reader, binding, type);
    case 'assignment_pattern':
    case 'object_assignment_pattern':
      return bind(field(target, 'left'), terms.first(value, reader.read(field(target, 'right'))), reader, binding);
    case 'object_pattern':
      return bindProperties(target, value, reader, binding);
    case 'array_pattern':
      return bindItems(target, value, reader, binding);
    case 'member_expression':
      return assignMember(target, reader.read(field(target, 'object')), value, reader);
    case 'subscript_expression': {
      const [owner, key] = [reader.read(field(target, 'object')), terms.keyOf(reader.read(field(target, 'index')))];
      return key === undefined ? undefined : additions.member(owner, key, value);
    }
    case 'parenthesized_expression':
    case 'non_null_expression':
      return bind(firstOf(target), value, reader, binding);
  }
}

export function assignMember(target: Node, owner: Ref, value: Ref, reader: Reader): void {
  const name = reader.text(field(target, 'property'));
  reader.site('access', reader.terms.member(owner, setterOf(name)), target);
  reader.additions.member(owner, name, value);
}
