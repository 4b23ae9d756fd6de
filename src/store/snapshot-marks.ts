import type { Trigger } from '../graph/history.js';
import type { Connection } from './connection.js';

/** A snapshot's place in the journal. */
export interface Mark {
  /** Where its files are: '' for the usual folder, so that a root can be moved. */
  folder: string;
  key: string;
  label: string | null;
  trigger: Trigger;
  clock: number;
  time: number;
}

const SELECT = 'SELECT folder, key, label, trigger, clock, time FROM snapshot_marks';

/** The clocks at which the journal must stay exact. Finding one here costs the same however many there are. */
export class SnapshotMarks {
  constructor(private readonly sql: Connection) {}

  add({ folder, key, label, trigger, clock, time }: Mark): void {
    const insert = 'INSERT OR REPLACE INTO snapshot_marks VALUES (?, ?, ?, ?, ?, ?)';
    this.sql.run(insert, key, folder, label, trigger, clock, time);
  }

  remove({ folder, key }: Mark): void {
    this.sql.run('DELETE FROM snapshot_marks WHERE key = ? AND folder = ?', key, folder);
  }

  /** Oldest first. */
  all(): Mark[] {
    return this.sql.rows(`${SELECT} ORDER BY rowid`);
  }

  latest(): Mark | undefined {
    return this.sql.row(`${SELECT} ORDER BY rowid DESC LIMIT 1`);
  }

  latestLabelled(): Mark | undefined {
    return this.sql.row(`${SELECT} WHERE label IS NOT NULL ORDER BY rowid DESC LIMIT 1`);
  }

  /** The newest with this key or label. */
  named(name: string): Mark | undefined {
    return this.sql.row(`${SELECT} WHERE key = ? OR label = ? ORDER BY +rowid DESC LIMIT 1`, name, name);
  }

  withKey(key: string): Mark[] {
    return this.sql.rows(`${SELECT} WHERE key = ?`, key);
  }

  withPrefix(prefix: string): Mark[] {
    return this.sql.rows(`${SELECT} WHERE key >= ? AND key < ? LIMIT 5`, prefix, `${prefix}\u{10ffff}`);
  }
}
