// Coupling, inheritance and chains of calls.
import type { ClassMetrics, CodeHealth, Inheritance, ModuleMetrics } from '../../graph/code-health.js';
import { forEachIndex, highest } from '../digraph/digraph.js';
import { depths } from '../digraph/paths.js';
import type { CodeMap, MapFile } from './code-map.js';
import { inheritanceDepths } from './metrics.js';

const MOST_MODULES = 200;
const MOST_DEPENDENCIES = 50;
const MOST_CLASSES = 100;
const MOST_CHAINS = 5;

const share = (part: number, whole: number): number => Number((part / (whole || 1)).toFixed(2));

/** The files with most dependencies, in and out. */
export async function coupling(map: CodeMap): Promise<Record<string, ModuleMetrics>> {
  const outgoing = await map.dependencies();
  const incoming = await outgoing.reversed();
  const fileAt = (index: number): MapFile => map.files[index] as MapFile;
  const paths = (files: number[]): string[] => files.slice(0, MOST_DEPENDENCIES).map((file) => fileAt(file).path);
  const listed = await highest(map.files.length, MOST_MODULES, (file) =>
    fileAt(file).isTest ? 0 : 1 + outgoing.degree(file) + incoming.degree(file),
  );
  const metrics = new Map<string, ModuleMetrics>();
  await forEachIndex(
    listed.length,
    (at) => {
      const file = listed[at] as number;
      const { path, module, end } = fileAt(file);
      const counts = { module: 0, class: 0, function: 0, method: 0 };
      let [inside, all] = [0, 0];
      for (let node = module; node < end; node++) {
        counts[map.kind(node)]++;
        map.uses.forEach(node, (target, value) => {
          all += Number(map.isFirm(target, value));
          inside += Number(map.isFirm(target, value) && map.fileIndex(target) === file);
        });
      }
      const [total_fan_in, total_fan_out] = [incoming.degree(file), outgoing.degree(file)];
      metrics.set(path, {
        ...{ path, functions: counts.function, classes: counts.class, methods: counts.method },
        incoming_deps: paths(incoming.neighbours(file)),
        outgoing_deps: paths(outgoing.neighbours(file)),
        ...{ total_fan_in, total_fan_out, instability: share(total_fan_out, total_fan_in + total_fan_out) },
        cohesion_score: all === 0 ? 1 : share(inside, all),
      });
    },
    8,
  );
  return Object.fromEntries(metrics);
}

export async function inheritance(map: CodeMap): Promise<Inheritance> {
  const bases = await map.only('INHERITS');
  const [heirs, { depth }] = [await bases.inDegrees(), await inheritanceDepths(map)];
  const isDiamond = (heir: number): boolean => {
    const lineages = bases.neighbours(heir).map((base) => new Set([base]));
    for (const lineage of lineages) for (const one of lineage) bases.forEach(one, (base) => lineage.add(base));
    const all = lineages.flatMap((lineage) => [...lineage]);
    return new Set(all).size < all.length;
  };
  const top = async (scoreOf: (node: number) => number): Promise<ClassMetrics[]> =>
    map.described(
      await highest(map.size, MOST_CLASSES, scoreOf),
      ({ node_id, name, source_path, lineno = 1 }, node) => ({
        ...{ node_id, name, module: source_path, lineno },
        ...{ depth: depth[node] as number, parent_count: bases.degree(node), child_count: heirs[node] as number },
      }),
    );
  const [deepest] = await highest(map.size, 1, (node) => depth[node] as number);
  return {
    total_inherits_edges: bases.targets.length,
    max_depth: depth[deepest ?? -1] ?? 0,
    classes: await top((node) => (depth[node] as number) + (heirs[node] as number)),
    multiple_inheritance: await top((node) => bases.degree(node) - 1),
    diamonds: await top((node) => Number(bases.degree(node) > 1 && isDiamond(node))),
  };
}

/** The longest, each from what nothing calls and each with another first call. */
export async function callChains(map: CodeMap): Promise<CodeHealth['critical_paths']> {
  const calls = await (
    await map.only('CALLS')
  ).filtered(
    (source, target, value) => map.isFirm(target, value) && !map.file(source).isTest && !map.file(target).isTest,
  );
  const [{ depth, step }, callers] = [await depths(calls), await calls.inDegrees()];
  const starts = await highest(map.size, 20 * MOST_CHAINS, (node) =>
    callers[node] === 0 ? (depth[node] as number) - 1 : 0,
  );
  const distinct = starts.filter((node, at) => starts.findIndex((other) => step[other] === step[node]) === at);
  const chains: CodeHealth['critical_paths'] = [];
  for (const start of distinct.slice(0, MOST_CHAINS)) {
    const nodes: number[] = [];
    for (let node = start; node >= 0; node = step[node] as number) nodes.push(node);
    chains.push({ chain: await map.described(nodes, ({ node_id }) => node_id), depth: nodes.length });
  }
  return chains;
}
