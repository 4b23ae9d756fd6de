import {
  CouldNotDetermineFileTypeError,
  type IAudioMetadata,
  parseFromTokenizer,
  UnsupportedFileTypeError,
} from 'music-metadata';
import { EndOfStreamError } from 'strtok3';
import type { ByteSource, Extraction } from '../extractor.js';
import { CUT_SHORT, hasSignature } from './bytes.js';
import { codecName } from './codecs.js';
import { oggDuration } from './ogg.js';
import { EMPTY_FILE } from './problems.js';
import { decodeText } from './text.js';
import { SourceTokenizer } from './tokenizer.js';
import { positive, present, seconds, text } from './values.js';

/** A stream that states no length must be read to its end to be timed, which is done up to this size. */
const MAX_SCANNED_BYTES = 8 * 1024 * 1024;

/** Containers that are their own codec, for which music-metadata's `codec` is something else. */
const OWN_CODEC = /^(WavPack|Musepack|Monkey's Audio)/;

const NOT_AUDIO = 'the content is not audio in a known format';

export async function extractAudio(bytes: ByteSource): Promise<Extraction> {
  if (bytes.size === 0) return { metadata: {}, problem: EMPTY_FILE };
  const isOgg = hasSignature(bytes.read(0, 4), 'OggS');
  let parsed: IAudioMetadata;
  try {
    const options = { skipCovers: true, mkvUseIndex: true, duration: !isOgg && bytes.size <= MAX_SCANNED_BYTES };
    parsed = await parseFromTokenizer(new SourceTokenizer(bytes), options);
  } catch (error) {
    return { metadata: {}, problem: explain(error) };
  }
  const { common, format, native } = parsed;
  // music-metadata cuts this tag at each slash, which would make AC of AC/DC.
  const performers = native['ID3v2.3']?.flatMap(({ id, value }) => (id === 'TPE1' ? String(value) : [])).join('/');
  const words = format.container === 'WAVE' ? (value?: string) => text(value && asUtf8IfValid(value)) : text;
  const hasStream = Boolean(format.sampleRate ?? format.duration);
  const metadata = present({
    title: words(common.title),
    artist: words(performers || common.artist),
    album: words(common.album),
    album_artist: words(common.albumartist),
    genre: words(common.genre?.join('; ')),
    year: positive(common.year),
    track: positive(common.track.no),
    duration: seconds(isOgg ? oggDuration(bytes, format.sampleRate) : format.duration),
    codec: hasStream ? codecName(OWN_CODEC.exec(format.container ?? '')?.[0] ?? format.codec) : undefined,
  });
  return hasStream ? { metadata } : { metadata, problem: 'no audio stream was found' };
}

/** music-metadata takes a WAV's tags as Latin-1, and today's programs write them as UTF-8. */
function asUtf8IfValid(value: string): string {
  const stored = Buffer.from(value, 'latin1');
  return stored.toString('latin1') === value ? decodeText(stored) : value;
}

function explain(error: unknown): string {
  if (error instanceof CouldNotDetermineFileTypeError || error instanceof UnsupportedFileTypeError) return NOT_AUDIO;
  return error instanceof EndOfStreamError ? CUT_SHORT : 'the audio file is damaged';
}
