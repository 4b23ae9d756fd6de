import { createHash } from 'node:crypto';
import { unpack } from '../base/packing.js';
import type { Outline, PackedCode, Uses } from '../graph/code.js';
import type { LanguageId } from '../graph/languages.js';
import { below, type Connection } from './connection.js';

export interface CodeFile {
  id: number;
  path: string;
  documentId: number;
  /** Null for a manifest. */
  language: LanguageId | null;
  package: string | null;
  surfaceDigest: string;
}

const FILES = 'code_files JOIN entries ON entries.id = entry_id';
const SELECT = `SELECT id, path, document_id AS documentId, language, package, surface_digest AS surfaceDigest FROM ${FILES}`;
const backwards = (path: string): string => path.split('/').reverse().join('/');

export const digestOfSurface = (surface: string): string => createHash('sha1').update(surface).digest('base64');

/** The files that are code or manifests, and what was read of them. */
export class CodeFiles {
  /** Goes up whenever one of them changes. */
  revision = 0;

  constructor(private readonly sql: Connection) {}

  addFacts(documentId: number, { surface, outline, uses }: PackedCode): void {
    this.sql.run('INSERT INTO code_facts VALUES (?, ?, ?, ?)', documentId, surface, outline ?? null, uses ?? null);
  }

  /** The JSON of a `Surface`, or a manifest's text. */
  surface(documentId: number): string | undefined {
    return this.sql.column<string>('SELECT surface FROM code_facts WHERE document_id = ?', documentId)[0];
  }

  outline(documentId: number): Outline | undefined {
    const [packed] = this.sql.column<Buffer | null>('SELECT outline FROM code_facts WHERE document_id = ?', documentId);
    return packed ? unpack(packed) : undefined;
  }

  uses(documentId: number): Uses | undefined {
    const [packed] = this.sql.column<Buffer | null>('SELECT uses FROM code_facts WHERE document_id = ?', documentId);
    return packed ? unpack(packed) : undefined;
  }

  withId(entryId: number): CodeFile | undefined {
    return this.sql.row(`${SELECT} WHERE entry_id = ?`, entryId);
  }

  at(path: string): CodeFile | undefined {
    return this.sql.row(`${SELECT} WHERE path = ?`, path);
  }

  /** Without manifests, as in the three lists below. All are sorted by path. */
  ids(): number[] {
    return this.sql.column(`SELECT id FROM ${FILES} WHERE language IS NOT NULL ORDER BY +path`);
  }

  inFolder(folderId: number): string[] {
    return this.sql.column(
      `SELECT path FROM ${FILES} WHERE parent = ? AND language IS NOT NULL ORDER BY +path`,
      folderId,
    );
  }

  inPackage(name: string): string[] {
    return this.sql.column(`SELECT path FROM ${FILES} WHERE package = ? ORDER BY +path`, name);
  }

  /** Those whose last parts are these; manifests too. */
  ending(parts: string): string[] {
    const select = `SELECT path FROM ${FILES} WHERE backwards >= ? AND backwards < ? ORDER BY +path`;
    return this.sql.column(select, ...below(backwards(parts)));
  }

  save({ id, path, documentId, language, package: name, surfaceDigest }: CodeFile): void {
    this.revision++;
    const values = [id, documentId, language, name, surfaceDigest, `${backwards(path)}/`];
    this.sql.run('INSERT OR REPLACE INTO code_files VALUES (?, ?, ?, ?, ?, ?)', ...values);
  }

  remove(entryId: number): void {
    this.revision++;
    this.sql.run('DELETE FROM code_files WHERE entry_id = ?', entryId);
  }
}
