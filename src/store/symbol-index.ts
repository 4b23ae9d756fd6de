import { contentWords, indexWords } from '../base/words.js';
import type { SymbolText } from '../graph/describe.js';
import type { Connection } from './connection.js';

/** The rest of a doc comment is found through its file's text. */
const INDEXED_DOC = 400;

type Words = [name: string, about: string, why: string];

function wordsOf({ kind, name, qualname, doc }: SymbolText): Words {
  if (kind === 'rationale') return ['', indexWords(qualname), contentWords(doc ?? '')];
  const owner = qualname === name ? '' : indexWords(qualname.slice(0, -name.length));
  // A module's name is its file's, which the index of paths has.
  const own = kind === 'module' ? '' : indexWords(name);
  return [own, doc === null ? owner : `${owner} ${contentWords(doc.slice(0, INDEXED_DOC))}`, ''];
}

/** The keyword index of symbols. As in TextIndex, its rows wait for the transaction's end. */
export class SymbolIndex {
  private readonly held = new Map<number, { before?: SymbolText; after?: SymbolText }>();

  constructor(private readonly sql: Connection) {
    sql.defer({ flush: () => this.flush(), discard: () => this.held.clear() });
  }

  /** The index keeps no list of its rows, so it must be told what one had. */
  replace(id: number, before: SymbolText | undefined, after: SymbolText | undefined): void {
    const earlier = this.held.get(id);
    this.held.set(id, { before: earlier ? earlier.before : before, after });
  }

  clear(): void {
    this.held.clear();
    this.sql.run(`INSERT INTO symbol_words (symbol_words) VALUES ('delete-all')`);
  }

  private flush(): void {
    const write = (command: 'delete' | null, id: number, symbol: SymbolText | undefined): void => {
      const words = symbol && wordsOf(symbol);
      if (!words?.some(Boolean)) return;
      const insert = 'INSERT INTO symbol_words (symbol_words, rowid, name, about, why) VALUES (?, ?, ?, ?, ?)';
      this.sql.run(insert, command, id, ...words);
    };
    for (const [id, { before, after }] of [...this.held].sort(([a], [b]) => a - b)) {
      write('delete', id, before);
      write(null, id, after);
    }
  }
}
