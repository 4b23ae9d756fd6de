import type { Reference } from '../graph/document.js';
import type { CorpusMetrics, DocumentMetrics, HotChunk } from '../graph/health.js';
import type { Connection } from './connection.js';
import { CHUNKS_A_DOCUMENT, LEADS_ELSEWHERE } from './document-schema.js';
import type { StoredLink } from './links.js';

const IS_UNRESOLVED = `found IS NULL AND links.kind IN ('path', 'wiki', 'label')`;
const IS_ORPHAN = `NOT EXISTS (SELECT 1 FROM links WHERE found = files.entry_id AND links.entry_id <> found)`;
const PROSE = 'extractions AS files JOIN documents ON documents.id = document_id AND prose AND entry_id IS NOT NULL';

export interface DoubtfulLink
  extends Pick<Reference, 'anchor' | 'line'>, Pick<StoredLink, 'path' | 'kind' | 'target' | 'extensionless'> {
  /** The document that it leads to, when only its anchor is in doubt. */
  documentId: number | null;
}

/** Counts and lists over all documents. */
export class DocumentHealth {
  constructor(private readonly sql: Connection) {}

  get referenceCount(): number {
    const edges = `SELECT DISTINCT entry_id, ordinal, coalesce(found, -symbol, name) FROM links WHERE ${LEADS_ELSEWHERE}`;
    return this.sql.count(`SELECT count(*) FROM (${edges})`);
  }

  get citationCount(): number {
    return this.sql.count('SELECT count(*) FROM citation_nodes');
  }

  metrics(): CorpusMetrics {
    const share = (column: string): string =>
      `round(coalesce(total(${column}) / sum(iif(concepts IS NULL, 0, chunks)), 0), 4)`;
    return this.sql.row(
      `SELECT ${share('with_topic')} AS topic_coverage, ${share('with_entity')} AS entity_coverage,
         ${share('with_keyword')} AS keyword_coverage, coalesce(sum(${IS_ORPHAN}), 0) AS orphaned_documents,
         (SELECT count(*) FROM links WHERE ${IS_UNRESOLVED}) AS unresolved_links
       FROM ${PROSE}`,
    ) as CorpusMetrics;
  }

  /** Those with most chunks first. */
  documents(): (DocumentMetrics & { id: number; orphaned: 0 | 1 })[] {
    return this.sql.rows(
      `SELECT document_id AS id, path AS file_path, chunks, sections, coalesce(concepts, 0) AS semantic_links, ${IS_ORPHAN} AS orphaned,
         (SELECT count(DISTINCT ordinal || ' ' || coalesce(found, -symbol, links.name)) FROM links
          WHERE links.entry_id = files.entry_id AND ${LEADS_ELSEWHERE}) AS refs_out
       FROM ${PROSE} JOIN entries ON entries.id = entry_id ORDER BY chunks DESC, path`,
    );
  }

  /** The chunks of one file with most links, of which each has at least so many. */
  hotChunks(path: string, least: number, limit: number): HotChunk[] {
    return this.sql.rows(
      `WITH linking AS MATERIALIZED (
         SELECT ordinal, count(DISTINCT coalesce(found, -symbol, links.name)) AS targets FROM links
         WHERE entry_id = (SELECT id FROM entries WHERE path = ?) AND ${LEADS_ELSEWHERE} GROUP BY ordinal
       )
       SELECT *, "references" + semantic_links AS total_links FROM (
         SELECT 'chunk:' || path || ':' || printf('%04d', chunks.id % ${CHUNKS_A_DOCUMENT}) AS id, path AS file_path,
           coalesce(trail ->> '$[#-1]', name) AS label,
           coalesce(targets, 0) AS "references", coalesce(concept_count, 0) AS semantic_links
         FROM prose_files JOIN chunks ON chunks.id >= document_id * ${CHUNKS_A_DOCUMENT}
           AND chunks.id < (document_id + 1) * ${CHUNKS_A_DOCUMENT}
         LEFT JOIN linking ON ordinal = chunks.id % ${CHUNKS_A_DOCUMENT} WHERE path = ?
       ) WHERE total_links >= ? ORDER BY total_links DESC, id LIMIT ?`,
      ...[path, path, least, limit],
    );
  }

  /** Links that lead nowhere, and those that ask for a place in a Markdown file. */
  doubtfulLinks(): DoubtfulLink[] {
    return this.sql.rows(
      `SELECT entries.path, links.kind, links.target, extensionless, anchor, line, document_id AS documentId
       FROM links JOIN entries ON entries.id = links.entry_id
       LEFT JOIN extractions ON extractions.entry_id = found LEFT JOIN documents ON documents.id = document_id
       WHERE (${IS_UNRESOLVED}) OR (anchor IS NOT NULL AND format = 'markdown') ORDER BY entries.path, links.rowid`,
    );
  }

  /** Everything in a document that an anchor may name. */
  anchorsIn(documentId: number): string[] {
    return this.sql.column(
      `SELECT slug FROM sections WHERE document_id = ? UNION SELECT title FROM sections WHERE document_id = ?
       UNION SELECT substr(value, 8) FROM documents, json_each(names) WHERE documents.id = ? AND value LIKE 'anchor:%'`,
      ...[documentId, documentId, documentId],
    );
  }
}
