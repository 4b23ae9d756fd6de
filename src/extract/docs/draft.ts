import type { Span } from '../../base/positions.js';
import type { ParsedDocument, Reference } from '../../graph/document.js';

export type { Span };

export interface Heading extends Span {
  title: string;
  level: number;
}

export interface Link {
  at: number;
  reference: Reference;
}

/** A page or a sheet. It ends where the next begins. */
export interface Division {
  start: number;
  page?: number;
  sheet?: string;
}

/** From this offset on, the text comes from that line of the file. */
export interface SourceLine {
  start: number;
  line: number;
}

/** What a format's reader finds. Every list of places is in the order of the text. */
export interface Draft {
  text: string;
  title?: string;
  headings?: Heading[];
  links?: Link[];
  tags?: string[];
  names?: string[];
  divisions?: Division[];
  /** Only where the text was put together by the reader, and is not the file itself. Empty if the file has no lines. */
  sourceLines?: SourceLine[];
  /** Blocks, such as fenced code, in which a blank line ends no paragraph. */
  blocks?: Span[];
  /** What comes before this offset is markup that says nothing to a reader. */
  bodyStart?: number;
  /** Why a part is missing. */
  problem?: string;
}

export interface DocumentReading {
  document?: ParsedDocument;
  /** Why there is no document, or why a part of it is missing. */
  problem?: string;
}
