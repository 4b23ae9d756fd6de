import type { Node } from 'web-tree-sitter';
import { lastAtOrBefore, startOf } from '../../base/positions.js';
import { type Declaration, DEFINITION_KINDS, type DefinitionKind, type Mention, MODULE } from '../../graph/code.js';
import type { Findings, Found } from './captures.js';
import { arityOf, type Source } from './source.js';

/** A generated file may have any number. */
export const MOST_DEFINITIONS = 10_000;
/** A qualname grows with each level. */
const DEEPEST = 40;

export interface Definition extends Found {
  declaration: Declaration;
  /** The node with what is written before it and belongs to it, such as decorators and `export`. */
  whole: Node;
  /** Of `node`, which holds all that the definition contains. */
  start: number;
  end: number;
  /** The definition that it is written in, or `MODULE`. A method's `parent` may be a class elsewhere in the file. */
  within: number;
}

/** A definition or a namespace, as far as it reaches. */
export interface Extent {
  start: number;
  end: number;
  qualname: string;
}

type Container = Found & { role: DefinitionKind | 'scope' };

/** Patterns that match one name add up: one may give the body, and another `private`. The first one's role stands. */
function merged(findings: Findings): Container[] {
  const byName = new Map<string, Container>();
  for (const role of ['method', 'class', 'function', 'scope'] as const) {
    for (const one of findings[role]) {
      const key = `${role === 'scope'} ${(one.parts.name ?? one.node).startIndex}`;
      const first = byName.get(key);
      if (!first) byName.set(key, { node: one.node, parts: one.parts, settings: one.settings, role });
      else
        [first.parts, first.settings] = [
          { ...one.parts, ...first.parts },
          { ...one.settings, ...first.settings },
        ];
    }
  }
  return [...byName.values()].sort(
    (a, b) => a.node.startIndex - b.node.startIndex || b.node.endIndex - a.node.endIndex,
  );
}

const isDefinition = (role: string): role is DefinitionKind => DEFINITION_KINDS.some((kind) => kind === role);

function nameOf({ node, parts, settings }: Found, source: Source): Mention {
  if ('selector' in settings) return { name: source.selector(node) };
  if (!parts.name || settings.name) return { name: settings.name ?? '' };
  if ('verbatim' in settings) return { name: source.nameOf(parts.name) };
  const type = parts.owner && source.typeName(parts.owner)?.split('.').pop();
  return type ? { name: source.nameOf(parts.name), receiver: type } : source.mention(parts.name);
}

/** Both in the order of the text, outermost first. */
export function definitionsOf(findings: Findings, source: Source): { definitions: Definition[]; extents: Extent[] } {
  const [definitions, extents]: [Definition[], Extent[]] = [[], []];
  const open: (Extent & { index: number; holdsMethods: boolean; isLocal: boolean })[] = [];
  const enter = (extent: (typeof open)[number]): void => void (open.push(extent), extents.push(extent));
  for (const found of merged(findings)) {
    const { role, node, parts, settings } = found;
    if (definitions.length === MOST_DEFINITIONS) break;
    const written = nameOf(found, source);
    if (written.name === '' && role !== 'scope') continue;
    const [start, end] = [node.startIndex, node.endIndex];
    while ((open.at(-1)?.end ?? Infinity) <= start) open.pop();
    // One node is one definition, though patterns differ on its name.
    if (open.length === DEEPEST || (role !== 'scope' && definitions.at(-1)?.node.id === node.id)) continue;
    const outer = 'outermost' in settings ? undefined : open.at(-1);
    const owner = written.receiver === '?' ? undefined : written.receiver;
    const qualname = [outer?.qualname, owner, written.name].filter(Boolean).join('.');
    const within = open.at(-1)?.index ?? MODULE;
    const isLocal = outer?.isLocal === true;
    if (!isDefinition(role)) {
      const holdsMethods = 'methods' in settings;
      enter({ start, end, qualname, index: within, holdsMethods, isLocal: isLocal || 'private' in settings });
      continue;
    }
    const kind = role === 'function' && outer?.holdsMethods ? 'method' : role;
    const declaration: Declaration = { kind, name: written.name, qualname };
    if (outer && within !== MODULE) declaration.parent = within;
    if (parts.parameters) declaration.arity = arityOf(parts.parameters);
    const last = definitions.at(-1);
    if (
      'clauses' in settings &&
      last?.declaration.qualname === qualname &&
      last.declaration.arity === declaration.arity
    ) {
      last.end = end;
      enter({ start, end, qualname, index: definitions.length - 1, holdsMethods: false, isLocal: true });
      continue;
    }
    if (settings.form) declaration.form = settings.form;
    if (parts.private || 'private' in settings || (isLocal && kind !== 'method')) declaration.private = true;
    const holdsMethods = kind === 'class' && !('functions' in settings);
    enter({ start, end, qualname, index: definitions.length, holdsMethods, isLocal: isLocal || kind !== 'class' });
    definitions.push({ node, parts, settings, declaration, whole: parts.whole ?? node, start, end, within });
  }
  adoptMethods(definitions);
  return { definitions, extents };
}

/** A method that is written outside its class, as in Go, Rust and C++, still belongs to it. */
function adoptMethods(definitions: Definition[]): void {
  const classes = new Map<string, number>();
  definitions.forEach(({ declaration: { kind, qualname } }, index) => {
    if (kind === 'class' && !classes.has(qualname)) classes.set(qualname, index);
  });
  for (const { declaration, within } of definitions) {
    const owner = classes.get(declaration.qualname.slice(0, -declaration.name.length - 1));
    const isInItsClass = definitions[within]?.declaration.kind === 'class';
    if (declaration.kind === 'method' && owner !== undefined && !isInItsClass) declaration.parent = owner;
  }
}

/** The innermost definition that holds an offset, or `MODULE`. */
export function definitionAt(definitions: Definition[], offset: number): number {
  let index = lastAtOrBefore(definitions, offset, startOf);
  for (let one; (one = definitions[index]) && one.end <= offset;) index = one.within;
  return index;
}

/** The qualname of the innermost definition or namespace that holds an offset, and starts before it. */
export function qualnameAt(extents: Extent[], offset: number): string {
  let at = lastAtOrBefore(extents, offset - 1, startOf);
  while (at >= 0 && (extents[at] as Extent).end <= offset) at--;
  return extents[at]?.qualname ?? '';
}
