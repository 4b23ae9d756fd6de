import type { Node } from 'web-tree-sitter';
import { MODULE } from '../../../graph/code.js';
import { type CallTerm, type FunctionTerm, type Ref, type Site, type SiteKind, UNKNOWN } from '../../../graph/flow.js';
import { type Definition, definitionAt } from '../definitions.js';
import { lineOf, type Source } from '../source.js';
import { Additions } from './additions.js';
import { Scopes } from './scopes.js';
import { noMembers, Terms } from './terms.js';

/** Generated code may nest deeper than the stack allows. */
const DEEPEST = 300;

/** By type of node: gives its value, if it has one. `expected` is the type that its place asks for. */
export type Rules = Partial<Record<string, (node: Node, reader: Reader, expected: Ref) => Ref | void>>;

/** The function that is being read. */
export interface Body {
  returns: Ref[];
  yields: Ref[];
  /** Its declared result. */
  result: Ref;
  /** JavaScript's `this`. */
  self: Ref;
  /** The class that it is written in. */
  owner: Ref;
}

export const field = (node: Node | null | undefined, name: string): Node | undefined =>
  node?.childForFieldName(name) ?? undefined;
export const childrenOf = (node: Node | null | undefined): Node[] =>
  node?.namedChildren.filter((child) => child.type !== 'comment') ?? [];
export const firstOf = (node: Node | null | undefined): Node | undefined => childrenOf(node)[0];
export const hasToken = (node: Node, token: string): boolean => node.children.some((child) => child.type === token);

/** Walks a syntax tree by a language's rules, and gathers its terms and sites. */
export class Reader {
  readonly terms = new Terms();
  readonly scopes = new Scopes(this.terms);
  readonly additions = new Additions(this.terms);
  readonly sites: Site[] = [];
  /** Of the module, or of the namespace that is being read. */
  exported = { members: noMembers(), spreads: [] as Ref[] };
  body: Body = { returns: [], yields: [], result: UNKNOWN, self: UNKNOWN, owner: UNKNOWN };
  private readonly byBody = new Map<number, number>();
  private depth = 0;

  constructor(
    private readonly rules: { values: Rules; types: Rules },
    private readonly definitions: Definition[],
    private readonly source: Source,
  ) {
    definitions.forEach(({ node, parts }, index) => this.byBody.set((parts.body ?? node).id, index));
  }

  text(node: Node | undefined): string {
    return node ? this.source.nameOf(node) : '';
  }

  read(node: Node | undefined, expected = UNKNOWN): Ref {
    return node ? this.apply(this.rules.values[node.type] ?? readChildren, node, expected) : UNKNOWN;
  }

  readAll(node: Node | undefined): Ref[] {
    return childrenOf(node).map((child) => this.read(child));
  }

  /** The values that have a type. */
  type(node: Node | undefined): Ref {
    const rule = node && this.rules.types[node.type];
    return rule ? this.apply(rule, node, UNKNOWN) : UNKNOWN;
  }

  types(node: Node | undefined): Ref[] {
    return childrenOf(node).map((child) => this.type(child));
  }

  /** The definition that has this body, or that is this node and has none. */
  definitionOf(node: Node): number | undefined {
    return this.byBody.get(node.id);
  }

  /** The definition that a node is written in, even if it is one itself. */
  around(node: Node): number {
    return definitionAt(this.definitions, node.startIndex - 1);
  }

  site(kind: SiteKind, term: Ref, at: Node, from?: number): Ref {
    from ??= kind === 'import' ? MODULE : definitionAt(this.definitions, at.startIndex);
    this.sites.push([kind, term, from, lineOf(at)]);
    return term;
  }

  call(kind: SiteKind, at: Node, call: Omit<CallTerm, 'op'>): Ref {
    return this.site(kind, this.terms.add({ op: 'call', ...call }), at);
  }

  /** Reads a function's parameters and body in a scope of their own, and says what it returns. */
  inFunction(term: FunctionTerm, own: Partial<Body>, isAsync: boolean, read: (body: Body) => void): void {
    const { terms, scopes, body: outer } = this;
    const body = (this.body = { ...outer, returns: [], yields: [], result: UNKNOWN, ...own });
    scopes.inside('function', () => scopes.maybe(() => read(body)));
    this.body = outer;
    const returned = terms.any(body.returns);
    if (body.yields.length > 0) term.returns = terms.collection('list', terms.any(body.yields));
    else term.returns = isAsync ? terms.collection('promise', returned) : returned;
    term.returns = body.result || term.returns;
  }

  finish(): void {
    this.scopes.finish();
    this.additions.finish();
  }

  private apply(rule: NonNullable<Rules[string]>, node: Node, expected: Ref): Ref {
    if (this.depth === DEEPEST) return UNKNOWN;
    this.depth++;
    const value = rule(node, this, expected) ?? UNKNOWN;
    this.depth--;
    return value;
  }
}

export function readChildren(node: Node, reader: Reader): void {
  for (const child of node.namedChildren) reader.read(child);
}

/** One rule for several types of node. */
export const forEach = (types: string, rule: Rules[string]): Rules =>
  Object.fromEntries(types.split(' ').map((type) => [type, rule]));
