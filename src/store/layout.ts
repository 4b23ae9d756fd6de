import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { explainUnreadable, Failure, isMissing } from '../base/errors.js';
import { canonicalPath } from '../base/files.js';
import { STORE_FOLDER } from '../base/places.js';

/** FTreeKG's `--db` and `--lancedb`: places for the two stores other than `.filetreekg/`. */
export interface StorePlaces {
  db?: string;
  lancedb?: string;
}

export interface StoreLayout {
  root: string;
  /** Holds the database. */
  folder: string;
  database: string;
  lock: string;
  lancedb: string;
  /** Whether both stores are in their usual place, which is the only one that the daemon serves. */
  standard: boolean;
}

/** The first is FTreeKG's own name. */
const VECTOR_TABLES = { name: 'kg_nodes', passage: 'kg_passages', symbol: 'kg_symbols' };

/** Paths, passages and symbols are embedded apart, so that none crowds the others out of a search. */
export type Space = keyof typeof VECTOR_TABLES;

export function storeLayout(root: string, places: StorePlaces = {}): StoreLayout {
  const usualDatabase = join(root, STORE_FOLDER, 'graph.sqlite');
  const usualLance = join(root, STORE_FOLDER, 'lancedb');
  const database = places.db ? canonicalPath(places.db) : usualDatabase;
  const pairedLance = database === usualDatabase ? usualLance : `${database}.lancedb`;
  const lancedb = places.lancedb ? canonicalPath(places.lancedb) : pairedLance;
  const standard = database === usualDatabase && lancedb === usualLance;
  return { root, folder: dirname(database), database, lock: `${database}.lock`, lancedb, standard };
}

/** The root whose own index this database is, if it is one. */
export function rootOwning(database: string): string | undefined {
  const path = canonicalPath(database);
  const root = dirname(dirname(path));
  return basename(dirname(path)) === STORE_FOLDER && path === storeLayout(root).database ? root : undefined;
}

/** Refuses a --db or --lancedb that cannot be one, before anything is written there. */
export function requirePlaces({ root, database, lancedb, standard }: StoreLayout): void {
  if (standard) return;
  const isFolder = (path: string): boolean | undefined => (existsSync(path) ? statSync(path).isDirectory() : undefined);
  if (isFolder(database)) {
    throw new Failure(
      'usage',
      `${database} is a folder. --db takes a file, such as ${join(database, 'graph.sqlite')}.`,
    );
  }
  if (isFolder(lancedb) === false) throw new Failure('usage', `${lancedb} is a file. --lancedb takes a folder.`);
  const owner = rootOwning(database) ?? root;
  if (owner !== root) {
    throw new Failure('usage', `${database} is the index of ${owner}, not of ${root}. Leave out --repo or --db.`);
  }
}

export function vectorTableFolder(lancedb: string, space: Space): string {
  return join(lancedb, `${VECTOR_TABLES[space]}.lance`);
}

export function snapshotsFolder({ root, folder, database }: StoreLayout): string {
  return database === storeLayout(root).database ? join(folder, 'snapshots') : `${database}.snapshots`;
}

export function knowledgeDatabase({ root, folder, database }: StoreLayout): string {
  return database === storeLayout(root).database ? join(folder, 'knowledge.sqlite') : `${database}.knowledge`;
}

/** The nearest folder at or above this one that has an index. */
export function nearestRoot(folder: string): string | undefined {
  if (existsSync(join(folder, STORE_FOLDER))) return folder;
  const parent = dirname(folder);
  return parent === folder ? undefined : nearestRoot(parent);
}

export function requireFolder(path: string): void {
  try {
    if (statSync(path).isDirectory()) return;
  } catch (error) {
    const cause = isMissing(error) ? 'it does not exist. Check the path, or mount its drive' : explainUnreadable(error);
    throw new Failure('offline', `Cannot index ${path}: ${cause}.`);
  }
  throw new Failure('offline', `Cannot index ${path}: it is not a folder. Name the folder that holds it.`);
}
