import type { Connection } from './connection.js';

export interface PendingItem {
  id: number;
  /** The clock of the live change that asked for the work; 0 for backlog. */
  clock: number;
}

/** Entries or chunks that wait for one tier's work. They are rows, so a kill loses none. */
export class PendingWork {
  constructor(
    private readonly sql: Connection,
    private readonly table: `pending_${'content' | 'code' | 'names' | 'passages'}`,
  ) {}

  /** An entry that is already waiting live keeps its earlier clock, since a question may be waiting on that. */
  add(id: number, clock: number): void {
    this.sql.run(
      `INSERT INTO ${this.table} VALUES (?, ?) ON CONFLICT DO UPDATE SET clock = excluded.clock WHERE clock = 0`,
      ...[id, clock],
    );
  }

  /** Queues as backlog every file, or those with one of these extensions. */
  addFiles(extensions?: string[]): void {
    const insert = `INSERT OR IGNORE INTO ${this.table} SELECT id, 0 FROM entries WHERE kind = 'file'`;
    if (!extensions) this.sql.run(insert);
    else this.sql.run(`${insert} AND extension IN (SELECT value FROM json_each(?))`, JSON.stringify(extensions));
  }

  remove(id: number): void {
    this.sql.run(`DELETE FROM ${this.table} WHERE id = ?`, id);
  }

  clear(): void {
    this.sql.run(`DELETE FROM ${this.table}`);
  }

  has(id: number): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} WHERE id = ?`, id) > 0;
  }

  get size(): number {
    return this.sql.count(`SELECT count(*) FROM ${this.table}`);
  }

  get isEmpty(): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} LIMIT 1`) === 0;
  }

  get hasBacklog(): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} WHERE +clock = 0 LIMIT 1`) > 0;
  }

  get liveSize(): number {
    return this.sql.count(`SELECT count(*) FROM ${this.table} WHERE clock > 0`);
  }

  /** Whether a live change later than `after`, and no later than `upTo`, still waits. */
  hasLive(after: number, upTo: number): boolean {
    const filter = 'clock > 0 AND clock > ? AND clock <= ?';
    return this.sql.count(`SELECT 1 FROM ${this.table} WHERE ${filter} LIMIT 1`, after, upTo) > 0;
  }

  hasLiveFile(upTo: number, extensions: string[]): boolean {
    return (
      this.hasLive(0, upTo) &&
      this.sql.count(
        `SELECT 1 FROM ${this.table} AS pending CROSS JOIN entries USING (id)
         WHERE pending.clock > 0 AND pending.clock <= ? AND extension IN (SELECT value FROM json_each(?)) LIMIT 1`,
        ...[upTo, JSON.stringify(extensions)],
      ) > 0
    );
  }

  live(limit: number, first: 'oldest' | 'newest'): PendingItem[] {
    const order = first === 'oldest' ? 'ASC' : 'DESC';
    const select = `SELECT id, clock FROM ${this.table}`;
    return this.sql.rows(`${select} WHERE clock > 0 ORDER BY clock ${order} LIMIT ?`, limit);
  }

  /** Live or not, in the order of the scan. */
  next(limit: number): PendingItem[] {
    return this.sql.rows(`SELECT id, clock FROM ${this.table} ORDER BY id LIMIT ?`, limit);
  }
}
