import { contentWords } from '../base/words.js';
import type { ParsedDocument } from '../graph/document.js';
import type { IndexedChunk, IndexedDocument } from '../graph/indexed-document.js';
import { CHUNKS_A_DOCUMENT } from '../store/document-schema.js';

export { readDocument } from './docs/index.js';

function trailsOf({ title, sections }: ParsedDocument): { top: string[]; bySection: string[][] } {
  const top = title ? [title] : [];
  const bySection: string[][] = [];
  for (const section of sections) {
    const above = bySection[section.parent ?? -1] ?? top;
    bySection.push(above.at(-1) === section.title ? above : [...above, section.title]);
  }
  return { top, bySection };
}

/** Works out all that the store keeps of a document. */
export function indexDocument(parsed: ParsedDocument): { document: IndexedDocument; problem?: string } {
  const { format, prose, title, tags, names, sections } = parsed;
  const { top, bySection } = trailsOf(parsed);
  const trailWords = new Map([top, ...bySection].map((trail) => [trail, contentWords([...trail, ...tags].join('\n'))]));
  const chunks = parsed.chunks.slice(0, CHUNKS_A_DOCUMENT).map(({ text, ...place }): IndexedChunk => {
    const words = contentWords(text);
    if (!prose) return Object.assign(place, { words });
    const trail = bySection[place.section ?? -1] ?? top;
    return Object.assign(place, { words, prose: { text, trail, trailWords: trailWords.get(trail) as string } });
  });
  const isCut = chunks.length < parsed.chunks.length;
  return {
    document: { format, prose, title, tags, names, sections, chunks },
    problem: isCut ? `only its first ${CHUNKS_A_DOCUMENT} passages are indexed` : undefined,
  };
}
