// MP4, QuickTime and 3GP. music-metadata is not used: it reads the sample tables, megabytes in a long film, and gives
// neither picture size nor position.
import type { ByteSource } from '../../extractor.js';
import { boxesIn, findBox } from '../boxes.js';
import { Damage, readExactly, slice } from '../bytes.js';
import { utcTime } from '../dates.js';
import type { Problems } from '../problems.js';
import { dimensions, type Position, position } from '../values.js';
import type { Movie } from './movie.js';
import { collectTags } from './mp4-tags.js';

const EPOCH_YEAR = 1904;
const SECONDS_TO_1970 = 2_082_844_800;
const UNKNOWN_DURATION = 0xffffffff;

export function readMp4(bytes: ByteSource, movie: Movie, problems: Problems): void {
  let found = false;
  // Goes on past `moov` to see whether the media data is all there, but not through a stream's many fragments.
  for (const { type, body } of boxesIn(bytes)) {
    if (type === 'moov') readMoov(body, movie, problems);
    else if (found && type === 'moof') return;
    found ||= type === 'moov';
  }
  if (!found) throw new Damage('the video has no index; its recording or copy may not have finished');
}

function readMoov(moov: ByteSource, movie: Movie, problems: Problems): void {
  const header = findBox(moov, 'mvhd');
  if (!header) throw new Error('no movie header');
  const wide = isWide(header);
  const created = timeField(header, 4, wide);
  const timescale = timeField(header, wide ? 20 : 12, false);
  const ticks = timeField(header, wide ? 24 : 16, wide);
  const fragments = findBox(moov, 'mvex', 'mehd');
  if (fragments) movie.duration = timeField(fragments, 4, isWide(fragments)) / timescale;
  else if (ticks !== UNKNOWN_DURATION && ticks <= Number.MAX_SAFE_INTEGER) movie.duration = ticks / timescale;
  for (const { type, body } of boxesIn(moov)) if (type === 'trak') readTrack(body, movie);

  const tags = new Map<string, string>();
  problems.attempt('tag list', () => {
    collectTags(moov, tags);
    movie.gps = positionIn3gp(findBox(moov, 'udta', 'loci'));
  });
  const tag = (...names: string[]): string | undefined => names.map((name) => tags.get(name)).find(Boolean);
  movie.title = tag('com.apple.quicktime.title', '©nam', 'title');
  movie.make = tag('com.apple.quicktime.make', 'com.android.manufacturer', '©mak', 'make');
  movie.model = tag('com.apple.quicktime.model', 'com.android.model', '©mod', '©mdl', 'model');
  movie.gps = iso6709(tag('com.apple.quicktime.location.ISO6709', '©xyz', 'location')) ?? movie.gps;
  const day = tag('©day', 'date') ?? '';
  movie.dates.push(
    ['QuickTime:CreationDate', tag('com.apple.quicktime.creationdate')],
    // Without a time of day this is a film's year of release.
    ['QuickTime:ContentCreateDate', /\d\d:\d\d/.test(day) ? day : undefined],
    // Some writers count from 1970, and no video is older than that.
    ['QuickTime:CreateDate', utcTime(created < SECONDS_TO_1970 ? 1970 : EPOCH_YEAR, created)],
  );
}

function readTrack(track: ByteSource, movie: Movie): void {
  const kind = findBox(track, 'mdia', 'hdlr')?.read(8, 4).toString('latin1');
  const descriptions = findBox(track, 'mdia', 'minf', 'stbl', 'stsd');
  const [first] = descriptions ? boxesIn(slice(descriptions, 8)) : [];
  if (first && kind === 'soun') movie.audioCodec ??= first.type;
  if (first && kind === 'vide' && !movie.videoCodec) {
    movie.videoCodec = first.type;
    const size = readExactly(first.body, 24, 4);
    movie.dimensions = dimensions(size.readUInt16BE(0), size.readUInt16BE(2));
  }
}

/** Version 1 of a header has 64-bit times. */
function isWide(header: ByteSource): boolean {
  return header.read(0, 1)[0] === 1;
}

function timeField(header: ByteSource, at: number, wide: boolean): number {
  return wide ? Number(readExactly(header, at, 8).readBigUInt64BE(0)) : readExactly(header, at, 4).readUInt32BE(0);
}

/** `+48.8584+002.2945+035.000/` */
function iso6709(written = ''): Position | undefined {
  const [, lat, lon] = /^([+-]\d{1,2}(?:\.\d+)?)([+-]\d{1,3}(?:\.\d+)?)(?![\d.])/.exec(written) ?? [];
  return position(Number(lat), Number(lon));
}

/** A place name and a role come before the longitude and latitude, which are in 65,536ths. */
function positionIn3gp(box: ByteSource | undefined): Position | undefined {
  if (!box) return undefined;
  const fields = box.read(6, 512);
  const at = fields.indexOf(0) + 2;
  return position(fields.readInt32BE(at + 4) / 65536, fields.readInt32BE(at) / 65536);
}
