// Contributed knowledge cannot be made again, so it has a database of its own, which outlives any loss of the index.
import { existsSync, renameSync } from 'node:fs';
import Database from 'better-sqlite3';
import { codeOf, Failure, messageOf } from '../../base/errors.js';
import { inodeAt } from '../../base/files.js';
import { Connection } from '../connection.js';
import { isCorruption, migrate, timeStamp } from '../open.js';
import { KnowledgeConcepts } from './concepts.js';
import { KnowledgeEditions } from './editions.js';
import { KnowledgeFiles } from './files.js';
import { KNOWLEDGE_ID, KNOWLEDGE_MIGRATIONS } from './schema.js';
import { KnowledgeTies } from './ties.js';

/** SQLite's errors would be taken for the index's, and a corrupt index is set aside. So none leaves as it is. */
function guarded(sql: Connection, explain: (error: unknown) => unknown): Connection {
  return new Proxy(sql, {
    get(target, name: keyof Connection) {
      const member: unknown = Reflect.get(target, name);
      if (typeof member !== 'function') return member;
      return (...values: unknown[]): unknown => {
        try {
          return Reflect.apply(member, target, values) as unknown;
        } catch (error) {
          throw explain(error);
        }
      };
    },
  });
}

export class Knowledge {
  readonly files: KnowledgeFiles;
  readonly editions: KnowledgeEditions;
  readonly concepts: KnowledgeConcepts;
  readonly ties: KnowledgeTies;

  constructor(private readonly sql: Connection) {
    this.files = new KnowledgeFiles(sql);
    this.editions = new KnowledgeEditions(sql);
    this.concepts = new KnowledgeConcepts(sql);
    this.ties = new KnowledgeTies(sql);
  }

  transaction<Result>(work: () => Result): Result {
    return this.sql.transaction(work);
  }
}

/** Opens the database when it is first needed, and again if the user puts another in its place. */
export class KnowledgeDatabase {
  private opened?: { database: Database.Database; knowledge: Knowledge; inode?: number };
  private closed = false;

  constructor(
    readonly path: string,
    private readonly writable: boolean,
  ) {}

  /** Undefined if nothing was ever contributed or listed. */
  get existing(): Knowledge | undefined {
    const inode = inodeAt(this.path);
    if (this.opened?.inode !== inode) this.release();
    return inode === undefined ? undefined : (this.opened?.knowledge ?? this.open());
  }

  forWriting(): Knowledge {
    if (this.writable) return this.existing ?? this.open();
    throw new Failure('locked', 'Another ftreekg is updating this index. Try again when it is done.');
  }

  close(): void {
    this.closed = true;
    this.release();
  }

  private release(): void {
    this.opened?.database.close();
    this.opened = undefined;
  }

  private open(): Knowledge {
    if (this.closed) throw new Failure('store', 'The index was closed meanwhile. Try again.');
    let database: Database.Database | undefined;
    try {
      database = new Database(this.path, { readonly: !this.writable, timeout: this.writable ? 40 : 2000 });
      const version = database.pragma('user_version', { simple: true }) as number;
      if (version > KNOWLEDGE_MIGRATIONS.length) {
        throw new Failure(
          'store',
          `${this.path} was written by a newer ftreekg, and was not touched. Upgrade ftreekg.`,
        );
      }
      // With no write-ahead log it is one file, which a plain copy backs up. A commit is the removal of the journal,
      // which only EXTRA syncs, and on macOS only a full sync gets past the drive's cache.
      database.exec('PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON');
      if (this.writable) migrate(database, KNOWLEDGE_MIGRATIONS, KNOWLEDGE_ID);
      const knowledge = new Knowledge(guarded(new Connection(database), (error) => this.explain(error)));
      this.opened = { database, knowledge, inode: inodeAt(this.path) };
      return knowledge;
    } catch (error) {
      database?.close();
      throw this.explain(error);
    }
  }

  private explain(error: unknown): unknown {
    if (!codeOf(error).startsWith('SQLITE_')) return error;
    if (!isCorruption(error) || !this.writable) {
      const cure = 'Check that its disk has room and that no other program has it open.';
      return new Failure('store', `The contributed knowledge in ${this.path} failed: ${messageOf(error)}. ${cure}`);
    }
    this.release();
    const shelf = `${this.path}.damaged-${timeStamp()}`;
    for (const suffix of ['', '-journal']) {
      if (existsSync(this.path + suffix)) renameSync(this.path + suffix, shelf + suffix);
    }
    const cure = 'Put a backup in its place, or run the command again to go on without it.';
    return new Failure('store', `The contributed knowledge is damaged, and was moved to ${shelf}. ${cure}`);
  }
}
