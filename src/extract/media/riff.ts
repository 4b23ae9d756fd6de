// RIFF, the container of WebP and AVI.
import type { ByteSource } from '../extractor.js';
import type { Box } from './boxes.js';
import { CUT_SHORT, Damage, slice } from './bytes.js';

const MAX_CHUNKS = 10_000;

/** A `LIST` goes by the type of its content. A chunk that runs past the end is given before that is reported. */
export function* chunksIn(bytes: ByteSource): Generator<Box> {
  for (let at = 0, count = 0; at + 8 <= bytes.size && count < MAX_CHUNKS; count++) {
    const header = bytes.read(at, 12);
    const type = header.toString('latin1', 0, 4);
    const size = header.readUInt32LE(4);
    if (type === 'LIST') yield { type: header.toString('latin1', 8, 12), body: slice(bytes, at + 12, size - 4) };
    else yield { type, body: slice(bytes, at + 8, size) };
    if (at + 8 + size > bytes.size) throw new Damage(CUT_SHORT);
    at += 8 + size + (size % 2);
  }
}

/** The chunks of a whole file, without anything appended behind its declared end. */
export function* chunksOfFile(bytes: ByteSource): Generator<Box> {
  const declared = bytes.read(4, 4).readUInt32LE(0);
  yield* chunksIn(slice(bytes, 12, declared > 4 ? declared - 4 : Infinity));
  if (declared + 8 > bytes.size + 1) throw new Damage(CUT_SHORT);
}
