import type { PackedCode } from './code.js';
import type { Chunk, ParsedDocument } from './document.js';

export interface Concepts {
  /** In lower case: what the author filed it under. */
  topics: string[];
  /** As written: names, acronyms and identifiers. */
  entities: string[];
  /** In lower case: the words that it leans on most. */
  keywords: string[];
}

/** A chunk with all that the store keeps of it, worked out in the child so that the daemon only writes. */
export interface IndexedChunk extends Omit<Chunk, 'text'> {
  /** What the keyword index takes. */
  words: string;
  /** Only prose has these. */
  prose?: {
    text: string;
    /** The document's title and the headings above it, outermost first. */
    trail: string[];
    /** The trail and the document's tags, for the keyword index. */
    trailWords: string;
  };
}

export interface IndexedDocument extends Omit<ParsedDocument, 'text' | 'chunks'> {
  chunks: IndexedChunk[];
  code?: PackedCode;
}

const LONGEST_EMBEDDED_TRAIL = 160;

/** The text that stands for a chunk in vector search. It has no path, so a rename embeds nothing again. */
export function passageText(trail: string[], text: string): string {
  const full = trail.join(' > ');
  const ends = full.length > LONGEST_EMBEDDED_TRAIL && trail.length > 2 ? `${trail[0]} > ${trail.at(-1)}` : full;
  // The model takes each sign of a rule or a table's border for a word.
  const words = text.replace(/[-=~^*_+|#`]{2,}|\|/g, ' ').replace(/\s+/g, ' ');
  return `${ends.slice(0, LONGEST_EMBEDDED_TRAIL)}\n${words.trim()}`.trim();
}
