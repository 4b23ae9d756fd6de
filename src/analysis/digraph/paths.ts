// Cycles, reach and depth.
import { type Digraph, forEachIndex, Numbers, repeatWhile } from './digraph.js';

export interface Components {
  /** Each node's component. An edge never leads to a higher one. */
  of: Int32Array;
  /** The nodes, by component. */
  order: Numbers;
}

/** Tarjan's strongly connected components, without recursion. */
export async function components({ size, starts, targets }: Digraph): Promise<Components> {
  const [of, found, low] = [new Int32Array(size).fill(-1), new Int32Array(size), new Int32Array(size)];
  const [next, order] = [starts.slice(), new Numbers()];
  const [trail, open]: [number[], number[]] = [[], []];
  let [time, count, root] = [0, 0, 0];
  const enter = (node: number): void => {
    found[node] = low[node] = ++time;
    trail.push(node);
    open.push(node);
  };
  const lower = (node: number | undefined, bound: number): void => {
    if (node !== undefined) low[node] = Math.min(low[node] as number, bound);
  };
  await repeatWhile(() => {
    const node = trail.at(-1);
    if (node === undefined) {
      if (found[root] === 0) enter(root);
      return root++ < size;
    }
    if ((next[node] as number) < (starts[node + 1] as number)) {
      const target = targets.at((next[node] as number)++);
      if (found[target] === 0) enter(target);
      else if (of[target] === -1) lower(node, found[target] as number);
      return true;
    }
    trail.pop();
    lower(trail.at(-1), low[node] as number);
    if (low[node] !== found[node]) return true;
    for (const member of open.splice(open.lastIndexOf(node))) {
      of[member] = count;
      order.push(member);
    }
    count++;
    return true;
  });
  return { of, order };
}

/** For each node, the length of the longest path from it, and that path's next node. Edges on cycles are left out. */
export async function depths(graph: Digraph): Promise<{ depth: Int32Array; step: Int32Array }> {
  const { of, order } = await components(graph);
  const [depth, step] = [new Int32Array(graph.size), new Int32Array(graph.size).fill(-1)];
  await forEachIndex(order.length, (at) => {
    const node = order.at(at);
    graph.forEach(node, (target) => {
      if (of[target] === of[node] || (depth[target] as number) < (depth[node] as number)) return;
      [depth[node], step[node]] = [(depth[target] as number) + 1, target];
    });
  });
  return { depth, step };
}

/** Each node that can be reached, nearest first, with the node before it. The start is among them only on a cycle. */
export async function reach(graph: Digraph, start: number): Promise<Map<number, number>> {
  const before = new Map<number, number>();
  const queue = [start];
  let at = 0;
  await repeatWhile(() => {
    const node = queue[at] as number;
    graph.forEach(node, (target) => {
      if (before.has(target)) return;
      before.set(target, node);
      queue.push(target);
    });
    return ++at < queue.length;
  });
  return before;
}

/** A shortest cycle through a node that lies on one, from the node to the last before it. */
export async function cycleThrough(graph: Digraph, start: number): Promise<number[]> {
  const before = await reach(graph, start);
  const cycle: number[] = [];
  for (let node = before.get(start) ?? start; node !== start; node = before.get(node) as number) cycle.push(node);
  return [start, ...cycle.reverse()];
}
