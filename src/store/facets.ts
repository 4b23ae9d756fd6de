import { type Facet, facetsOf, NAMED_FACETS } from '../graph/facets.js';
import type { Metadata } from '../graph/metadata.js';
import type { Connection } from './connection.js';

/** An index from cameras, places, artists and dates to the files that have them. */
export class Facets {
  /** Goes up whenever the set of names may have changed. */
  revision = 0;

  constructor(private readonly sql: Connection) {}

  replace(entryId: number, before: Metadata, after: Metadata): void {
    for (const [field, value] of facetsOf(before)) {
      this.sql.run('DELETE FROM facets WHERE field = ? AND value = ? AND entry_id = ?', field, value, entryId);
      this.touch(field, value);
    }
    for (const [field, value] of facetsOf(after)) {
      this.touch(field, value);
      this.sql.run('INSERT OR IGNORE INTO facets VALUES (?, ?, ?)', field, value, entryId);
    }
  }

  /** Each distinct value. It hops from one to the next, where DISTINCT would read every file's row. */
  values(field: Facet): string[] {
    return this.sql.column(
      `WITH RECURSIVE hop (value) AS (
         SELECT min(value) FROM facets WHERE field = ?
         UNION ALL
         SELECT (SELECT min(value) FROM facets WHERE field = ? AND value > hop.value) FROM hop WHERE value IS NOT NULL
       ) SELECT value FROM hop WHERE value IS NOT NULL`,
      ...[field, field],
    );
  }

  private touch(field: Facet, value: string): void {
    if (!(NAMED_FACETS as readonly string[]).includes(field)) return;
    if (!this.sql.count('SELECT 1 FROM facets WHERE field = ? AND value = ? LIMIT 1', field, value)) this.revision++;
  }
}
