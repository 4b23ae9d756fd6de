// Matroska and WebM. music-metadata is not used: it reads attachments whole, and gives nothing for a file cut short.
import type { ByteSource } from '../../extractor.js';
import { CUT_SHORT, Damage, readExactly, slice } from '../bytes.js';
import { utcTime } from '../dates.js';
import { dimensions, text } from '../values.js';
import type { Movie } from './movie.js';

const Id = {
  segment: 0x18538067,
  info: 0x1549a966,
  tickNanoseconds: 0x2ad7b1,
  duration: 0x4489,
  date: 0x4461,
  title: 0x7ba9,
  tracks: 0x1654ae6b,
  track: 0xae,
  trackType: 0x83,
  codec: 0x86,
  video: 0xe0,
  width: 0xb0,
  height: 0xba,
} as const;
const TrackType = { video: 1, audio: 2 } as const;
const EPOCH_YEAR = 2001;
const MAX_ELEMENTS = 10_000;

export function readMatroska(bytes: ByteSource, movie: Movie): void {
  for (const { id, body } of elementsIn(bytes)) if (id === Id.segment) readSegment(body, movie);
}

function readSegment(segment: ByteSource, movie: Movie): void {
  const readers = new Map<number, typeof readInfo>([
    [Id.info, readInfo],
    [Id.tracks, readTracks],
  ]);
  for (const { id, body } of elementsIn(segment)) {
    readers.get(id)?.(body, movie);
    readers.delete(id);
    if (readers.size === 0) return;
  }
}

function readInfo(body: ByteSource, movie: Movie): void {
  const info = childrenOf(body);
  const ticks = info.get(Id.duration)?.read(0, 8);
  const tickSeconds = (integer(info.get(Id.tickNanoseconds)) ?? 1e6) / 1e9;
  if (ticks?.length) movie.duration = (ticks.length === 4 ? ticks.readFloatBE(0) : ticks.readDoubleBE(0)) * tickSeconds;
  movie.title = words(info.get(Id.title));
  const date = info.get(Id.date)?.read(0, 8);
  if (date?.length === 8) {
    movie.dates.push(['Matroska:DateUTC', utcTime(EPOCH_YEAR, Number(date.readBigInt64BE(0) / 1_000_000_000n))]);
  }
}

function readTracks(tracks: ByteSource, movie: Movie): void {
  for (const { body } of [...elementsIn(tracks)].filter(({ id }) => id === Id.track)) {
    const track = childrenOf(body);
    const type = integer(track.get(Id.trackType));
    const codec = words(track.get(Id.codec))?.replace(/^[AV]_/, '');
    if (type === TrackType.audio) movie.audioCodec ??= codec;
    if (type !== TrackType.video || movie.videoCodec) continue;
    const video = childrenOf(track.get(Id.video));
    movie.videoCodec = codec;
    movie.dimensions = dimensions(integer(video.get(Id.width)), integer(video.get(Id.height)));
  }
}

/** An element that runs past the end is still given, as far as it goes, before the damage is reported. */
function* elementsIn(bytes: ByteSource): Generator<{ id: number; body: ByteSource }> {
  // An element starts with an id and a size, whose leading zero bits tell how many bytes each takes.
  const widthAt = (at: number): number => Math.clz32(readExactly(bytes, at, 1).readUInt8(0)) - 23;
  for (let at = 0, count = 0; at < bytes.size && count < MAX_ELEMENTS; count++) {
    const idWidth = widthAt(at);
    const sizeWidth = widthAt(at + idWidth);
    if (idWidth > 4 || sizeWidth > 8) throw new Error('bad EBML header');
    const header = readExactly(bytes, at, idWidth + sizeWidth);
    const allOnes = (1n << BigInt(7 * sizeWidth)) - 1n;
    const declared = BigInt(`0x${header.toString('hex', idWidth)}`) & allOnes;
    const start = at + header.length;
    // A live recording leaves sizes open.
    at = declared === allOnes ? bytes.size : start + Number(declared);
    yield { id: header.readUIntBE(0, idWidth), body: slice(bytes, start, at - start) };
    if (at > bytes.size) throw new Damage(CUT_SHORT);
  }
}

function childrenOf(parent: ByteSource | undefined): Map<number, ByteSource> {
  return new Map(Array.from(parent ? elementsIn(parent) : [], ({ id, body }) => [id, body]));
}

function integer(element: ByteSource | undefined): number | undefined {
  return element?.read(0, 8).reduce((value, byte) => value * 256 + byte, 0);
}

function words(element: ByteSource | undefined): string | undefined {
  return text(element?.read(0, 4096).toString('utf8'));
}
