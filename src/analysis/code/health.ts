// All that `analyze` says of code.
import { indexWords } from '../../base/words.js';
import type { CodeHealth, FunctionMetrics } from '../../graph/code-health.js';
import { SnapshotFolder } from '../../history/snapshots/folder.js';
import { forEachIndex, highest } from '../digraph/digraph.js';
import { mostCentral } from './centrality.js';
import type { CodeMap } from './code-map.js';
import { importCycles } from './cycles.js';
import { unusedIn } from './dead-code.js';
import { codeMetrics, docstringCoverage, fanIn, isAssessed } from './metrics.js';
import { RISK_LEVELS, riskOf } from './risk.js';
import { callChains, coupling, inheritance } from './structure.js';
import { verdictsOn } from './verdicts.js';

const MOST_FUNCTIONS = 200;
const MOST_BUSY = 2000;
const MOST_RANKED = 25;
const MOST_SNAPSHOTS = 10;
const [, { fanOut: HIGH_FAN_OUT }] = RISK_LEVELS;
/** Concerns are sought among this many of the most central. */
const MOST_SEARCHED = 2000;
const CONCERNS = {
  configuration: /\b(?:config\w*|settings?|options|env|environ\w*)\b/,
  storage: /\b(?:store|storage|save|persist\w*|database|db|sql\w*|cache)\b/,
  'error handling': /\b(?:errors?|exceptions?|fail\w*|retry|panic)\b/,
  parsing: /\b(?:pars(?:e|er|ing)|decode\w*|token\w*|lexer)\b/,
  network: /\b(?:http|request|response|socket|url|client|server)\b/,
  security: /\b(?:auth|authenticat\w+|authoriz\w+|login|password|permissions?|\w*crypt\w*)\b/,
  logging: /\b(?:log|logger|logging|trace)\b/,
};

/** For each node, how many other files use it, tests aside. */
async function usingFiles(map: CodeMap): Promise<Int32Array> {
  const [counts, lastFile] = [new Int32Array(map.size), new Int32Array(map.size).fill(-1)];
  await forEachIndex(map.size, (source) => {
    const file = map.fileIndex(source);
    if (map.file(source).isTest) return;
    map.uses.forEach(source, (target, value) => {
      if (lastFile[target] === file || map.fileIndex(target) === file || !map.isFirm(target, value)) return;
      lastFile[target] = file;
      (counts[target] as number)++;
    });
  });
  return counts;
}

async function ranks(
  map: CodeMap,
): Promise<Pick<CodeHealth, 'centrality' | 'centrality_modules' | 'coderank_top_nodes' | 'concern_analysis'>> {
  const { nodes } = await mostCentral(map, { top: MOST_SEARCHED });
  const words = nodes.map(({ name }) => indexWords(name).toLowerCase());
  const concerns = Object.entries(CONCERNS).map(([concern, sign]) => {
    return { concern, top_nodes: nodes.filter((_, at) => sign.test(words[at] as string)).slice(0, 5) };
  });
  return {
    centrality: nodes.slice(0, MOST_RANKED),
    centrality_modules: (await mostCentral(map, { byModule: true, top: MOST_RANKED })).nodes,
    coderank_top_nodes: (await mostCentral(map, { kinds: ['function', 'method'], top: MOST_RANKED })).nodes,
    concern_analysis: concerns.filter(({ top_nodes }) => top_nodes.length > 0),
  };
}

export async function codeHealth(map: CodeMap): Promise<CodeHealth> {
  const { store, size } = map;
  const [calls, callers, users, unused] = [
    await map.only('CALLS'),
    await fanIn(map),
    await usingFiles(map),
    await unusedIn(map),
  ];
  const measured = <More>(nodes: number[], more?: (node: number) => More): Promise<(FunctionMetrics & More)[]> =>
    map.described(nodes, ({ node_id, name, qualname, source_path, lineno = 1, kind, docstring }, node) => {
      const [fan_in, fan_out] = [callers[node] as number, calls.degree(node)];
      return {
        ...{ node_id, name, qualname, module: source_path, lineno, kind, fan_in, fan_out, lines: map.lines(node) },
        ...{ docstring: docstring ?? null, risk_level: riskOf(fan_in, fan_out), ...(more?.(node) as More) },
      };
    });
  const top = (limit: number, scoreOf: (node: number) => number): Promise<number[]> =>
    highest(size, limit, (node) => (isAssessed(map, node) ? scoreOf(node) : 0));
  const called = await top(MOST_FUNCTIONS, (node) => (callers[node] as number) + 1);
  const calling = await top(MOST_FUNCTIONS, (node) => calls.degree(node));
  const isPublic = (node: number): boolean =>
    map.kind(node) !== 'module' && !map.is(node, 'private') && !map.file(node).isTest;
  const mostUsed = await highest(size, MOST_RANKED, (node) => (isPublic(node) ? (users[node] as number) : 0));
  const history = new SnapshotFolder(store.layout).snapshots.slice(-MOST_SNAPSHOTS).reverse();
  const health = {
    statistics: store.stats(),
    code_metrics: await codeMetrics(map),
    docstring_coverage: await docstringCoverage(map),
    function_metrics: Object.fromEntries(
      (await measured([...new Set([...called, ...calling])])).map((one) => [one.node_id, one]),
    ),
    high_fanout_functions: await measured(await top(MOST_BUSY, (node) => calls.degree(node) - HIGH_FAN_OUT + 1)),
    module_metrics: await coupling(map),
    import_cycles: await importCycles(map),
    orphaned_functions: await measured(unused.orphans),
    unused_exports: await measured(unused.exports),
    orphans_complete: unused.complete,
    critical_paths: await callChains(map),
    public_apis: await measured(mostUsed, (node) => ({ used_by_files: users[node] as number })),
    inheritance: await inheritance(map),
    snapshot_history: history.map(({ key, label, branch, timestamp, version, metrics }) => ({
      key,
      label,
      branch,
      timestamp,
      version,
      metrics,
    })),
    ...(await ranks(map)),
  };
  return { ...health, ...verdictsOn(health) };
}
