// The methods of built-in types that pass on what they hold.
import { call } from './calls.js';
import { awaited, elementOf, itemOf } from './collections.js';
import type { Evaluator } from './evaluator.js';
import {
  type Arguments,
  type Collection,
  collectionOf,
  firstKnown,
  gather,
  type Lazy,
  type Native,
  NO_ARGUMENTS,
  nothing,
  OPAQUE,
  opaque,
  tupleOf,
  type Value,
  type Values,
} from './values.js';

export const wordsOf = (text: string): Set<string> => new Set(text.split(' '));

const GIVES_ELEMENT = wordsOf('at find findLast pop popleft shift get get_nowait setdefault result deref');
const GIVES_SAME = wordsOf(
  'filter slice splice concat sort toSorted reverse toReversed copy union intersection difference catch finally',
);
const VISITS = wordsOf('forEach some every findIndex findLastIndex');
const COMPARES = wordsOf('sort toSorted');

const native = (result: Native['result'], passes?: Lazy[]): Values => [{ kind: 'native', result, passes }];

/** @param whole the value itself, if `collection` is only a view of it */
export function methodOfCollection(evaluator: Evaluator, collection: Collection, name: string, whole?: Value): Values {
  const { element, shape, key = opaque } = collection;
  const mapped = ({ list: [callback = nothing] }: Arguments): Values =>
    call(evaluator, callback(), { list: [element] });
  const passes = COMPARES.has(name) ? [element, element] : [element];
  if (whole && name === 'get') {
    return native(({ list: [at = nothing, other = nothing] }) => [...itemOf(evaluator, [whole], at), ...other()]);
  }
  if (GIVES_ELEMENT.has(name))
    return native(({ list }) => firstKnown([element, list[1] ?? nothing], (one) => one()), passes);
  if (GIVES_SAME.has(name)) return native(() => collectionOf(shape, element, key), name === 'catch' ? [] : passes);
  if (VISITS.has(name)) return native(opaque, passes);
  switch (name) {
    case 'values':
      return native(() => collectionOf('list', element));
    case 'keys':
      return native(() => collectionOf('list', key));
    case 'items':
    case 'entries':
      return native(() => collectionOf('list', () => tupleOf([key, element])));
    case 'map':
    case 'then':
      return native((args) => collectionOf(shape, () => mapped(args)), [() => awaited(evaluator, element())]);
    case 'flatMap':
      return native((args) => collectionOf('list', () => flattened(evaluator, mapped(args))), passes);
    case 'flat':
      return native(() => collectionOf('list', () => flattened(evaluator, element())));
    case 'reduce':
    case 'reduceRight':
      return native(({ list: [, initial = element] }) => initial(), [nothing, element]);
    default:
      return OPAQUE;
  }
}

const flattened = (evaluator: Evaluator, values: Values): Values =>
  gather(values, (value) => (value.kind === 'collection' ? elementOf(evaluator, [value]) : [value]));

/** Something that runs these when it is called, with arguments that are not followed. */
export const forwarding = (evaluator: Evaluator, runs: Values): Values => [
  { kind: 'native', runs, result: () => call(evaluator, runs, NO_ARGUMENTS) },
];

export function methodOfFunction(evaluator: Evaluator, value: Value, name: string): Values {
  if (evaluator.isPython) return [];
  if (name === 'bind') return native(({ list }) => (list.length > 1 ? forwarding(evaluator, [value]) : [value]));
  return name === 'call' || name === 'apply' ? forwarding(evaluator, [value]) : [];
}
