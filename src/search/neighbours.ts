// One node and its edges. Concepts and similarity are not stored as edges: they are worked out here, when asked for.
import { parentOf } from '../base/paths.js';
import { unaccented } from '../base/words.js';
import { CODE_RELATIONS } from '../graph/code.js';
import { isIdOf, pathId, prefixOf, ROOT_ID } from '../graph/ids.js';
import { type Concepts, passageText } from '../graph/indexed-document.js';
import {
  type GraphEdge,
  type GraphNode,
  isSymbolKind,
  type NodeKind,
  PATH_KINDS,
  type Relation,
} from '../graph/types.js';
import { currentKnowledge } from '../knowledge/follow.js';
import { conceptWithId, viewOf } from '../knowledge/view.js';
import { chunkNodeId, ordinalIn } from '../store/document-graph.js';
import { chunkIdOf, documentOf } from '../store/documents.js';
import type { Entry } from '../store/entries.js';
import type { Store } from '../store/store.js';
import type { TreeIndex } from '../sync/tree-index.js';

/** DocKG's figures. */
const SIMILAR = { most: 5, least: 0.85 };
const MOST_MENTIONS = 2000;
const MOST_CHILDREN = 2000;
const CODE_PREFIXES = ['mod', 'cls', 'fn', 'm', 'why', 'sym'];
export const CONCEPT_KINDS = {
  topic: { list: 'topics', relation: 'HAS_TOPIC' },
  entity: { list: 'entities', relation: 'MENTIONS_ENTITY' },
  keyword: { list: 'keywords', relation: 'HAS_KEYWORD' },
} as const;

export type ConceptKind = keyof typeof CONCEPT_KINDS;

export const slugOf = (label: string): string => (unaccented(label).match(/[\p{L}\p{N}\p{M}+#]+/gu) ?? []).join('-');
const isConceptKind = (kind: string): kind is ConceptKind => Object.hasOwn(CONCEPT_KINDS, kind);
const idOf = ({ kind, path }: Entry): string => pathId(kind as NodeKind, path);

function edge(source_id: string, relation: Relation, target_id: string, guessScore?: number): GraphEdge {
  const confidence = guessScore === undefined ? 'EXTRACTED' : 'INFERRED';
  return { source_id, target_id, relation, confidence, confidence_score: guessScore ?? 1 };
}

/** A path may have colons in it, so each place where the id could end is tried. */
function entryOf({ entries }: Store, nodeId: string): Entry | undefined {
  const rest = nodeId.slice(nodeId.indexOf(':') + 1);
  if (isIdOf('document', nodeId)) return entries.at(rest);
  if (isIdOf('section', nodeId) || isIdOf('chunk', nodeId)) return entries.at(rest.slice(0, rest.lastIndexOf(':')));
  const candidates = [...rest.matchAll(/:/g)].flatMap(({ index }) => entries.at(rest.slice(0, index)) ?? []);
  return candidates.find((entry) => idOf(entry) === nodeId);
}

/** The node ids of a chunk: one for each file that has its document. */
function nodeIdsOf({ extractions, entries }: Store, chunkId: number): string[] {
  const holders = entries.withIds(extractions.holders([documentOf(chunkId)]).map(({ id }) => id));
  return holders.map(({ path }) => chunkNodeId(path, chunkId)).sort();
}

function mentionsOf(
  store: Store,
  kind: ConceptKind,
  slug: string,
): { id: number; concepts: Concepts; label: string }[] {
  const phrases = slug
    .split('-')
    .map((word) => word.replace(/\p{sc=Han}|\p{sc=Katakana}|\p{sc=Hangul}|\p{sc=Thai}|ー/gu, '$& '));
  const ids = store.passages.chunksWith('prose', { phrases, limit: MOST_MENTIONS });
  return store.documents.concepts(ids).flatMap(({ id, concepts }) => {
    const label = concepts[CONCEPT_KINDS[kind].list].find((one) => slugOf(one) === slug);
    return label !== undefined && nodeIdsOf(store, id).length > 0 ? { id, concepts, label } : [];
  });
}

/** The node with an id, or else the one at a path. */
export function nodeWithId(store: Store, given: string): GraphNode | undefined {
  const nodeId = given.replace(/^section:/, prefixOf('section'));
  const [kind, rest] = [nodeId.slice(0, Math.max(0, nodeId.indexOf(':'))), nodeId.slice(nodeId.indexOf(':') + 1)];
  if (kind === 'concept') return conceptWithId(store, nodeId);
  if (kind === 'citation') return store.documentGraph.citations(rest)[0];
  if (CODE_PREFIXES.includes(kind)) return store.codeGraph.withId(nodeId)?.node;
  if (isConceptKind(kind)) {
    const [first] = mentionsOf(store, kind, rest);
    return (
      first && {
        node_id: nodeId,
        kind,
        name: first.label,
        qualname: rest,
        source_path: '',
        size_bytes: 0,
        metadata: {},
      }
    );
  }
  const entry = entryOf(store, nodeId);
  if (entry && !PATH_KINDS.some((one) => one === kind)) return store.documentGraph.withId(entry.id, nodeId);
  const id = (entry ?? store.entries.at(given.replace(/\/$/, '')))?.id;
  return id === undefined ? undefined : store.graph.nodes([id])[0];
}

function conceptEdges(store: Store, { node_id, qualname }: GraphNode, kind: ConceptKind): GraphEdge[] {
  const { list, relation } = CONCEPT_KINDS[kind];
  const mentions = mentionsOf(store, kind, qualname);
  const together = new Map<string, number>();
  for (const slug of mentions.flatMap(({ concepts }) => concepts[list].map(slugOf))) {
    if (slug !== qualname) together.set(slug, (together.get(slug) ?? 0) + 1);
  }
  const companions = [...together].sort(([a, x], [b, y]) => y - x || (a < b ? -1 : 1)).slice(0, SIMILAR.most);
  return [
    ...mentions.flatMap(({ id }) => nodeIdsOf(store, id).map((chunk) => edge(chunk, relation, node_id, 0.7))),
    ...companions.map(([slug, count]) =>
      edge(node_id, 'CO_OCCURS_WITH', `${kind}:${slug}`, count / (mentions.length + 1)),
    ),
  ];
}

function pathEdges({ entries }: Store, entry: Entry): GraphEdge[] {
  const folder = entries.at(parentOf(entry.path));
  const children = entry.kind === 'directory' ? entries.leadingChildren(entry.id, MOST_CHILDREN).first : [];
  return [
    edge(folder?.kind === 'directory' ? idOf(folder) : ROOT_ID, 'CONTAINS', idOf(entry)),
    ...children.map((child) => edge(idOf(entry), 'CONTAINS', idOf(child))),
  ];
}

async function chunkEdges(index: TreeIndex, node: GraphNode, entry: Entry, withSimilar: boolean): Promise<GraphEdge[]> {
  const { store, vectors } = index;
  const id = chunkIdOf(store.extractions.of(entry.id)?.documentId ?? 0, ordinalIn(node.node_id));
  const concepts = store.documents.concepts([id])[0]?.concepts;
  const edges = Object.entries(CONCEPT_KINDS).flatMap(([kind, { list, relation }]) =>
    [...new Set(concepts?.[list].map(slugOf))]
      .filter(Boolean)
      .map((slug) => edge(node.node_id, relation, `${kind}:${slug}`, 0.7)),
  );
  if (!withSimilar || !vectors.canSearch) return edges;
  const vector = await vectors.vectorOf(passageText(node.heading_trail ?? [], node.text ?? ''));
  const similar = (await vectors.passages.nearest(vector, SIMILAR.most + 1))
    .filter(({ cosine }) => cosine >= SIMILAR.least)
    .flatMap((hit) =>
      nodeIdsOf(store, hit.id).map((other) =>
        edge(node.node_id, 'SIMILAR_TO', other, Math.min(0.999, Number(hit.cosine.toFixed(3)))),
      ),
    );
  return [...similar.filter(({ target_id }) => target_id !== node.node_id).slice(0, SIMILAR.most), ...edges];
}

/** A hub has thousands of calls, which are not read unless they are wanted. */
function codeEdges({ codeGraph }: Store, id: number, relations: readonly Relation[]): GraphEdge[] {
  if (CODE_RELATIONS.some((relation) => relations.includes(relation))) return codeGraph.edgesAt(id);
  return codeGraph.structureAt(id);
}

export async function contributedAround(index: TreeIndex, node: GraphNode): Promise<GraphEdge[]> {
  await currentKnowledge(index);
  return viewOf(index.store)?.edgesAt(node) ?? [];
}

/** A node's edges of these relations, in and out. */
export async function edgesAround(
  index: TreeIndex,
  node: GraphNode,
  relations: readonly Relation[],
): Promise<GraphEdge[]> {
  const { store } = index;
  const { documentGraph: graph } = store;
  const { node_id, kind, name, source_path } = node;
  const contributed = await contributedAround(index, node);
  const entry = kind === 'concept' ? undefined : store.entries.at(source_path);
  const symbol = kind === 'file' ? `mod:${source_path}` : isSymbolKind(kind) && node_id;
  const code = symbol ? store.codeGraph.withId(symbol) : undefined;
  const edges = [
    ...contributed,
    ...(code ? [...codeEdges(store, code.id, relations), ...graph.referencesToSymbol(code.id)] : []),
    ...(isConceptKind(kind) ? conceptEdges(store, node, kind) : []),
    ...(kind === 'citation' ? graph.referencesToCitation(name) : []),
    ...(entry ? [...pathEdges(store, entry), ...graph.edgesAt(entry.id, node)] : []),
    ...(entry && kind !== 'chunk' && kind !== 'section' ? graph.referencesTo(entry.id) : []),
    ...(entry && kind === 'chunk' ? await chunkEdges(index, node, entry, relations.includes('SIMILAR_TO')) : []),
  ];
  const touches = ({ source_id, target_id }: GraphEdge): boolean => source_id === node_id || target_id === node_id;
  return edges.filter((one) => touches(one) && relations.includes(one.relation));
}
