export type MetadataValue = string | number | string[] | { lat: number; lon: number };

/** What is known of a file beyond its stat. An absent fact has no key. */
export type Metadata = Record<string, MetadataValue>;
