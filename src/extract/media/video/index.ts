import type { ByteSource, Extraction } from '../../extractor.js';
import { codecName } from '../codecs.js';
import { captureTime } from '../dates.js';
import { type Format, formatOf } from '../formats.js';
import { withPlace } from '../places/locate.js';
import { EMPTY_FILE, Problems } from '../problems.js';
import { present, seconds } from '../values.js';
import { readAvi } from './avi.js';
import { readMatroska } from './matroska.js';
import type { Movie } from './movie.js';
import { readMp4 } from './mp4.js';

const FORMATS: Format<Movie>[] = [
  // An old QuickTime file may start with any of its boxes.
  { name: 'MP4', signatures: ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip', 'pnot'], offset: 4, read: readMp4 },
  { name: 'Matroska', signatures: ['\x1a\x45\xdf\xa3'], read: readMatroska },
  { name: 'AVI', signatures: ['AVI '], offset: 8, read: readAvi },
];

export function extractVideo(bytes: ByteSource): Promise<Extraction> {
  const problems = new Problems();
  const movie: Movie = { dates: [] };
  const format = formatOf(bytes, FORMATS);
  if (format) problems.attempt(`${format.name} structure`, () => format.read(bytes, movie, problems));
  else problems.add(bytes.size ? 'the content is not a video in a known format' : EMPTY_FILE);

  const metadata = present({
    dimensions: movie.dimensions,
    duration: seconds(movie.duration),
    codec: codecName(movie.videoCodec ?? movie.audioCodec),
    title: movie.title,
    camera_make: movie.make,
    camera_model: movie.model,
    ...captureTime(movie.dates),
    gps: movie.gps,
  });
  return Promise.resolve(problems.beside(withPlace(metadata, problems)));
}
