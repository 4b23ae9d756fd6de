// What the figures say, in words.
import { plural } from '../../base/format.js';
import type { CodeHealth } from '../../graph/code-health.js';

const WELL_DOCUMENTED = 80;
const POORLY_DOCUMENTED = 50;
const DEEP_INHERITANCE = 5;
/** A file with this many dependents and dependencies, each, passes changes both ways. */
const ENTANGLED = 15;

type Verdicts = Pick<CodeHealth, 'issues' | 'strengths' | 'recommendations'>;

export function verdictsOn(health: Omit<CodeHealth, keyof Verdicts>): Verdicts {
  const {
    code_metrics: metrics,
    docstring_coverage: { coverage_pct, total },
    import_cycles: cycles,
    high_fanout_functions: busy,
  } = health;
  if (total === 0) return { issues: [], strengths: [], recommendations: [] };
  const {
    dead_code_candidates: dead,
    max_inheritance_depth: depth,
    functions_by_risk: { critical },
  } = metrics;
  const entangled = Object.values(health.module_metrics).filter(
    (one) => Math.min(one.total_fan_in, one.total_fan_out) >= ENTANGLED,
  );
  const undocumented = health.centrality.find(({ node_id }) => health.function_metrics[node_id]?.docstring === null);
  const findings: (false | [issue: string, cure: string])[] = [
    cycles.length > 0 && [
      `${plural(cycles.length, 'import cycle')}; the largest has ${plural(cycles[0]?.files.length ?? 0, 'file')}.`,
      `Break the import cycle ${[...(cycles[0]?.cycle ?? []), cycles[0]?.cycle[0]].join(' -> ')}.`,
    ],
    dead > 0 && [
      `${plural(dead, 'definition seems', 'definitions seem')} to be unused.`,
      'Check the dead-code candidates, and delete those that nothing outside the tree uses.',
    ],
    busy.length > 0 && [
      `${plural(busy.length, 'function has', 'functions have')} a high fan-out.`,
      `Split ${busy[0]?.qualname}, which calls ${busy[0]?.fan_out} others.`,
    ],
    critical > 0 && [
      `${plural(critical, 'function is', 'functions are')} of critical risk by fan-in or fan-out.`,
      'Run `ftreekg impact NAME` before changing a function of critical risk.',
    ],
    entangled.length > 0 && [
      `${plural(entangled.length, 'file has', 'files have')} ${ENTANGLED} or more dependents and as many dependencies.`,
      `Separate what others use of ${entangled[0]?.path} from what it uses.`,
    ],
    depth >= DEEP_INHERITANCE && [
      `Inheritance is up to ${depth} levels deep.`,
      'Flatten the deepest class hierarchies.',
    ],
    coverage_pct < POORLY_DOCUMENTED && [
      `Only ${coverage_pct}% of modules and definitions have a doc comment.`,
      `Document the most central definitions first${undocumented ? `, such as ${undocumented.qualname}` : ''}.`,
    ],
  ];
  const strengths = [
    cycles.length === 0 && metrics.module_dependencies > 0 && 'There is no import cycle.',
    dead === 0 && health.orphans_complete && 'No definition seems to be unused.',
    busy.length === 0 && metrics.max_fan_out > 0 && 'No function has a high fan-out.',
    depth > 0 && depth < 3 && 'Inheritance is shallow.',
    coverage_pct >= WELL_DOCUMENTED && `${coverage_pct}% of modules and definitions have a doc comment.`,
  ];
  const found = findings.filter((finding) => finding !== false);
  return {
    issues: found.map(([issue]) => issue),
    strengths: strengths.filter((line) => line !== false),
    recommendations: found.map(([, cure]) => cure),
  };
}
