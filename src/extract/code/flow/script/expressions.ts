import type { Node } from 'web-tree-sitter';
import { PLAIN, type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, hasToken, readChildren, type Reader, type Rules } from '../reader.js';
import { noMembers } from '../terms.js';
import { isFunction, methodKeyOf } from './classes.js';
import { readFunction } from './functions.js';
import { narrowBy } from './narrowing.js';
import { assignMember, bind, keyOf } from './targets.js';

function readObject(node: Node, reader: Reader, expected: Ref): Ref {
  const { terms } = reader;
  const [members, spreads] = [noMembers(), [] as Ref[]];
  const self = terms.object(spreads, members);
  for (const entry of childrenOf(node)) {
    if (entry.type === 'spread_element') {
      spreads.unshift(reader.read(firstOf(entry)));
      continue;
    }
    const [key, given] = [field(entry, 'key'), field(entry, 'value') ?? entry];
    if (key?.type === 'computed_property_name') reader.read(key);
    const isMethod = entry.type === 'method_definition';
    const name = isMethod ? methodKeyOf(entry, reader) : keyOf(key ?? entry, reader);
    const place = { self, expected: expected && terms.member(expected, name) };
    const value =
      isMethod || isFunction(given) ? readFunction(given, reader, place) : reader.read(given, place.expected);
    if (!terms.isPlain(value)) members[name] = value;
  }
  return self;
}

function readAssignment(node: Node, reader: Reader): Ref {
  const [left, right] = [field(node, 'left'), field(node, 'right')];
  if (left?.type !== 'member_expression') {
    const value = reader.read(right);
    bind(left, value, reader, 'assigned');
    return value;
  }
  const self = reader.read(field(left, 'object'));
  const isMethod = right && isFunction(right) && reader.text(left) !== 'module.exports';
  const value = isMethod ? readFunction(right, reader, { self }) : reader.read(right);
  assignMember(left, self, value, reader);
  return value;
}

/** The value of an operand that is read only if a condition holds, or only if it fails. */
function given(condition: Node | undefined, holds: boolean, node: Node | undefined, reader: Reader, type: Ref): Ref {
  return reader.scopes.maybe(() => (narrowBy(condition, reader, holds), reader.read(node, type)));
}

export const EXPRESSIONS: Rules = {
  ...forEach('comment null undefined jsx_text type_annotation type_arguments', () => UNKNOWN),
  ...forEach('true false regex', () => PLAIN),
  ...forEach('template_string unary_expression update_expression', (node, reader) => {
    readChildren(node, reader);
    return PLAIN;
  }),
  ...forEach('identifier shorthand_property_identifier', (node, reader) => reader.scopes.read(reader.text(node))),
  ...forEach('string number', (node, reader) => reader.terms.literal(keyOf(node, reader))),
  ...forEach('parenthesized_expression non_null_expression instantiation_expression', (node, reader, expected) =>
    reader.read(firstOf(node), expected),
  ),
  ...forEach('member_expression nested_identifier', (node, reader) => {
    const name = field(node, 'property');
    const member = reader.terms.member(reader.read(field(node, 'object')), reader.text(name));
    return reader.site('access', member, name ?? node);
  }),
  ...forEach('as_expression satisfies_expression', (node, reader) => {
    const [value, annotation] = childrenOf(node);
    const type = reader.type(annotation);
    return reader.terms.first(node.type === 'as_expression' ? type : UNKNOWN, reader.read(value, type));
  }),
  object: readObject,
  assignment_expression: readAssignment,
  this: (_, reader) => reader.body.self,
  sequence_expression: (node, reader) => reader.readAll(node).at(-1),
  await_expression: (node, reader) => reader.terms.derived('await', reader.read(firstOf(node))),
  spread_element: (node, reader) => reader.terms.derived('element', reader.read(firstOf(node))),

  super(_, { terms, body }) {
    const parent = terms.derived('super', body.owner);
    return terms.at(body.self).op === 'classOf' ? terms.derived('classOf', parent) : parent;
  },

  type_assertion(node, reader) {
    const [types, value] = childrenOf(node);
    return reader.terms.first(reader.type(firstOf(types)), reader.read(value));
  },

  subscript_expression: (node, reader) =>
    reader.terms.index(reader.read(field(node, 'object')), reader.read(field(node, 'index'))),

  array(node, reader, expected) {
    const items = childrenOf(node);
    const values = items.map((item) => reader.read(item, reader.terms.derived('element', expected)));
    const isExact = items.every(({ type }) => type !== 'spread_element');
    return reader.terms.list(values, isExact);
  },

  augmented_assignment_expression(node, reader) {
    if (!/^(?:\?\?|\|\||&&)=$/.test(field(node, 'operator')?.type ?? '')) return (readChildren(node, reader), PLAIN);
    return reader.terms.first(
      reader.read(field(node, 'left')),
      reader.scopes.maybe(() => readAssignment(node, reader)),
    );
  },

  binary_expression(node, reader, expected) {
    const [operator, condition, other] = [field(node, 'operator')?.type, field(node, 'left'), field(node, 'right')];
    const left = reader.read(condition, expected);
    if (operator === '&&') return given(condition, true, other, reader, expected);
    if (operator !== '||' && operator !== '??') return (reader.read(other), PLAIN);
    return reader.terms.any([left, given(condition, false, other, reader, expected)]);
  },

  ternary_expression(node, reader, expected) {
    const condition = field(node, 'condition');
    reader.read(condition);
    return reader.terms.any([
      given(condition, true, field(node, 'consequence'), reader, expected),
      given(condition, false, field(node, 'alternative'), reader, expected),
    ]);
  },

  yield_expression(node, reader) {
    const value = reader.read(firstOf(node));
    reader.body.yields.push(hasToken(node, '*') ? reader.terms.derived('element', value) : value);
  },
};
