import type { CodeRelation } from '../graph/code.js';
import { type Connection, IN_LIST } from './connection.js';

export type UseRelation = Exclude<CodeRelation, 'RESOLVES_TO'>;

/** The far end of an edge. */
export interface TieRow {
  id: number;
  /** An index into `CONFIDENCES`. */
  confidence: number;
  /** A JSON list. */
  lines: string;
}

/** What a stub stands for is said by the file that uses it, and another file may mean something else. */
const RESOLVING = `code_edges AS hop ON hop.entry_id = use.entry_id AND hop.source = use.target
  AND hop.relation = 'RESOLVES_TO'`;

/** Edges between symbols, followed through the stubs of imported names. */
export class CodeTies {
  constructor(private readonly sql: Connection) {}

  /** The files that have an edge to a symbol. */
  filesUsing(id: number): number[] {
    return this.sql.column('SELECT DISTINCT entry_id FROM code_edges WHERE target = ?', id);
  }

  /** The edges from these files to a symbol. */
  into(id: number, relation: UseRelation, entryIds: number[]): TieRow[] {
    const files = JSON.stringify(entryIds);
    return this.sql.rows(
      `SELECT source AS id, confidence, lines FROM code_edges INDEXED BY code_edges_target
       WHERE target = ? AND entry_id ${IN_LIST} AND relation = ?
       UNION ALL
       SELECT use.source, hop.confidence, use.lines FROM code_edges AS hop INDEXED BY code_edges_target
       CROSS JOIN code_edges AS use INDEXED BY code_edges_target ON use.target = hop.source AND use.entry_id = hop.entry_id
       WHERE hop.target = ? AND hop.entry_id ${IN_LIST} AND hop.relation = 'RESOLVES_TO' AND use.relation = ?`,
      ...[id, files, relation, id, files, relation],
    );
  }

  /** It ends at a stub only for what is outside the tree. */
  outOf(id: number, relation: UseRelation): TieRow[] {
    return this.sql.rows(
      `SELECT coalesce(hop.target, use.target) AS id, coalesce(hop.confidence, use.confidence) AS confidence, use.lines
       FROM code_edges AS use LEFT JOIN ${RESOLVING}
       WHERE use.entry_id = (SELECT entry_id FROM symbols WHERE id = ?) AND use.source = ? AND use.relation = ?`,
      ...[id, id, relation],
    );
  }

  /** The definitions that a stub stands for. */
  meanings(stubId: number): number[] {
    return this.sql.column(
      `SELECT DISTINCT target FROM code_edges WHERE relation = 'RESOLVES_TO' AND source = ?`,
      stubId,
    );
  }
}
