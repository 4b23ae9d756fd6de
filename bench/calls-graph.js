// The calls that the product exports for a tree, and how they are scored against a truth.
const TARGETS = { precision: 0.95, recall: 0.7 };
const FUNCTIONS = ['function', 'method'];

export const ARROW = ' → ';
export const pairOf = (caller, callee) => caller + ARROW + callee;

export class Graph {
  constructor({ nodes, edges }) {
    const code = nodes.filter(({ kind }) => ['module', 'class', ...FUNCTIONS].includes(kind));
    this.nodes = new Map(code.map((node) => [node.node_id, node]));
    this.files = new Map();
    for (const node of code) this.files.set(node.source_path, [...(this.files.get(node.source_path) ?? []), node]);
    this.bases = edges.filter(({ relation }) => relation === 'INHERITS');
    // A call of a class counts as the call of its constructor.
    this.calls = edges.filter(
      ({ relation, target_id: id }) => relation === 'CALLS' && FUNCTIONS.includes(this.nodes.get(id)?.kind),
    );
  }

  static async of(ours, root) {
    await ours.start(root, '--no-embed', '--no-metadata');
    await ours.call('build');
    const graph = new Graph(await ours.call('export'));
    ours.stop();
    return graph;
  }

  /** The ids that a method would have in the ancestors of its class. */
  overriddenBy(id) {
    const [, owner, name] = /^m:(.*)\.(\w+)$/.exec(id) ?? [];
    const classes = new Set([`cls:${owner}`]);
    for (const one of classes) for (const edge of this.bases) if (edge.source_id === one) classes.add(edge.target_id);
    return [...classes].slice(1).map((one) => `m:${one.slice('cls:'.length)}.${name}`);
  }

  /** The id of the innermost node around a line that passes a test. */
  around(path, line, test = () => true) {
    const holders = (this.files.get(path) ?? []).filter((node) => node.lineno <= line && line <= node.end_lineno);
    const size = (node) => (node.kind === 'module' ? Infinity : node.end_lineno - node.lineno);
    return holders.filter(test).sort((a, b) => size(a) - size(b))[0]?.node_id;
  }
}

/**
 * @param found `{ pair, confidence }` for each call that is judged
 * @param truth the pairs that should be found
 * @param allowed pairs that are not wrong either
 */
export function rowOf(measure, found, truth, allowed = new Set()) {
  const score = (calls) => {
    const pairs = new Set(calls.map(({ pair }) => pair));
    const wrong = [...pairs].filter((pair) => !truth.has(pair) && !allowed.has(pair));
    const missed = [...truth].filter((pair) => !pairs.has(pair));
    return { wrong, missed, precision: 1 - wrong.length / pairs.size, recall: 1 - missed.length / truth.size };
  };
  const [all, proved] = [score(found), score(found.filter(({ confidence }) => confidence === 'EXTRACTED'))];
  const shown = ({ precision, recall }) => `${precision.toFixed(3)} / ${recall.toFixed(3)}`;
  return {
    measure: `${measure}, ${truth.size} calls: precision / recall`,
    ours: `${shown(all)}; EXTRACTED alone ${shown(proved)}`,
    peer: '',
    target: `≥ ${TARGETS.precision} / ${TARGETS.recall.toFixed(2)}`,
    met: all.precision >= TARGETS.precision && all.recall >= TARGETS.recall,
    ...all,
  };
}
