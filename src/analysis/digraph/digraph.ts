// Directed graphs of any size in typed arrays. Nodes are numbers from 0, and all work is done in slices.
import { setImmediate } from 'node:timers/promises';
import { SLICE_MS } from '../../base/slices.js';

const INDEXES_A_PAGE = 1024;

/** All loops share it, so that many short ones in a row let the event loop turn too. */
let sliceEnd = 0;

/** Repeats a step until it gives false, letting the event loop turn between pages of steps. */
export async function repeatWhile(step: () => boolean, page = INDEXES_A_PAGE): Promise<void> {
  for (;;) {
    if (performance.now() > sliceEnd) {
      await setImmediate();
      sliceEnd = performance.now() + SLICE_MS;
    }
    for (let count = 0; count < page; count++) if (!step()) return;
  }
}

export function forEachIndex(count: number, visit: (index: number) => void, page?: number): Promise<void> {
  let index = 0;
  return repeatWhile(() => {
    if (index < count) visit(index);
    return ++index < count;
  }, page);
}

/** A list of whole numbers that grows. */
export class Numbers {
  private items: Int32Array;

  constructor(public length = 0) {
    this.items = new Int32Array(Math.max(256, length));
  }

  push(value: number): void {
    if (this.length === this.items.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.items);
      this.items = larger;
    }
    this.items[this.length++] = value;
  }

  at(index: number): number {
    return this.items[index] as number;
  }

  set(index: number, value: number): void {
    this.items[index] = value;
  }
}

export type EdgeVisitor = (other: number, value: number) => void;

/** Each edge carries one whole number. */
export class Digraph {
  /** @param starts where each node's edges begin in the other two, and at the end their length */
  constructor(
    readonly starts: Int32Array,
    readonly targets: Numbers,
    readonly values: Numbers,
  ) {}

  /** @param edgesOf is asked about each node in turn */
  static async of(size: number, edgesOf: (node: number, add: EdgeVisitor) => void, page?: number): Promise<Digraph> {
    const [starts, targets, values] = [new Int32Array(size + 1), new Numbers(), new Numbers()];
    const add: EdgeVisitor = (target, value) => {
      targets.push(target);
      values.push(value);
    };
    await forEachIndex(
      size,
      (node) => {
        edgesOf(node, add);
        starts[node + 1] = targets.length;
      },
      page,
    );
    return new Digraph(starts, targets, values);
  }

  get size(): number {
    return this.starts.length - 1;
  }

  degree(node: number): number {
    return (this.starts[node + 1] as number) - (this.starts[node] as number);
  }

  forEach(node: number, visit: EdgeVisitor): void {
    const end = this.starts[node + 1] as number;
    for (let edge = this.starts[node] as number; edge < end; edge++) visit(this.targets.at(edge), this.values.at(edge));
  }

  neighbours(node: number): number[] {
    const found: number[] = [];
    this.forEach(node, (other) => found.push(other));
    return found;
  }

  filtered(keeps: (source: number, target: number, value: number) => boolean): Promise<Digraph> {
    return Digraph.of(this.size, (source, add) =>
      this.forEach(source, (target, value) => keeps(source, target, value) && add(target, value)),
    );
  }

  /** How many edges end at each node. */
  async inDegrees(): Promise<Int32Array> {
    const counts = new Int32Array(this.size);
    await forEachIndex(this.targets.length, (edge) => (counts[this.targets.at(edge)] as number)++);
    return counts;
  }

  async reversed(): Promise<Digraph> {
    const [counts, starts] = [await this.inDegrees(), new Int32Array(this.size + 1)];
    await forEachIndex(this.size, (node) => (starts[node + 1] = (starts[node] as number) + (counts[node] as number)));
    const [next, sources, values] = [
      starts.slice(),
      new Numbers(this.targets.length),
      new Numbers(this.targets.length),
    ];
    await forEachIndex(this.size, (source) =>
      this.forEach(source, (target, value) => {
        const edge = (next[target] as number)++;
        sources.set(edge, source);
        values.set(edge, value);
      }),
    );
    return new Digraph(starts, sources, values);
  }
}

/** The nodes with the highest scores above 0, highest first. Of equals, the first comes first. */
export async function highest(size: number, limit: number, scoreOf: (node: number) => number): Promise<number[]> {
  let best: [node: number, score: number][] = [];
  let least = 0;
  const cut = (): void => {
    best = best.sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, limit);
    least = best[limit - 1]?.[1] ?? 0;
  };
  await forEachIndex(size, (node) => {
    const score = scoreOf(node);
    if (score > least && best.push([node, score]) > 2 * limit) cut();
  });
  cut();
  return best.map(([node]) => node);
}
