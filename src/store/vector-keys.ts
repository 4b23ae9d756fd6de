import type { Connection } from './connection.js';
import type { Entry } from './entries.js';

const IN_LIST = 'IN (SELECT value FROM json_each(?))';

/** SQLite's record of what LanceDB holds, and of which entry each vector stands for. */
export class VectorKeys {
  constructor(private readonly sql: Connection) {}

  get size(): number {
    return this.sql.count('SELECT count(*) FROM vector_keys');
  }

  get isEmpty(): boolean {
    return this.sql.count('SELECT 1 FROM vector_keys LIMIT 1') === 0;
  }

  all(): number[] {
    return this.sql.column('SELECT key FROM vector_keys');
  }

  has(key: number): boolean {
    return this.sql.count('SELECT 1 FROM vector_keys WHERE key = ?', key) > 0;
  }

  add(key: number): void {
    this.sql.run('INSERT OR IGNORE INTO vector_keys VALUES (?)', key);
  }

  assign(entry: Entry, key: number): void {
    if (entry.vectorKey === key) return;
    this.release(entry);
    this.sql.run('UPDATE entries SET vector_key = ? WHERE id = ?', key, entry.id);
  }

  release({ vectorKey }: Entry): void {
    if (vectorKey !== null) this.sql.run('INSERT OR IGNORE INTO released_keys VALUES (?)', vectorKey);
  }

  releaseUnowned(keys: number[]): void {
    this.sql.run(
      `INSERT OR IGNORE INTO released_keys
       SELECT value FROM json_each(?) WHERE NOT EXISTS (SELECT 1 FROM entries WHERE vector_key = value)`,
      JSON.stringify(keys),
    );
  }

  owners(keys: number[]): { id: number; key: number }[] {
    return this.sql.rows(`SELECT id, vector_key AS key FROM entries WHERE vector_key ${IN_LIST}`, JSON.stringify(keys));
  }

  ofEntries(ids: number[]): number[] {
    const select = `SELECT vector_key FROM entries WHERE id ${IN_LIST} AND vector_key IS NOT NULL`;
    return this.sql.column(select, JSON.stringify(ids));
  }

  get releasedCount(): number {
    return this.sql.count('SELECT count(*) FROM released_keys');
  }

  /** Keys that an entry let go of. One may have been taken up again since: see `owners`. */
  released(limit: number): number[] {
    return this.sql.column('SELECT key FROM released_keys LIMIT ?', limit);
  }

  settle(released: number[]): void {
    this.sql.run(`DELETE FROM released_keys WHERE key ${IN_LIST}`, JSON.stringify(released));
  }

  /** Records that LanceDB lacks these keys, and queues the entries that had them. */
  forget(keys: number[]): void {
    const list = JSON.stringify(keys);
    this.sql.run(`INSERT OR IGNORE INTO pending_vectors SELECT id, 0 FROM entries WHERE vector_key ${IN_LIST}`, list);
    this.sql.run(`UPDATE entries SET vector_key = NULL WHERE vector_key ${IN_LIST}`, list);
    this.sql.run(`DELETE FROM vector_keys WHERE key ${IN_LIST}`, list);
  }

  forgetAll(): void {
    this.sql.run('INSERT OR IGNORE INTO pending_vectors SELECT id, 0 FROM entries WHERE vector_key IS NOT NULL');
    this.sql.run('UPDATE entries SET vector_key = NULL WHERE vector_key IS NOT NULL');
    this.sql.run('DELETE FROM vector_keys');
    this.sql.run('DELETE FROM released_keys');
  }
}
