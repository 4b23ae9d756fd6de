import type { GraphStats } from '../graph/types.js';
import type { Connection } from './connection.js';

interface Tally {
  top: string;
  kind: string;
  count: number;
  bytes: number;
}

/** Running totals of the entries. */
export class Tallies {
  private readonly changes = new Map<string, Tally>();

  constructor(private readonly sql: Connection) {
    sql.defer({ flush: () => this.flush(), discard: () => this.changes.clear() });
  }

  add(path: string, kind: string, count: number, bytes: number): void {
    if (kind === 'passage') return;
    const slash = path.indexOf('/');
    const top = slash < 0 ? '.' : path.slice(0, slash);
    const key = `${kind}/${top}`;
    let tally = this.changes.get(key);
    if (!tally) this.changes.set(key, (tally = { top, kind, count: 0, bytes: 0 }));
    tally.count += count;
    tally.bytes += bytes;
  }

  get nodeCount(): number {
    return this.sql.count('SELECT sum(count) FROM tallies');
  }

  /** The nodes below a folder at the top. */
  countBelow(top: string): number {
    return this.sql.count('SELECT sum(count) FROM tallies WHERE top = ?', top);
  }

  stats(): Omit<GraphStats, 'total_edges' | 'edge_counts'> {
    const kinds = this.sql.rows<Tally>('SELECT kind, sum(count) AS count FROM tallies GROUP BY kind ORDER BY kind');
    const sizes = this.sizeByTopFolder();
    const { nodeCount } = this;
    return {
      total_nodes: nodeCount,
      total_size_bytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0),
      node_counts: Object.fromEntries(kinds.map(({ kind, count }) => [kind, count])),
      size_by_top_dir: Object.fromEntries(sizes.map(({ top, bytes }) => [top, bytes])),
    };
  }

  sizeByTopFolder(): Pick<Tally, 'top' | 'bytes'>[] {
    return this.sql.rows(`SELECT top, bytes FROM tallies WHERE kind = 'file' ORDER BY bytes DESC, top`);
  }

  private flush(): void {
    for (const { top, kind, count, bytes } of this.changes.values()) {
      this.sql.run(
        `INSERT INTO tallies VALUES (?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET count = count + excluded.count, bytes = bytes + excluded.bytes`,
        ...[top, kind, count, bytes],
      );
      if (count < 0) this.sql.run('DELETE FROM tallies WHERE top = ? AND kind = ? AND count = 0', top, kind);
    }
  }
}
