import { nameOf, parentOf } from '../base/paths.js';
import { fold, indexWords } from '../base/words.js';
import { metadataKeywords } from '../graph/describe.js';
import type { Metadata } from '../graph/metadata.js';
import { type Connection, IN_LIST } from './connection.js';

/** A word, or words that must stand together. */
export type Phrase = string;

export interface KeywordHit {
  id: number;
  /** BM25; higher is better. */
  relevance: number;
}

const LONG_TEXT = 12;
const MOST_COUNTED = 12_000;

/** In quotes, FTS5 reads any text as words to find, never as its own syntax. */
export const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** The two full-text indexes: words for `query`, and the trigrams of names for `find`. */
export class TextIndex {
  // FTS5 writes a segment whenever another statement opens a savepoint, so its rows wait for the transaction's end.
  private readonly removedNames = new Set<number>();
  private readonly removedWords = new Set<number>();
  private readonly names = new Map<number, string>();
  private readonly words = new Map<number, [name: string, folder: string, metadata: string]>();
  private lastFolder = { path: '', words: '' };

  constructor(private readonly sql: Connection) {
    const held = [this.removedNames, this.removedWords, this.names, this.words];
    sql.defer({ flush: () => this.flush(), discard: () => held.forEach((rows) => rows.clear()) });
  }

  add(id: number, path: string, searchable: boolean): void {
    this.names.set(id, fold(nameOf(path)));
    if (searchable) this.holdWords(id, path, '');
  }

  setMetadata(id: number, path: string, metadata: Metadata): void {
    if (!this.words.has(id)) this.removedWords.add(id);
    this.holdWords(id, path, indexWords(metadataKeywords(metadata).join(' ')));
  }

  remove(id: number): void {
    if (!this.names.delete(id)) this.removedNames.add(id);
    if (!this.words.delete(id)) this.removedWords.add(id);
  }

  clear(): void {
    this.sql.run(`INSERT INTO words (words) VALUES ('delete-all')`);
    this.sql.run(`INSERT INTO name_trigrams (name_trigrams) VALUES ('delete-all')`);
  }

  /** Entries whose folded name may hold this folded text, which has three characters or more. */
  namesLike(text: string, limit: number): number[] {
    const characters = [...text];
    const all = characters.slice(2).map((_, at) => quoted(characters.slice(at, at + 3).join('')));
    // Each trigram is one more list to walk. In a long text, those that cover it once sift nearly as well as all.
    const enough = all.length < LONG_TEXT ? all : all.filter((_, at) => at % 3 === 0 || at === all.length - 1);
    const match = [...new Set(enough)].join(' AND ');
    return this.sql.column('SELECT rowid FROM name_trigrams WHERE name_trigrams MATCH ? LIMIT ?', match, limit);
  }

  /** How many entries have a phrase, up to the limit. Above `MOST_COUNTED` it is estimated from how thickly those lie. */
  frequency(phrase: Phrase, limit: number): number {
    const matches = 'FROM (SELECT rowid AS id FROM words WHERE words MATCH ? LIMIT ?)';
    if (limit <= MOST_COUNTED) return this.sql.count(`SELECT count(*) ${matches}`, quoted(phrase), limit);
    const [[count, reached] = [0, 0]] = this.sql.lists<[number, number]>(
      `SELECT count(*), max(id) ${matches}`,
      quoted(phrase),
      MOST_COUNTED,
    );
    if (count < MOST_COUNTED) return count;
    return Math.min(limit, Math.round((count * this.sql.count('SELECT max(id) FROM entries')) / reached));
  }

  /** Those of the words that some entry has. Halving the list takes few queries, since few words are there. */
  present(words: string[]): string[] {
    const match = words.map(quoted).join(' OR ');
    if (words.length === 0 || !this.sql.count('SELECT 1 FROM words WHERE words MATCH ? LIMIT 1', match)) return [];
    const half = words.length >> 1;
    return half === 0 ? words : [...this.present(words.slice(0, half)), ...this.present(words.slice(half))];
  }

  /** Some entries that have a phrase from each list. Folders are indexed before what they hold, so they come first. */
  havingEach(lists: Phrase[][], limit: number): number[] {
    const match = lists.map((phrases) => `(${phrases.map(quoted).join(' OR ')})`).join(' AND ');
    return this.sql.column('SELECT rowid FROM words WHERE words MATCH ? LIMIT ?', match, limit);
  }

  /** The best entries that have any of the phrases. */
  search(phrases: Phrase[], limit: number, among?: number[]): KeywordHit[] {
    const match = phrases.map(quoted).join(' OR ');
    // The plus sign keeps SQLite from running the match once for each id.
    const filter = among ? `AND +rowid ${IN_LIST}` : '';
    return this.sql.rows(
      `SELECT rowid AS id, -bm25(words, 3, 1, 1) AS relevance FROM words WHERE words MATCH ? ${filter}
       ORDER BY relevance DESC LIMIT ?`,
      ...[match, ...(among ? [JSON.stringify(among)] : []), limit],
    );
  }

  private holdWords(id: number, path: string, metadataWords: string): void {
    const folder = parentOf(path);
    if (folder !== this.lastFolder.path) this.lastFolder = { path: folder, words: indexWords(folder) };
    this.words.set(id, [indexWords(nameOf(path)), this.lastFolder.words, metadataWords]);
  }

  private flush(): void {
    // Out-of-order ids also make FTS5 write a segment.
    const ascending = (ids: Iterable<number>): number[] => [...ids].sort((a, b) => a - b);
    for (const id of ascending(this.removedNames)) this.sql.run('DELETE FROM name_trigrams WHERE rowid = ?', id);
    for (const id of ascending(this.removedWords)) this.sql.run('DELETE FROM words WHERE rowid = ?', id);
    for (const id of ascending(this.names.keys())) {
      this.sql.run('INSERT INTO name_trigrams (rowid, name) VALUES (?, ?)', id, this.names.get(id) ?? '');
    }
    for (const id of ascending(this.words.keys())) {
      const columns = this.words.get(id) ?? [];
      this.sql.run('INSERT INTO words (rowid, name, folder, metadata) VALUES (?, ?, ?, ?)', id, ...columns);
    }
  }
}
