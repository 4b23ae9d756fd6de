import type { Extractor } from './extractor.js';

export const EXTRACTORS: readonly Extractor[] = [];

const byExtension = new Map(EXTRACTORS.flatMap((extractor) => extractor.extensions.map((ext) => [ext, extractor])));

export function extractorFor(fileName: string): Extractor | undefined {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? undefined : byExtension.get(fileName.slice(dot + 1).toLowerCase());
}
