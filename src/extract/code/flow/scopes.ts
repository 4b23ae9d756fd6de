import { PLAIN, type Ref, UNKNOWN } from '../../../graph/flow.js';
import type { Terms } from './terms.js';

/** How many assignments back a read looks. */
const MOST_REACHING = 12;

/** Statements that run together or not at all. */
interface Branch {
  isOpen: boolean;
}

export interface Variable {
  /** Every value that it is given, which is what other functions see. */
  ref: Ref;
  values: Ref[];
  writes: { value: Ref; branch: Branch; isNarrowing?: boolean }[];
  type: Ref;
}

export class Scope {
  readonly variables = new Map<string, Variable>();
  /** Names that are read here and looked up once the whole file is known. */
  readonly awaited = new Map<string, Ref>();
  /** Python's `global` and `nonlocal`. */
  readonly outer = new Map<string, Scope>();
  /** The nearest that is no block. */
  readonly home: Scope;

  /** @param kind functions inside a `class` do not see its names */
  constructor(
    readonly kind: 'module' | 'function' | 'class' | 'block',
    readonly parent?: Scope,
  ) {
    this.home = kind === 'block' && parent ? parent.home : this;
  }

  find(name: string, isInnermost = true): Variable | undefined {
    const own = isInnermost || this.kind !== 'class' ? this.variables.get(name) : undefined;
    return own ?? (this.outer.get(name) ?? this.parent)?.find(name, isInnermost && this.kind === 'block');
  }
}

/** Binds names as the text is read from top to bottom. Within a function, a read sees the assignments that reach it. */
export class Scopes {
  readonly module = new Scope('module');
  current = this.module;
  private branch: Branch = { isOpen: true };
  private readonly postponed: (() => void)[] = [];

  constructor(private readonly terms: Terms) {}

  inside<Result>(kind: Scope['kind'], read: (scope: Scope) => Result): Result {
    const outer = this.current;
    const result = read((this.current = new Scope(kind, outer)));
    this.current = outer;
    return result;
  }

  /** For statements that may not run. */
  maybe<Result>(read: () => Result): Result {
    const outer = this.branch;
    this.branch = { isOpen: true };
    const result = read();
    this.branch.isOpen = false;
    this.branch = outer;
    return result;
  }

  declare(name: string, scope = this.current): Variable {
    let variable = scope.variables.get(name);
    if (!variable) {
      const values: Ref[] = [];
      const ref = this.terms.add({ op: 'any', of: values, top: scope === this.module || undefined });
      scope.variables.set(name, (variable = { ref, values, writes: [], type: UNKNOWN }));
    }
    return variable;
  }

  write(variable: Variable, value: Ref): void {
    variable.values.push(value);
    variable.writes.push({ value, branch: this.branch });
  }

  /** A declaration that adds to the others of its name, as an interface does to a constant. */
  merge(name: string, value: Ref): void {
    const variable = this.declare(name);
    variable.values.push(value);
    variable.writes.push({ value: variable.ref, branch: this.branch });
  }

  /** Assigns to a variable that is declared elsewhere, perhaps further down. */
  assign(name: string, value: Ref, scope = this.current): void {
    const typed = ({ type }: Variable): Ref => this.terms.first(type, value);
    const local = scope === this.current ? this.local(name) : undefined;
    if (local) return this.write(local, typed(local));
    this.postponed.push(() => {
      const variable = scope.find(name) ?? this.declare(name, this.module);
      variable.values.push(typed(variable));
    });
  }

  /** Until the branch ends, a variable is known to have this type. */
  narrow(name: string, value: Ref): void {
    this.local(name)?.writes.push({ value, branch: this.branch, isNarrowing: true });
  }

  read(name: string): Ref {
    const variable = this.local(name);
    if (!variable) return this.anywhere(name);
    const reaching: Ref[] = [];
    for (const { value, branch, isNarrowing } of variable.writes.slice(-MOST_REACHING).reverse()) {
      if (branch.isOpen || !isNarrowing) reaching.push(value);
      if (branch.isOpen) break;
    }
    // With nothing yet, it is assigned later in a loop, or by another function.
    return this.terms.any(reaching) || variable.ref;
  }

  /** A name whose declaration may come later, with all its values. */
  anywhere(name: string): Ref {
    const scope = this.current;
    let ref = scope.awaited.get(name);
    if (ref === undefined) {
      const of: Ref[] = [];
      scope.awaited.set(name, (ref = this.terms.add({ op: 'any', of })));
      this.postponed.push(() => of.push(scope.find(name)?.ref ?? this.terms.share({ op: 'global', name })));
    }
    return ref;
  }

  /** What other files see of a variable. */
  summary({ ref, values }: Variable): Ref {
    return values.length > 0 && values.every((value) => this.terms.isPlain(value)) ? PLAIN : ref;
  }

  finish(): void {
    for (const step of this.postponed) step();
  }

  private local(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this.current; scope; scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (variable || scope.kind !== 'block') return variable;
    }
    return undefined;
  }
}
