import { messageOf } from '../base/errors.js';
import { sliced } from '../base/slices.js';
import type { RankedNode } from '../graph/types.js';
import { needsReopening, type TreeIndex } from '../sync/tree-index.js';
import type { MeaningHit } from '../sync/vector-tier.js';
import { rank } from './rank.js';
import { keywordPhrases } from './terms.js';

const CANDIDATES = 100;

export interface Question {
  text: string;
  k: number;
  /** A folder in the root. */
  within?: string;
}

export interface Answer {
  nodes: RankedNode[];
  /** Why meaning had no part in the ranking; undefined when it had. */
  keywordsOnly?: string;
}

function whyNoVectors(index: TreeIndex): string {
  const { download } = index.workers.embedder;
  if (!index.vectors.isOn) return 'embedding is turned off for this root. `ftreekg build --embed` turns it on.';
  if (download) return 'the model is still downloading.';
  return index.stallMessage('vectors') ?? 'the model is not loaded yet.';
}

async function idsBelow({ store }: TreeIndex, folder: string): Promise<number[]> {
  const ids: number[] = [];
  for await (const page of sliced(store.entries.pathsBelow(folder))) for (const { id } of page) ids.push(id);
  return ids;
}

export async function ask(index: TreeIndex, { text, k, within }: Question): Promise<Answer> {
  const { store, vectors } = index;
  const among = within ? await idsBelow(index, within) : undefined;
  const limit = Math.max(CANDIDATES, 2 * k);
  let keywordsOnly = vectors.canSearch ? undefined : whyNoVectors(index);

  // The children work on the meaning while this process works on the words.
  const searching: Promise<MeaningHit[] | Error> | undefined = keywordsOnly
    ? undefined
    : vectors.search(text, limit, among).catch((error: Error) => error);
  const phrases = keywordPhrases(text);
  const keywords = phrases.length > 0 ? store.text.search(phrases, limit, among) : [];
  let meanings = await searching;
  if (meanings instanceof Error) {
    if (needsReopening(meanings)) throw meanings;
    keywordsOnly = `the vector search failed (${messageOf(meanings)}). \`ftreekg build\` repairs it.`;
    meanings = undefined;
  }
  return { nodes: rank(store, { question: text, keywords, meanings }, k, among && new Set(among)), keywordsOnly };
}
