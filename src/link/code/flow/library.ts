// The functions of the standard libraries that pass on what they are given.
import { call } from './calls.js';
import { awaited, elementOf, itemOf, valuesOf } from './collections.js';
import type { Evaluator } from './evaluator.js';
import { classesOf } from './hierarchy.js';
import { memberOf } from './members.js';
import { forwarding } from './natives.js';
import { builtInType } from './types.js';
import {
  type Arguments,
  collectionOf,
  gather,
  type Lazy,
  nothing,
  OPAQUE,
  opaque,
  type Outside,
  tupleOf,
  type Values,
} from './values.js';

type Rule = (evaluator: Evaluator, first: Lazy, rest: Lazy[]) => Values;

const elements =
  (evaluator: Evaluator, source: Lazy | undefined): Lazy =>
  () =>
    elementOf(evaluator, source?.() ?? []);
const listOf = (element: Lazy): Values => collectionOf('list', element);

const byNames = (rules: Record<string, Rule>): Map<string, Rule> =>
  new Map(Object.entries(rules).flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule] as const)));

const RULES = byNames({
  'copy.copy copy.deepcopy dataclasses.replace dict structuredClone Object.freeze Object.seal': (_, first) => first(),
  'react.memo react.forwardRef react.useCallback lodash.debounce lodash.throttle': (_, first) => first(),
  'functools.update_wrapper functools.cache staticmethod classmethod': (_, first) => first(),
  'functools.wraps': () => [{ kind: 'native', result: ({ list: [wrapper = nothing] }) => wrapper() }],
  'functools.partial': (evaluator, first) => forwarding(evaluator, first()),
  'react.useMemo': (evaluator, first) => call(evaluator, first(), { list: [] }),
  'list tuple set frozenset sorted reversed iter collections.deque Set': (evaluator, first) =>
    listOf(elements(evaluator, first)),
  'Array.from': (evaluator, first, [mapper]) =>
    listOf(
      mapper ? () => call(evaluator, mapper(), { list: [elements(evaluator, first)] }) : elements(evaluator, first),
    ),
  'next min max random.choice': (evaluator, first) => elements(evaluator, first)(),
  'itertools.chain': (evaluator, first, rest) =>
    listOf(() => gather([first, ...rest], (one) => elements(evaluator, one)())),
  filter: (evaluator, _, [source]) => listOf(elements(evaluator, source)),
  map: (evaluator, first, rest) =>
    listOf(() => call(evaluator, first(), { list: rest.map((one) => elements(evaluator, one)) })),
  enumerate: (evaluator, first) => listOf(() => tupleOf([opaque, elements(evaluator, first)])),
  zip: (evaluator, first, rest) => listOf(() => tupleOf([first, ...rest].map((one) => elements(evaluator, one)))),
  type: (evaluator, first) => classesOf(evaluator, first()),
  getattr: (evaluator, first, [key = nothing]) =>
    gather(key(), (one) => (one.kind === 'outside' && one.literal ? memberOf(evaluator, first(), one.literal) : [])),
  'Object.values': (evaluator, first) => listOf(() => valuesOf(evaluator, first())),
  'Object.entries': (evaluator, first) => listOf(() => tupleOf([opaque, () => valuesOf(evaluator, first())])),
  Map(evaluator, first) {
    const part = (literal: string) => () =>
      itemOf(evaluator, elementOf(evaluator, first()), () => [{ kind: 'outside', literal }]);
    return collectionOf('map', part('1'), part('0'));
  },
  'Promise.resolve': (_, first) => collectionOf('promise', first),
  'asyncio.run': (evaluator, first) => awaited(evaluator, first()),
  'Promise.all': (evaluator, first) =>
    collectionOf('promise', () =>
      gather(first(), (list) =>
        list.kind === 'collection' && list.items
          ? tupleOf(list.items.map((item) => () => awaited(evaluator, item())))
          : listOf(() => awaited(evaluator, elementOf(evaluator, [list]))),
      ),
    ),
});

export function callOutside(evaluator: Evaluator, { name = '' }: Outside, { list, types }: Arguments): Values {
  // `new Map<string, Thing>()`
  const typed = types && builtInType(evaluator, name, types);
  return typed ?? RULES.get(name)?.(evaluator, list[0] ?? nothing, list.slice(1)) ?? OPAQUE;
}
