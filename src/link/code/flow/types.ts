// From a type to the values that have it.
import type { Ref } from '../../../graph/flow.js';
import { argumentAt, call } from './calls.js';
import { awaited, elementOf } from './collections.js';
import type { Evaluator } from './evaluator.js';
import { classesOf, lineageOf } from './hierarchy.js';
import {
  type Arguments,
  collectionOf,
  firstKnown,
  type Frame,
  frameIn,
  type FunctionValue,
  gather,
  instanceOf,
  isKnown,
  type Lazy,
  NO_ARGUMENTS,
  NOTHING,
  nothing,
  tupleOf,
  typesOf,
  type Value,
  type Values,
} from './values.js';

const DEEPEST_PATTERN = 3;
const STANDARD = /^(?:typing|typing_extensions|collections\.abc|collections|contextlib|asyncio|queue|weakref)\./;

const among = (names: string): RegExp => new RegExp(`^(?:${names.replaceAll(' ', '|')})$`);
const LIST = among(
  '[Ll]ist [Ss]et frozenset FrozenSet [Dd]eque (?:Mutable|Abstract|Readonly)Set (?:Mutable)?Sequence Collection Queue ' +
    '(?:Async)?(?:Iterable|Iterator|IterableIterator|Generator) (?:Abstract)?(?:Async)?ContextManager ' +
    '(?:Readonly)?Array ArrayLike WeakSet WeakRef',
);
const DICT = among('[Dd]ict (?:Mutable)?Mapping [Dd]efault[Dd]ict OrderedDict ChainMap Weak(?:Key|Value)Dictionary');
const MAP = among('(?:Readonly|Weak)?Map');
const PROMISE = among('Promise PromiseLike Awaitable Future Task');
const SAME = among('Optional Final ClassVar Annotated (?:Not)?Required Readonly Partial NonNullable Pick Omit Exclude');
/** They say nothing of a value, and as bases they add nothing. */
const EMPTY = among('Any object Generic Protocol abc.ABC Function');

/** Undefined for a type of which nothing is known here. */
export function builtInType(evaluator: Evaluator, dotted: string, args: Lazy[]): Values | undefined {
  const name = dotted.replace(STANDARD, '');
  const [first = nothing, second = nothing] = args;
  if (EMPTY.test(name)) return NOTHING;
  if (SAME.test(name) || name === 'Extract') return first();
  if (LIST.test(name)) return collectionOf('list', first);
  if (DICT.test(name)) return collectionOf('dict', second, first);
  if (MAP.test(name)) return collectionOf('map', second, first);
  if (PROMISE.test(name)) return collectionOf('promise', first);
  switch (name) {
    case 'Union':
      return gather(args, (one) => one());
    case 'Tuple':
    case 'tuple':
      return args.length === 2 && second().length === 0 ? collectionOf('list', first) : tupleOf(args);
    case 'Record':
      return collectionOf('record', second);
    case 'Coroutine':
      return collectionOf('promise', args[2]);
    case 'Type':
    case 'type':
      return [...classesOf(evaluator, first()), ...first().filter(({ kind }) => kind === 'variable')];
    case 'Awaited':
      return awaited(evaluator, first());
    case 'ReturnType':
    case 'InstanceType':
      return call(evaluator, first(), NO_ARGUMENTS);
    default:
      return undefined;
  }
}

/** What a type variable stands for, if these values have a type in which it occurs. */
function matched(evaluator: Evaluator, patterns: Values, actual: Lazy, name: string, depth = 0): Values {
  const inside = (pattern: Values, part: Lazy): Values =>
    evaluator.work.step(() => matched(evaluator, pattern, part, name, depth + 1));
  if (patterns.some((one) => one.kind === 'variable' && one.name === name)) return actual();
  return firstKnown(depth < DEEPEST_PATTERN ? patterns : NOTHING, (pattern) => {
    if (pattern.kind === 'collection') {
      return inside(pattern.element(), () =>
        gather(actual(), (one) => (one.kind === 'collection' ? one.element() : elementOf(evaluator, [one]))),
      );
    }
    if (pattern.kind === 'function') {
      return inside(evaluator.evaluate(pattern.term.returns, pattern.frame), () =>
        call(evaluator, actual(), NO_ARGUMENTS),
      );
    }
    if (pattern.kind !== 'instance') return NOTHING;
    const argumentsAt = (at: number) => (): Values =>
      gather(
        actual().flatMap((one) => (one.kind === 'instance' ? lineageOf(evaluator, one) : NOTHING)),
        (level) => (level.kind === 'instance' && level.of === pattern.of ? level.args[at]?.() : undefined) ?? NOTHING,
      );
    return firstKnown(pattern.args.entries(), ([at, arg]) => inside(arg(), argumentsAt(at)));
  });
}

/** A type variable of a function, as a call's arguments fix it. */
export function inferred(evaluator: Evaluator, { term, frame }: FunctionValue, args: Arguments, name: string): Values {
  const fromParameter = ([position, { type }]: [number, { type?: Ref }]): Values => {
    const actual = argumentAt(args, term, position);
    return actual ? matched(evaluator, evaluator.evaluate(type, frame), actual, name) : NOTHING;
  };
  return evaluator.work.extra(() => firstKnown(term.parameters.entries(), fromParameter));
}

function valueOfVariable(evaluator: Evaluator, variable: Value & { kind: 'variable' }, start: Frame): Values {
  for (let frame: Frame | undefined = start; frame; frame = frame.parent) {
    const { types, call: made } = frame;
    // Python's variables belong to no one function.
    const isOwn = made && (evaluator.isPython || made.callee.term.variables?.includes(variable.name));
    const found =
      types?.get(variable.name)?.() ?? (isOwn ? inferred(evaluator, made.callee, made.args, variable.name) : undefined);
    // An alias that is given a variable passes it on. `type[T]` is matched by a class, and `T` is then its instance.
    if (found && (isKnown(found) || (types?.has(variable.name) && found.length > 0))) {
      return found.map((one) => (one.kind === 'class' && evaluator.isPython ? instanceOf(one) : one));
    }
  }
  return [variable, ...variable.bound()];
}

export function valueOfType(evaluator: Evaluator, type: Value, args: Lazy[], frame: Frame): Values {
  switch (type.kind) {
    case 'class':
      return [instanceOf(type, args)];
    case 'variable':
      return valueOfVariable(evaluator, type, frame);
    case 'alias': {
      const types = typesOf(type.variables, args);
      const within = types ? frameIn(type.frame, { types }) : type.frame;
      const expand = (): Values => evaluator.work.guard(type, 'alias', 2, () => evaluator.evaluate(type.of, within));
      return types ? evaluator.work.extra(expand) : expand();
    }
    case 'outside':
      return type.name === undefined ? NOTHING : (builtInType(evaluator, type.name, args) ?? [type]);
    case 'function':
      // Before there were classes, a function was one.
      return evaluator.evaluate(type.term.members?.prototype, type.frame);
    default:
      return NOTHING;
  }
}
