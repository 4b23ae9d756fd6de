// Annotations. What `List` or `Optional` means depends on where the name comes from, so that is left to the evaluator.
import type { Node } from 'web-tree-sitter';
import { type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, type Reader, type Rules } from '../reader.js';

const TOKEN = /[\p{L}\p{N}_.]+|[[\],|]/gu;

/** How a type variable is usually named. A decorator that is typed `F -> F` may still return another function. */
export const VARIABLE = /^_?[A-Z]$/;

function named(dotted: string, { scopes, terms }: Reader): Ref {
  const [first = '', ...rest] = dotted.split('.');
  return rest.reduce((of, name) => terms.member(of, name.trim()), scopes.anywhere(first.trim()));
}

function applied(name: string, args: Ref[], reader: Reader): Ref {
  const { terms } = reader;
  const last = name.slice(name.lastIndexOf('.') + 1);
  if (last === 'None') return UNKNOWN;
  if (last === 'Self') return terms.derived('self', reader.body.owner);
  if (last !== 'Callable') return terms.instance(named(name, reader), args);
  const list = terms.at(args[0] ?? UNKNOWN);
  const parameters = list.op === 'tuple' ? list.items.map((type) => ({ type })) : [];
  return terms.add({ op: 'function', parameters, returns: args[1] ?? UNKNOWN });
}

/** A type in quotes, which the grammar does not parse. */
function quoted(tokens: string[], reader: Reader): Ref {
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const list = (): Ref[] => {
    const items: Ref[] = [];
    while (tokens.length > 0 && !take(']')) if (!take(',')) items.push(quoted(tokens, reader));
    return items;
  };
  const name = tokens.shift() ?? '';
  const type = name === '[' ? reader.terms.list(list()) : applied(name, take('[') ? list() : [], reader);
  return take('|') ? reader.terms.any([type, quoted(tokens, reader)]) : type;
}

/** `[T: Bound]` after the name of a class or function. Gives their names. */
export function declareVariables(node: Node, reader: Reader): string[] {
  return childrenOf(field(node, 'type_parameters')).map((parameter) => {
    const name = /\w+/.exec(reader.text(parameter))?.[0] ?? '';
    const bound = reader.type(childrenOf(firstOf(parameter))[1]);
    reader.scopes.merge(name, reader.terms.add({ op: 'variable', name, bound }));
    return name;
  });
}

export const TYPES: Rules = {
  ...forEach('type parenthesized_expression', (node, reader) => reader.type(firstOf(node))),
  ...forEach('identifier attribute member_type dotted_name', (node, reader) =>
    /[([]/.test(reader.text(node)) ? UNKNOWN : applied(reader.text(node), [], reader),
  ),
  ...forEach('union_type binary_operator', (node, reader) => reader.terms.any(reader.types(node))),
  list: (node, reader) => reader.terms.list(reader.types(node)),
  string: (node, reader) => quoted(reader.text(node).match(TOKEN) ?? [], reader),

  generic_type(node, reader) {
    const [name, args] = childrenOf(node);
    return applied(reader.text(name), reader.types(args), reader);
  },

  subscript(node, reader) {
    const args = node.childrenForFieldName('subscript').map((one) => reader.type(one));
    return applied(reader.text(field(node, 'value')), args, reader);
  },
};
