import exifr from 'exifr';
import type { ByteSource } from '../../extractor.js';
import type { Problems } from '../problems.js';
import { decodeText } from '../text.js';
import { keywords, position, present, rating, setting, text } from '../values.js';
import { Directory } from './directory.js';
import { isoInMakerNote } from './maker-note.js';
import type { ExifDirectories, Facts } from './parts.js';
import { repack, type WantedTags } from './repack.js';
import { Tag } from './tags.js';

const DAMAGED = 'the EXIF block is damaged';

const MAIN = {
  description: 0x10e,
  make: 0x10f,
  model: 0x110,
  software: 0x131,
  modified: 0x132,
  artist: 0x13b,
  rating: 0x4746,
  copyright: 0x8298,
  windowsTitle: 0x9c9b,
  windowsKeywords: 0x9c9e,
};
const SHOT = {
  exposure: 0x829a,
  fNumber: 0x829d,
  iso: 0x8827,
  standardSensitivity: 0x8831,
  exposureIndex: 0x8832,
  isoSpeed: 0x8833,
  original: 0x9003,
  created: 0x9004,
  modifiedOffset: 0x9010,
  originalOffset: 0x9011,
  createdOffset: 0x9012,
  focalLength: 0x920a,
  lens: 0xa434,
};
const GPS = { latitudeSide: 1, latitude: 2, longitudeSide: 3, longitude: 4 };

// TIFF/EP, which raw formats follow, allows the tags of the shot in the main directory.
const WANTED: WantedTags = {
  main: [...Object.values(MAIN), ...Object.values(SHOT)],
  exif: Object.values(SHOT),
  gps: Object.values(GPS),
};

// One object for all calls: exifr caches by its identity, for good. Revived dates would be in the local time zone.
const OPTIONS = { translateKeys: false, translateValues: false, reviveValues: false, mergeOutput: false };

/** The largest number that the 16-bit ISO tag holds. */
const ISO_OVERFLOW = 65535;

type Values = Record<number, unknown>;

export async function readExif(source: ByteSource | ExifDirectories, problems: Problems): Promise<Facts | undefined> {
  try {
    const directories = 'main' in source ? source : directoriesIn(source, problems);
    const { block, complete } = repack(directories, WANTED);
    if (!complete) problems.add(DAMAGED);
    const parsed = (await exifr.parse(block, OPTIONS)) as Partial<Record<'ifd0' | 'exif' | 'gps', Values>> | undefined;
    const { ifd0 = {}, exif = {}, gps = {} } = parsed ?? {};
    return factsOf((tag) => exif[tag] ?? ifd0[tag], gps, directories.exif);
  } catch {
    problems.add(DAMAGED);
    return undefined;
  }
}

function directoriesIn(tiff: ByteSource, problems: Problems): ExifDirectories {
  const main = Directory.first(tiff);
  const child = (tag: number): Directory | undefined => {
    try {
      return main.children(tag)[0];
    } catch {
      problems.add(DAMAGED);
      return undefined;
    }
  };
  return { main, exif: child(Tag.exifDirectory), gps: child(Tag.gpsDirectory) };
}

function factsOf(value: (tag: number) => unknown, gps: Values, shot: Directory | undefined): Facts {
  const words = (tag: number): string | undefined => text(decoded(value(tag), decodeText));
  const windowsWords = (tag: number): string | undefined => text(decoded(value(tag), (b) => b.toString('utf16le')));
  const number = (tag: number): number | undefined => numbers(value(tag))[0];
  const date = (tag: number, offsetTag: number): string | undefined => {
    const [written, offset = ''] = [words(tag), words(offsetTag)];
    return written?.length === 19 && /^([+-]\d\d:\d\d|Z)$/.test(offset) ? written + offset : written;
  };

  const make = words(MAIN.make);
  const shortIso = number(SHOT.iso);
  const longIso = number(SHOT.exposureIndex) || number(SHOT.isoSpeed) || number(SHOT.standardSensitivity);
  const iso = shortIso === ISO_OVERFLOW ? longIso || shortIso : shortIso || longIso;
  return {
    fields: present({
      camera_make: make,
      camera_model: words(MAIN.model),
      lens: words(SHOT.lens),
      description: words(MAIN.description),
      artist: words(MAIN.artist),
      copyright: words(MAIN.copyright),
      software: words(MAIN.software),
      iso: setting(iso || (make && shot && isoInMakerNote(make, shot))),
      f_number: setting(number(SHOT.fNumber)),
      exposure: setting(number(SHOT.exposure)),
      focal_length: setting(number(SHOT.focalLength)),
      gps: position(
        degrees(gps[GPS.latitude], gps[GPS.latitudeSide]),
        degrees(gps[GPS.longitude], gps[GPS.longitudeSide]),
      ),
      title: windowsWords(MAIN.windowsTitle),
      keywords: keywords(windowsWords(MAIN.windowsKeywords)?.split(';')),
      rating: rating(number(MAIN.rating)),
    }),
    dates: {
      'EXIF:DateTimeOriginal': date(SHOT.original, SHOT.originalOffset),
      'EXIF:CreateDate': date(SHOT.created, SHOT.createdOffset),
      'EXIF:ModifyDate': date(MAIN.modified, SHOT.modifiedOffset),
    },
  };
}

function decoded(value: unknown, decode: (bytes: Buffer) => string): unknown {
  return value instanceof Uint8Array ? decode(Buffer.from(value)) : value;
}

function numbers(value: unknown): number[] {
  if (typeof value === 'number') return [value];
  return typeof value === 'object' && value ? Array.from(value as ArrayLike<number>) : [];
}

function degrees(value: unknown, side: unknown): number {
  // Some receivers put everything in the minutes and leave 0/0 for the seconds.
  const [whole = NaN, minutes, seconds] = numbers(value);
  const angle = whole + (minutes || 0) / 60 + (seconds || 0) / 3600;
  return typeof side === 'string' && /^[SW]/i.test(side) ? -Math.abs(angle) : angle;
}
