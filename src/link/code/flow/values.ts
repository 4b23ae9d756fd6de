// What a term may stand for. An empty list means that nothing is known.
import type { ClassTerm, FlowSurface, FunctionTerm, ObjectTerm, Ref, Shape, Term } from '../../../graph/flow.js';
import type { Place } from './modules/finder.js';

export type Values = readonly Value[];
export type Lazy = () => Values;

export interface Arguments {
  list: Lazy[];
  named?: Map<string, Lazy>;
  types?: Lazy[];
}

export interface Memo {
  values: Values;
  /** While it is being worked out. */
  depth?: number;
  /** If it rests on the arguments that were known in one round. */
  round?: number;
}

/** What a term is evaluated in: a file, and within it the calls and receivers that led there. */
export interface Frame {
  path: string;
  flow: Readonly<FlowSurface>;
  memos: Map<Term, Memo>;
  parent?: Frame;
  call?: { callee: FunctionValue; args: Arguments };
  receiver?: { owner: ClassTerm; self: Instance; isClass: boolean };
  types?: Map<string, Lazy>;
}

export interface FunctionValue {
  kind: 'function';
  term: FunctionTerm;
  frame: Frame;
}

export interface ClassValue {
  kind: 'class';
  term: ClassTerm;
  frame: Frame;
  /** Its instance that has no type arguments. */
  plain?: Instance;
}

export interface Instance {
  kind: 'instance';
  of: ClassValue;
  args: Lazy[];
  lineage?: Values;
  frames?: Map<Instance, Frame>;
}

export interface Collection {
  kind: 'collection';
  shape: Shape;
  element: Lazy;
  key?: Lazy;
  items?: Lazy[];
}

/** A method of a built-in type. */
export interface Native {
  kind: 'native';
  result: (args: Arguments) => Values;
  /** What it passes to the function that it is given. */
  passes?: Lazy[];
  /** What a call of it runs. */
  runs?: Values;
}

/** Not of this tree. `name` is dotted, and `isGlobal` says that it was not imported. */
export interface Outside {
  kind: 'outside';
  name?: string;
  isGlobal?: boolean;
  literal?: string;
}

export type Value =
  | FunctionValue
  | ClassValue
  | Instance
  | Collection
  | Native
  | Outside
  | { kind: 'object'; term: ObjectTerm; frame: Frame }
  | { kind: 'module'; place: Place }
  | { kind: 'super'; self: Instance; after: ClassTerm }
  | { kind: 'alias'; of: Ref; variables?: string[]; frame: Frame }
  | { kind: 'variable'; name: string; bound: Lazy };

export const NOTHING: Values = [];
export const nothing: Lazy = () => NOTHING;
export const OPAQUE: Values = [{ kind: 'outside' }];
export const opaque: Lazy = () => OPAQUE;
export const NO_ARGUMENTS: Arguments = { list: [] };

/** More alternatives than this say little, and cost much. */
const MOST_VALUES = 24;

export function gather<Item>(items: readonly Item[], valuesOf: (item: Item) => Values): Values {
  if (items.length === 1) return valuesOf(items[0] as Item);
  const found = new Set<Value>();
  for (const item of items) {
    for (const value of valuesOf(item)) if (found.size < MOST_VALUES) found.add(value);
    if (found.size === MOST_VALUES) break;
  }
  return [...found];
}

export const isKnown = (values: Values): boolean => values.some(({ kind }) => kind !== 'variable');

export function firstKnown<Item>(items: Iterable<Item>, valuesOf: (item: Item) => Values): Values {
  let found = NOTHING;
  for (const item of items) {
    const values = valuesOf(item);
    if (isKnown(values)) return values;
    if (found.length === 0) found = values;
  }
  return found;
}

export const instanceOf = (of: ClassValue, args: Lazy[] = []): Instance =>
  args.length > 0 ? { kind: 'instance', of, args } : (of.plain ??= { kind: 'instance', of, args });

export const collectionOf = (shape: Shape, element: Lazy = nothing, key?: Lazy): Values => [
  { kind: 'collection', shape, element, key },
];

export const tupleOf = (items: Lazy[]): Values => [
  { kind: 'collection', shape: 'list', items, element: () => gather(items, (item) => item()) },
];

export const frameIn = (parent: Frame, own: Pick<Frame, 'call' | 'receiver' | 'types'>): Frame => ({
  path: parent.path,
  flow: parent.flow,
  memos: new Map(),
  parent,
  call: own.call,
  receiver: own.receiver,
  types: own.types,
});

export function nearest(start: Frame, test: (frame: Frame) => boolean): Frame | undefined {
  let frame: Frame | undefined = start;
  while (frame && !test(frame)) frame = frame.parent;
  return frame;
}

export const topOf = (frame: Frame): Frame => (frame.parent ? topOf(frame.parent) : frame);

/** Type variables by name. */
export const typesOf = (variables: string[] = [], args: Lazy[] = []): Frame['types'] =>
  args.length > 0 ? new Map(variables.slice(0, args.length).map((name, at) => [name, args[at] as Lazy])) : undefined;
