// Reads the store into a TreeGraph.
import { parentOf } from '../../base/paths.js';
import { forEachSliced, sliced } from '../../base/slices.js';
import { byText } from '../../base/sorting.js';
import { nodeId, ROOT_ID } from '../../graph/ids.js';
import type { Metadata } from '../../graph/metadata.js';
import type { ContributedGraph, Hyperedge, Relation } from '../../graph/types.js';
import { FEWEST_MEMBERS } from '../../knowledge/view.js';
import { countConcepts } from '../../store/concept-counts.js';
import type { PathRow } from '../../store/map-rows.js';
import type { Store } from '../../store/store.js';
import { constructorNames } from '../code/conventions.js';
import { throughStubs } from '../code/read-map.js';
import { forEachIndex } from '../digraph/digraph.js';
import { EdgeTable } from './edge-table.js';
import { lastName, NodeTable } from './node-table.js';
import { Terms } from './terms.js';
import { TreeGraph } from './tree-graph.js';

const PATHS_A_PAGE = 500;
const LONGEST_LABEL = 80;

/** A file whose content gives edges. */
export interface Source extends Pick<PathRow, 'id' | 'documentId'> {
  node: number;
}

type Draft = [source: number, relation: Relation, target: number, doubt: number, place: number];

function labelFrom(text: string | null): string | undefined {
  const letters = text ? [...text.replace(/\s+/g, ' ').trim()] : undefined;
  return (
    letters && (letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join('')}…` : letters.join(''))
  );
}

function* pathRows({ mapRows }: Store): Generator<PathRow> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const page = mapRows.pathsAfter(after, PATHS_A_PAGE);
    yield* page;
    after = page.at(-1)?.path;
  }
}

class GraphReader {
  private readonly nodes = new NodeTable();
  private readonly edges = new EdgeTable(this.nodes);
  private readonly sources: Source[] = [];
  private readonly folders = new Map<string, number>();
  private readonly constructors = new Set<number>();
  private readonly terms: Terms;
  private readonly topFiles: number[] = [];
  private readonly byEntry = new Map<number, number>();
  /** Each symbol's node plus 1, by its id less the least. */
  private readonly bySymbol: Int32Array;
  private readonly leastSymbol: number;

  constructor(private readonly store: Store) {
    this.terms = new Terms(store);
    const { least, most } = store.codeGraph.rows.idRange;
    [this.bySymbol, this.leastSymbol] = [new Int32Array(most - least + 1), least];
  }

  async read(contributed: ContributedGraph): Promise<TreeGraph> {
    await countConcepts(this.store);
    for await (const row of sliced(pathRows(this.store))) this.addPath(row);
    for await (const source of sliced(this.sources)) {
      if (source.documentId === null) this.addUses(source);
      else this.addLinks(source, source.documentId);
    }
    await this.terms.addTo(this.nodes, this.edges);
    const hyperedges = await this.addContributions(contributed);
    await this.addTop();
    return TreeGraph.of(this.nodes, this.edges, hyperedges);
  }

  /** -1 for a stub, and for a symbol that came while the store was being read. */
  private symbolNode(id: number): number {
    return (this.bySymbol[id - this.leastSymbol] ?? 0) - 1;
  }

  private addPath({ id, path, kind, language, documentId, title, metadata }: PathRow): void {
    const node = this.nodes.addPath(
      language ? 'module' : documentId === null ? kind : 'document',
      path,
      labelFrom(title),
    );
    this.byEntry.set(id, node);
    if (kind === 'directory') this.folders.set(path, node);
    else if (parentOf(path) === '') this.topFiles.push(node);
    const folder = this.folders.get(parentOf(path));
    if (folder !== undefined) this.edges.add(folder, 'CONTAINS', node);
    if (language) this.addParts(id, node, language);
    else if (metadata !== null || documentId !== null)
      this.terms.addFile(node, JSON.parse(metadata ?? '{}') as Metadata, documentId);
    if (language || documentId !== null) this.sources.push({ id, node, documentId: language ? null : documentId });
  }

  private addParts(entryId: number, file: number, language: string): void {
    const parts = this.store.mapRows.parts(entryId);
    parts.forEach(([id], at) => (this.bySymbol[id - this.leastSymbol] = file + at + 1));
    for (const [, kind, key, parent, line, endLine, says] of parts.slice(1)) {
      const node = this.nodes.addPart(kind, key, line, endLine, labelFrom(says));
      const whole = Math.max(file, this.symbolNode(parent ?? 0));
      const [, wholeKind, owner = ''] = parts[whole - file] ?? [];
      if (wholeKind === 'class' && constructorNames(lastName(owner), language).includes(lastName(key)))
        this.constructors.add(node);
      if (kind === 'rationale') this.edges.add(node, 'RATIONALE_FOR', whole, 0, line);
      else this.edges.add(whole, 'CONTAINS', node, 0, line);
    }
  }

  private addUses({ id }: Source): void {
    const uses = throughStubs(this.store.codeGraph.rows.edges(id));
    for (const use of uses) [use[0], use[2]] = [this.symbolNode(use[0]), this.symbolNode(use[2])];
    // Making an object is a call of its class and one of its constructor, and is one thing to a reader.
    const known = uses.filter(([source, , target]) => source >= 0 && target >= 0);
    const making = new Set(
      known.flatMap(([, relation, target, , line]) =>
        relation === 'CALLS' && this.nodes.kind(target) === 'class' ? line : [],
      ),
    );
    this.addDistinct(known.filter(([, , target, , line]) => !(making.has(line) && this.constructors.has(target))));
  }

  private addLinks({ id, node }: Source, documentId: number): void {
    const links = this.store.mapRows
      .links(id, documentId)
      .map(({ found, symbol, name, confidence, line, page }): Draft => {
        const target =
          symbol !== null
            ? this.symbolNode(symbol)
            : found !== null
              ? (this.byEntry.get(found) ?? -1)
              : this.nodes.addOther({
                  node_id: nodeId('citation', name),
                  kind: 'citation',
                  label: name,
                  source_path: '',
                });
        return [node, 'REFERENCES', target, confidence, page === null ? (line ?? 0) : -page];
      });
    this.addDistinct(links.filter(([, , target]) => target >= 0));
  }

  /** Of those that say the same, it keeps the surest, and of these the first in the text. */
  private addDistinct(drafts: Draft[]): void {
    const order = (a: Draft, b: Draft): number => a[0] - b[0] || a[2] - b[2] || byText(a[1], b[1]);
    drafts.sort((a, b) => order(a, b) || a[3] - b[3] || Math.abs(a[4]) - Math.abs(b[4]));
    drafts.forEach(
      (draft, at) => (at === 0 || order(draft, drafts[at - 1] as Draft) !== 0) && this.edges.add(...draft),
    );
  }

  private async addContributions(given: ContributedGraph): Promise<Hyperedge[]> {
    const { nodes } = this;
    await forEachSliced(given.nodes, ({ node_id, kind, name, source_path, lineno, end_lineno, page, stale }) =>
      nodes.addOther({ node_id, kind, label: name, source_path, lineno, end_lineno, page, contributed: true, stale }),
    );
    await forEachSliced(given.edges, ({ source_path = '', ...edge }) => {
      const [source, target] = [nodes.withId(edge.source_id), nodes.withId(edge.target_id)];
      if (source === undefined || target === undefined) return;
      this.edges.addContributed(source, target, { ...edge, source_path, lineno: edge.source_lineno });
    });
    const hyperedges: Hyperedge[] = [];
    await forEachSliced(given.hyperedges, (hyperedge) => {
      const members = new Set(hyperedge.node_ids.flatMap((id) => nodes.withId(id) ?? []));
      const node_ids = [...members].map((node) => nodes.id(node));
      if (members.size >= FEWEST_MEMBERS) hyperedges.push({ ...hyperedge, node_ids, contributed: true });
    });
    return hyperedges;
  }

  /** The root would tie everything to everything. It holds only its own files that would each be alone without it. */
  private async addTop(): Promise<void> {
    const { nodes, edges } = this;
    const isTied = new Uint8Array(nodes.size);
    await forEachIndex(edges.size, (edge) => (isTied[edges.source(edge)] = isTied[edges.target(edge)] = 1));
    const loose = this.topFiles.filter((node) => !isTied[node]);
    if (loose.length < 2) return;
    const top = nodes.addOther({ node_id: ROOT_ID, kind: 'directory', label: './', source_path: '' });
    await forEachSliced(loose, (node) => edges.add(top, 'CONTAINS', node));
  }
}

export const readGraph = (store: Store, contributed: ContributedGraph): Promise<TreeGraph> =>
  new GraphReader(store).read(contributed);
