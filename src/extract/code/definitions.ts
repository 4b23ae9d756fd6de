import type { Node } from 'web-tree-sitter';
import { type Declaration, DEFINITION_KINDS, type DefinitionKind, MODULE } from '../../graph/code.js';
import { lastAtOrBefore } from '../docs/positions.js';
import type { Findings, Found } from './captures.js';
import type { Source } from './source.js';

/** A generated file may have any number. */
export const MOST_DEFINITIONS = 10_000;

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

type Container = Found & { role: DefinitionKind | 'scope' };

/** Patterns that match one name add up: one may give the body, and another `private`. The first one's role stands. */
function merged(findings: Findings): Container[] {
  const byName = new Map<string, Container>();
  for (const role of ['method', 'class', 'function', 'scope'] as const) {
    for (const one of findings[role]) {
      const key = `${role === 'scope'} ${(one.parts.name ?? one.node).startIndex}`;
      const first = byName.get(key) ?? { ...one, role };
      byName.set(key, {
        ...first,
        parts: { ...one.parts, ...first.parts },
        settings: { ...one.settings, ...first.settings },
      });
    }
  }
  return [...byName.values()].sort(
    (a, b) => a.node.startIndex - b.node.startIndex || b.node.endIndex - a.node.endIndex,
  );
}

const isDefinition = (role: string): role is DefinitionKind => DEFINITION_KINDS.some((kind) => kind === role);

/** In the order of the text, outermost first. */
export function definitionsOf(findings: Findings, source: Source): Definition[] {
  const definitions: Definition[] = [];
  const open: { end: number; qualname: string; index: number; holdsMethods: boolean; isLocal: boolean }[] = [];
  for (const { role, node, parts, settings } of merged(findings)) {
    if (definitions.length === MOST_DEFINITIONS) break;
    const written = parts.name ? source.mention(parts.name, parts.owner) : { name: settings.name ?? '' };
    if (written.name === '') continue;
    const [start, end] = [node.startIndex, node.endIndex];
    while ((open.at(-1)?.end ?? Infinity) <= start) open.pop();
    const outer = open.at(-1);
    const owner = written.receiver === '?' ? undefined : written.receiver;
    const qualname = [outer?.qualname, owner, written.name].filter(Boolean).join('.');
    const within = outer?.index ?? MODULE;
    const isLocal = outer?.isLocal === true;
    if (!isDefinition(role)) {
      open.push({ end, qualname, index: within, holdsMethods: 'methods' in settings, isLocal });
      continue;
    }
    const kind = role === 'function' && outer?.holdsMethods ? 'method' : role;
    const declaration: Declaration = { kind, name: written.name, qualname };
    if (within !== MODULE) declaration.parent = within;
    if (settings.form) declaration.form = settings.form;
    if (parts.private || 'private' in settings || (isLocal && kind !== 'method')) declaration.private = true;
    const holdsMethods = kind === 'class' && !('functions' in settings);
    open.push({ end, qualname, index: definitions.length, holdsMethods, isLocal: isLocal || kind !== 'class' });
    definitions.push({ node, parts, settings, declaration, whole: parts.whole ?? node, start, end, within });
  }
  adoptMethods(definitions);
  return definitions;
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
  let index = lastAtOrBefore(definitions, offset, ({ start }) => start);
  for (let one; (one = definitions[index]) && one.end <= offset;) index = one.within;
  return index;
}
