// Fixtures that say what each line calls, in a comment: `-> Cart.add, total?`. A `?` marks a guess.
import assert from 'node:assert/strict';
import { Sandbox } from '../support/sandbox.js';

export async function startOn(t, files) {
  return new Sandbox(t, files).start('--no-embed');
}

/** The edges of a relation from the files in a folder, as `source target`, with `?` after a guess. */
export function edgesIn({ edges }, relation, folder = '') {
  return edges
    .filter((edge) => edge.relation === relation && edge.source_id.replace(/^\w+:/, '').startsWith(folder))
    .map((edge) => `${edge.source_id} ${edge.target_id}${edge.confidence === 'EXTRACTED' ? '' : '?'}`);
}

/** Each line calls the definitions that it names, and no other of the tree. */
export function assertCalls({ nodes, edges }, files) {
  const byId = new Map(nodes.map((node) => [node.node_id, node]));
  const marked = Object.entries(files).flatMap(([path, text]) =>
    text
      .split('\n')
      .flatMap((line, at) =>
        (/(?:#|\/\/) -> (.*)$/.exec(line)?.[1].split(', ') ?? []).map((to) => `${path}:${at + 1} ${to}`),
      ),
  );
  const found = edges.flatMap(({ source_id: from, target_id: to, relation, confidence, lines }) => {
    const [path, target] = [byId.get(from)?.source_path, byId.get(to)];
    if (relation !== 'CALLS' || !(path in files) || target.kind === 'symbol') return [];
    return lines.map((line) => `${path}:${line} ${target.qualname}${confidence === 'EXTRACTED' ? '' : '?'}`);
  });
  assert.notEqual(marked.length, 0);
  const [missing, extra] = [marked.filter((one) => !found.includes(one)), found.filter((one) => !marked.includes(one))];
  assert.deepEqual({ missing, extra }, { missing: [], extra: [] });
}

/** A test for each named set of files, all on one graph. */
export async function testCases(t, graph, cases) {
  for (const [name, files] of Object.entries(cases)) await t.test(name, () => assertCalls(graph, files));
}

export const filesOf = (cases) => Object.assign({}, ...Object.values(cases));
