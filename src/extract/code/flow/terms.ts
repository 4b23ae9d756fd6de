import { type Members, PLAIN, type Ref, type Shape, type Term, UNKNOWN } from '../../../graph/flow.js';

/** A longer list is data, in which a place means nothing. */
const LONGEST_TUPLE = 16;
const KEY = /^[\w$.-]{1,40}$/;

export const noMembers = (): Members => Object.create(null) as Members;

/** A file's terms as they are made. */
export class Terms {
  readonly all: Term[] = [{ op: 'any', of: [] }, { op: 'literal' }];
  private readonly shared = new Map<string, Ref>();

  add(term: Term): Ref {
    return this.all.push(term) - 1;
  }

  at(ref: Ref): Term {
    return this.all[ref] as Term;
  }

  /** For a term that is never changed afterwards, so that it is stored and evaluated once. */
  share(term: Term, key = JSON.stringify(term)): Ref {
    let ref = this.shared.get(key);
    if (ref === undefined) this.shared.set(key, (ref = this.add(term)));
    return ref;
  }

  any(refs: Ref[]): Ref {
    const of = [...new Set(refs)].filter((ref) => ref !== UNKNOWN);
    return of.length > 1 ? this.share({ op: 'any', of }) : (of[0] ?? UNKNOWN);
  }

  first(...refs: Ref[]): Ref {
    const of = refs.filter((ref) => ref !== UNKNOWN);
    return of.length > 1 ? this.share({ op: 'first', of }) : (of[0] ?? UNKNOWN);
  }

  /** Its value is kept if it could be a key. */
  literal(value: string): Ref {
    return KEY.test(value) ? this.share({ op: 'literal', value }, `'${value}`) : PLAIN;
  }

  keyOf(ref: Ref): string | undefined {
    const term = this.at(ref);
    return term.op === 'literal' ? term.value : undefined;
  }

  isPlain(ref: Ref): boolean {
    return this.at(ref).op === 'literal';
  }

  member(of: Ref, name: string): Ref {
    return this.share({ op: 'member', of, name }, `${of}.${name}`);
  }

  index(of: Ref, key: Ref): Ref {
    return of === UNKNOWN ? UNKNOWN : this.share({ op: 'index', of, key }, `${of}[${key}`);
  }

  item(of: Ref, position: number): Ref {
    return this.index(of, this.literal(String(position)));
  }

  derived(op: 'await' | 'element' | 'enter' | 'classOf' | 'self' | 'super', of: Ref): Ref {
    return of === UNKNOWN ? UNKNOWN : this.share({ op, of }, `${op} ${of}`);
  }

  collection(shape: Shape, of: Ref, key?: Ref): Ref {
    return this.share({ op: 'collection', shape, of, key });
  }

  /** @param isExact false if something is spread into it */
  list(items: Ref[], isExact = true): Ref {
    if (isExact && items.length > 0 && items.length <= LONGEST_TUPLE) return this.share({ op: 'tuple', items });
    return this.collection('list', this.any(items.map((item) => (this.isPlain(item) ? PLAIN : item))));
  }

  instance(of: Ref, args: Ref[] = []): Ref {
    return of === UNKNOWN ? UNKNOWN : this.share({ op: 'instance', of, args: args.length > 0 ? args : undefined });
  }

  object(spreads: Ref[] = [], members = noMembers()): Ref {
    return this.add({ op: 'object', members, spreads });
  }

  /** Adds to what a member may be. */
  include(members: Members, name: string, value: Ref): void {
    members[name] = this.any([members[name] ?? UNKNOWN, this.isPlain(value) ? PLAIN : value]);
  }
}
