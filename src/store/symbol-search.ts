import type { SymbolKind } from '../graph/types.js';
import { type Connection, IN_LIST, type SqlValue } from './connection.js';
import { singleTokens } from './single-tokens.js';
import { quoted } from './text-index.js';

const SELECT = `SELECT symbols.id, entry_id AS entryId, path, symbols.kind, symbols.name, qualname, symbols.parent, line,
  end_line AS endLine, symbols.vector_key IS NOT NULL AS isEmbedded
  FROM symbols CROSS JOIN entries ON entries.id = entry_id`;

export interface FoundSymbol {
  id: number;
  entryId: number;
  path: string;
  kind: SymbolKind;
  name: string;
  qualname: string;
  parent: number | null;
  line: number;
  endLine: number;
  isEmbedded: 0 | 1;
}

/** The symbols that may be hits. */
export interface SymbolScope {
  entries?: ReadonlySet<number>;
  kinds?: readonly SymbolKind[];
}

export interface SourceFile {
  id: number;
  path: string;
  documentId: number;
  chunks: number;
}

function narrowed({ entries, kinds }: SymbolScope): [sql: string, ...values: SqlValue[]] {
  const lists = [entries && ['entry_id', [...entries]], kinds && ['symbols.kind', kinds]].filter((list) => !!list);
  const sql = lists.map(([column]) => `AND +${column as string} ${IN_LIST}`).join(' ');
  return [sql, ...lists.map(([, items]) => JSON.stringify(items))];
}

/** What a search reads of symbols. Stubs have no file, and take no part unless a method says so. */
export class SymbolSearch {
  constructor(private readonly sql: Connection) {}

  /** The ids of those that have all of these words, in order. */
  having(words: string[], column: 'name' | undefined, limit: number, scope: SymbolScope): number[] {
    const tokens = words.flatMap(singleTokens);
    if (tokens.length === 0) return [];
    const match = `${column ? `${column} : ` : ''}(${tokens.map(quoted).join(' AND ')})`;
    const [filter, ...values] = narrowed(scope);
    const join = filter && 'CROSS JOIN symbols ON symbols.id = symbol_words.rowid';
    const select = `SELECT symbol_words.rowid AS id FROM symbol_words ${join} WHERE symbol_words MATCH ? ${filter} LIMIT ?`;
    const [ids] = this.sql.column<string>(`SELECT json_group_array(id) FROM (${select})`, match, ...values, limit);
    return JSON.parse(ids as string) as number[];
  }

  withIds(ids: number[], scope: SymbolScope = {}): FoundSymbol[] {
    const [filter, ...values] = narrowed(scope);
    return this.sql.rows(`${SELECT} WHERE symbols.id ${IN_LIST} ${filter}`, JSON.stringify(ids), ...values);
  }

  /** The definitions with a name: first those directly in `owner`, then the public ones, then the shallowest. */
  named(name: string, owner: string, limit: number, scope: SymbolScope): FoundSymbol[] {
    const [filter, ...values] = narrowed(scope);
    return this.sql.rows(
      `${SELECT} WHERE symbols.name = ? AND ordinal >= 0 ${filter}
       ORDER BY substr('.' || qualname, -length(?)) <> ?, private, length(path), path, line LIMIT ?`,
      ...[name, ...values, `.${owner}.${name}`, `.${owner}.${name}`, limit],
    );
  }

  /** In the order of the text, outer before inner. */
  overlapping(entryId: number, from: number, to: number): FoundSymbol[] {
    const select = `${SELECT} WHERE entry_id = ? AND line <= ? AND end_line >= ?`;
    return this.sql.rows(`${select} ORDER BY line, end_line DESC, ordinal IS NULL, ordinal`, entryId, to, from);
  }

  /** Some of those in these files that have a vector. */
  embeddedIn(entryIds: number[], limit: number, { kinds }: SymbolScope): number[] {
    const [filter, ...values] = narrowed({ kinds });
    const select = `SELECT id FROM symbols WHERE entry_id ${IN_LIST} AND +vector_key IS NOT NULL ${filter} LIMIT ?`;
    return this.sql.column(select, JSON.stringify(entryIds), ...values, limit);
  }

  /** Those of these kinds, in the order of the files as given, and then of the text. */
  listed(entryIds: number[], kinds: readonly SymbolKind[]): { id: number; entryId: number }[] {
    return this.sql.rows(
      `SELECT symbols.id, entry_id AS entryId FROM json_each(?) AS files CROSS JOIN symbols ON entry_id = files.value
       WHERE +kind ${IN_LIST} ORDER BY files.key, line, ordinal`,
      ...[JSON.stringify(entryIds), JSON.stringify(kinds)],
    );
  }

  count(entryIds: number[], kinds: readonly SymbolKind[]): number {
    const select = `SELECT count(*) FROM symbols WHERE entry_id ${IN_LIST} AND +kind ${IN_LIST}`;
    return this.sql.count(select, JSON.stringify(entryIds), JSON.stringify(kinds));
  }

  /** Some files that have an edge to a symbol: its own, then those with the shortest paths. */
  filesUsing(id: number, limit: number): number[] {
    return this.sql.column(
      `SELECT id FROM entries WHERE id IN (SELECT entry_id FROM code_edges WHERE target = ?)
       ORDER BY id IS NOT (SELECT entry_id FROM symbols WHERE id = ?), length(path), +path LIMIT ?`,
      ...[id, id, limit],
    );
  }

  /** By qualified name. */
  stubs(limit: number, name?: string): number[] {
    const select = `SELECT id FROM symbols WHERE ${name === undefined ? '' : 'name = ? AND +'}entry_id IS NULL`;
    return this.sql.column(`${select} ORDER BY qualname LIMIT ?`, ...(name === undefined ? [] : [name]), limit);
  }

  /** The files of code among these entries, and those that have one of these documents. */
  sourceFiles(entryIds: number[], documentIds: number[]): SourceFile[] {
    return this.sql.rows(
      `SELECT entry_id AS id, path, document_id AS documentId, chunks
       FROM code_files CROSS JOIN entries ON entries.id = entry_id CROSS JOIN documents ON documents.id = document_id
       WHERE language IS NOT NULL AND entry_id IN (
         SELECT value FROM json_each(?) UNION ALL SELECT entry_id FROM extractions WHERE document_id ${IN_LIST})`,
      ...[JSON.stringify(entryIds), JSON.stringify(documentIds)],
    );
  }
}
