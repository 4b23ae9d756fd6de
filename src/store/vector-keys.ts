import type { Connection } from './connection.js';
import type { Space } from './layout.js';
import { PendingWork } from './pending.js';

const IN_LIST = 'IN (SELECT value FROM json_each(?))';

/** An entry or a chunk. */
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
  return { space, keys: new VectorKeys(sql, space), pending: new PendingWork(sql, `pending_${space}s`) };
}

/** SQLite's record of what a LanceDB table holds, and of which entry or chunk each vector stands for. */
export class VectorKeys {
  private readonly table: string;
  private readonly owner: string;

  constructor(
    private readonly sql: Connection,
    private readonly space: Space,
  ) {
    this.table = `${space}_keys`;
    this.owner = space === 'name' ? 'entries' : 'chunks';
  }

  /** Queues as backlog all that has a text to embed. */
  queueAll(): void {
    const hasText = this.space === 'name' ? `kind <> 'passage'` : 'text IS NOT NULL';
    this.sql.run(`INSERT OR IGNORE INTO pending_${this.space}s SELECT id, 0 FROM ${this.owner} WHERE ${hasText}`);
  }

  get size(): number {
    return this.sql.count(`SELECT count(*) FROM ${this.table}`);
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
    this.sql.run(`INSERT OR IGNORE INTO ${this.table} VALUES (?)`, key);
  }

  assign(owner: Owner, key: number): void {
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

  get releasedCount(): number {
    return this.sql.count(`SELECT count(*) FROM released_${this.table}`);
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
    this.sql.run(
      `INSERT OR IGNORE INTO pending_${this.space}s SELECT id, 0 FROM ${this.owner} WHERE vector_key ${IN_LIST}`,
      list,
    );
    this.sql.run(`UPDATE ${this.owner} SET vector_key = NULL WHERE vector_key ${IN_LIST}`, list);
    this.sql.run(`DELETE FROM ${this.table} WHERE key ${IN_LIST}`, list);
  }

  forgetAll(): void {
    this.sql.run(
      `INSERT OR IGNORE INTO pending_${this.space}s SELECT id, 0 FROM ${this.owner} WHERE vector_key IS NOT NULL`,
    );
    this.sql.run(`UPDATE ${this.owner} SET vector_key = NULL WHERE vector_key IS NOT NULL`);
    this.sql.run(`DELETE FROM ${this.table}`);
    this.sql.run(`DELETE FROM released_${this.table}`);
  }
}
