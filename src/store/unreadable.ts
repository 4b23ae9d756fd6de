import { parentOf } from '../base/paths.js';
import { below, type Connection } from './connection.js';

export interface UnreadablePath {
  path: string;
  reason: string;
}

/** Paths that a scan met and could not read. What the index knew of them is kept: unreadable is not deleted. */
export class Unreadable {
  constructor(private readonly sql: Connection) {}

  /** @param folder the folder whose next listing settles the matter */
  add(path: string, reason: string, folder: string = parentOf(path)): void {
    this.sql.run('INSERT OR REPLACE INTO unreadable VALUES (?, ?, ?)', path, folder, reason);
  }

  reasonFor(path: string): string | undefined {
    return this.sql.column<string>('SELECT reason FROM unreadable WHERE path = ?', path)[0];
  }

  get size(): number {
    return this.sql.count('SELECT count(*) FROM unreadable');
  }

  first(limit: number): UnreadablePath[] {
    return this.sql.rows('SELECT path, reason FROM unreadable ORDER BY path LIMIT ?', limit);
  }

  clearFolder(folder: string): void {
    this.sql.run(
      'DELETE FROM unreadable WHERE (path = ? OR path > ? AND path < ?) AND folder = ?',
      ...[folder, ...below(folder), folder],
    );
  }
}
