import type { Metadata } from '../graph/metadata.js';
import type { Connection } from './connection.js';

/** Identifies the bytes that a result was made from. */
export interface Fingerprint {
  /** The extractor and its version. */
  reader: string;
  blocks: number[];
  digest: string;
}

export interface StoredExtraction extends Fingerprint {
  metadata: Metadata;
  problem?: string;
  /** The file could have changed since without its stat showing it, or could not be opened. */
  unsure: boolean;
}

type Row = Record<'reader' | 'blocks' | 'digest' | 'metadata', string> & { problem: string | null; unsure: number };

const SELECT = 'SELECT reader, blocks, digest, metadata, problem, unsure FROM extractions';

function parse(row: Row | undefined): StoredExtraction | undefined {
  return (
    row && {
      reader: row.reader,
      blocks: JSON.parse(row.blocks) as number[],
      digest: row.digest,
      metadata: JSON.parse(row.metadata) as Metadata,
      problem: row.problem ?? undefined,
      unsure: row.unsure === 1,
    }
  );
}

/** What the extractors made of each file. */
export class Extractions {
  constructor(private readonly sql: Connection) {}

  of(entryId: number): StoredExtraction | undefined {
    return parse(this.sql.row(`${SELECT} WHERE entry_id = ?`, entryId));
  }

  /** A result that may have been made from this very file under another name. */
  ofInode(inode: number): StoredExtraction | undefined {
    return parse(this.sql.row(`${SELECT} WHERE inode = ? ORDER BY rowid DESC LIMIT 1`, inode));
  }

  isUnsure(entryId: number): boolean {
    return this.sql.count('SELECT unsure FROM extractions WHERE entry_id = ?', entryId) === 1;
  }

  get problemCount(): number {
    return this.sql.count('SELECT count(*) FROM extractions WHERE problem IS NOT NULL AND entry_id IS NOT NULL');
  }

  save(entryId: number, inode: number, { reader, blocks, digest, unsure, metadata, problem }: StoredExtraction): void {
    this.sql.run(
      'INSERT OR REPLACE INTO extractions VALUES (?, ?, ?, ?, ?, ?, ?, ?)',
      ...[entryId, inode, reader, JSON.stringify(blocks), digest, Number(unsure), JSON.stringify(metadata)],
      problem ?? null,
    );
  }

  detach(entryId: number): void {
    this.sql.run('UPDATE extractions SET entry_id = NULL WHERE entry_id = ?', entryId);
  }

  get hasDetached(): boolean {
    return this.sql.count('SELECT 1 FROM extractions WHERE entry_id IS NULL LIMIT 1') > 0;
  }

  dropDetached(): void {
    this.sql.run(
      'DELETE FROM extractions WHERE rowid IN (SELECT rowid FROM extractions WHERE entry_id IS NULL LIMIT 2000)',
    );
  }
}
