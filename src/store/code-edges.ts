import type { CodeRelation } from '../graph/code.js';
import type { CodeTotals } from './code-totals.js';
import type { Connection } from './connection.js';
import type { Symbols } from './symbols.js';

export interface CodeEdge {
  source: number;
  relation: CodeRelation;
  target: number;
  /** An index into `CONFIDENCES`. */
  confidence: number;
  /** Where in its file it is written, as a JSON list. */
  lines: string;
}

export const keyOfEdge = ({ source, relation, target }: Pick<CodeEdge, 'source' | 'relation' | 'target'>): string =>
  `${source} ${relation} ${target}`;

/** Writes the edges that each file's text gives. */
export class CodeEdges {
  constructor(
    private readonly sql: Connection,
    private readonly symbols: Symbols,
    private readonly totals: CodeTotals,
  ) {}

  /** Writes only what differs. Returns whether anything did. */
  replace(entryId: number, edges: CodeEdge[]): boolean {
    const select = 'SELECT source, relation, target, confidence, lines FROM code_edges WHERE entry_id = ?';
    const left = new Map(this.sql.rows<CodeEdge>(select, entryId).map((edge) => [keyOfEdge(edge), edge]));
    let changed = false;
    for (const edge of edges) {
      const { source, relation, target, confidence, lines } = edge;
      const before = left.size > 0 ? left.get(keyOfEdge(edge)) : undefined;
      if (before) left.delete(keyOfEdge(edge));
      else this.tally(edge, 1);
      if (before?.confidence === confidence && before.lines === lines) continue;
      this.sql.run(
        'INSERT OR REPLACE INTO code_edges VALUES (?, ?, ?, ?, ?, ?)',
        entryId,
        source,
        relation,
        target,
        confidence,
        lines,
      );
      changed = true;
    }
    for (const edge of left.values()) {
      const remove = 'DELETE FROM code_edges WHERE entry_id = ? AND source = ? AND relation = ? AND target = ?';
      this.sql.run(remove, entryId, edge.source, edge.relation, edge.target);
      this.tally(edge, -1);
    }
    if (left.size > 0) this.symbols.dropUnusedStubs([...left.values()].map(({ target }) => target));
    return changed || left.size > 0;
  }

  /** For an edge that is not in the table. One from a stub counts once, however many files give it. */
  private tally({ source, relation, target }: CodeEdge, sign: 1 | -1): void {
    const shared = `SELECT 1 FROM code_edges WHERE relation = 'RESOLVES_TO' AND source = ? AND target = ? LIMIT 1`;
    if (relation !== 'RESOLVES_TO' || this.sql.count(shared, source, target) === 0) this.totals.add(relation, sign);
  }
}
