import type Database from 'better-sqlite3';

export type SqlValue = string | number | Buffer | null;
type Statement = Database.Statement<SqlValue[]>;
type Shape = 'rows' | 'lists' | 'column';

/** Its parameter is a list, as JSON. */
export const IN_LIST = 'IN (SELECT value FROM json_each(?))';

/** Writes that are held back to the end of a transaction, where they are cheaper together. */
export interface Deferred {
  flush(): void;
  discard(): void;
}

/** The database, with each statement prepared once. Lists are passed as one JSON parameter, read by `json_each`. */
export class Connection {
  /** `raw` and `pluck` stay on a statement, so each shape of result has its own. */
  private readonly statements: Record<Shape, Map<string, Statement>> = {
    rows: new Map(),
    lists: new Map(),
    column: new Map(),
  };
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
    return this.prepared(sql, 'lists').all(...values) as Row[];
  }

  column<Value>(sql: string, ...values: SqlValue[]): Value[] {
    return this.prepared(sql, 'column').all(...values) as Value[];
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

  private prepared(sql: string, shape: Shape = 'rows'): Statement {
    let statement = this.statements[shape].get(sql);
    if (statement) return statement;
    statement = this.database.prepare<SqlValue[]>(sql);
    if (shape === 'lists') statement.raw();
    if (shape === 'column') statement.pluck();
    this.statements[shape].set(sql, statement);
    return statement;
  }
}

/** Bounds for `path > ? AND path < ?` that hold everything below a folder: "0" is the character after "/". */
export function below(folder: string): [string, string] {
  return folder === '' ? ['', '\u{10ffff}'] : [`${folder}/`, `${folder}0`];
}
