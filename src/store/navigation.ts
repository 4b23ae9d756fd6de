import type { Reference } from '../graph/document.js';
import type { SymbolKind } from '../graph/types.js';
import { type Connection, IN_LIST } from './connection.js';
import { singleTokens } from './single-tokens.js';
import { quoted } from './text-index.js';

const NAMED = `SELECT symbols.id, symbols.name, qualname, entries.path`;
const IN_FILES = `CROSS JOIN entries ON entries.id = symbols.entry_id`;
const OF_KINDS = `+symbols.kind ${IN_LIST}`;

export interface NamedSymbol {
  id: number;
  name: string;
  qualname: string;
  path: string;
}

export interface LeadingLink extends Pick<Reference, 'kind' | 'target'> {
  anchor: string | null;
  line: number;
  confidence: number;
  found: number | null;
  symbol: number | null;
}

/** The index holds stems, so a word that is cut short may have run past the end of its stem. */
function beginningWith(start: string): string {
  const letters = [...start];
  const stems = letters.slice(2).map((_, at) => quoted(letters.slice(0, at + 3).join('')));
  // A final y would be stemmed to an i.
  return `(${[`${quoted(start.replace(/y$/, ''))}*`, ...stems].join(' OR ')})`;
}

/** What an editor reads: symbols by the start of a name, and links with their lines. */
export class Navigation {
  constructor(private readonly sql: Connection) {}

  /** In the order of their names. */
  startingWith(start: string, kinds: readonly SymbolKind[], limit: number): NamedSymbol[] {
    return this.sql.rows(
      `${NAMED} FROM symbols INDEXED BY symbols_name ${IN_FILES}
       WHERE symbols.name >= ? AND symbols.name < ? AND ${OF_KINDS} ORDER BY symbols.name LIMIT ?`,
      ...[start, `${start}\u{10ffff}`, JSON.stringify(kinds), limit],
    );
  }

  /** Some whose names may have all of these words, and one that begins with `start`. */
  withWords(words: string[], start: string | undefined, kinds: readonly SymbolKind[], limit: number): NamedSymbol[] {
    const begun = start === undefined ? [] : singleTokens(start);
    const whole = [...words.flatMap(singleTokens), ...begun.slice(0, -1)];
    const terms = [...whole.map(quoted), ...begun.slice(-1).map(beginningWith)];
    if (terms.length === 0) return [];
    return this.sql.rows(
      `${NAMED} FROM symbol_words CROSS JOIN symbols ON symbols.id = symbol_words.rowid ${IN_FILES}
       WHERE symbol_words MATCH ? AND ${OF_KINDS} LIMIT ?`,
      ...[`name : (${terms.join(' AND ')})`, JSON.stringify(kinds), limit],
    );
  }

  /** In the order of the files as given, and then of the text. */
  inFiles(entryIds: number[], kinds: readonly SymbolKind[]): NamedSymbol[] {
    return this.sql.rows(
      `${NAMED} FROM json_each(?) AS files CROSS JOIN symbols ON entry_id = files.value ${IN_FILES}
       WHERE ${OF_KINDS} ORDER BY files.key, line, ordinal`,
      ...[JSON.stringify(entryIds), JSON.stringify(kinds)],
    );
  }

  /** A document's links that lead to something in the tree, and are on a known line. */
  linksOf(entryId: number): LeadingLink[] {
    return this.sql.rows(
      `SELECT kind, target, anchor, line, confidence, found, symbol FROM links
       WHERE entry_id = ? AND line IS NOT NULL AND coalesce(found, symbol) IS NOT NULL ORDER BY line, rowid`,
      entryId,
    );
  }

  /** The lines of documents that name a symbol. */
  mentionsOf(symbolId: number): { path: string; line: number; confidence: number }[] {
    return this.sql.rows(
      `SELECT path, line, confidence FROM links JOIN entries ON entries.id = entry_id
       WHERE symbol = ? AND line IS NOT NULL`,
      symbolId,
    );
  }

  headingsOf(entryId: number): { slug: string; title: string; line: number }[] {
    return this.sql.rows(
      `SELECT slug, title, line FROM extractions JOIN sections USING (document_id)
       WHERE entry_id = ? AND line IS NOT NULL ORDER BY ordinal`,
      entryId,
    );
  }
}
