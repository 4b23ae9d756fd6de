// Annotations. What `Array` or `Partial` means depends on where the name comes from, so that is left to the evaluator.
import type { Node } from 'web-tree-sitter';
import { PLAIN, type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, type Reader, type Rules } from '../reader.js';
import { noMembers } from '../terms.js';
import { readMembers } from './classes.js';
import { readFunction } from './functions.js';

function named(node: Node | undefined, reader: Reader): Ref {
  if (node?.type === 'member_expression') return reader.read(node);
  const [first = '', ...rest] = reader.text(node).split('.');
  return rest.reduce((of, name) => reader.terms.member(of, name.trim()), reader.scopes.anywhere(first.trim()));
}

export const TYPES: Rules = {
  ...forEach('type_annotation parenthesized_type readonly_type optional_type constraint default_type', (node, reader) =>
    reader.type(firstOf(node)),
  ),
  ...forEach('type_identifier nested_type_identifier member_expression', (node, reader) =>
    reader.terms.instance(named(node, reader)),
  ),
  ...forEach('required_parameter optional_parameter', (node, reader) => reader.type(field(node, 'type'))),
  ...forEach('template_literal_type index_type_query type_predicate_annotation', () => PLAIN),
  union_type: (node, reader) => reader.terms.any(reader.types(node)),
  intersection_type: (node, reader) => reader.terms.any(reader.types(node)),
  predefined_type: (node, reader) => (/^(?:any|unknown|void|never|object)$/.test(reader.text(node)) ? UNKNOWN : PLAIN),
  literal_type: (node, reader) => reader.read(firstOf(node)),
  this_type: (_, reader) => reader.terms.derived('self', reader.body.owner),
  type_query: (node, reader) => reader.read(firstOf(node)),
  function_type: (node, reader) => readFunction(node, reader),
  constructor_type: (node, reader) => reader.terms.derived('classOf', reader.type(field(node, 'type'))),
  array_type: (node, reader) => reader.terms.collection('list', reader.type(firstOf(node))),
  rest_type: (node, reader) => reader.terms.derived('element', reader.type(firstOf(node))),
  tuple_type: (node, reader) => reader.terms.list(reader.types(node)),

  generic_type: (node, reader) =>
    reader.terms.instance(named(field(node, 'name'), reader), reader.types(field(node, 'type_arguments'))),

  conditional_type: (node, reader) =>
    reader.terms.any([reader.type(field(node, 'consequence')), reader.type(field(node, 'alternative'))]),

  lookup_type(node, reader) {
    const [of, key] = childrenOf(node);
    return reader.terms.index(reader.type(of), reader.type(key));
  },

  object_type(node, reader) {
    const members = noMembers();
    return reader.terms.object(readMembers(node, reader, members), members);
  },
};
