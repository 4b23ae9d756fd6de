import type { ByteSource } from '../../extractor.js';
import { readExactly } from '../bytes.js';
import { chunksIn, chunksOfFile } from '../riff.js';
import { decodeText } from '../text.js';
import { dimensions, text } from '../values.js';
import type { Movie } from './movie.js';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

export function readAvi(bytes: ByteSource, movie: Movie): void {
  for (const list of chunksOfFile(bytes)) {
    if (list.type !== 'hdrl' && list.type !== 'INFO') continue;
    for (const { type, body } of chunksIn(list.body)) {
      if (type === 'strl') readStream(body, movie);
      else if (type === 'INAM') movie.title = words(body);
      else if (type === 'IDIT') movie.dates.unshift(['RIFF:DateTimeOriginal', numericDate(words(body))]);
      else if (type === 'ICRD') movie.dates.push(['RIFF:DateCreated', words(body)]);
    }
  }
}

function readStream(list: ByteSource, movie: Movie): void {
  const chunks = new Map(Array.from(chunksIn(list), ({ type, body }) => [type, body]));
  const [headerChunk, formatChunk] = [chunks.get('strh'), chunks.get('strf')];
  if (movie.videoCodec || !formatChunk || headerChunk?.read(0, 4).toString('latin1') !== 'vids') return;
  const header = readExactly(headerChunk, 0, 36);
  const [scale, rate, frames] = [header.readUInt32LE(20), header.readUInt32LE(24), header.readUInt32LE(32)];
  movie.duration = (frames * scale) / rate;
  const bitmap = readExactly(formatChunk, 0, 20);
  // A negative height says that the rows run downwards.
  movie.dimensions = dimensions(bitmap.readInt32LE(4), Math.abs(bitmap.readInt32LE(8)));
  movie.videoCodec = text(bitmap.toString('latin1', 16, 20)) ?? 'rawvideo';
}

function words(chunk: ByteSource): string | undefined {
  return text(decodeText(chunk.read(0, 4096)));
}

/** Most cameras write `Mon Mar 10 15:04:43 2003`. */
function numericDate(written: string | undefined): string | undefined {
  const match = /^\w{3} (\w{3}) +(\d+) ([\d:]+) (\d{4})$/.exec(written ?? '');
  if (!match) return written;
  const [, month = '', day, time, year] = match;
  return `${year}-${MONTHS.indexOf(month.toLowerCase()) + 1}-${day} ${time}`;
}
