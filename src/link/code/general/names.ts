// Every definition has a full name: the namespace of its file, then its qualname.
import type { Candidate } from '../../../store/symbols.js';
import type { Location } from '../resolver.js';

/** A definition in this file or another. */
export type Target = Location & Omit<Candidate, 'id'>;

/** What a name stands for. A namespace has no definition, and overloads or the parts of a class have several. */
export interface Meaning {
  /** Its full name, in which its members are looked up. */
  space: string;
  found: readonly Target[];
  /** It comes from an import that is not in the tree. */
  outside?: true;
  /** It was found among all that is global, so only the name speaks for it. */
  global?: true;
}

export type Accept = (target: Target) => boolean;

export const isClass: Accept = ({ kind }) => kind === 'class';
export const namespace = (space: string): Meaning => ({ space, found: [] });
export const outsider = (parts: string[]): Meaning => ({ space: parts.join('.'), found: [], outside: true });
export const join = (outer: string, inner: string): string => (outer && inner ? `${outer}.${inner}` : outer || inner);
export const outerOf = (dotted: string): string => dotted.slice(0, Math.max(0, dotted.lastIndexOf('.')));
export const lastOf = (dotted: string): string => dotted.slice(dotted.lastIndexOf('.') + 1);
export const partsOf = ({ receiver, name }: { receiver?: string; name: string }): string[] => [
  ...(receiver?.split('.') ?? []),
  name,
];

/** A path as one part of a full name. No path has a NUL. */
export const spaceOfPath = (path: string): string => `/${path.replaceAll('.', '\0')}`;
export const pathOfSpace = (space: string): string | undefined =>
  space.startsWith('/') ? space.slice(1).replace(/\..*/s, '').replaceAll('\0', '.') : undefined;

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** For what follows from one of the project's answers alone: it is worked out once, and goes with that answer. */
export function derived<Answer extends object, Value>(derive: (answer: Answer) => Value): (answer: Answer) => Value {
  const known = new WeakMap<Answer, Value>();
  return (answer) => {
    if (!known.has(answer)) known.set(answer, derive(answer));
    return known.get(answer) as Value;
  };
}
