// An FTS5 table without positions refuses a word that its tokenizer takes for several. That one follows Unicode 6.1
// and cuts at most marks, as in Devanagari, so only it can say where the cuts are.
import Database from 'better-sqlite3';
import { Connection } from './connection.js';

const ONE_TOKEN = /^[A-Za-z0-9]+$/;
const TABLES = `
  CREATE VIRTUAL TABLE text USING fts5 (word, content = '', tokenize = 'unicode61 remove_diacritics 2');
  CREATE VIRTUAL TABLE tokens USING fts5vocab (text, instance);`;

let tokenizer: Connection | undefined;

/** A word's tokens in order, not yet stemmed. There may be none. */
export function singleTokens(word: string): string[] {
  if (ONE_TOKEN.test(word)) return [word];
  tokenizer ??= new Connection(new Database(':memory:').exec(TABLES));
  tokenizer.run(`INSERT INTO text (text) VALUES ('delete-all')`);
  tokenizer.run('INSERT INTO text (rowid, word) VALUES (1, ?)', word);
  return tokenizer.column('SELECT term FROM tokens ORDER BY offset');
}
