import type { Metadata } from '../../graph/metadata.js';

/** Keys that follow from one fact. Mixing two files' values would give, say, one's position with the other's city. */
const GROUPS = [
  ['taken_at', 'occurred_start', 'taken_source'],
  ['gps', 'city', 'region', 'country', 'country_code'],
];

/** A photo's metadata as its XMP sidecar amends it: the sidecar wins wherever it says something. */
export function withSidecar(photo: Metadata, sidecar: Metadata): Metadata {
  const replaced = GROUPS.filter((group) => group.some((key) => key in sidecar)).flat();
  const merged = { ...photo, ...sidecar };
  for (const key of replaced) if (!(key in sidecar)) delete merged[key];
  return merged;
}
