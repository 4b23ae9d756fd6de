import type { PathKind } from '../graph/types.js';
import { below, type Connection } from './connection.js';

export interface SizedEntry {
  path: string;
  kind: PathKind | 'passage';
  size: number;
  inode: number;
  ctimeMs: number;
}

const PAGE_SIZE = 4000;

/** What takes up the space. */
export class Sizes {
  constructor(private readonly sql: Connection) {}

  /** Everything below a folder, in pages, sorted by path. */
  *below(folder: string): Generator<SizedEntry[], void> {
    const [start, end] = below(folder);
    const select = `SELECT path, kind, size, inode, ctime_ms AS ctimeMs FROM entries
      WHERE path > ? AND path < ? ORDER BY path LIMIT ?`;
    for (let after: string | undefined = start; after !== undefined;) {
      const page: SizedEntry[] = this.sql.rows(select, after, end, PAGE_SIZE);
      yield page;
      after = page[PAGE_SIZE - 1]?.path;
    }
  }
}
