// The names that a file uses: its calls, base classes and synonyms.
import { type Call, MODULE, type Surface, type Uses } from '../../graph/code.js';
import { type Findings, firstAt, type Found } from './captures.js';
import { type Definition, definitionAt, type Extent, qualnameAt } from './definitions.js';
import { arityOf, type Source, type Span } from './source.js';
import { Variables } from './variables.js';

const nameNodeOf = ({ node, parts }: Found): Found['node'] => parts.name ?? node;

/** Where the grammar gives only tokens, as in the arguments of a Rust macro. */
function receiverBefore(offset: number, { text }: Source): Pick<Call, 'receiver'> {
  if (!/[.:]/.test(text[offset - 1] ?? '')) return {};
  const chain = /(?<![\w.:])(?:\w+(?:\.|::))+$/.exec(text.slice(Math.max(0, offset - 100), offset))?.[0];
  return { receiver: chain?.replaceAll('::', '.').slice(0, -1) ?? '?' };
}

/** @param more names that are called, and were found without the parser */
export function callsOf(findings: Findings, definitions: Definition[], source: Source, more: Span[] = []): Call[] {
  const variables = new Variables(findings.variable, definitions, source);
  // In some languages a definition's head has the shape of a call.
  const heads = [...findings.function, ...findings.method, ...definitions, ...findings.ignored];
  const defining = new Set(heads.map(({ parts }) => parts.name?.endIndex));
  const calls = more.map((name): Call => {
    const { startIndex } = name;
    return { name: source.nameOf(name), from: definitionAt(definitions, startIndex), line: source.lineAt(startIndex) };
  });
  for (const found of firstAt(findings.call, (one) => nameNodeOf(one).startIndex)) {
    const [{ node, parts, settings }, name] = [found, nameNodeOf(found)];
    const { startIndex } = name;
    if (defining.has(name.endIndex) || variables.declaredAt.has(startIndex)) continue;
    const from = definitionAt(definitions, startIndex);
    const call: Call = Object.assign(source.mention(name, parts.receiver), { from, line: source.lineAt(startIndex) });
    if ('selector' in settings) call.name = source.selector(node);
    if ('tokens' in settings) Object.assign(call, receiverBefore(startIndex, source));
    if (settings.form) call.form = settings.form;
    if (parts.arguments) call.arity = arityOf(parts.arguments) + Number('piped' in settings);
    const [head = '', ...rest] = (call.receiver ?? call.name).split('.');
    const variable = call.form === 'new' || call.form === 'static' ? undefined : variables.at(head, startIndex, from);
    if (variable?.isSelf && call.receiver) call.receiver = ['self', ...rest].join('.');
    else if (variable) call.held = variable.type;
    if (call.name && !(variable && call.form === 'bare')) calls.push(call);
  }
  return calls;
}

/** A base belongs to the class that it is written in, or to the one that `@owner` names. */
export function addBases(findings: Findings, definitions: Definition[], source: Source): Uses['baseLines'] {
  const classes = [...definitions.entries()].filter(([, { declaration }]) => declaration.kind === 'class');
  const byName = new Map(classes.reverse().map(([index, { declaration }]) => [declaration.name, index]));
  const lines: Uses['baseLines'] = {};
  for (const { node, parts } of firstAt(findings.base, (one) => one.node.startIndex)) {
    const owner = parts.owner && (source.typeName(parts.owner) ?? '?');
    const index = owner ? (byName.get(owner) ?? MODULE) : definitionAt(definitions, node.startIndex);
    const heir = definitions[index]?.declaration;
    if (heir?.kind !== 'class') continue;
    (heir.bases ??= []).push(source.mention(node));
    (lines[index] ??= []).push(source.lineAt(node.startIndex));
  }
  return lines;
}

/** One without a `@target` is another name for what it is written in. */
export function synonymsOf(findings: Findings, extents: Extent[], source: Source): Surface['synonyms'] {
  const synonyms = findings.synonym.flatMap((found): [string, string][] => {
    const [scope, name] = [qualnameAt(extents, found.node.startIndex), source.nameOf(nameNodeOf(found))];
    const target = found.parts.target ? source.dotted(found.parts.target) : '';
    return target === undefined ? [] : [[scope ? `${scope}.${name}` : name, target]];
  });
  return synonyms.length > 0 ? synonyms : undefined;
}
