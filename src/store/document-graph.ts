import { CONFIDENCE_SCORES, CONFIDENCES } from '../graph/code.js';
import { isIdOf, pathId, prefixOf } from '../graph/ids.js';
import type { GraphEdge, GraphNode, Relation } from '../graph/types.js';
import type { Connection, SqlValue } from './connection.js';
import { chunkIdOf, ordinalOf } from './documents.js';

const COLUMNS = 'node_id, kind, name, qualname, source_path, size_bytes, metadata, fields, docstring';
const STRUCTURE = `SELECT source_id, target_id, relation, 'EXTRACTED' AS confidence, 1 AS confidence_score FROM structure_edges`;
const byConfidence = (values: unknown[]): string => `'${JSON.stringify(values)}' ->> min(confidence)`;
const references = (where: string): string => `
  SELECT source_id, target_id, 'REFERENCES' AS relation, ${byConfidence([...CONFIDENCES])} AS confidence,
    ${byConfidence(CONFIDENCES.map((one) => CONFIDENCE_SCORES[one]))} AS confidence_score
  FROM link_edges WHERE ${where} AND target_id NOT NULL GROUP BY source_id, target_id`;

type Row = Omit<GraphNode, 'metadata'> & Record<'metadata' | 'fields', string | null> & { docstring: string };

interface Outline {
  id: string;
  ordinal: number;
  parent: number | null;
}

export const chunkNodeId = (path: string, chunkId: number): string =>
  `${prefixOf('chunk')}${path}:${String(ordinalOf(chunkId)).padStart(4, '0')}`;
export const ordinalIn = (nodeId: string): number => Number(nodeId.slice(nodeId.lastIndexOf(':') + 1));

function extracted(source_id: string, relation: Relation, target_id: string): GraphEdge {
  return { source_id, target_id, relation, confidence: 'EXTRACTED', confidence_score: 1 };
}

function parsed({ metadata, fields, docstring, ...node }: Row): GraphNode {
  const own = Object.entries(JSON.parse(fields ?? '{}') as object).filter(([, value]) => value !== null);
  const text = node.kind === 'chunk' ? { text: docstring } : {};
  return {
    ...node,
    metadata: JSON.parse(metadata ?? '{}') as GraphNode['metadata'],
    ...Object.fromEntries(own),
    ...text,
  };
}

/** Documents, sections, chunks and citations as nodes and edges. */
export class DocumentGraph {
  constructor(private readonly sql: Connection) {}

  /** The files that are documents. */
  fileIds(): number[] {
    return this.sql.column('SELECT entry_id FROM prose_files');
  }

  nodesOf(entryId: number): GraphNode[] {
    return this.sql.rows<Row>(`SELECT ${COLUMNS} FROM document_nodes WHERE entry_id = ?`, entryId).map(parsed);
  }

  part(entryId: number, kind: 'document' | 'section' | 'chunk', ordinal = 0): GraphNode | undefined {
    const select = `SELECT ${COLUMNS} FROM document_nodes WHERE entry_id = ? AND kind = '${kind}' AND ordinal = ?`;
    const row = this.sql.row<Row>(select, entryId, ordinal);
    return row && parsed(row);
  }

  withId(entryId: number, nodeId: string): GraphNode | undefined {
    if (isIdOf('chunk', nodeId)) {
      const chunk = this.part(entryId, 'chunk', ordinalIn(nodeId));
      return chunk?.node_id === nodeId ? chunk : undefined;
    }
    const kind = isIdOf('document', nodeId) ? 'document' : 'section';
    const select = `SELECT ${COLUMNS} FROM document_nodes WHERE entry_id = ? AND kind = '${kind}' AND node_id = ?`;
    const row = this.sql.row<Row>(select, entryId, nodeId);
    return row && parsed(row);
  }

  citations(name?: string): GraphNode[] {
    const select = `SELECT ${COLUMNS} FROM citation_nodes`;
    const rows = name === undefined ? this.sql.rows<Row>(select) : this.sql.rows<Row>(`${select} WHERE name = ?`, name);
    return rows.map(parsed);
  }

  /** The edges that begin in a file. */
  edgesOf(entryId: number): GraphEdge[] {
    return [
      ...this.sql.rows<GraphEdge>(`${STRUCTURE} WHERE entry_id = ?`, entryId),
      ...this.sql.rows<GraphEdge>(references('entry_id = ?'), entryId),
    ];
  }

  /** The edges of `edgesOf` that one node has, in and out. Reading them all takes a second for a long book. */
  edgesAt(entryId: number, { node_id, kind, qualname, source_path: path }: GraphNode): GraphEdge[] {
    const [documentId] = this.sql.column<number>('SELECT document_id FROM prose_files WHERE entry_id = ?', entryId);
    if (documentId === undefined) return [];
    const [first, whole] = [chunkIdOf(documentId, 0), prefixOf('document') + path];
    if (kind === 'file') return [extracted(node_id, 'CONTAINS', whole)];

    const sectionsWhere = (column: string, value: SqlValue): Outline[] =>
      this.sql.rows(
        `SELECT ordinal, parent, 'sec:' || ? || ':' || slug AS id FROM sections WHERE document_id = ? AND ${column} IS ?`,
        path,
        documentId,
        value,
      );
    const heldBy = (section: number | null): GraphEdge =>
      extracted(sectionsWhere('ordinal', section)[0]?.id ?? whole, 'CONTAINS', node_id);
    const chunksIn = (section: number | null, from = first, to = chunkIdOf(documentId + 1, -1)): string[] =>
      this.sql
        .column<number>('SELECT id FROM chunks WHERE id BETWEEN ? AND ? AND section IS ?', from, to, section)
        .map((id) => chunkNodeId(path, id));
    const holding = (section: number | null): GraphEdge[] =>
      [...sectionsWhere('parent', section).map(({ id }) => id), ...chunksIn(section)].map((id) =>
        extracted(node_id, 'CONTAINS', id),
      );

    if (kind === 'document') return [extracted(pathId('file', path), 'CONTAINS', whole), ...holding(null)];
    if (kind === 'section') {
      const [own] = sectionsWhere('slug', qualname.slice(path.length + 1));
      return own ? [heldBy(own.parent), ...holding(own.ordinal)] : [];
    }
    const id = first + ordinalIn(node_id);
    const [section = null] = this.sql.column<number | null>('SELECT section FROM chunks WHERE id = ?', id);
    const run = chunksIn(section, Math.max(first, id - 1), Math.min(id + 1, chunkIdOf(documentId + 1, -1)));
    return [
      heldBy(section),
      ...run.slice(1).map((next, at) => extracted(run[at] as string, 'NEXT', next)),
      ...this.sql.rows<GraphEdge>(references('entry_id = ? AND source_id = ?'), entryId, node_id),
    ];
  }

  referencesTo(entryId: number): GraphEdge[] {
    return this.sql.rows(references('found = ?'), entryId);
  }

  referencesToSymbol(symbolId: number): GraphEdge[] {
    return this.sql.rows(references('symbol = ?'), symbolId);
  }

  referencesToCitation(name: string): GraphEdge[] {
    return this.sql.rows(references('name = ? AND found IS NULL'), name);
  }
}
