import type { Metadata } from './metadata.js';

/** The facets that hold names, which a question may mention. */
export const NAMED_FACETS = ['camera', 'lens', 'city', 'region', 'country', 'artist', 'album', 'genre'] as const;
export type NamedFacet = (typeof NAMED_FACETS)[number];
/** `taken` is the time that the file states, as ISO 8601 on its own wall clock. */
export type Facet = NamedFacet | 'country_code' | 'taken' | 'gps';

/** Most makers repeat their name in the model: "Canon" and "Canon EOS 40D". */
export function cameraName(make = '', model = ''): string {
  const brand = make.split(' ')[0]?.toLowerCase() ?? '';
  return model.toLowerCase().startsWith(brand) ? model : `${make} ${model}`.trim();
}

/** The facts of a file that a filter can ask for exactly. */
export function facetsOf(metadata: Metadata): [Facet, string][] {
  const text = (key: string): string | undefined => {
    const value = metadata[key];
    return typeof value === 'string' ? value : undefined;
  };
  const year = typeof metadata.year === 'number' ? `${metadata.year}-01-01T00:00:00` : undefined;
  const facets: [Facet, string | undefined][] = [
    ['camera', cameraName(text('camera_make'), text('camera_model'))],
    ...(['lens', 'city', 'region', 'country', 'country_code', 'album', 'genre'] as const).map(
      (key): [Facet, string | undefined] => [key, text(key)],
    ),
    ...['artist', 'album_artist', 'author'].map((key): [Facet, string | undefined] => ['artist', text(key)]),
    ['taken', text('occurred_start')?.slice(0, 19) ?? year],
    ['gps', metadata.gps === undefined ? undefined : 'yes'],
  ];
  return facets.filter((facet): facet is [Facet, string] => Boolean(facet[1]));
}
