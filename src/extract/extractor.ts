import type { Metadata } from '../graph/metadata.js';

/**
 * A file's bytes. An extractor reads through this and nothing else: the blocks that it asks for are what is
 * compared later to decide whether the file needs parsing again.
 */
export interface ByteSource {
  readonly size: number;
  /** Gives fewer bytes than asked at the end of the file. */
  read(offset: number, length: number): Buffer;
}

export interface Extraction {
  metadata: Metadata;
  /** Why some or all of the file could not be understood; `ftreekg why` shows it. */
  problem?: string;
}

/** The result depends on the bytes alone: not on the name, the clock, the time zone or other files. */
export type Extract = (bytes: ByteSource) => Promise<Extraction>;

export interface Extractor {
  name: string;
  /** Raise it when the output changes, and every file of this kind is read again. */
  version: number;
  /** Lower case, without the dot. */
  extensions: readonly string[];
  /** Parsers load on demand, and only in the child process. */
  load(): Promise<Extract>;
}
