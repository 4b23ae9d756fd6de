import type { Connection } from './connection.js';

/** The size of a table, kept as it is written, since `count(*)` reads every page. */
export class RowCount {
  private change = 0;

  constructor(
    private readonly sql: Connection,
    private readonly table: string,
  ) {
    sql.defer({ flush: () => this.flush(), discard: () => (this.change = 0) });
  }

  get value(): number {
    return this.sql.count('SELECT count FROM row_counts WHERE name = ?', this.table) + this.change;
  }

  add(rows: number): void {
    this.change += rows;
  }

  private flush(): void {
    if (this.change === 0) return;
    const add = 'INSERT INTO row_counts VALUES (?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count';
    this.sql.run(add, this.table, this.change);
  }
}
