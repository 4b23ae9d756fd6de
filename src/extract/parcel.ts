// A reply is taken in at one go, and a long book's chunks as objects would hold the daemon for most of a second.
import { inPages, sliced } from '../base/slices.js';
import type { IndexedChunk } from '../graph/indexed-document.js';
import type { Reading } from './read-file.js';

const MOST_LOOSE_CHUNKS = 2000;

export interface Parcel {
  reading: Reading;
  /** Its document's chunks as pages of JSON, if they are many. */
  pages: string[];
}

export function wrap(reading: Reading): Parcel {
  const chunks = reading.outcome === 'parsed' ? reading.document?.chunks : undefined;
  const taken = chunks && chunks.length > MOST_LOOSE_CHUNKS ? chunks.splice(0) : [];
  return { reading, pages: [...inPages(taken)].map((page) => JSON.stringify(page)) };
}

export async function unwrap(parcels: Parcel[]): Promise<Reading[]> {
  for (const { reading, pages } of parcels) {
    if (reading.outcome !== 'parsed' || pages.length === 0) continue;
    for await (const page of sliced(pages)) reading.document?.chunks.push(...(JSON.parse(page) as IndexedChunk[]));
  }
  return parcels.map(({ reading }) => reading);
}
