import type { Facet } from '../graph/facets.js';
import type { PathKind } from '../graph/types.js';
import { below, type Connection, IN_LIST, type SqlValue } from './connection.js';
import { type Phrase, quoted } from './text-index.js';

/** An exact condition on an entry. Each range includes `from` and stops short of `to`. */
export type Condition =
  | { is: 'all' | 'any'; of: Condition[] }
  | { is: 'not'; of: Condition }
  | { is: 'among'; ids: number[] }
  | { is: 'kind'; kind: PathKind }
  | { is: 'extension'; extensions: readonly string[] }
  /** With no values, having the facet is enough. */
  | { is: 'facet'; field: Facet; values?: string[] }
  | { is: 'taken'; from: string; to: string }
  /** In any year; the bounds are `MM-DD`. */
  | { is: 'takenOnDays'; from: string; to: string }
  | { is: 'modified' | 'size'; from: number; to: number }
  | { is: 'number'; key: string; operator: '<' | '<=' | '=' | '>=' | '>'; value: number }
  | { is: 'below'; folders: string[] }
  | { is: 'words'; phrase: Phrase };

export interface Order {
  by: 'size' | 'modified' | 'taken' | 'duration';
  descending: boolean;
}

const HAS_FACET = 'id IN (SELECT entry_id FROM facets WHERE field = ?';
const SORT_KEYS: Record<Order['by'], string> = {
  size: 'size',
  modified: 'mtime_ms',
  taken: `coalesce(substr(metadata ->> 'occurred_start', 1, 19), CAST(metadata ->> 'year' AS TEXT))`,
  duration: `metadata ->> 'duration'`,
};

/** The condition as SQL. Every value is a bound parameter, added to `values` in order. */
function compile(condition: Condition, values: SqlValue[]): string {
  const bind = (sql: string, ...bound: SqlValue[]): string => (values.push(...bound), sql);
  switch (condition.is) {
    case 'all':
    case 'any': {
      const parts = condition.of.map((part) => compile(part, values));
      return condition.is === 'all' ? `(${['1', ...parts].join(' AND ')})` : `(${parts.join(' OR ') || '0'})`;
    }
    case 'not':
      return `NOT (${compile(condition.of, values)})`;
    case 'among':
      return bind(`id ${IN_LIST}`, JSON.stringify(condition.ids));
    case 'kind':
      return bind('kind = ?', condition.kind);
    case 'extension':
      return bind(`(kind = 'file' AND extension ${IN_LIST})`, JSON.stringify(condition.extensions));
    case 'facet':
      if (!condition.values) return bind(`${HAS_FACET})`, condition.field);
      return bind(`${HAS_FACET} AND value ${IN_LIST})`, condition.field, JSON.stringify(condition.values));
    case 'taken':
      return bind(`${HAS_FACET} AND value >= ? AND value < ?)`, 'taken', condition.from, condition.to);
    case 'takenOnDays': {
      const joint = condition.from < condition.to ? 'AND' : 'OR';
      const days = `(substr(value, 6, 5) >= ? ${joint} substr(value, 6, 5) < ?)`;
      return bind(`${HAS_FACET} AND ${days})`, 'taken', condition.from, condition.to);
    }
    case 'modified':
      return bind('(mtime_ms >= ? AND mtime_ms < ?)', condition.from, condition.to);
    case 'size':
      return bind(`(kind = 'file' AND size >= ? AND size < ?)`, condition.from, condition.to);
    case 'number':
      return bind(`coalesce(CAST(metadata ->> ? AS REAL) ${condition.operator} ?, 0)`, condition.key, condition.value);
    case 'below':
      return bind(
        `id IN (SELECT inner.id FROM json_each(?) AS bounds CROSS JOIN entries AS inner
                WHERE inner.path > bounds.value ->> 0 AND inner.path < bounds.value ->> 1)`,
        JSON.stringify(condition.folders.map(below)),
      );
    case 'words':
      return bind('id IN (SELECT rowid FROM words WHERE words MATCH ?)', quoted(condition.phrase));
  }
}

/** Finds the nodes that meet a condition. */
export class Selection {
  constructor(private readonly sql: Connection) {}

  /** In no order, which saves a sort. */
  ids(condition: Condition): number[] {
    return this.select('id', condition, '');
  }

  /** The first in the order asked for, with those that lack the value last; else by path. */
  first(limit: number, condition: Condition, order?: Order): number[] {
    const sort = order ? `${SORT_KEYS[order.by]} ${order.descending ? 'DESC' : 'ASC'} NULLS LAST, ` : '';
    // The plus sign keeps SQLite from walking the whole path index to save itself a sort.
    return this.select('id', condition, `ORDER BY ${sort}+path LIMIT ${Number.isSafeInteger(limit) ? limit : -1}`);
  }

  count(condition: Condition): number {
    return this.select('count(*)', condition, '')[0] ?? 0;
  }

  exists(condition: Condition): boolean {
    return this.select('1', condition, 'LIMIT 1').length > 0;
  }

  private select(what: string, condition: Condition, tail: string): number[] {
    const values: SqlValue[] = [];
    const sql = `SELECT ${what} FROM entries WHERE kind <> 'passage' AND ${compile(condition, values)} ${tail}`;
    // Not kept among the prepared statements, as conditions come in endless shapes.
    return this.sql.database
      .prepare<SqlValue[], number>(sql)
      .pluck()
      .all(...values);
  }
}
