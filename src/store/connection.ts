import type Database from 'better-sqlite3';

export type SqlValue = string | number | Buffer | null;

/** Its parameter is a list, as JSON. */
export const IN_LIST = 'IN (SELECT value FROM json_each(?))';

/** Writes that are held back to the end of a transaction, where they are cheaper together. */
export interface Deferred {
  flush(): void;
  discard(): void;
}

/** The database, with each statement prepared once. Lists are passed as one JSON parameter, read by `json_each`. */
export class Connection {
  private readonly statements = new Map<string, Database.Statement<SqlValue[]>>();
  private readonly deferred: Deferred[] = [];

  constructor(readonly database: Database.Database) {}

  run(sql: string, ...values: SqlValue[]): Database.RunResult {
    return this.prepared(sql).run(...values);
  }

  row<Row>(sql: string, ...values: SqlValue[]): Row | undefined {
    return this.prepared(sql).get(...values) as Row | undefined;
  }

  rows<Row>(sql: string, ...values: SqlValue[]): Row[] {
    return this.prepared(sql).all(...values) as Row[];
  }

  /** Rows as lists, which cost half as much to make. */
  lists<Row extends SqlValue[]>(sql: string, ...values: SqlValue[]): Row[] {
    return this.prepared(sql)
      .raw()
      .all(...values) as Row[];
  }

  column<Value>(sql: string, ...values: SqlValue[]): Value[] {
    return this.prepared(sql)
      .pluck()
      .all(...values) as Value[];
  }

  count(sql: string, ...values: SqlValue[]): number {
    return this.column<number>(sql, ...values)[0] ?? 0;
  }

  defer(writes: Deferred, place: 'first' | 'last' = 'last'): void {
    if (place === 'first') this.deferred.unshift(writes);
    else this.deferred.push(writes);
  }

  transaction<Result>(work: () => Result): Result {
    this.run('BEGIN IMMEDIATE');
    try {
      const result = work();
      for (const writes of this.deferred) writes.flush();
      this.run('COMMIT');
      return result;
    } finally {
      for (const writes of this.deferred) writes.discard();
      if (this.database.inTransaction) this.run('ROLLBACK');
    }
  }

  private prepared(sql: string): Database.Statement<SqlValue[]> {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare<SqlValue[]>(sql)));
    return statement;
  }
}

/** Bounds for `path > ? AND path < ?` that hold everything below a folder: "0" is the character after "/". */
export function below(folder: string): [string, string] {
  return folder === '' ? ['', '\u{10ffff}'] : [`${folder}/`, `${folder}0`];
}
