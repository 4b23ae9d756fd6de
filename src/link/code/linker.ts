import { remembered } from '../../base/remembered.js';
import { SLICE_MS } from '../../base/slices.js';
import { CONFIDENCES, type Surface } from '../../graph/code.js';
import { familyOf } from '../../graph/languages.js';
import { type CodeEdge, keyOfEdge } from '../../store/code-edges.js';
import type { Store } from '../../store/store.js';
import { FLOW_RESOLVERS } from './flow/index.js';
import { resolveGenerally } from './general.js';
import { Memory, Project } from './project.js';
import type { Link, Location } from './resolver.js';

const MOST_LINES = 20;

type Gathered = Omit<CodeEdge, 'lines'> & { lines: Set<number> };

/** Turns what files say into edges, given the files that are there now. */
export class Linker {
  private readonly memory = new Memory();

  constructor(private readonly store: Store) {}

  /** For one slice of time, links these files again. */
  link(entryIds: number[]): void {
    const { codeFiles, pendingCode, meta } = this.store;
    const until = performance.now() + SLICE_MS;
    for (const id of entryIds) {
      this.memory.keepFor(codeFiles.revision);
      if (this.linkFile(id)) meta.tick();
      pendingCode.remove(id);
      if (performance.now() > until) break;
    }
    if (pendingCode.isEmpty) this.memory.forget();
  }

  private linkFile(id: number): boolean {
    const { codeFiles, codeEdges, codeNeeds } = this.store;
    const file = codeFiles.withId(id);
    const uses = file && codeFiles.uses(file.documentId);
    if (!file?.language || !uses) return false;
    const surface = JSON.parse(codeFiles.surface(file.documentId) as string) as Surface;
    const project = new Project(this.store, this.memory);
    const resolve = FLOW_RESOLVERS[familyOf(file.language)] ?? resolveGenerally;
    const edges = this.edgesOf(id, resolve({ path: file.path, surface, uses }, project), project);
    codeNeeds.record(id, project.needs);
    return codeEdges.replace(id, edges);
  }

  /** One edge for each pair and relation, as sure as its surest link. */
  private edgesOf(entryId: number, links: Iterable<Link>, project: Project): CodeEdge[] {
    const { symbols } = this.store;
    const own = symbols.idsOf(entryId);
    const idOf = ({ path, index, id }: Location): number | undefined => {
      const holder = id === undefined ? project.fileAt(path)?.id : undefined;
      return holder === undefined ? id : holder === entryId ? own[index + 1] : symbols.idAt(holder, index);
    };
    const stubOf = remembered((name) => symbols.stub(name));
    const edges = new Map<string, Gathered>();
    const add = (
      source: number,
      relation: CodeEdge['relation'],
      target: number,
      confidence: number,
      line: number,
    ): void => {
      const key = keyOfEdge({ source, relation, target });
      const edge = edges.get(key) ?? { source, relation, target, confidence, lines: new Set() };
      edge.confidence = Math.min(edge.confidence, confidence);
      edge.lines.add(line);
      edges.set(key, edge);
    };
    for (const { from, relation, to, through, confidence, line } of links) {
      const [source, target] = [own[from + 1] as number, typeof to === 'string' ? stubOf(to) : idOf(to)];
      if (target === undefined) continue;
      const stub = through === undefined || typeof to === 'string' ? undefined : stubOf(through);
      if (stub !== undefined) add(source, relation, stub, 0, line);
      add(stub ?? source, stub === undefined ? relation : 'RESOLVES_TO', target, CONFIDENCES.indexOf(confidence), line);
    }
    const listed = (lines: Set<number>): string =>
      JSON.stringify([...lines].sort((a, b) => a - b).slice(0, MOST_LINES));
    return [...edges.values()].map((edge) => ({ ...edge, lines: listed(edge.lines) }));
  }
}
