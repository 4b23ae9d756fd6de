// Where a walk for `impact` starts.
import { nameOf } from '../../base/paths.js';
import { forEachSliced, sliced } from '../../base/slices.js';
import { byText } from '../../base/sorting.js';
import type { Change } from '../../graph/history.js';
import { nodeId } from '../../graph/ids.js';
import type { CodeNode } from '../../store/code-graph.js';
import { forEachIndex } from '../digraph/digraph.js';
import { type CodeMap, USES } from './code-map.js';
import { edgesInto } from './hierarchy.js';
import type { Origins } from './impact.js';
import { isStub } from './nodes.js';
import { type Removed, usersOfRemoved } from './removed.js';
import type { SymbolChanges } from './symbol-changes.js';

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
    node_id: nodeId('module', path),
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
