// Getting at what a value holds: by index, by iteration, by `await` and by `with`.
import { call } from './calls.js';
import type { Evaluator } from './evaluator.js';
import { lineageOf } from './hierarchy.js';
import { inObject, memberOf } from './members.js';
import {
  type Collection,
  collectionOf,
  firstKnown,
  gather,
  isKnown,
  type Lazy,
  NOTHING,
  OPAQUE,
  opaque,
  tupleOf,
  type Value,
  type Values,
} from './values.js';

const MOST_KEYS = 64;

/** After `items = list(items)`, a collection is made of its own elements. */
const contentOf = ({ work }: Evaluator, collection: Collection): Values =>
  work.guard(collection, 'content', 1, collection.element);

const builtInBases = (evaluator: Evaluator, value: Value): Values =>
  value.kind === 'instance' ? lineageOf(evaluator, value).filter(({ kind }) => kind === 'collection') : NOTHING;

/** The result of the first of these special methods that the value's own classes define. */
function special(evaluator: Evaluator, value: Value, names: string[], list: Lazy[] = []): Values {
  const defined = (name: string): Values =>
    memberOf(evaluator, [value], name).filter(({ kind }) => kind === 'function');
  return call(evaluator, firstKnown(names, defined), { list });
}

/** All that an object or a mapping holds. */
export function valuesOf(evaluator: Evaluator, values: Values): Values {
  return gather(values, (value) => {
    if (value.kind === 'collection') return contentOf(evaluator, value);
    if (value.kind !== 'object') return valuesOf(evaluator, builtInBases(evaluator, value));
    const { term, frame } = value;
    const own = Object.values(term.members).slice(0, MOST_KEYS);
    return evaluator.work.guard(term, '*', 1, () => [
      ...gather(own, (ref) => evaluator.evaluate(ref, frame)),
      ...gather(term.spreads, (ref) => valuesOf(evaluator, evaluator.evaluate(ref, frame))),
    ]);
  });
}

export const collectionOfDict = (evaluator: Evaluator, dict: Value): Collection => ({
  kind: 'collection',
  shape: 'dict',
  element: () => valuesOf(evaluator, [dict]),
});

function literalsOf(key: Lazy): string[] | undefined {
  const literals = key().map((value) => (value.kind === 'outside' ? value.literal : undefined));
  return literals.length > 0 && literals.every((one) => one !== undefined) ? literals : undefined;
}

export function itemOf(evaluator: Evaluator, values: Values, key: Lazy): Values {
  return gather(values, (value) => {
    if (value.kind === 'outside') return OPAQUE;
    // `Stack[int]()`
    if (value.kind === 'class' && evaluator.isPython) return [value];
    if (value.kind === 'collection' && !value.items) return contentOf(evaluator, value);
    if (value.kind === 'instance' && evaluator.isPython) {
      const own = special(evaluator, value, ['__getitem__'], [key]);
      return isKnown(own) ? own : valuesOf(evaluator, [value]);
    }
    const keys = literalsOf(key);
    if (!keys) return valuesOf(evaluator, [value]);
    return gather(keys, (name) => {
      if (value.kind === 'collection') return evaluator.work.step(value.items?.at(Number(name)) ?? value.element);
      if (value.kind !== 'object' || !value.term.dict) return memberOf(evaluator, [value], name);
      return inObject(evaluator, value.term, value.frame, name);
    });
  });
}

export function sliceOf(values: Values, start: number | undefined): Values {
  return gather(values, (value) => {
    if (value.kind !== 'collection') return value.kind === 'outside' ? OPAQUE : [value];
    return value.items && start !== undefined ? tupleOf(value.items.slice(start)) : collectionOf('list', value.element);
  });
}

export function elementOf(evaluator: Evaluator, values: Values): Values {
  return gather(values, (value) => {
    if (value.kind === 'collection') {
      const key = value.key ?? opaque;
      if (value.shape === 'dict') return key();
      return value.shape === 'map' ? tupleOf([key, value.element]) : contentOf(evaluator, value);
    }
    if (value.kind !== 'instance') return value.kind === 'outside' ? OPAQUE : NOTHING;
    const iterators = special(evaluator, value, [
      '__iter__',
      '__aiter__',
      '[Symbol.iterator]',
      '[Symbol.asyncIterator]',
    ]);
    const next = (iterator: Value): Values =>
      iterator.kind === 'instance'
        ? awaited(evaluator, special(evaluator, iterator, ['__next__', '__anext__']))
        : elementOf(evaluator, [iterator]);
    return gather(iterators.length > 0 ? iterators : builtInBases(evaluator, value), next);
  });
}

export function awaited(evaluator: Evaluator, values: Values): Values {
  return gather(values, (value) =>
    value.kind === 'collection' && value.shape === 'promise'
      ? evaluator.work.step(() => awaited(evaluator, value.element()))
      : [value],
  );
}

/** What `with` binds. A generator is taken for a `contextmanager`. */
export function entered(evaluator: Evaluator, values: Values): Values {
  return gather(values, (value) => {
    if (value.kind !== 'instance') return elementOf(evaluator, [value]);
    return awaited(evaluator, special(evaluator, value, ['__enter__', '__aenter__']));
  });
}
