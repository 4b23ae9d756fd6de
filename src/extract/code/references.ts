// The names that a file uses: its calls, imports and base classes.
import type { Call, Import } from '../../graph/code.js';
import type { Findings, Found } from './captures.js';
import { type Definition, definitionAt } from './definitions.js';
import { lineOf, type Source } from './source.js';

/** Of the patterns that match at one place, the first stands. */
function firstAt(found: Found[], placeOf: (one: Found) => number | string): Found[] {
  const byPlace = new Map<number | string, Found>();
  for (const one of found) if (!byPlace.has(placeOf(one))) byPlace.set(placeOf(one), one);
  return [...byPlace.values()];
}

const nameNodeOf = ({ node, parts }: Found): Found['node'] => parts.name ?? node;

export function callsOf(findings: Findings, definitions: Definition[], source: Source): Call[] {
  // In some languages a definition's head has the shape of a call.
  const defining = new Set(definitions.map(({ parts }) => parts.name?.startIndex));
  const calls = firstAt(findings.call, (one) => nameNodeOf(one).startIndex);
  return calls.flatMap((one) => {
    const name = nameNodeOf(one);
    if (defining.has(name.startIndex)) return [];
    const from = definitionAt(definitions, name.startIndex);
    const call: Call = Object.assign(source.mention(name, one.parts.receiver), { from, line: lineOf(name) });
    if (one.settings.form) call.form = one.settings.form;
    return call.name ? call : [];
  });
}

export function importsOf(findings: Findings, source: Source): { imports: Import[]; importLines: number[] } {
  const unquoted = (node: Found['node']): string => source.nameOf(node).replace(/^["'`<]|["'`>]$/g, '');
  const found = firstAt(
    findings.import,
    ({ node, parts }) => `${(parts.module ?? node).startIndex} ${parts.name?.startIndex}`,
  );
  const imports = found.map(({ node, parts, settings }): Import => {
    const name = parts.name ? unquoted(parts.name) : settings.name;
    return {
      module: unquoted(parts.module ?? node),
      ...(name && { name }),
      ...(parts.alias && { alias: source.nameOf(parts.alias) }),
      ...(settings.form && { form: settings.form }),
    };
  });
  return { imports, importLines: found.map((one) => lineOf(nameNodeOf(one))) };
}

/** A base belongs to the class that it is written in, or to the one that `@owner` names. */
export function addBases(findings: Findings, definitions: Definition[], source: Source): void {
  for (const { node, parts } of firstAt(findings.base, (one) => one.node.startIndex)) {
    const owner = parts.owner && source.mention(parts.owner).name;
    const heir = owner
      ? definitions.find(({ declaration }) => declaration.kind === 'class' && declaration.name === owner)
      : definitions[definitionAt(definitions, node.startIndex)];
    if (heir?.declaration.kind === 'class') (heir.declaration.bases ??= []).push(source.mention(node));
  }
}
