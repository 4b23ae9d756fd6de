// Chunks cross as pages of JSON. That is quicker than as objects, and a long book need not be taken in at one go.
import { inPages, sliced } from '../base/slices.js';
import type { IndexedChunk } from '../graph/indexed-document.js';
import type { Reading } from './read-file.js';

export interface Parcel {
  reading: Reading;
  /** Its document's chunks as pages of JSON. */
  pages: string[];
}

export function wrap(reading: Reading): Parcel {
  const chunks = reading.outcome === 'parsed' ? reading.document?.chunks : undefined;
  const taken = chunks?.splice(0) ?? [];
  return { reading, pages: [...inPages(taken)].map((page) => JSON.stringify(page)) };
}

export async function unwrap(parcels: Parcel[]): Promise<Reading[]> {
  const pages = parcels.flatMap(({ reading, pages }) => pages.map((page) => ({ reading, page })));
  for await (const { reading, page } of sliced(pages)) {
    if (reading.outcome === 'parsed') reading.document?.chunks.push(...(JSON.parse(page) as IndexedChunk[]));
  }
  return parcels.map(({ reading }) => reading);
}
