// Whether the live graph is still that of a rebuild after the daemon has followed a real history.
import { join } from 'node:path';
import { cloned } from './repositories.js';

const COMMITS = 100;

async function replay(ours, name) {
  const root = join(ours.home, name.split('/')[1]);
  const git = cloned(name, root);
  const [first, ...commits] = git('rev-list', '--first-parent', '--reverse', `-${COMMITS + 1}`, 'HEAD')
    .trim()
    .split('\n');
  git('checkout', '-qf', first);
  await ours.start(root, '--no-embed');
  await ours.call('wait');
  for (const [at, commit] of commits.entries()) {
    git('checkout', '-qf', commit);
    // Every third checkout lands on work that is still under way.
    if (at % 3 !== 0) await ours.call('wait');
  }
  const live = await ours.call('export');
  ours.stop();
  const elsewhere = ['--repo', root, '--db', join(`${root}-rebuilt`, 'graph.sqlite')];
  ours.ftreekg('build', '--no-embed', ...elsewhere);
  const rebuilt = JSON.parse(ours.ftreekg('export', ...elsewhere));
  const differing = (part) => {
    const [a, b] = [live, rebuilt].map((graph) => new Set(graph[part].map((item) => JSON.stringify(item))));
    return [...a].filter((item) => !b.has(item)).length + [...b].filter((item) => !a.has(item)).length;
  };
  const [edges, nodes] = [differing('edges'), differing('nodes')];
  return {
    measure: `differences from a rebuild after ${commits.length} commits of ${name}`,
    ours: `${edges} of ${rebuilt.edges.length} edges, ${nodes} of ${rebuilt.nodes.length} nodes`,
    peer: '',
    target: '0',
    met: edges + nodes === 0,
  };
}

export default async function* codeReplay(ours) {
  yield await replay(ours, 'pallets/flask');
  yield await replay(ours, 'honojs/hono');
}
