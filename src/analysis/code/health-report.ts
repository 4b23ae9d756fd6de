import { localTime, printable } from '../../base/format.js';
import { inlineCode } from '../../base/markdown.js';
import type { CentralNode } from '../../graph/code-answers.js';
import type { CodeHealth, FunctionMetrics } from '../../graph/code-health.js';
import { listing } from '../listing.js';

const SHOWN = 10;

const placeOf = ({ module, lineno }: Pick<FunctionMetrics, 'module' | 'lineno'>): string => `${module}:${lineno}`;
const bullets = (title: string, lines: string[]): string[] =>
  lines.length === 0 ? [] : [`### ${title}`, lines.map((line) => `- ${printable(line)}`).join('\n')];

function functionSections(health: CodeHealth): string[] {
  const all = Object.values(health.function_metrics);
  const top = (title: string, key: 'fan_in' | 'fan_out'): string[] => {
    const highest = all
      .filter((one) => one[key] > 0)
      .sort((a, b) => b[key] - a[key])
      .slice(0, SHOWN);
    return listing(title, highest, ['Function', 'At', 'Fan-in', 'Fan-out', 'Risk'], (one) => [
      one.qualname,
      placeOf(one),
      one.fan_in,
      one.fan_out,
      one.risk_level,
    ]);
  };
  const unused = (title: string, items: FunctionMetrics[]): string[] =>
    listing(title, items, ['Definition', 'At', 'Lines'], (one) => [one.qualname, placeOf(one), one.lines]);
  const chains = health.critical_paths.map(({ chain }) =>
    chain.map((id) => inlineCode(id.slice(id.lastIndexOf(':') + 1))).join(' → '),
  );
  return [
    ...top('Fan-in', 'fan_in'),
    ...top('Fan-out', 'fan_out'),
    ...listing(
      'Public API',
      health.public_apis,
      ['Definition', 'At', 'Files that use it'],
      (one) => [one.qualname, placeOf(one), one.used_by_files],
      SHOWN,
    ),
    ...bullets('Longest call chains', chains),
    ...unused('Dead-code candidates', health.orphaned_functions),
    ...unused('Exports that the tree does not use', health.unused_exports),
    ...(health.orphans_complete
      ? []
      : ['The search for unused definitions stopped at its limit, so later paths may have more.']),
  ];
}

function structureSections({ module_metrics, import_cycles, inheritance }: CodeHealth): string[] {
  const coupled = Object.values(module_metrics).filter((one) => one.total_fan_in + one.total_fan_out > 0);
  return [
    ...listing(
      'Coupling',
      coupled,
      ['File', 'Dependents', 'Dependencies', 'Instability', 'Cohesion'],
      (one) => [one.path, one.total_fan_in, one.total_fan_out, one.instability, one.cohesion_score],
      SHOWN,
    ),
    ...listing('Import cycles', import_cycles, ['A shortest cycle', 'Files involved'], ({ cycle, files }) => [
      [...cycle, cycle[0]].join(' → '),
      files.length,
    ]),
    ...listing(
      'Inheritance',
      inheritance.classes,
      ['Class', 'At', 'Depth', 'Bases', 'Heirs'],
      (one) => [one.name, placeOf(one), one.depth, one.parent_count, one.child_count],
      SHOWN,
    ),
  ];
}

function rankSections({ centrality, concern_analysis, snapshot_history }: CodeHealth): string[] {
  const names = (nodes: CentralNode[]): string => nodes.map(({ qualname }) => qualname).join(', ');
  const figure = (value: unknown, scale = 1): number | string =>
    typeof value === 'number' ? Number((value * scale).toFixed(1)) : '';
  return [
    ...listing(
      'Structural importance',
      centrality,
      ['Definition', 'At', 'PageRank, of the highest'],
      (one) => [one.qualname, `${one.source_path}:${one.lineno}`, Number(one.score.toFixed(2))],
      SHOWN,
    ),
    ...listing('Concerns, by name', concern_analysis, ['Concern', 'Most central'], (one) => [
      one.concern,
      names(one.top_nodes),
    ]),
    ...listing(
      'Snapshots',
      snapshot_history,
      ['Snapshot', 'Time', 'Nodes', 'Documented, %', 'Cycles', 'Dead-code candidates'],
      ({ key, label, timestamp, metrics }) => [
        ...[
          label ?? key.slice(0, 12),
          localTime(timestamp),
          figure(metrics.total_nodes),
          figure(metrics.docstring_coverage, 100),
        ],
        ...[figure(metrics.import_cycles), figure(metrics.dead_code_candidates)],
      ],
    ),
  ];
}

/** As Markdown; nothing where there is no code. */
export function codeReport(health: CodeHealth): string {
  const { by_kind, total, with_doc } = health.docstring_coverage;
  if (total === 0) return '';
  const kinds = Object.entries({ ...by_kind, all: { total, with_doc } }).filter(([, one]) => one.total > 0);
  const blocks = [
    '## Code health',
    ...bullets('Issues', health.issues),
    ...bullets('Strengths', health.strengths),
    ...bullets('Recommendations', health.recommendations),
    ...listing('Docstring coverage', kinds, ['Kind', 'Documented', 'Of', '%'], ([kind, one]) => [
      kind,
      one.with_doc,
      one.total,
      Number(((100 * one.with_doc) / one.total).toFixed(1)),
    ]),
    ...functionSections(health),
    ...structureSections(health),
    ...rankSections(health),
  ];
  return `\n${blocks.join('\n\n')}\n`;
}
