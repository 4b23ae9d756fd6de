import type { Node } from 'web-tree-sitter';
import { type CallTerm, PLAIN, type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, readChildren, type Reader, type Rules } from '../reader.js';
import { isFunction } from './classes.js';
import { importOf } from './modules.js';

/** The library functions that give one object the members of another. */
function readMixing(name: string, [first = UNKNOWN, ...rest]: Ref[], { terms, additions }: Reader): Ref | undefined {
  if (name === 'Object.create') return terms.object([first]);
  if (name === 'Object.assign' || name === 'Object.setPrototypeOf') {
    for (const source of rest) additions.spread(first, source);
    return terms.any([first, terms.object(rest)]);
  }
  if (name === 'inherits' || name === 'util.inherits') {
    additions.spread(terms.member(first, 'prototype'), terms.member(rest[0] ?? UNKNOWN, 'prototype'));
  }
  return undefined;
}

function readCallee(callee: Node | undefined, reader: Reader): { of: Ref; at?: Node } {
  const { terms } = reader;
  if (callee?.type === 'super') return { of: terms.member(reader.read(callee), 'constructor') };
  if (callee?.type !== 'member_expression') return { of: reader.read(callee) };
  const at = field(callee, 'property');
  return { of: terms.member(reader.read(field(callee, 'object')), reader.text(at)), at };
}

function readCall(node: Node, reader: Reader): Ref {
  const { terms } = reader;
  const [callee, list] = [field(node, 'function') ?? field(node, 'constructor'), field(node, 'arguments')];
  const written = callee && callee.endIndex - callee.startIndex < 30 ? reader.text(callee) : '';
  const module = written === 'require' || written === 'import' ? importOf(firstOf(list), reader) : UNKNOWN;
  if (module !== UNKNOWN) return written === 'import' ? terms.collection('promise', module) : module;
  const { of, at } = readCallee(callee, reader);
  const call: CallTerm = { op: 'call', of, args: [] };
  const ref = reader.site('call', terms.add(call), at ?? list ?? node);
  const types = field(node, 'type_arguments');
  if (types) call.types = reader.types(types);
  if (node.type === 'new_expression') call.constructs = true;
  let isSpread = list?.type === 'template_string';
  childrenOf(list).forEach((argument, position) => {
    const takesType = isFunction(argument) || argument.type === 'object' || argument.type === 'array';
    const value = reader.read(argument, takesType ? terms.add({ op: 'expected', of: ref, position }) : UNKNOWN);
    isSpread ||= argument.type === 'spread_element';
    if (!isSpread) call.args.push(value);
  });
  return readMixing(written, call.args, reader) ?? ref;
}

export const CALLS: Rules = {
  ...forEach('call_expression new_expression', readCall),
  ...forEach('jsx_opening_element jsx_self_closing_element', (node, reader) => {
    const [name, ...attributes] = childrenOf(node);
    if (name && /^[^a-z]|\./.test(reader.text(name))) reader.call('call', name, { of: reader.read(name), args: [] });
    for (const attribute of attributes) reader.read(attribute);
    return PLAIN;
  }),
  jsx_element: (node, reader) => (readChildren(node, reader), PLAIN),
  jsx_closing_element() {},
};
