import type { Surface } from '../../../graph/code.js';
import type { Project } from '../project.js';
import { Bindings } from './bindings.js';
import type { Dialect, Origin, Place } from './dialect.js';
import { dialectOf, homeOf } from './dialects.js';
import { type Accept, derived, groupBy, isClass, join, lastOf, type Meaning, namespace } from './names.js';
import { outerOf, outsider, partsOf, type Target } from './names.js';
import type { Tree } from './tree.js';

const indexesByQualname = derived(({ definitions }: Readonly<Surface>) =>
  groupBy(definitions.keys(), (index) => definitions[index]?.qualname ?? ''),
);
const synonymsOf = derived(({ synonyms }: Readonly<Surface>) => new Map(synonyms));

/** What names mean at each place of one file. A place is the qualname of what it is written in. */
export class FileScope implements Place {
  readonly dialect: Dialect;
  readonly home: string;
  readonly project: Project;
  private readonly scopes = new Map<string, Meaning>();
  private located?: (Origin | undefined)[];
  private bound?: Bindings;

  constructor(
    readonly path: string,
    readonly surface: Readonly<Surface>,
    readonly tree: Tree,
  ) {
    this.dialect = dialectOf(surface.language);
    this.home = homeOf({ path, language: surface.language, package: surface.package });
    this.project = tree.project;
  }

  origins(): readonly (Origin | undefined)[] {
    return (this.located ??= this.surface.imports.map((one) => this.dialect.locate?.(one, this)));
  }

  get bindings(): Bindings {
    return (this.bound ??= new Bindings(this));
  }

  /** The file's own definitions of a full name. */
  defined(full: string): Target[] {
    if (this.home === '') return this.own(full);
    return full.startsWith(`${this.home}.`) ? this.own(full.slice(this.home.length + 1)) : [];
  }

  isPrivate({ path, index }: Target): boolean {
    return path === this.path && this.surface.definitions[index]?.private === true;
  }

  /** Whether a namespace that is written inside the file has imports. */
  opens(place: string): boolean {
    return this.surface.imports.some(({ scope }) => scope === place);
  }

  /** The class or namespace that a place is. */
  scope(place: string): Meaning {
    const known = this.scopes.get(place);
    if (known) return known;
    let meaning = namespace(join(this.home, place));
    this.scopes.set(place, meaning);
    const own = this.own(place);
    if (own.some(isClass)) meaning = this.tree.member(namespace(outerOf(meaning.space)), lastOf(place), isClass);
    else if (own.length === 0 && place !== '') {
      // Methods that are written apart from their class name it like any other type.
      const owner = this.resolve([lastOf(place)], outerOf(place), isClass);
      if (owner?.found.length) meaning = owner;
    }
    this.scopes.set(place, meaning);
    return meaning;
  }

  /** The place that `this` stands for. */
  selfAt(place: string): string {
    for (let at = place; at !== ''; at = outerOf(at)) {
      const own = this.own(at);
      if (own.some(isClass) || (own.length === 0 && at !== place)) return at;
      if (own.some(({ kind }) => kind === 'method')) return outerOf(at);
    }
    return '';
  }

  type(dotted: string, place: string): Meaning {
    if (this.dialect.self?.includes(dotted)) return this.scope(this.selfAt(place));
    return this.resolve(dotted.split('.'), place, isClass) ?? namespace(dotted);
  }

  /** Parallel to the class's `bases`. */
  basesOf(index: number): Meaning[] {
    const { bases = [], qualname = '' } = this.surface.definitions[index] ?? {};
    const isOther: Accept = (one) => isClass(one) && !(one.path === this.path && one.qualname === qualname);
    // Mixins are named inside the class, where its own imports hold.
    const place = this.opens(qualname) || this.dialect.implicit === 'innermost' ? qualname : outerOf(qualname);
    return bases.map((base) => {
      const parts = partsOf(base);
      const meaning = base.rooted ? this.tree.walk(namespace(''), parts, isOther) : this.resolve(parts, place, isOther);
      return meaning ?? outsider(parts);
    });
  }

  /** A path as an import writes it. */
  imported(parts: string[], place: string, accept: Accept): Meaning {
    const { tree, dialect } = this;
    const [head = '', ...rest] = parts;
    if (dialect.relativePaths) return this.resolve(parts, place, accept) ?? outsider(parts);
    if (dialect.flat && dialect.self?.includes(head)) return tree.walk(this.scope(this.selfAt(place)), rest, accept);
    const absolute = tree.walk(namespace(''), parts, accept);
    if (absolute.found.length > 0) return absolute;
    const relative = place === '' && !dialect.openClasses ? undefined : this.resolve(parts, place, accept);
    return relative?.found.length ? relative : { ...absolute, outside: true };
  }

  /** What a name in one of the file's namespaces means, where that has no definition of it. */
  passedOn(place: string, name: string, accept: Accept): Meaning | undefined {
    return this.renamed(place, [name], accept) ?? this.bindings.wild(place, [name], accept);
  }

  /** Undefined if nothing is known of the path's first name. */
  resolve(parts: string[], place: string, accept: Accept): Meaning | undefined {
    const { tree, dialect } = this;
    const innermost = dialect.implicit === 'innermost' ? this.selfAt(place) : undefined;
    for (let at = place; ; at = outerOf(at)) {
      const own = this.own(at);
      const isOpen = dialect.implicit === 'enclosing' || at === innermost || parts.length > 1;
      const isInReach = (one: Target): boolean =>
        isOpen || isClass(one) || (one.kind === 'function' && !own.some(isClass));
      const wanted: Accept = (one) => accept(one) && isInReach(one);
      const meaning = at === '' || own.length > 0 || !dialect.flat ? this.within(at, own, parts, wanted) : undefined;
      if (meaning) return meaning;
      if (at === '') break;
    }
    const anchor = dialect.anchor?.(parts[0] as string, this);
    if (anchor !== undefined) return tree.walk(namespace(anchor), parts.slice(1), accept);
    // A file's namespace that is made of its path lies in no other.
    if (dialect.home) return undefined;
    for (let space = this.home; space !== '';) {
      space = dialect.outerPackages ? outerOf(space) : '';
      const meaning = tree.walk(namespace(space), parts, accept);
      if (meaning.found.length > 0) return meaning;
    }
    return this.bindings.shared(parts, accept);
  }

  private holdsMethods(place: string): boolean {
    return this.surface.definitions.some(({ kind, qualname }) => kind === 'method' && outerOf(qualname) === place);
  }

  private own(qualname: string): Target[] {
    const { path, surface } = this;
    return (indexesByQualname(surface).get(qualname) ?? []).map((index) => {
      const { kind, form = null } = surface.definitions[index] as Surface['definitions'][number];
      return { path, index, kind, qualname, form, language: surface.language, package: surface.package ?? null };
    });
  }

  private renamed(place: string, parts: string[], accept: Accept): Meaning | undefined {
    const [head = '', ...rest] = parts;
    const target = synonymsOf(this.surface).get(join(place, head));
    if (target === '') return this.tree.walk(this.scope(place), rest, accept);
    if (target === undefined) return this.bindings.named(place, parts, accept);
    const whole = [...target.split('.'), ...rest];
    return this.tree.once(`${this.path} ${place} ${head}`, () => this.resolve(whole, place, accept) ?? outsider(whole));
  }

  private within(place: string, own: Target[], parts: string[], accept: Accept): Meaning | undefined {
    const [head = '', ...rest] = parts;
    const isFunction = own.length > 0 && !own.some(isClass);
    if (this.dialect.relativePaths && /^(?:self|super)$/.test(head)) {
      return own.length > 0 || this.holdsMethods(place) ? undefined : this.relative(place, parts, accept);
    }
    const local = this.own(join(place, head)).filter(rest.length > 0 ? isClass : accept);
    const renamed = local.length > 0 ? undefined : this.renamed(place, parts, accept);
    if (renamed) return renamed;
    if (!isFunction || local.length > 0 || this.own(join(place, parts.join('.'))).length > 0) {
      const outer = this.scope(place);
      const first = this.tree.member(outer, head, rest.length > 0 ? isClass : accept);
      const meaning = this.tree.walk(first, rest, accept);
      if (meaning.found.length > 0 || meaning.outside || first.found.length > 0) {
        return outer.space === '' && rest.length === 0 ? { ...meaning, global: true } : meaning;
      }
    }
    return this.bindings.wild(place, parts, accept);
  }

  /** Rust's `self::` and `super::`. */
  private relative(place: string, parts: string[], accept: Accept): Meaning {
    const steps = parts.findIndex((part) => part !== 'self' && part !== 'super');
    const [up, rest] = steps < 0 ? [parts, []] : [parts.slice(0, steps), parts.slice(steps)];
    const space = up.reduce((from, part) => (part === 'super' ? outerOf(from) : from), join(this.home, place));
    return this.tree.walk(namespace(space), rest, accept);
  }
}
