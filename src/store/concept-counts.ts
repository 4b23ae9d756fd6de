import { setImmediate } from 'node:timers/promises';
import { SLICE_MS } from '../base/slices.js';
import type { Store } from './store.js';

const CHUNKS_A_STEP = 50;

/** Counts the concepts of the documents that are new since the last time. Corpus health rests on those counts. */
export async function countConcepts(store: Store): Promise<void> {
  const { documents } = store;
  while (store.writable && documents.uncounted !== undefined) {
    store.transaction(() => {
      const until = performance.now() + SLICE_MS;
      for (let id = documents.uncounted; id !== undefined && performance.now() < until; id = documents.uncounted) {
        documents.countConcepts(id, CHUNKS_A_STEP);
      }
    });
    await setImmediate();
  }
}
