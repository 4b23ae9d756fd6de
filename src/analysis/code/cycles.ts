import type { ImportCycle } from '../../graph/code-answers.js';
import { forEachIndex } from '../digraph/digraph.js';
import { components, cycleThrough } from '../digraph/paths.js';
import { AMBIGUOUS, type CodeMap, doubtOf, type MapFile, useOf } from './code-map.js';

/** Groups of files that import one another as they load, largest first. An import in a function comes later. */
export function importCycles(map: CodeMap): Promise<ImportCycle[]> {
  return map.once('cycles', async () => {
    const imports = await map.betweenFiles(
      (source, _, value) => useOf(value) === 'IMPORTS' && doubtOf(value) < AMBIGUOUS && !map.isCallable(source),
    );
    const { of } = await components(imports);
    const inCycles = await imports.filtered((source, target) => of[source] === of[target]);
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
