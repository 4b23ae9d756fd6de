import { sliced } from '../../base/slices.js';
import type { ImportCycle } from '../../graph/code-answers.js';
import { type Digraph, forEachIndex } from '../digraph/digraph.js';
import { components, cycleThrough } from '../digraph/paths.js';
import { AMBIGUOUS, type CodeMap, doubtOf, type MapFile, useOf } from './code-map.js';
import { loadedBy } from './load-time.js';

/** The edges that lie on cycles, and each node's component. */
async function onCycles(graph: Digraph): Promise<[Digraph, Int32Array]> {
  const { of } = await components(graph);
  return [await graph.filtered((source, target) => of[source] === of[target]), of];
}

/** Groups of files that import one another as they load, largest first. */
export function importCycles(map: CodeMap): Promise<ImportCycle[]> {
  return map.once('cycles', async () => {
    const imports = await map.betweenFiles(
      (source, _, value) => useOf(value) === 'IMPORTS' && doubtOf(value) < AMBIGUOUS && !map.isCallable(source),
    );
    // The text is read only of the few files that may be on a cycle.
    const [suspected] = await onCycles(imports);
    const loads = new Map<number, Set<number> | undefined>();
    for await (const [index, file] of sliced(map.files.entries())) {
      if (suspected.degree(index) > 0) loads.set(index, await loadedBy(map, file));
    }
    const [inCycles, of] = await onCycles(await suspected.filtered((from, to) => loads.get(from)?.has(to) ?? true));
    const groups = new Map<number, number[]>();
    await forEachIndex(imports.size, (file) => {
      if (inCycles.degree(file) === 0) return;
      const group = groups.get(of[file] as number) ?? [];
      groups.set(of[file] as number, group);
      group.push(file);
    });
    const pathOf = (file: number): string => (map.files[file] as MapFile).path;
    const cycles: ImportCycle[] = [];
    for (const group of [...groups.values()].sort((a, b) => b.length - a.length)) {
      cycles.push({ files: group.map(pathOf), cycle: (await cycleThrough(inCycles, group[0] as number)).map(pathOf) });
    }
    return cycles;
  });
}
