import type { GraphEdge, GraphNode } from '../graph/types.js';
import type { Connection } from './connection.js';

const COLUMNS = 'node_id, kind, name, qualname, source_path, size_bytes, metadata, fields, docstring';
const STRUCTURE = `SELECT source_id, target_id, relation, 'EXTRACTED' AS confidence, 1 AS confidence_score FROM structure_edges`;
const references = (where: string): string => `
  SELECT source_id, target_id, 'REFERENCES' AS relation, iif(min(ambiguous), 'AMBIGUOUS', 'EXTRACTED') AS confidence,
    iif(min(ambiguous), 0.5, 1) AS confidence_score
  FROM link_edges WHERE ${where} GROUP BY source_id, target_id`;

type Row = Omit<GraphNode, 'metadata'> & Record<'metadata' | 'fields', string | null> & { docstring: string };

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
    const row = this.sql.row<Row>(
      `SELECT ${COLUMNS} FROM document_nodes WHERE entry_id = ? AND node_id = ?`,
      entryId,
      nodeId,
    );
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

  referencesTo(entryId: number): GraphEdge[] {
    return this.sql.rows(references('found = ?'), entryId);
  }

  referencesToCitation(name: string): GraphEdge[] {
    return this.sql.rows(references('name = ? AND found IS NULL'), name);
  }
}
