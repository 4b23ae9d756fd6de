// Ranking by names alone on the Linux tree, beside each of the two methods that it fuses.
import { pathsOf } from '../test/support/sandbox.js';
import { maintainerCases } from './maintainers.js';
import { bm25Over, halves, judge, nearestPaths, rowsOf, scores, startModel } from './retrieval.js';
import { linuxTree, withStore } from './support.js';

async function* compare(ours, tree) {
  await ours.start(tree, '--no-content');
  await ours.call('build');
  const [, cases] = halves(maintainerCases(tree));
  const entries = rowsOf(tree, 'SELECT path FROM entries');
  const model = startModel();
  try {
    const bm25 = await judge(cases, bm25Over(entries.map(({ path }) => [path, path])));
    const vectors = await judge(cases, await nearestPaths(tree, model));
    const fused = await judge(cases, async (text) => pathsOf(await ours.call('query', { text, k: 10 })));
    yield {
      measure: `${cases.length} MAINTAINERS titles, names only: hit@1 / hit@5 / MRR@10`,
      ours: scores(fused),
      peer: `BM25 ${scores(bm25)}; vectors ${scores(vectors)}`,
      target: 'MRR@10 ≥ both + 0.05',
      met: fused.mrr >= Math.max(bm25.mrr, vectors.mrr) + 0.05,
    };
  } finally {
    model.stop();
  }
}

export default function paths(ours) {
  const tree = linuxTree();
  return withStore(ours, tree, 'linux-names', () => compare(ours, tree));
}
