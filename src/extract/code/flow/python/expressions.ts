import type { Node } from 'web-tree-sitter';
import { type CallTerm, PLAIN, type Ref, UNKNOWN } from '../../../../graph/flow.js';
import { childrenOf, field, firstOf, forEach, hasToken, readChildren, type Reader, type Rules } from '../reader.js';
import { noMembers } from '../terms.js';
import { narrowBy } from './narrowing.js';
import { bind, implicitCall, iterate } from './targets.js';
import { VARIABLE } from './types.js';

const pairs = (text: string): Map<string, string> =>
  new Map(text.split(' ').map((pair) => pair.split(':') as [string, string]));
const OPERATORS = pairs(
  '+:add -:sub *:mul /:truediv //:floordiv %:mod **:pow @:matmul &:and |:or ^:xor <<:lshift >>:rshift ' +
    '==:eq !=:ne <:lt <=:le >:gt >=:ge',
);
/** Built-in functions that call a special method of their argument. */
const PROTOCOLS = pairs('len:len str:str repr:repr iter:iter next:next hash:hash bool:bool list:iter tuple:iter');

function readArguments(node: Node | undefined, reader: Reader, call: CallTerm, ref: Ref): void {
  let isSpread = false;
  for (const argument of node?.type === 'generator_expression' ? [node] : childrenOf(node)) {
    const { type } = argument;
    if (type === 'keyword_argument') {
      (call.named ??= noMembers())[reader.text(field(argument, 'name'))] = reader.read(field(argument, 'value'));
      continue;
    }
    const position = call.args.length;
    const value = reader.read(
      argument,
      type === 'lambda' ? reader.terms.add({ op: 'expected', of: ref, position }) : 0,
    );
    isSpread ||= type.endsWith('_splat');
    if (!isSpread) call.args.push(value);
  }
}

function readCall(node: Node, reader: Reader): Ref {
  const { terms } = reader;
  const [callee, list] = [field(node, 'function'), field(node, 'arguments')];
  const name = callee?.type === 'attribute' ? field(callee, 'attribute') : undefined;
  const written = reader.text(name ?? callee);
  if (written === 'super' && !name) return terms.derived('super', reader.body.owner);
  const of = name ? terms.member(reader.read(field(callee, 'object')), written) : reader.read(callee);
  const call: CallTerm = { op: 'call', of, args: [] };
  const ref = reader.site('call', terms.add(call), name ?? list ?? node);
  readArguments(list, reader, call, ref);
  const [first = UNKNOWN, second = UNKNOWN] = call.args;
  if (written === 'cast' && call.args.length === 2) {
    const type = reader.type(firstOf(list));
    return VARIABLE.test(reader.text(firstOf(list))) ? terms.any([type, second]) : terms.first(type, second);
  }
  if (written === 'TypeVar') {
    const bound = childrenOf(list).find((one) => reader.text(field(one, 'name')) === 'bound');
    return terms.add({ op: 'variable', name: terms.keyOf(first) ?? '', bound: reader.type(field(bound, 'value')) });
  }
  if (!name && PROTOCOLS.has(written)) implicitCall(reader, node, first, `__${PROTOCOLS.get(written)}__`);
  return ref;
}

function readComprehension(node: Node, reader: Reader): Ref {
  const [body, ...clauses] = childrenOf(node);
  return reader.scopes.inside('block', () => {
    for (const clause of clauses) {
      if (clause.type === 'for_in_clause') {
        const iterable = reader.read(field(clause, 'right'));
        bind(field(clause, 'left'), iterate(reader, clause, iterable, hasToken(clause, 'async')), reader);
      } else {
        reader.read(clause);
        narrowBy(firstOf(clause), reader);
      }
    }
    if (body?.type !== 'pair') return reader.terms.collection('list', reader.read(body));
    const key = reader.read(field(body, 'key'));
    return reader.terms.collection('dict', reader.read(field(body, 'value')), key);
  });
}

function readDictionary(node: Node, reader: Reader): Ref {
  const { terms } = reader;
  const [members, spreads] = [noMembers(), [] as Ref[]];
  for (const entry of childrenOf(node)) {
    if (entry.type !== 'pair') {
      spreads.push(reader.read(firstOf(entry)));
      continue;
    }
    const [key, value] = [reader.read(field(entry, 'key')), reader.read(field(entry, 'value'))];
    if (!terms.isPlain(value)) terms.include(members, terms.keyOf(key) ?? '', value);
  }
  return terms.add({ op: 'object', members, spreads, dict: true });
}

function readSubscript(node: Node, reader: Reader): Ref {
  const { terms } = reader;
  const of = reader.read(field(node, 'value'));
  const subscripts = node.childrenForFieldName('subscript');
  const [key = UNKNOWN] = subscripts.map((one) => reader.read(one));
  implicitCall(reader, node, of, '__getitem__', [key]);
  if (subscripts[0]?.type !== 'slice') return terms.index(of, key);
  const start = /^(\d{0,2}):[^:]*$/.exec(reader.text(subscripts[0]))?.[1];
  return terms.share({ op: 'slice', of, position: start === undefined ? undefined : Number(start) });
}

export const EXPRESSIONS: Rules = {
  ...forEach('comment none ellipsis', () => UNKNOWN),
  ...forEach('true false float', () => PLAIN),
  ...forEach('list_comprehension set_comprehension dictionary_comprehension generator_expression', readComprehension),
  ...forEach('list tuple set expression_list', (node, reader) => {
    const items = childrenOf(node);
    const isExact = items.every(({ type }) => type !== 'list_splat');
    return reader.terms.list(reader.readAll(node), isExact);
  }),
  ...forEach('concatenated_string not_operator', (node, reader) => (readChildren(node, reader), PLAIN)),
  call: readCall,
  dictionary: readDictionary,
  subscript: readSubscript,
  identifier: (node, reader) => reader.scopes.read(reader.text(node)),
  integer: (node, reader) => reader.terms.literal(reader.text(node)),
  parenthesized_expression: (node, reader) => reader.read(firstOf(node)),
  list_splat: (node, reader) => reader.terms.derived('element', reader.read(firstOf(node))),
  await: (node, reader) => reader.terms.derived('await', reader.read(firstOf(node))),

  string(node, reader) {
    const text = reader.text(node);
    if (/^r?[ft]/i.test(text)) readChildren(node, reader);
    return reader.terms.literal(text.slice(1, -1));
  },

  attribute(node, reader) {
    const name = field(node, 'attribute');
    const member = reader.terms.member(reader.read(field(node, 'object')), reader.text(name));
    return reader.site('access', member, name ?? node);
  },

  unary_operator(node, reader) {
    const value = reader.read(field(node, 'argument'));
    return reader.terms.isPlain(value) ? reader.terms.literal(reader.text(node)) : value;
  },

  binary_operator(node, reader) {
    const [left, right] = [reader.read(field(node, 'left')), reader.read(field(node, 'right'))];
    if (reader.terms.isPlain(left)) return PLAIN;
    return implicitCall(reader, node, left, `__${OPERATORS.get(field(node, 'operator')?.type ?? '')}__`, [right]);
  },

  comparison_operator(node, reader) {
    const [left = UNKNOWN, right = UNKNOWN] = reader.readAll(node);
    const operator = field(node, 'operators')?.type ?? '';
    if (operator.endsWith('in')) implicitCall(reader, node, right, '__contains__', [left]);
    else if (OPERATORS.has(operator)) implicitCall(reader, node, left, `__${OPERATORS.get(operator)}__`, [right]);
    return PLAIN;
  },

  boolean_operator(node, reader) {
    const left = reader.read(field(node, 'left'));
    return reader.scopes.maybe(() => {
      narrowBy(field(node, 'left'), reader, field(node, 'operator')?.type === 'and');
      return reader.terms.any([left, reader.read(field(node, 'right'))]);
    });
  },

  conditional_expression(node, reader) {
    const [chosen, condition, other] = childrenOf(node);
    reader.read(condition);
    const given = (holds: boolean, branch: Node | undefined): Ref =>
      reader.scopes.maybe(() => (narrowBy(condition, reader, holds), reader.read(branch)));
    return reader.terms.any([given(true, chosen), given(false, other)]);
  },

  named_expression(node, reader) {
    const value = reader.read(field(node, 'value'));
    bind(field(node, 'name'), value, reader);
    return value;
  },

  yield(node, reader) {
    const value = reader.read(firstOf(node));
    reader.body.yields.push(hasToken(node, 'from') ? iterate(reader, node, value) : value);
  },
};
