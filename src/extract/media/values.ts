// Each function takes what a parser found and gives the stored form, or undefined where the value says nothing.
import type { Metadata, MetadataValue } from '../../graph/metadata.js';

const MAX_TEXT_LENGTH = 4000;
const MAX_KEYWORDS = 500;

export interface Position {
  lat: number;
  lon: number;
}

export function present(fields: Record<string, MetadataValue | undefined>): Metadata {
  const metadata: Metadata = {};
  for (const key in fields) {
    const value = fields[key];
    if (value !== undefined) metadata[key] = value;
  }
  return metadata;
}

/** Cameras pad with spaces or NULs, and leave old bytes behind a NUL. */
export function text(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const end = value.indexOf('\0');
  const trimmed = (end < 0 ? value : value.slice(0, end)).trim();
  if (trimmed.length <= MAX_TEXT_LENGTH) return trimmed || undefined;
  return trimmed.slice(0, MAX_TEXT_LENGTH).replace(/[\ud800-\udbff]$/, '');
}

export function keywords(values: readonly unknown[] = []): string[] | undefined {
  const distinct = new Set(values.flatMap((value) => text(value) ?? []));
  return distinct.size ? [...distinct].slice(0, MAX_KEYWORDS) : undefined;
}

export function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 && value < Infinity ? value : undefined;
}

/** C's `%.4g`, as FTreeKG writes camera settings, except that ISO 12800 does not become `1.28e+04`. */
export function setting(found: unknown): string | undefined {
  const value = positive(found);
  if (value === undefined) return undefined;
  if (value >= 1e4) return String(Math.round(value));
  // C rounds an exact tie to the even digit, where JavaScript rounds it up.
  const tiesDown = /^\d\.\d\d[02468]50+e/.test(value.toExponential(24));
  const rounded = Number((tiesDown ? value * (1 - 1e-9) : value).toPrecision(4));
  return rounded < 1e-4 ? rounded.toExponential().replace(/-(\d)$/, '-0$1') : String(rounded);
}

/** From -1 (rejected) through 0 (unrated) to 5 stars. */
export function rating(value: unknown): number | undefined {
  return typeof value === 'number' && value >= -1 && value <= 5 ? value : undefined;
}

export function dimensions(width: unknown, height: unknown): string | undefined {
  return positive(width) && positive(height) ? `${Number(width)}x${Number(height)}` : undefined;
}

/** A receiver without a fix writes 0,0. Seven decimals are a centimetre. */
export function position(lat: unknown, lon: unknown): Position | undefined {
  if (typeof lat !== 'number' || typeof lon !== 'number') return undefined;
  if (!(Math.abs(lat) <= 90 && Math.abs(lon) <= 180)) return undefined;
  const round = (degrees: number): number => Math.round(degrees * 1e7) / 1e7 + 0;
  const rounded = { lat: round(lat), lon: round(lon) };
  return rounded.lat || rounded.lon ? rounded : undefined;
}

/** To the millisecond. */
export function seconds(value: unknown): number | undefined {
  return positive(Math.round((positive(value) ?? 0) * 1000) / 1000);
}
