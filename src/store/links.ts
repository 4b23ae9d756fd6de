import { type Confidence, CONFIDENCES } from '../graph/code.js';
import type { Reference } from '../graph/document.js';
import { type Connection, IN_LIST } from './connection.js';
import type { Entry } from './entries.js';

export interface NewLink extends Reference {
  /** Of the chunk that has it. */
  ordinal: number;
  /** What comes or goes under this name may change where it leads. */
  name: string;
  /** Nothing has that name now, so it need not be looked up. */
  isIdle: boolean;
}

export interface StoredLink extends Pick<NewLink, 'kind' | 'target' | 'name'> {
  id: number;
  /** Of the file that has it. */
  path: string;
  extensionless: 0 | 1;
}

export interface Resolution {
  found: number | null;
  symbol?: number;
  confidence: Confidence;
}

/** The links in documents, and where each leads now. */
export class Links {
  /** So that a first scan asks nothing for each path that it adds. It errs only towards true. */
  private mayHaveAny: boolean;

  constructor(private readonly sql: Connection) {
    this.mayHaveAny = sql.count('SELECT 1 FROM links LIMIT 1') > 0;
  }

  /** Gives a file its links, and the names that other links may call it. */
  replace(entryId: number, links: NewLink[], names: string[]): void {
    this.sql.run('DELETE FROM links WHERE entry_id = ?', entryId);
    for (const { ordinal, kind, target, anchor, line, name, extensionless = false, isIdle } of links) {
      this.mayHaveAny = true;
      this.sql.run(
        'INSERT INTO links (entry_id, ordinal, kind, target, anchor, line, name, extensionless, stale) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)',
        ...[entryId, ordinal, kind, target, anchor ?? null, line ?? null, name, Number(extensionless), Number(!isIdle)],
      );
    }
    const before = new Set(
      this.sql.column<string>('DELETE FROM link_names WHERE entry_id = ? RETURNING name', entryId),
    );
    for (const name of names) this.sql.run('INSERT OR IGNORE INTO link_names VALUES (?, ?)', name, entryId);
    const added = [...new Set(names)].filter((name) => !before.delete(name));
    this.doubt(() => [...added, ...before]);
  }

  /** Has the links that ask for these names looked up again. */
  doubt(names: () => string[]): void {
    if (!this.mayHaveAny) return;
    for (const name of names()) this.sql.run('UPDATE links SET stale = 1 WHERE name = ? AND NOT stale', name);
  }

  /** An entry's id may be used again, so no link keeps it. */
  lose(entryId: number): void {
    if (this.mayHaveAny) this.sql.run('UPDATE links SET found = NULL, stale = 1 WHERE found = ?', entryId);
  }

  get hasStale(): boolean {
    return this.mayHaveAny && this.sql.count('SELECT 1 FROM links WHERE stale LIMIT 1') > 0;
  }

  stale(limit: number): StoredLink[] {
    const select = `SELECT links.rowid AS id, links.kind, links.target, links.name, extensionless, path
      FROM links JOIN entries ON entries.id = entry_id WHERE stale LIMIT ?`;
    return this.sql.rows(select, limit);
  }

  settle(id: number, { found, symbol, confidence }: Resolution): void {
    this.sql.run(
      'UPDATE links SET found = ?, symbol = ?, confidence = ?, stale = 0 WHERE rowid = ?',
      ...[found, symbol ?? null, CONFIDENCES.indexOf(confidence), id],
    );
  }

  /** The documents that go by one of these names. */
  named(...names: string[]): Pick<Entry, 'id' | 'path'>[] {
    const select = `SELECT DISTINCT id, path FROM link_names JOIN entries ON id = entry_id WHERE link_names.name ${IN_LIST}`;
    return this.sql.rows(select, JSON.stringify(names));
  }
}
