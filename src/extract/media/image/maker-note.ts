import { hasSignature, slice } from '../bytes.js';
import { positive } from '../values.js';
import { Directory } from './directory.js';
import { Tag } from './tags.js';

const CANON_SETTINGS = 1;
const CANON_SHOT = 4;
const CANON_EXACT_ISO_FLAG = 0x4000;
const NIKON_ISO = 2;

/** Older Canon and Nikon cameras keep the ISO in their private block only. */
export function isoInMakerNote(make: string, exif: Directory): number | undefined {
  try {
    if (/^canon/i.test(make)) return canonIso(exif.embedded(Tag.makerNote));
    const note = exif.field(Tag.makerNote)?.value;
    if (!note || !hasSignature(note.read(0, 7), 'Nikon\0\x02')) return undefined;
    return positive(Directory.first(slice(note, 10)).integers(NIKON_ISO)[1]);
  } catch {
    // Editors move these blocks without mending their offsets, and the photo is none the worse.
    return undefined;
  }
}

function canonIso(note: Directory | undefined): number | undefined {
  const chosen = canonList(note, CANON_SETTINGS)[16] ?? 0;
  if (chosen !== 0x7fff && chosen & CANON_EXACT_ISO_FLAG) return positive(chosen & ~CANON_EXACT_ISO_FLAG);
  if (chosen >= 16 && chosen <= 20) return 50 * 2 ** (chosen - 16);
  // Both are in 32nds of a stop; ISO 100 is at 160.
  const [, gain = 0, base] = canonList(note, CANON_SHOT);
  return base && base < 512 ? Math.round(100 * 2 ** ((base + ((gain << 16) >> 16) - 160) / 32)) : undefined;
}

/** A list starts with its own size in bytes, which shows whether its offset still holds. */
function canonList(note: Directory | undefined, tag: number): number[] {
  const values = note?.integers(tag) ?? [];
  return values[0] === note?.field(tag)?.value.size ? values : [];
}
