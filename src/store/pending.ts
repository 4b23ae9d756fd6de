import { type Connection, IN_LIST, type SqlValue } from './connection.js';
import type { RowCount } from './row-count.js';

export interface PendingItem {
  id: number;
  /** The clock of the live change that asked for the work; 0 for backlog. */
  clock: number;
}

/** Entries, chunks or symbols that wait for one tier's work. They are rows, so a kill loses none. */
export class PendingWork {
  private readonly found = new Set<number>();

  /** @param rows for a queue that stays long, and that is written only through this class */
  constructor(
    private readonly sql: Connection,
    private readonly table: `pending_${'content' | 'code' | 'names' | 'passages' | 'symbols'}`,
    private readonly rows?: RowCount,
  ) {
    // Before the count's own flush, to which this one adds.
    sql.defer(
      { flush: () => this.found.size > 0 && this.addAll([...this.found], 0), discard: () => this.found.clear() },
      'first',
    );
  }

  /** For an entry that was just inserted. Backlog is written when the transaction ends, in one statement. */
  addNew(id: number, clock: number): void {
    if (clock > 0) this.add(id, clock);
    else this.found.add(id);
  }

  /** An entry that is already waiting live keeps its earlier clock, since a question may be waiting on that. */
  add(id: number, clock: number): void {
    const { changes } = this.sql.run(`INSERT OR IGNORE INTO ${this.table} VALUES (?, ?)`, id, clock);
    this.rows?.add(changes);
    if (changes === 0) this.sql.run(`UPDATE ${this.table} SET clock = ? WHERE id = ? AND clock = 0`, clock, id);
  }

  /** Queues as backlog the rows of a table, given with its WHERE clause. */
  addFrom(source: string, ...values: SqlValue[]): void {
    const { changes } = this.sql.run(`INSERT OR IGNORE INTO ${this.table} SELECT id, 0 FROM ${source}`, ...values);
    this.rows?.add(changes);
  }

  addAll(ids: number[], clock: number): void {
    if (clock > 0) for (const id of ids) this.add(id, clock);
    else this.addFrom('(SELECT value AS id FROM json_each(?))', JSON.stringify(ids));
  }

  /** Queues as backlog every file, or those with one of these extensions. */
  addFiles(extensions?: string[]): void {
    const files = `entries WHERE kind = 'file'`;
    if (!extensions) this.addFrom(files);
    else this.addFrom(`${files} AND extension ${IN_LIST}`, JSON.stringify(extensions));
  }

  remove(id: number): void {
    this.found.delete(id);
    const { changes } = this.sql.run(`DELETE FROM ${this.table} WHERE id = ?`, id);
    this.rows?.add(-changes);
  }

  clear(): void {
    const { changes } = this.sql.run(`DELETE FROM ${this.table}`);
    this.rows?.add(-changes);
  }

  has(id: number): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} WHERE id = ?`, id) > 0;
  }

  get size(): number {
    return this.rows?.value ?? this.sql.count(`SELECT count(*) FROM ${this.table}`);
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
         WHERE pending.clock > 0 AND pending.clock <= ? AND extension ${IN_LIST} LIMIT 1`,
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
