import type { Extractor } from './extractor.js';

export const EXTRACTORS: readonly Extractor[] = [
  {
    name: 'image',
    version: 1,
    extensions: [
      ...'jpg jpeg jpe jfif png apng gif webp tif tiff heic heif hif avif'.split(' '),
      ...'dng cr2 cr3 nef nrw arw sr2 srf orf rw2 rwl pef srw raf erf 3fr dcr kdc mef mos iiq'.split(' '),
    ],
    load: async () => (await import('./media/image/index.js')).extractImage,
  },
];

const byExtension = new Map(EXTRACTORS.flatMap((extractor) => extractor.extensions.map((ext) => [ext, extractor])));

export function extractorFor(fileName: string): Extractor | undefined {
  const dot = fileName.lastIndexOf('.');
  return dot < 0 ? undefined : byExtension.get(fileName.slice(dot + 1).toLowerCase());
}
