import { memberIn, type ObjectTerm } from '../../../graph/flow.js';
import { call } from './calls.js';
import { collectionOfDict } from './collections.js';
import type { Evaluator } from './evaluator.js';
import { frameFor, lineageOf } from './hierarchy.js';
import { methodOfCollection, methodOfFunction } from './natives.js';
import {
  firstKnown,
  type Frame,
  gather,
  type Instance,
  instanceOf,
  isKnown,
  NO_ARGUMENTS,
  NOTHING,
  OPAQUE,
  type Value,
  type Values,
} from './values.js';

const LONGEST_OUTSIDE_NAME = 200;

/** The first that is in the tree, or else the first that is outside it, where anything might be. */
function firstInside<Item>(items: readonly Item[], valuesOf: (item: Item) => Values): Values {
  let outside = NOTHING;
  for (const item of items) {
    const values = valuesOf(item);
    if (values.some(({ kind }) => kind !== 'outside' && kind !== 'variable')) return values;
    if (!isKnown(outside) && values.length > 0) outside = values;
  }
  return outside;
}

function inherited(evaluator: Evaluator, self: Instance, levels: Values, name: string, isClass = false): Values {
  let outside = NOTHING;
  for (const level of levels) {
    if (level.kind !== 'instance') {
      if (outside.length === 0) outside = declaredIn(evaluator, level, name);
      continue;
    }
    const { members, statics = members, fields } = level.of.term;
    const refs = [memberIn(isClass ? statics : members, name), isClass ? undefined : memberIn(fields, name)];
    if (refs.every((ref) => ref === undefined)) continue;
    const frame = frameFor(self, level, isClass);
    const values = firstKnown(refs, (ref) => evaluator.evaluate(ref, frame));
    if (values.length > 0) return values;
    // It is there, whatever it is.
    levels = levels.filter(({ kind }) => kind === 'instance');
    return inherited(evaluator, self, levels.slice(levels.indexOf(level) + 1), name, isClass);
  }
  return outside;
}

/** @param isOffered which of the objects that are spread into it may supply the name */
export function inObject(
  evaluator: Evaluator,
  term: ObjectTerm,
  frame: Frame,
  name: string,
  isOffered: (spread: Value) => boolean = () => true,
): Values {
  const own = memberIn(term.members, name);
  if (own !== undefined || term.spreads.length === 0) return evaluator.evaluate(own, frame);
  const inSpread = (value: Value): Values =>
    value.kind === 'object'
      ? inObject(evaluator, value.term, value.frame, name)
      : isOffered(value)
        ? declaredIn(evaluator, value, name)
        : NOTHING;
  return evaluator.work.guard(term, name, 1, () =>
    firstInside(term.spreads, (spread) => gather(evaluator.evaluate(spread, frame), inSpread)),
  );
}

/** A member as it is written: a property is still its getter. */
export function declaredIn(evaluator: Evaluator, value: Value, name: string): Values {
  switch (value.kind) {
    case 'instance':
      if (name === '__class__') return [value.of];
      return inherited(evaluator, value, lineageOf(evaluator, value), name);
    case 'super': {
      const levels = lineageOf(evaluator, value.self);
      const at = levels.findIndex((level) => level.kind === 'instance' && level.of.term === value.after);
      return inherited(evaluator, value.self, levels.slice(at + 1), name);
    }
    case 'class': {
      const self = instanceOf(value);
      return name === 'prototype' ? [self] : inherited(evaluator, self, lineageOf(evaluator, self), name, true);
    }
    case 'object':
      if (value.term.dict) return methodOfCollection(evaluator, collectionOfDict(evaluator, value), name, value);
      return inObject(evaluator, value.term, value.frame, name);
    case 'module':
      return evaluator.modules.memberOf(evaluator, value.place, name);
    case 'function': {
      const own = memberIn(value.term.members, name);
      return own === undefined ? methodOfFunction(evaluator, value, name) : evaluator.evaluate(own, value.frame);
    }
    case 'collection':
      return value.shape === 'record' ? value.element() : methodOfCollection(evaluator, value, name);
    case 'outside':
      if (value.name === undefined || value.name.length > LONGEST_OUTSIDE_NAME) return OPAQUE;
      return [
        { kind: 'outside', name: name === 'default' ? value.name : `${value.name}.${name}`, isGlobal: value.isGlobal },
      ];
    default:
      return NOTHING;
  }
}

export const isGetter = (value: Value): boolean => value.kind === 'function' && value.term.role === 'getter';

export function memberOf(evaluator: Evaluator, values: Values, name: string): Values {
  return gather(values, (value) => {
    const found = declaredIn(evaluator, value, name);
    if (!found.some(isGetter)) return found;
    return gather(found, (one) => (isGetter(one) ? call(evaluator, [one], NO_ARGUMENTS) : [one]));
  });
}
