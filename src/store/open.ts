import { existsSync, lstatSync, chmodSync, mkdirSync, renameSync, rmSync, statfsSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, explainUnreadable, Failure, messageOf } from '../base/errors.js';
import { STORE_FOLDER } from '../base/places.js';
import { knowledgeDatabase, type StoreLayout, vectorTableFolder } from './layout.js';
import { APPLICATION_ID, MIGRATIONS } from './schema.js';

/** Linux's numbers for NFS, SMB, CIFS, SMB2, 9P, Ceph and AFS. */
const NETWORK_FILE_SYSTEMS = new Set([0x6969, 0x517b, 0xff534d42, 0xfe534d42, 0x01021997, 0x00c36400, 0x5346414f]);

export function isNetworkFolder(folder: string): boolean {
  return process.platform === 'linux' && NETWORK_FILE_SYSTEMS.has(statfsSync(folder).type >>> 0);
}

export function isCorruption(error: unknown): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error));
}

export function sqliteVersion(): string {
  const database = new Database(':memory:');
  const version = database.prepare<[], string>('SELECT sqlite_version()').pluck().get() as string;
  database.close();
  return version;
}

/** Words for better-sqlite3 not loading, if that is what the error is. */
export function explainNativeFailure(error: unknown): string | undefined {
  if (codeOf(error) !== 'ERR_DLOPEN_FAILED' && !/locate the bindings file/.test(messageOf(error))) return undefined;
  return (
    `Node ${process.version} at ${process.execPath} cannot load better-sqlite3, which was built for another Node or ` +
    'not at all. Install ftreekg again with this Node (in a checkout, `npm rebuild better-sqlite3`), and if you use ' +
    'the login service, run `ftreekgd install` again.'
  );
}

/** Words for a failure of the database or its folder. */
export function explainStoreError(error: unknown, layout: StoreLayout): string {
  const code = codeOf(error);
  if (code === 'SQLITE_FULL' || code === 'ENOSPC' || code === 'EDQUOT') {
    return `The disk that holds ${layout.folder} is full. Free some space, and indexing goes on.`;
  }
  if (code.startsWith('SQLITE_BUSY')) {
    return `Another program is writing to ${layout.database}. Close it, and indexing goes on.`;
  }
  if (code === 'EPERM' && process.platform === 'darwin') return `${layout.root}: ${explainUnreadable(error)}.`;
  if (/^(EROFS|EACCES|EPERM|SQLITE_READONLY|SQLITE_CANTOPEN)/.test(code)) {
    return (
      `Cannot write to ${layout.folder} (${code}). Make it writable, ` +
      'or keep the index elsewhere with `ftreekg build --db FILE`.'
    );
  }
  const cure = 'Check its disk, or run `ftreekg verify --repair`.';
  return explainNativeFailure(error) ?? `The index at ${layout.database} failed: ${messageOf(error)}. ${cure}`;
}

/** Makes the folder for the database. It never makes the root: that may be a drive that is not mounted. */
export function prepareFolder(layout: StoreLayout): void {
  const { folder, root, database, lock, lancedb } = layout;
  if (folder !== join(root, STORE_FOLDER)) return void mkdirSync(folder, { recursive: true });
  // A tree that came from someone else could bring links that send our writes outside it.
  const ignoreFile = join(folder, '.gitignore');
  for (const path of [folder, database, lock, lancedb, knowledgeDatabase(layout), ignoreFile]) {
    if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new Failure('store', `${path} is a symbolic link. Remove it, or keep the index elsewhere with --db FILE.`);
    }
  }
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    if (lstatSync(folder).mode & 0o077) chmodSync(folder, 0o700);
  }
  if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, '*\n');
}

export const timeStamp = (): string => new Date().toISOString().replace(/[-:.]/g, '');

/** Moves the database to a new folder beside it, which it returns. Python's vectors are renamed, and snapshots stay. */
function setAside(layout: StoreLayout, label: string): string {
  const stamp = timeStamp();
  const shelf = join(layout.folder, `${basename(layout.database)}.${label}-${stamp}`);
  mkdirSync(shelf, { mode: 0o700 });
  for (const path of ['', '-wal', '-shm', '-journal'].map((suffix) => layout.database + suffix)) {
    if (existsSync(path)) renameSync(path, join(shelf, basename(path)));
  }
  // Renamed where it is, since --lancedb may name another drive.
  const vectors = vectorTableFolder(layout.lancedb, 'name');
  if (label === 'python' && existsSync(vectors)) renameSync(vectors, `${vectors}.${label}-${stamp}`);
  return shelf;
}

/** What a file at the database's path is. It is only read, so a database that we refuse stays untouched. */
function identify(path: string): 'ours' | 'python' | 'damaged' {
  const database = new Database(path, { fileMustExist: true });
  try {
    const tables = database.prepare<[], string>('SELECT name FROM sqlite_schema').pluck().all();
    const version = database.pragma('user_version', { simple: true }) as number;
    const ours = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
    if (ours && version > MIGRATIONS.length) {
      throw new Failure(
        'store',
        `${path} was written by a newer ftreekg (format ${version}; this one reads up to ${MIGRATIONS.length}). ` +
          'Upgrade ftreekg. The index was not touched.',
      );
    }
    if (ours || tables.length === 0) return 'ours';
    // FTreeKG's sister tools have these two tables as well, with other columns.
    const columns = database.prepare<[], string>("SELECT name FROM pragma_table_info('nodes')").pluck().all();
    if (tables.includes('edges') && columns.includes('source_path')) return 'python';
    throw new Failure('store', `${path} is another program's database. Move it, or name another file with --db.`);
  } catch (error) {
    if (isCorruption(error)) return 'damaged';
    throw error;
  } finally {
    database.close();
  }
}

/** Brings a database to the last of its formats. */
export function migrate(database: Database.Database, migrations: readonly string[], applicationId: number): void {
  const version = database.pragma('user_version', { simple: true }) as number;
  migrations.slice(version).forEach((statements, step) => {
    const stamp = `PRAGMA user_version = ${version + step + 1}; PRAGMA application_id = ${applicationId}`;
    database.transaction(() => database.exec(statements).exec(stamp))();
  });
}

export interface OpenedDatabase {
  database: Database.Database;
  /** Says what was moved out of the way, if anything was. */
  notice?: string;
}

/** Opens the database for writing, in the present format. The caller holds the store's lock. */
export function openDatabase(layout: StoreLayout, knownDamaged: boolean): OpenedDatabase {
  let notice: string | undefined;
  if (existsSync(layout.database)) {
    const found = knownDamaged ? 'damaged' : identify(layout.database);
    if (found === 'damaged' && !knownDamaged && layout.folder !== join(layout.root, STORE_FOLDER)) {
      throw new Failure('store', `${layout.database} is not an index, or is damaged. Remove it, or name another --db.`);
    }
    if (found === 'python') notice = `The Python FTreeKG's database was moved to ${setAside(layout, found)}.`;
    if (found === 'damaged') {
      notice = `The damaged database was moved to ${setAside(layout, found)}, and built again.`;
    }
  } else {
    for (const suffix of ['-wal', '-shm']) rmSync(layout.database + suffix, { force: true });
  }
  // SQLite gives its log the database's mode.
  if (layout.standard && !existsSync(layout.database)) writeFileSync(layout.database, '', { mode: 0o600 });

  const database = new Database(layout.database, { timeout: 40 });
  try {
    // WAL needs shared memory, which network file systems do not give.
    database.pragma(`journal_mode = ${isNetworkFolder(layout.folder) ? 'TRUNCATE' : 'WAL'}`);
    database.exec('PRAGMA synchronous = NORMAL; PRAGMA temp_store = MEMORY; PRAGMA journal_size_limit = 16777216');
    // A scan rewrites the same index pages in each slice, so fewer checkpoints mean fewer copies and syncs.
    database.pragma('wal_autocheckpoint = 2000');
    migrate(database, MIGRATIONS, APPLICATION_ID);
    return { database, notice };
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Opens a database that another process is writing; undefined unless it is in the present format. */
export function openDatabaseForReading(layout: StoreLayout): Database.Database | undefined {
  if (!existsSync(layout.database)) return undefined;
  const database = new Database(layout.database, { readonly: true });
  if (database.pragma('user_version', { simple: true }) === MIGRATIONS.length) return database;
  database.close();
  return undefined;
}
