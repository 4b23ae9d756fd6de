// Where a walk for `impact` starts.
import { nameOf } from '../../base/paths.js';
import { forEachSliced, sliced } from '../../base/slices.js';
import { CONFIDENCES, MODULE, type Surface } from '../../graph/code.js';
import type { SymbolChange } from '../../graph/code-answers.js';
import type { Change } from '../../graph/history.js';
import { familyOf, languageOf } from '../../graph/languages.js';
import type { CodeNode } from '../../store/code-graph.js';
import { forEachIndex } from '../digraph/digraph.js';
import { AMBIGUOUS, type CodeMap, doubtOf, USES } from './code-map.js';
import { edgesInto } from './hierarchy.js';
import type { Origins } from './impact.js';
import { partsOfName } from './lookup.js';
import { filesWith } from './mentions.js';
import { byText, isStub } from './nodes.js';
import type { SymbolChanges } from './symbol-changes.js';

const MOST_CHUNKS = 2000;
const INFERRED = CONFIDENCES.indexOf('INFERRED');

type Removed = Pick<SymbolChange, 'node_id' | 'kind' | 'name' | 'source_path'>;

/** A class or a module stands for all that is in it. */
function withMembers(map: CodeMap, node: number): number[] {
  const { module, end } = map.file(node);
  const isInside = (one: number): boolean => one === node || (one >= 0 && isInside(map.parent(one)));
  const all = map.isCallable(node) ? [node] : Array.from({ length: end - module }, (_, at) => module + at);
  return all.filter(isInside);
}

export async function originsOfSymbols(map: CodeMap, subjects: CodeNode[]): Promise<Origins> {
  const origins: Origins = { changed: [], users: [] };
  for await (const { id, node } of sliced(subjects)) {
    const own = map.nodeWithId(id);
    if (own !== undefined) origins.changed.push(...withMembers(map, own));
    for (const use of isStub(node) ? USES : []) {
      await forEachSliced(await edgesInto(map.store, id, use), (row) => {
        const [user, step] = [map.nodeWithId(row.id), use.toLowerCase() as Lowercase<typeof use>];
        if (user !== undefined) origins.users.push({ node: user, of: node.node_id, step, doubt: row.confidence });
      });
    }
  }
  return origins;
}

export async function originsOfFiles(map: CodeMap, isWanted: (path: string) => boolean): Promise<Origins> {
  const changed: number[] = [];
  await forEachIndex(map.size, (node) => isWanted(map.file(node).path) && changed.push(node));
  return { changed, users: [] };
}

/** The places that still name a removed symbol, unless they are sure to mean another of that name. No edge leads to it. */
async function usersOfRemoved(map: CodeMap, { node_id, kind, name, source_path }: Removed): Promise<Origins['users']> {
  const { store } = map;
  const own = languageOf(source_path.slice(source_path.lastIndexOf('.') + 1));
  const namesakes = new Set(store.codeGraph.idsNamed(name).map(map.nodeWithId));
  const users: Origins['users'] = [];
  for await (const entryId of sliced(filesWith(store, name, MOST_CHUNKS).ids)) {
    const file = store.codeFiles.withId(entryId);
    const module = map.nodeWithId(store.symbols.idAt(entryId, MODULE) ?? 0);
    if (!file?.language || module === undefined || (own && familyOf(own) !== familyOf(file.language))) continue;
    const { imports, definitions } = JSON.parse(store.codeFiles.surface(file.documentId) as string) as Surface;
    const isImported = imports.some(
      (one) => one.name === name || (kind === 'module' && partsOfName(one.module).slice(-2).includes(name)),
    );
    const calls = kind === 'module' ? [] : (store.codeFiles.uses(file.documentId)?.calls ?? []);
    const aliases = new Set([name, ...imports.flatMap((one) => (one.name === name ? (one.alias ?? []) : []))]);
    const indexes = [
      ...calls.flatMap((call) => (aliases.has(call.name) ? call.from : [])),
      ...definitions.flatMap(({ bases }, index) => (bases?.some((base) => aliases.has(base.name)) ? index : [])),
      ...(isImported ? [MODULE] : []),
    ];
    for (const node of new Set(indexes.map((index) => module + 1 + index))) {
      let meansAnother = false;
      map.uses.forEach(node, (target, value) => (meansAnother ||= namesakes.has(target) && doubtOf(value) === 0));
      const doubt = kind === 'method' && file.path !== source_path ? AMBIGUOUS : INFERRED;
      if (!meansAnother) users.push({ node, of: node_id, step: 'names', doubt });
    }
  }
  return users;
}

/** A file whose symbols could not be compared counts as changed throughout. */
export async function originsOfChanges(
  map: CodeMap,
  changes: Change[],
  { symbols, uncompared }: SymbolChanges,
): Promise<Origins> {
  const whole = new Set(uncompared);
  const { changed } = await originsOfFiles(map, (path) => whole.has(path));
  const gone = changes.flatMap(
    ({ path, change, from }) => from ?? (change === 'deleted' && whole.has(path) ? path : []),
  );
  const removed: Removed[] = gone.map((path) => ({
    node_id: `mod:${path}`,
    kind: 'module',
    name: nameOf(path).replace(/\.[^.]*$/, ''),
    source_path: path,
  }));
  for await (const symbol of sliced(symbols)) {
    if (symbol.change === 'removed') removed.push(symbol);
    const node =
      symbol.change === 'removed' ? undefined : map.nodeWithId(map.store.codeGraph.withId(symbol.node_id)?.id ?? 0);
    if (node !== undefined) changed.push(node);
  }
  const users: Origins['users'][] = [];
  for await (const symbol of sliced(removed)) users.push(await usersOfRemoved(map, symbol));
  return { changed, users: users.flat().sort((a, b) => a.node - b.node || byText(a.of, b.of)) };
}
