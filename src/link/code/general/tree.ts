import { nameOf } from '../../../base/paths.js';
import { familyOf } from '../../../graph/languages.js';
import type { Candidate } from '../../../store/symbols.js';
import type { Project } from '../project.js';
import type { Subject } from '../resolver.js';
import { homeOf } from './dialects.js';
import { FileScope } from './file-scope.js';
import { type Accept, derived, groupBy, isClass, join, lastOf, type Meaning, namespace, outerOf } from './names.js';
import { pathOfSpace, type Target } from './names.js';

/** A Ruby module may be opened in every file. */
const MOST_PARTS = 6;
const DEEPEST = 40;
const MOST_STEPS = 2000;

const ownerOf = ({ qualname }: Target): string => outerOf(qualname);
const bySpace = derived((all: readonly Candidate[]) =>
  groupBy(all, (one) => `${familyOf(one.language)} ${join(homeOf(one), ownerOf(one))}`),
);
const byOwner = derived((all: readonly Candidate[]) =>
  groupBy(all, (one) => `${familyOf(one.language)} ${one.kind} ${lastOf(ownerOf(one))}`),
);

/** The namespaces and classes of all files of one family, as one file sees them. */
export class Tree {
  readonly subject: FileScope;
  private readonly family: string;
  private readonly files = new Map<string, FileScope | undefined>();
  private readonly bases = new Map<string, Meaning[]>();
  /** Imports and bases may go round in circles. */
  private readonly tried = new Set<string>();
  private depth = 0;
  private steps = 0;

  constructor(
    { path, surface }: Subject,
    readonly project: Project,
  ) {
    this.family = familyOf(surface.language);
    this.subject = new FileScope(path, surface, this);
    this.files.set(path, this.subject);
  }

  file(path: string): FileScope | undefined {
    if (!this.files.has(path)) {
      const surface = this.project.surface(path);
      this.files.set(path, surface && new FileScope(path, surface, this));
    }
    return this.files.get(path);
  }

  /** Those that other files can name. */
  named(name: string): Target[] {
    return this.nameable(this.project.named(name)).filter(({ language }) => familyOf(language) === this.family);
  }

  /** Follows a path of names. All but the last are classes or namespaces. */
  walk(start: Meaning, parts: string[], accept: Accept): Meaning {
    return parts.reduce(
      (outer, name, at) => this.member(outer, name, at === parts.length - 1 ? accept : isClass),
      start,
    );
  }

  /** What a name means in a namespace, or in a class with its bases. */
  member(outer: Meaning, name: string, accept: Accept): Meaning {
    const space = join(outer.space, name);
    if (outer.outside) return { space, found: [], outside: true };
    const found = this.definedIn(outer, name).filter(accept);
    if (found.length > 0) return { space, found };
    const passedOn = (): Meaning | undefined => {
      if (outer.found.length > 0) return this.inherited(outer, name, accept);
      const file = this.fileOf(outer.space);
      return file?.passedOn(outer.space.slice(file.home.length + 1), name, accept);
    };
    return this.once(space, passedOn) ?? namespace(space);
  }

  inherited(heir: Meaning, name: string, accept: Accept): Meaning | undefined {
    for (const base of this.basesOf(heir)) {
      const meaning = this.member(base, name, accept);
      if (meaning.found.length > 0) return meaning;
    }
    return undefined;
  }

  basesOf(heir: Meaning): Meaning[] {
    if (heir.found.length === 0) return [];
    if (!this.bases.has(heir.space)) {
      this.bases.set(heir.space, []);
      const all = this.partsOf(heir).flatMap(([file, index]) => file.basesOf(index));
      this.bases.set(heir.space, all);
    }
    return this.bases.get(heir.space) as Meaning[];
  }

  /** The type of a class's variable: null if that is not known, and undefined if there is no such variable. */
  fieldOf(holder: Meaning, name: string): Meaning | null | undefined {
    for (const [file, index] of this.partsOf(holder)) {
      const { fields, qualname = '' } = file.surface.definitions[index] ?? {};
      const types = fields?.filter(([field]) => field === name).map(([, type]) => type) ?? [];
      const type = types.find((one) => one !== '?');
      if (types.length > 0) return type === undefined ? null : file.type(type, qualname);
    }
    return this.once(`${holder.space} ${name}`, () =>
      this.basesOf(holder)
        .map((base) => this.fieldOf(base, name))
        .find((type) => type !== undefined),
    );
  }

  fileOf(space: string): FileScope | undefined {
    const { dialect, home } = this.subject;
    if (!dialect.fileOf) return undefined;
    const path = dialect.fileOf(space, this.project);
    const isOwn = path === undefined && this.subject.opens(space.slice(home.length + 1)) && space.startsWith(home);
    return isOwn ? this.subject : path === undefined ? undefined : this.file(path);
  }

  /** Undefined if one search has come here before, or has gone too far. */
  once<Value>(key: string, work: () => Value): Value | undefined {
    if (this.tried.has(key) || this.depth > DEEPEST || this.steps > MOST_STEPS) return undefined;
    this.tried.add(key);
    [this.depth, this.steps] = [this.depth + 1, this.steps + 1];
    const value = work();
    if (value !== undefined) this.tried.delete(key);
    if (--this.depth === 0) {
      this.tried.clear();
      this.steps = 0;
    }
    return value;
  }

  private nameable(targets: readonly Target[]): readonly Target[] {
    const { canName } = this.subject.dialect;
    return canName ? targets.filter(canName) : targets;
  }

  /** The likeliest parts of a class: this file's, then that of the file which has its name. */
  private partsOf({ found, space }: Meaning): [FileScope, number][] {
    const bare = (name: string): string => name.replace(/\..*|_/g, '').toLowerCase();
    const rank = ({ path }: Target): number =>
      path === this.subject.path ? 0 : bare(nameOf(path)) === bare(lastOf(space)) ? 1 : 2;
    const classes = found.filter(isClass);
    const isSettled = !this.subject.dialect.openClasses && classes.some((one) => rank(one) === 0);
    const parts = isSettled ? classes.filter((one) => rank(one) === 0) : classes.sort((a, b) => rank(a) - rank(b));
    return parts.slice(0, MOST_PARTS).flatMap(({ path, index }): [FileScope, number][] => {
      const file = this.file(path);
      return file ? [[file, index]] : [];
    });
  }

  private definedIn(outer: Meaning, name: string): readonly Target[] {
    const { subject } = this;
    const [{ dialect }, full] = [subject, join(outer.space, name)];
    // Where a namespace is one file, that file knows best, and its locals may be handed out.
    if (dialect.fileOf === pathOfSpace) return this.fileOf(full)?.defined(full) ?? [];
    const own = subject.defined(full);
    const isSettled = (one: Target): boolean => subject.isPrivate(one) || !(isClass(one) || dialect.overloads);
    if (own.some((one) => !isClass(one)) && own.every(isSettled)) return own;
    if (own.length > 0 && own.every((one) => subject.isPrivate(one)) && dialect.callsClasses) return own;
    const candidates = this.project.named(name);
    const others = this.nameable(bySpace(candidates).get(`${this.family} ${outer.space}`) ?? []);
    const all = own.length > 0 ? [...own, ...others.filter(({ path }) => path !== subject.path)] : others;
    if ((all.length > 0 && !dialect.overloads) || !dialect.detachedMethods || outer.found.length === 0) return all;
    const methods = byOwner(candidates).get(`${this.family} method ${lastOf(outer.space)}`) ?? [];
    const isDetached = (one: Target): boolean =>
      join(homeOf(one), ownerOf(one)) !== outer.space && this.file(one.path)?.scope(ownerOf(one)).space === outer.space;
    return [...all, ...methods.filter(isDetached)];
  }
}
