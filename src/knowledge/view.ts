// Contributed knowledge as nodes and edges. It reads what `currentKnowledge` last found, so call that first.
import { type Anchor, CONCEPT, idOfPart, keyOf, NO_FILE, partOf, WHOLE } from '../graph/contributed.js';
import { isIdOf } from '../graph/ids.js';
import type { GraphEdge, GraphNode, Hyperedge, Provenance } from '../graph/types.js';
import type { ShownConcept } from '../store/knowledge/concepts.js';
import type { Knowledge } from '../store/knowledge/database.js';
import type { Group, Origin, Tie } from '../store/knowledge/ties.js';
import type { Store } from '../store/store.js';
import { fileAt } from './sighting.js';

export const FEWEST_MEMBERS = 3;

const marks = ({ stale }: Origin): Provenance => ({ contributed: true, ...(stale ? { stale: true } : {}) });

export function conceptNode(concept: ShownConcept): GraphNode {
  const { path, key, label, summary, place, metadata } = concept;
  return {
    ...{ node_id: idOfPart(path, CONCEPT + key), kind: 'concept', name: label, qualname: key, source_path: path },
    ...{ size_bytes: 0, metadata, ...place, ...(summary && { docstring: summary }), ...marks(concept) },
  };
}

export function conceptWithId({ knowledge: { existing } }: Store, nodeId: string): GraphNode | undefined {
  const end = nodeId.lastIndexOf(':');
  const edition = existing?.files.at(nodeId.slice(CONCEPT.length, end))?.edition;
  return edition ? existing?.concepts.ofEdition(edition, nodeId.slice(end + 1)).map(conceptNode)[0] : undefined;
}

/** Those with this label, in any case, or else with this id in their fragment. Sorted by path. */
export function conceptsNamed({ knowledge: { existing } }: Store, name: string): GraphNode[] {
  const labelled = (keyOf(name) && existing?.concepts.labelled(name)) || [];
  return (labelled.length > 0 ? labelled : (existing?.concepts.withKey(keyOf(name)) ?? [])).map(conceptNode);
}

export const keyOfEdge = ({ source_id, relation, target_id }: GraphEdge): string =>
  `${source_id}\0${relation}\0${target_id}`;

const worth = ({ stale, confidence_score }: GraphEdge): number => confidence_score - (stale ? 2 : 0);

/** Keeps one edge where several sources say the same: a fresh one, and then the surest. */
export class DistinctEdges {
  private readonly best = new Map<string, GraphEdge>();

  get all(): GraphEdge[] {
    return [...this.best.values()];
  }

  add(edges: GraphEdge[]): this {
    for (const edge of edges) {
      const rival = this.best.get(keyOfEdge(edge));
      if (!rival || worth(edge) > worth(rival)) this.best.set(keyOfEdge(edge), edge);
    }
    return this;
  }
}

/** Leaves out whatever has an end that is not in the tree. It remembers ends, so it serves one answer. */
export class KnowledgeView {
  private readonly ids = new Map<string, string | undefined>();

  constructor(
    private readonly store: Store,
    private readonly knowledge: Knowledge,
  ) {}

  edges(ties: (Tie & Origin)[]): GraphEdge[] {
    return ties.flatMap((tie) => {
      const { relation, confidence, score: confidence_score, path: source_path, line } = tie;
      const [source_id, target_id] = [this.idOf(tie.source), this.idOf(tie.target)];
      if (!source_id || !target_id || source_id === target_id) return [];
      const edge = { source_id, target_id, relation, confidence, confidence_score, source_path };
      return { ...edge, ...(line && { source_lineno: line }), ...marks(tie) };
    });
  }

  /** The edges that lead to concepts from their sources. */
  mentions(concepts: ShownConcept[]): GraphEdge[] {
    const mention = ({ file, key, path, stale }: ShownConcept): Tie & Origin => ({
      ...{ source: { file, part: WHOLE }, relation: 'MENTIONS', target: { file, part: CONCEPT + key } },
      ...{ confidence: 'EXTRACTED', score: 1, path, stale },
    });
    for (const { file, key, path } of concepts) this.ids.set(`${file} ${CONCEPT}${key}`, idOfPart(path, CONCEPT + key));
    return this.edges(concepts.map(mention));
  }

  hyperedges(groups: (Group & Origin)[]): Hyperedge[] {
    return groups.flatMap((group) => {
      const { key, label, relation, confidence, score: confidence_score, path: source_path } = group;
      const node_ids = [...new Set(group.members.flatMap((member) => this.idOf(member) ?? []))].sort();
      if (node_ids.length < FEWEST_MEMBERS) return [];
      const id = `hyperedge:${source_path}:${key}`;
      return { id, label, relation, node_ids, confidence, confidence_score, source_path, ...marks(group) };
    });
  }

  /** A node's edges, in and out. */
  edgesAt(node: GraphNode): GraphEdge[] {
    const { concepts, files, ties } = this.knowledge;
    const edition = files.at(node.source_path)?.edition;
    const isWhole = node.kind === 'file' || node.kind === 'document';
    const hasMentions = edition && (isWhole || node.kind === 'concept');
    const own = hasMentions ? concepts.ofEdition(edition, isWhole ? undefined : node.qualname) : [];
    const edges = [...this.edges(this.anchorsOf(node).flatMap((anchor) => ties.at(anchor))), ...this.mentions(own)];
    return new DistinctEdges()
      .add(edges)
      .all.filter(({ source_id, target_id }) => [source_id, target_id].includes(node.node_id));
  }

  hyperedgesAt(node: GraphNode): Hyperedge[] {
    const groups = this.anchorsOf(node).flatMap((anchor) => this.knowledge.ties.groupsAt(anchor));
    const byId = new Map(this.hyperedges(groups).map((one) => [one.id, one]));
    return [...byId.values()].filter(({ node_ids }) => node_ids.includes(node.node_id));
  }

  private anchorsOf(node: GraphNode): Anchor[] {
    const file = node.source_path === '' ? NO_FILE : this.knowledge.files.at(node.source_path)?.id;
    const parts = node.kind === 'file' ? ['file', WHOLE] : [partOf(node)];
    return file === undefined ? [] : parts.map((part) => ({ file, part }));
  }

  private idOf(anchor: Anchor): string | undefined {
    const key = `${anchor.file} ${anchor.part}`;
    if (!this.ids.has(key)) this.ids.set(key, this.find(anchor));
    return this.ids.get(key);
  }

  private find({ file: fileId, part }: Anchor): string | undefined {
    const { codeGraph, documentGraph } = this.store;
    if (fileId === NO_FILE) {
      const [, cited] = /^citation:(.*)/s.exec(part) ?? [];
      return (cited === undefined ? codeGraph.withId(part)?.node : documentGraph.citations(cited)[0])?.node_id;
    }
    const file = this.knowledge.files.withId(fileId);
    const entry = file?.present ? fileAt(this.store, file.path) : undefined;
    if (!file || !entry) return undefined;
    const id = idOfPart(file.path, part);
    if (part === 'file') return id;
    if (part === WHOLE) return documentGraph.part(entry.id, 'document') ? id : idOfPart(file.path, 'file');
    if (isIdOf('section', part)) return documentGraph.withId(entry.id, id)?.node_id;
    if (!part.startsWith(CONCEPT)) return codeGraph.withId(id)?.node.node_id;
    return this.knowledge.concepts.has(file.edition ?? 0, part.slice(CONCEPT.length)) ? id : undefined;
  }
}

/** Undefined if there is no knowledge. */
export function viewOf(store: Store): KnowledgeView | undefined {
  const { existing } = store.knowledge;
  return existing && new KnowledgeView(store, existing);
}
