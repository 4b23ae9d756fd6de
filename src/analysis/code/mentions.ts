// Where a name is written, whatever it is used for there. No edge shows a function that is passed as a value.
import { absolutePath } from '../../base/paths.js';
import { decode, sniff } from '../../extract/docs/decode.js';
import { MAX_PLAIN_BYTES, SNIFF_BYTES } from '../../extract/docs/formats.js';
import { withOpenFile } from '../../extract/open-file.js';
import { documentOf } from '../../store/documents.js';
import type { Store } from '../../store/store.js';

export const WORD = /[\p{L}\p{N}_$]+/gu;

/** Undefined if it cannot be read, or is not text. */
export async function sourceOf({ layout }: Store, path: string): Promise<string | undefined> {
  const read = withOpenFile(absolutePath(layout.root, path), async ({ bytes }) => {
    const encoding = bytes.size > MAX_PLAIN_BYTES ? undefined : sniff(bytes.read(0, SNIFF_BYTES));
    return encoding && decode(bytes.read(0, bytes.size), encoding);
  });
  return read.catch(() => undefined);
}

/**
 * The files, prose aside, that may have a name: the full-text index knows only the stems of its parts.
 * `more` says that there are others.
 */
export function filesWith(store: Store, name: string, mostChunks: number): { ids: number[]; more: boolean } {
  const chunks = store.passages.chunksWith('plain', { phrases: [name], limit: mostChunks });
  const ids = store.extractions.holders([...new Set(chunks.map(documentOf))]).map(({ id }) => id);
  return { ids, more: chunks.length === mostChunks };
}

/** The offsets at which a text has this word, and not as a part of a longer one. */
export function* occurrences(text: string, word: string): Generator<number> {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    // A sigil before it, as in `$handler`, is no part of the name.
    if (!/[\p{L}\p{N}_]/u.test(text.charAt(at - 1) + text.charAt(at + word.length))) yield at;
  }
}
