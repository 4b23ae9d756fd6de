import type { Metrics, SnapshotDelta } from '../../graph/history.js';
import { ROOT_ID } from '../../store/entries.js';
import type { Store } from '../../store/store.js';

/** A root may hold any number of files, and each snapshot would list them all. */
const MOST_TOP_NAMES = 200;

function graphMetrics(store: Store): Metrics {
  const { total_nodes, total_edges, node_counts, edge_counts, total_size_bytes } = store.stats();
  const [total_files, total_dirs] = [node_counts.file ?? 0, node_counts.directory ?? 0];
  return { total_nodes, total_edges, node_counts, edge_counts, total_files, total_dirs, total_size_bytes };
}

/** Nodes by the first name in their path. Those under names beyond the limit are counted under ".". */
function topLevelMetrics({ tallies, entries }: Store): Metrics {
  const { first } = entries.leadingChildren(ROOT_ID, MOST_TOP_NAMES);
  const counts = first.map(({ path, kind }) => [path, tallies.countBelow(path) + Number(kind !== 'passage')] as const);
  const rest = counts.reduce((left, [, count]) => left - count, tallies.nodeCount);
  return { dir_node_counts: Object.fromEntries([...counts, ['.', rest] as const].filter(([, count]) => count > 0)) };
}

function documentMetrics({ health, documents }: Store): Metrics {
  return documents.totals(true).documents > 0 ? { ...health.metrics() } : {};
}

/** An extractor adds its figures by adding a function here. They are then saved, shown and compared like the rest. */
const METRIC_SOURCES: ((store: Store) => Metrics)[] = [graphMetrics, topLevelMetrics, documentMetrics];

export function measure(store: Store): Metrics {
  return METRIC_SOURCES.reduce((all, source) => ({ ...all, ...source(store) }), {});
}

const figure = (value: Metrics[string] | undefined): number => (typeof value === 'number' ? value : 0);
/** Shares have four decimals, and their difference in floating point has more. */
const rounded = (value: number): number => Number(value.toFixed(4));
const figures = (value: Metrics[string] | undefined): Map<string, number> =>
  new Map(typeof value === 'object' ? Object.entries(value) : []);

/** B minus A, for figures by name. */
export function countsDelta(a: Metrics[string] | undefined, b: Metrics[string] | undefined): Record<string, number> {
  const [from, to] = [figures(a), figures(b)];
  const names = [...new Set([...from.keys(), ...to.keys()])];
  return Object.fromEntries(names.map((name) => [name, (to.get(name) ?? 0) - (from.get(name) ?? 0)]));
}

export function withoutZeros(counts: Record<string, number>): Record<string, number> {
  return Object.fromEntries(Object.entries(counts).filter(([, count]) => count !== 0));
}

/** B minus A, for every metric that both have. */
export function metricsDelta(a: Metrics, b: Metrics): Metrics {
  const shared = Object.entries(b).filter(([name]) => Object.hasOwn(a, name));
  return Object.fromEntries(
    shared.map(([name, value]) => [
      name,
      typeof value === 'number' ? rounded(value - figure(a[name])) : withoutZeros(countsDelta(a[name], value)),
    ]),
  );
}

/** B minus A, in FTreeKG's form. */
export function snapshotDelta(a: Metrics, b: Metrics): SnapshotDelta {
  const total = (name: string): number => figure(b[name]) - figure(a[name]);
  const { file = 0, directory = 0 } = countsDelta(a.node_counts, b.node_counts);
  return { nodes: total('total_nodes'), edges: total('total_edges'), files_delta: file, dirs_delta: directory };
}
