import type { Metadata } from '../../graph/metadata.js';

/** Best first: when the shutter fired, when the file was made, when it was last saved. */
const PHOTO_DATE_TAGS = [
  'EXIF:DateTimeOriginal',
  'XMP:DateTimeOriginal',
  'XMP:DateCreated',
  'IPTC:DateCreated',
  'EXIF:CreateDate',
  'XMP:CreateDate',
  'PNG:CreationTime',
  'EXIF:ModifyDate',
] as const;

export type PhotoDates = Partial<Record<(typeof PHOTO_DATE_TAGS)[number], string | undefined>>;

export interface WallTime {
  /** `2023:07:15 12:00:00`, ending early where the file gives only a day, month or year. */
  exif: string;
  /** Always down to the second, so that values compare as text; with an offset only where the file gives one. */
  iso: string;
}

const DATE = String.raw`(\d{4})(?:[-:/.](\d\d?)(?:[-:/.](\d\d?)`;
const TIME = String.raw`(?:[T ]+(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)?`;
const ZONE = String.raw` ?(Z|[+-]\d\d(?::?\d\d)?)?`;
const DATE_TIME = new RegExp(`^${DATE}${TIME}${ZONE})?)?$`);

const FIRST_PHOTOGRAPH = 1826;
// What a zero becomes when it is written out as a Unix or QuickTime date.
const UNSET_CLOCKS = ['1970-01-01T00:00:00', '1904-01-01T00:00:00'];

/** Reads the EXIF and ISO 8601 spellings by their digits: a `Date` would bring in this machine's time zone. */
export function parseWallTime(written: string | undefined): WallTime | undefined {
  const match = DATE_TIME.exec(written?.trim() ?? '');
  if (!match) return undefined;
  const two = (group: number, absent: string): string => match[group]?.padStart(2, '0') ?? absent;
  const [year, month, day] = [two(1, ''), two(2, '01'), two(3, '01')];
  const [hour, minute, second] = [two(4, '00'), two(5, '00'), two(6, '00')];
  if (+year < FIRST_PHOTOGRAPH || +day < 1 || +day > daysIn(+year, +month)) return undefined;
  if (+hour > 23 || +minute > 59 || +second > 59) return undefined;
  const time = `${hour}:${minute}:${second}`;
  const wall = `${year}-${month}-${day}T${time}`;
  if (match[4] && UNSET_CLOCKS.includes(wall)) return undefined;
  const exif = year + (match[2] ? `:${month}` : '') + (match[3] ? `:${day}` : '') + (match[4] ? ` ${time}` : '');
  return { exif, iso: wall + isoOffset(match[7]) };
}

function daysIn(year: number, month: number): number {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return [31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0;
}

function isoOffset(zone = ''): string {
  if (zone === '' || zone === 'Z') return zone;
  const minutes = zone.length > 3 ? zone.slice(-2) : '00';
  return +zone.slice(1, 3) <= 14 && +minutes < 60 ? `${zone.slice(0, 3)}:${minutes}` : '';
}

/** The capture keys from the first candidate that holds a real date. */
export function captureTime(candidates: Iterable<readonly [tag: string, written: string | undefined]>): Metadata {
  for (const [tag, written] of candidates) {
    const time = parseWallTime(written);
    if (time) return { taken_at: time.exif, occurred_start: time.iso, taken_source: tag };
  }
  return {};
}

export function photoCaptureTime(dates: PhotoDates): Metadata {
  return captureTime(PHOTO_DATE_TAGS.map((tag) => [tag, dates[tag]]));
}

/** Spells a count of seconds from the start of `epochYear` in UTC. Zero stands for a clock that was never set. */
export function utcTime(epochYear: number, seconds: number): string | undefined {
  const instant = new Date(Date.UTC(epochYear, 0) + seconds * 1000);
  return seconds && !Number.isNaN(instant.getTime()) ? instant.toISOString() : undefined;
}
