import { type Members, type Ref, type Term, UNKNOWN } from '../../../graph/flow.js';
import { noMembers, type Terms } from './terms.js';

const DEEPEST = 8;
const MOST_PLACES = 8;

/** What is added to objects, functions and classes after they are made: `self.x = …`, `Thing.prototype.x = …`. */
export class Additions {
  private readonly steps: (() => void)[] = [];

  constructor(private readonly terms: Terms) {}

  member(to: Ref, name: string, value: Ref): void {
    this.steps.push(() => {
      for (const place of this.places(to)) {
        const members = this.membersOf(place);
        if (members) this.terms.include(members, name, value);
      }
    });
  }

  spread(to: Ref, value: Ref): void {
    this.steps.push(() => {
      for (const place of this.places(to)) if (place.op === 'object') place.spreads.push(value);
    });
  }

  /** Once all names are bound. */
  finish(): void {
    for (const step of this.steps) step();
  }

  private membersOf(place: Term): Members | undefined {
    if (place.op === 'object') return place.members;
    if (place.op === 'class') return place.statics ?? place.members;
    if (place.op === 'function') return (place.members ??= noMembers());
    const owner = place.op === 'self' || place.op === 'classOf' ? this.terms.at(place.of) : undefined;
    if (place.op === 'classOf') return owner?.op === 'self' ? this.membersOf(this.terms.at(owner.of)) : undefined;
    return owner?.op === 'class' ? (owner.fields ??= noMembers()) : undefined;
  }

  /** The terms that an expression plainly names, without any call. */
  private places(start: Ref, seen = new Set<Ref>(), depth = 0): Term[] {
    if (start === UNKNOWN || seen.has(start) || depth > DEEPEST) return [];
    seen.add(start);
    const follow = (ref: Ref): Term[] => this.places(ref, seen, depth + 1);
    const term = this.terms.at(start);
    if (term.op === 'any' || term.op === 'first') return term.of.slice(0, MOST_PLACES).flatMap(follow);
    if (term.op !== 'member' && term.op !== 'index') return [term];
    const name = term.op === 'member' ? term.name : this.terms.keyOf(term.key);
    if (name === undefined) return [];
    return follow(term.of).flatMap((owner) => {
      if (name === 'prototype' && owner.op === 'class') return { op: 'object', members: owner.members, spreads: [] };
      const members = this.membersOf(owner);
      if (members && name === 'prototype' && owner.op === 'function') members[name] ??= this.terms.object();
      return follow(members?.[name] ?? UNKNOWN);
    });
  }
}
