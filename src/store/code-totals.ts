import type { Connection } from './connection.js';

/** Running counts of code's nodes by kind, and of its edges by relation. */
export class CodeTotals {
  private readonly changes = new Map<string, number>();

  constructor(private readonly sql: Connection) {
    sql.defer({ flush: () => this.flush(), discard: () => this.changes.clear() });
  }

  add(name: string, count: number): void {
    this.changes.set(name, (this.changes.get(name) ?? 0) + count);
  }

  /** Those that there are none of are 0. */
  of<Name extends string>(names: readonly Name[]): Record<Name, number> {
    const rows = this.sql.rows<{ name: string; count: number }>('SELECT name, count FROM code_totals');
    const counts = new Map(rows.map(({ name, count }) => [name, count]));
    return Object.fromEntries(names.map((name) => [name, counts.get(name) ?? 0])) as Record<Name, number>;
  }

  private flush(): void {
    for (const [name, count] of this.changes) {
      if (count === 0) continue;
      this.sql.run(
        'INSERT INTO code_totals VALUES (?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count',
        name,
        count,
      );
    }
  }
}
