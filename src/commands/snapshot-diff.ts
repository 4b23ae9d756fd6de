import { changesBetween } from '../history/snapshots/compare.js';
import { requireSnapshot } from '../history/snapshots/find.js';
import { countsDelta, metricsDelta, snapshotDelta, withoutZeros } from '../history/snapshots/metrics.js';
import { snapshotCommand, snapshotName, snapshotsPlace } from './snapshot-command.js';

const COUNTS_ONLY =
  'Only the counts are compared: a snapshot that the Python FTreeKG or another index saved names no paths. ' +
  'If the keys are git trees, `git diff --name-status A B` lists them.';

export const snapshotDiff = snapshotCommand<'snapshot.diff'>(
  snapshotsPlace.extend({ a: snapshotName, b: snapshotName }),
  async (folder, params, store) => {
    const [a, b] = [requireSnapshot(folder, params.a), requireSnapshot(folder, params.b)];
    const changes = await changesBetween(a, b, store);
    const deltaOf = (metric: string): Record<string, number> => countsDelta(a.metrics[metric], b.metrics[metric]);
    return {
      ...{ a, b, delta: snapshotDelta(a.metrics, b.metrics) },
      node_counts_delta: deltaOf('node_counts'),
      edge_counts_delta: deltaOf('edge_counts'),
      dir_node_counts_delta: withoutZeros(deltaOf('dir_node_counts')),
      metrics_delta: metricsDelta(a.metrics, b.metrics),
      changes: changes ?? [],
      complete: changes !== undefined,
      notes: [...folder.notes, ...(changes ? [] : [COUNTS_ONLY])],
    };
  },
);
