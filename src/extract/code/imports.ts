import type { Import } from '../../graph/code.js';
import { type Findings, firstAt, type Found } from './captures.js';
import { type Extent, qualnameAt } from './definitions.js';
import { lineOf, type Source } from './source.js';

const LONGEST_PATH = 5000;
const PATH_TOKEN = /=>|[{},*]|[\p{L}\p{N}_@$][\p{L}\p{N}_$!?]*/gu;

/** Spells out a path with its groups, such as `a::{b, c::{self, d as e}, f::*}`. */
function expand(written: string, setName: string | null | undefined): Import[] {
  const [imports, groups]: [Import[], string[][]] = [[], []];
  let [parts, alias, isRenaming]: [string[], string | undefined, boolean] = [[], undefined, false];
  const finish = (): void => {
    const whole = [...groups.flat(), ...parts].filter((part, at) => part !== 'self' || at === 0);
    const last = setName ?? (whole.length > 1 ? whole.pop() : undefined);
    const name = last === '_' ? '*' : last;
    if (parts.length > 0) imports.push({ module: whole.join('.'), ...(name && { name }), ...(alias && { alias }) });
    [parts, alias, isRenaming] = [[], undefined, false];
  };
  for (const [token] of written.replace(/\/\*[^]*?\*\/|(?:\/\/|# ).*/g, '').matchAll(PATH_TOKEN)) {
    if (token === '{') groups.push(parts.splice(0));
    else if (token === ',' || token === '}') finish();
    else if (token === 'as' || token === '=>') isRenaming = true;
    else if (isRenaming) alias = token;
    else parts.push(token);
    if (token === '}') groups.pop();
  }
  finish();
  return imports;
}

function importsIn({ node, parts, settings }: Found, source: Source): Import[] {
  const unquoted = (part: Found['node']): string => source.nameOf(part).replace(/^["'`<]|["'`>]$/g, '');
  if (parts.path) {
    const { startIndex } = parts.path;
    const { endIndex } = 'onward' in settings ? node : parts.path;
    return expand(source.of({ startIndex, endIndex }).slice(0, LONGEST_PATH), settings.name);
  }
  const name = parts.name ? unquoted(parts.name) : settings.name;
  return [{ module: unquoted(parts.module ?? node), ...(name && { name }) }];
}

export function importsOf(
  findings: Findings,
  extents: Extent[],
  source: Source,
): { imports: Import[]; importLines: number[] } {
  const [imports, importLines]: [Import[], number[]] = [[], []];
  const placeOf = ({ node, parts }: Found): string =>
    `${(parts.module ?? parts.path ?? node).startIndex} ${parts.name?.startIndex}`;
  for (const found of firstAt(findings.import, placeOf)) {
    const { node, parts, settings } = found;
    const scope = 'scoped' in settings ? qualnameAt(extents, node.startIndex) : '';
    for (const one of importsIn(found, source)) {
      if (parts.alias) one.alias = source.nameOf(parts.alias);
      if (settings.form) one.form = settings.form;
      if (scope) one.scope = scope;
      imports.push(one);
      importLines.push(lineOf(parts.name ?? node));
    }
  }
  return { imports, importLines };
}

/** Namespaces that are written as blocks are the file's package if there is only one, and else become scopes. */
export function takePackage(findings: Findings, source: Source): string | undefined {
  const nameOf = ({ node, parts }: Found): string | undefined => source.dotted(parts.name ?? node);
  const [blocks, lines] = [true, false].map((isBlock) =>
    findings.package.filter(({ settings }) => 'block' in settings === isBlock),
  ) as [Found[], Found[]];
  const isSole = new Set(blocks.map(nameOf)).size === 1 && lines.length === 0;
  if (!isSole) findings.scope.push(...blocks);
  const chained = lines.filter(({ settings }, at) => at === 0 || 'chained' in settings);
  return (isSole ? blocks.slice(0, 1) : chained).map(nameOf).join('.') || undefined;
}
