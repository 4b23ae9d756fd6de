// How contributed knowledge names things, so that it outlives renames and the index itself.
import { nameOf, withoutExtension } from '../base/paths.js';
import { unaccented } from '../base/words.js';
import { pathId, prefixOf } from './ids.js';
import type { GraphNode, Provenance } from './types.js';

/**
 * A node, apart from its file's path. `part` is the node's id with the path cut out: `doc`, `fn:parse`,
 * `concept:paper_attention`. A stub or a citation is in no file, and its `part` is its id.
 */
export interface Anchor<File = number> {
  file: File;
  part: string;
}

export interface TodoFile {
  path: string;
  type: 'document' | 'paper' | 'image' | 'transcript';
  /** Of its content. A fragment gives it back in `sources`. */
  digest: string;
  size_bytes: number;
  /** `stale`: it has concepts for an earlier content. */
  state: 'new' | 'stale';
  /** Whether `annotate.text` has its text. If not, it must be looked at. */
  has_text: boolean;
}

export interface Rejection {
  /** Its place in the fragment, such as `edges[3]`. */
  item: string;
  /** Its id, or its two ends, where it has them. */
  name?: string;
  reason: string;
}

export const NO_FILE = 0;
export const CONCEPT = prefixOf('concept');
/** A file's document if it has one, and else the file. */
export const WHOLE = 'doc';

export function partOf({ node_id, kind, source_path }: GraphNode): string {
  if (source_path === '') return node_id;
  const prefix = node_id.slice(0, node_id.indexOf(':'));
  return kind === 'file' ? prefix : prefix + node_id.slice(prefix.length + 1 + source_path.length);
}

export function idOfPart(path: string, part: string): string {
  if (part === 'file') return pathId('file', path);
  const [prefix = ''] = part.split(':', 1);
  return `${prefix}:${path}${part.slice(prefix.length)}`;
}

/** A text in the form of stratum's ids, but that letters outside ASCII stay: `Self-Attention` is `self_attention`. */
export const keyOf = (text: string): string => (unaccented(text).match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).join('_');

/** What stratum's ids begin with for a file. */
export const stemKeyOf = (path: string): string => keyOf(withoutExtension(nameOf(path)));

/** `contributed`, `contributed, stale`, or nothing. */
export function provenanceOf({ contributed, stale }: Provenance): string {
  return contributed ? `contributed${stale ? ', stale' : ''}` : '';
}
