// The figures of a tree's code.
import { DEFINITION_KINDS, CODE_RELATIONS } from '../../graph/code.js';
import type { CodeMetrics, DocstringCoverage } from '../../graph/code-health.js';
import type { Store } from '../../store/store.js';
import { forEachIndex } from '../digraph/digraph.js';
import { depths } from '../digraph/paths.js';
import { type CodeMap, KINDS } from './code-map.js';
import { importCycles } from './cycles.js';
import { unusedIn } from './dead-code.js';
import { mapAtHand, withCodeMap } from './kept-map.js';
import { riskOf } from './risk.js';

/** Up to so many definitions and edges, measuring them all takes about a second at most. */
const MOST_MEASURED_UNASKED = 300_000;

export const fanIn = (map: CodeMap): Promise<Int32Array> =>
  map.once('fan-in', async () => (await map.only('CALLS')).inDegrees());
export const inheritanceDepths = (map: CodeMap): ReturnType<typeof depths> =>
  map.once('depths', async () => depths(await map.only('INHERITS')));

/** The functions and methods that risk is about. */
export const isAssessed = (map: CodeMap, node: number): boolean => map.isCallable(node) && !map.file(node).isTest;

export async function docstringCoverage(map: CodeMap): Promise<DocstringCoverage> {
  const by_kind = Object.fromEntries(KINDS.map((kind) => [kind, { total: 0, with_doc: 0 }]));
  let with_doc = 0;
  await forEachIndex(map.size, (node) => {
    const [own, documented] = [
      by_kind[map.kind(node)] as DocstringCoverage['by_kind'][string],
      Number(map.is(node, 'documented')),
    ];
    own.total++;
    own.with_doc += documented;
    with_doc += documented;
  });
  return { by_kind, total: map.size, with_doc, coverage_pct: Number(((100 * with_doc) / (map.size || 1)).toFixed(1)) };
}

export function codeMetrics(map: CodeMap): Promise<CodeMetrics> {
  return map.once('metrics', async () => {
    const [calls, callers, { depth }] = [await map.only('CALLS'), await fanIn(map), await inheritanceDepths(map)];
    const functions_by_risk = { low: 0, medium: 0, high: 0, critical: 0 };
    let [max_fan_in, max_fan_out, max_inheritance_depth] = [0, 0, 0];
    await forEachIndex(map.size, (node) => {
      max_inheritance_depth = Math.max(max_inheritance_depth, depth[node] as number);
      if (!isAssessed(map, node)) return;
      functions_by_risk[riskOf(callers[node] as number, calls.degree(node))]++;
      max_fan_in = Math.max(max_fan_in, callers[node] as number);
      max_fan_out = Math.max(max_fan_out, calls.degree(node));
    });
    const { with_doc, total } = await docstringCoverage(map);
    return {
      docstring_coverage: Number((with_doc / (total || 1)).toFixed(4)),
      ...{ max_fan_in, max_fan_out, functions_by_risk },
      import_cycles: (await importCycles(map)).length,
      dead_code_candidates: (await unusedIn(map)).orphans.length,
      module_dependencies: (await map.dependencies()).targets.length,
      max_inheritance_depth,
    };
  });
}

/**
 * What a snapshot carries of the code, or why it carries nothing.
 * @param full measure a large tree too, though that reads all of its graph
 */
export async function snapshotMetrics(store: Store, full = false): Promise<{ metrics?: CodeMetrics; note?: string }> {
  const { module, ...counts } = store.codeTotals.of(['module', ...DEFINITION_KINDS, ...CODE_RELATIONS]);
  if (module === 0) return {};
  if (store.pendingContent.hasBacklog || !store.pendingCode.isEmpty) {
    return { note: 'It has no metrics of the code, which is still being indexed.' };
  }
  const isLarge = Object.values(counts).reduce((a, b) => a + b) > MOST_MEASURED_UNASKED;
  if (isLarge && !full && !(await mapAtHand(store))?.has('metrics')) {
    return {
      note: 'It has only the counts of the code, as the tree is large. `snapshot save --full` measures it all.',
    };
  }
  return { metrics: await withCodeMap(store, codeMetrics) };
}
