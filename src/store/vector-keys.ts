import { type Connection, IN_LIST } from './connection.js';
import type { Space } from './layout.js';
import { PendingWork } from './pending.js';
import { RowCount } from './row-count.js';

/** For each space, the table of its owners, and which of them have a text to embed. */
const OWNERS: Record<Space, [table: string, hasText: string]> = {
  name: ['entries', `kind <> 'passage'`],
  passage: ['chunks', 'text IS NOT NULL'],
  symbol: ['symbols', 'notable'],
};

/** An entry, a chunk or a symbol. */
export interface Owner {
  id: number;
  vectorKey: number | null;
}

/** All that SQLite knows of one LanceDB table. */
export interface VectorRecords {
  space: Space;
  keys: VectorKeys;
  pending: PendingWork;
}

export function vectorRecords(sql: Connection, space: Space): VectorRecords {
  const pending = new PendingWork(sql, `pending_${space}s`, new RowCount(sql, `pending_${space}s`));
  return { space, keys: new VectorKeys(sql, space, pending), pending };
}

/** SQLite's record of what a LanceDB table holds, and of which owner each vector stands for. */
export class VectorKeys {
  private readonly table: string;
  private readonly owner: string;
  private readonly rows: RowCount;

  constructor(
    private readonly sql: Connection,
    private readonly space: Space,
    private readonly pending: PendingWork,
  ) {
    this.table = `${space}_keys`;
    [this.owner] = OWNERS[space];
    this.rows = new RowCount(sql, this.table);
  }

  /** Queues as backlog all that has a text to embed. */
  queueAll(): void {
    this.pending.addFrom(OWNERS[this.space].join(' WHERE '));
  }

  get size(): number {
    return this.rows.value;
  }

  get isEmpty(): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} LIMIT 1`) === 0;
  }

  all(): number[] {
    return this.sql.column(`SELECT key FROM ${this.table}`);
  }

  has(key: number): boolean {
    return this.sql.count(`SELECT 1 FROM ${this.table} WHERE key = ?`, key) > 0;
  }

  add(key: number): void {
    this.rows.add(this.sql.run(`INSERT OR IGNORE INTO ${this.table} VALUES (?)`, key).changes);
  }

  assign(owner: Owner, key: number | null): void {
    if (owner.vectorKey === key) return;
    this.release(owner);
    this.sql.run(`UPDATE ${this.owner} SET vector_key = ? WHERE id = ?`, key, owner.id);
  }

  release({ vectorKey }: Owner): void {
    if (vectorKey !== null) this.sql.run(`INSERT OR IGNORE INTO released_${this.table} VALUES (?)`, vectorKey);
  }

  releaseUnowned(keys: number[]): void {
    this.sql.run(
      `INSERT OR IGNORE INTO released_${this.table}
       SELECT value FROM json_each(?) WHERE NOT EXISTS (SELECT 1 FROM ${this.owner} WHERE vector_key = value)`,
      JSON.stringify(keys),
    );
  }

  owners(keys: number[]): { id: number; key: number }[] {
    return this.sql.rows(
      `SELECT id, vector_key AS key FROM ${this.owner} WHERE vector_key ${IN_LIST}`,
      JSON.stringify(keys),
    );
  }

  ofOwners(ids: number[]): number[] {
    const select = `SELECT vector_key FROM ${this.owner} WHERE id ${IN_LIST} AND vector_key IS NOT NULL`;
    return this.sql.column(select, JSON.stringify(ids));
  }

  /** Those of the owners that have a vector. */
  embedded(ids: number[]): number[] {
    return this.sql.column(
      `SELECT id FROM ${this.owner} WHERE id ${IN_LIST} AND +vector_key IS NOT NULL`,
      JSON.stringify(ids),
    );
  }

  hasReleased(moreThan = 0): boolean {
    return this.sql.count(`SELECT 1 FROM released_${this.table} LIMIT 1 OFFSET ?`, moreThan) > 0;
  }

  /** Keys that an owner let go of. One may have been taken up again since: see `owners`. */
  released(limit: number): number[] {
    return this.sql.column(`SELECT key FROM released_${this.table} LIMIT ?`, limit);
  }

  settle(released: number[]): void {
    this.sql.run(`DELETE FROM released_${this.table} WHERE key ${IN_LIST}`, JSON.stringify(released));
  }

  /** Records that LanceDB lacks these keys, and queues the owners that had them. */
  forget(keys: number[]): void {
    const list = JSON.stringify(keys);
    this.pending.addFrom(`${this.owner} WHERE vector_key ${IN_LIST}`, list);
    this.sql.run(`UPDATE ${this.owner} SET vector_key = NULL WHERE vector_key ${IN_LIST}`, list);
    this.rows.add(-this.sql.run(`DELETE FROM ${this.table} WHERE key ${IN_LIST}`, list).changes);
  }

  forgetAll(): void {
    this.pending.addFrom(`${this.owner} WHERE vector_key IS NOT NULL`);
    this.sql.run(`UPDATE ${this.owner} SET vector_key = NULL WHERE vector_key IS NOT NULL`);
    this.rows.add(-this.sql.run(`DELETE FROM ${this.table}`).changes);
    this.sql.run(`DELETE FROM released_${this.table}`);
  }
}
