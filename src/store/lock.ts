import { writeFileSync } from 'node:fs';
import Database from 'better-sqlite3';
import { codeOf } from '../base/errors.js';
import { inodeAt } from '../base/files.js';

export interface Lock {
  /** False once its file has been removed, when another process can take a lock at the same path. */
  isInPlace(): boolean;
  release(): void;
}

/**
 * Takes a lock that the operating system holds, and frees when the process dies; undefined if someone has it.
 * Node has no flock, so this is an exclusive transaction on an empty SQLite file.
 */
export function tryLock(path: string): Lock | undefined {
  // Two takers that start together can each block the other's upgrade to exclusive: the short wait parts them.
  const database = new Database(path, { timeout: 10 });
  try {
    database.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    const inode = inodeAt(path);
    return { isInPlace: () => inodeAt(path) === inode, release: () => void database.close() };
  } catch (error) {
    database.close();
    if (codeOf(error) === 'SQLITE_BUSY') return undefined;
    if (codeOf(error) !== 'SQLITE_NOTADB') throw error;
    writeFileSync(path, '');
    return tryLock(path);
  }
}
