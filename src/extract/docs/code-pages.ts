// A detector that counts letter triples needs a page of text. So each code page is first tried on a sample and judged
// by how unlike writing the result is; the detector chooses among those that do best.
import { analyse } from 'chardet';
import { decodeText } from '../media/text.js';

const SAMPLE_BYTES = 4096;
const CONTEXT_BYTES = 60;

const BROKEN = /[\ufffd\x80-\x9f\p{Co}]/gu;
/** A symbol inside a word, a capital after a small letter, or a word in two alphabets. */
const ODD_WORD =
  /\p{L}[^\0-\x7f\p{L}\p{M}\p{Pd}\s’…·´\u3000-\u30ff\uff00-\uff65“”]+(?=\p{L})|[a-z](?![A-Z])\p{Lu}|(?![a-z])\p{Ll}\p{Lu}|[a-zA-Z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]|[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}][a-zA-Z]/gu;
const ODD_LATIN =
  /(?<!\p{L})[čŕ](?![\p{L}.])|[‚„†‡ƒˆ‰‹][\x80-\uffff]|[\xa1-\u02ff]{3}|[¤¦¨¬¯¸¹³¼¾ˇ˘˛˝]\p{L}|\p{L}[¤¦¨¬¯±¶¸¹¼¾ˇ˘˛˝¿¡]/gu;
const ODD_CYRILLIC =
  /[\u2500-\u25ff]\p{L}|\p{L}[\u2500-\u25ff]|(?<!\p{L})[ыьЫЬ]|[аеиоуыэюя][ыьъ]|[бвгджзклмнпрстфхцчшщ]й/gu;
const ODD_HAN =
  '\\p{sc=Han} (?=\\p{sc=Han})|[a-z]\\p{sc=Han}(?!\\p{sc=Han})|(?<!\\p{sc=Han})\\p{sc=Han}[a-z]|[\\uff66-\\uff9f]';
const ODD_CHINESE = new RegExp(`${ODD_HAN}|[\\u3041-\\u30fa\\u3105-\\u3129\\p{sc=Cyrl}]`, 'gu');
const ODD_JAPANESE = new RegExp(`${ODD_HAN}|\\p{sc=Han}{7}`, 'gu');

/** With what is odd in text of that code page, the commonest first. */
const CODE_PAGES = new Map([
  ['windows-1252', ODD_LATIN],
  ['windows-1251', ODD_CYRILLIC],
  ['shift_jis', ODD_JAPANESE],
  ['euc-kr', /\p{sc=Han}|[a-z]\p{sc=Hang}[a-z]|[\u3041-\u30fa\u3131-\u318e]/gu],
  ['gb18030', ODD_CHINESE],
  ['big5', ODD_CHINESE],
  ['euc-jp', ODD_JAPANESE],
  ['windows-1250', ODD_LATIN],
  ['iso-8859-2', ODD_LATIN],
  ['windows-1254', ODD_LATIN],
  ['koi8-r', ODD_CYRILLIC],
  ['ibm866', ODD_CYRILLIC],
  ['iso-8859-5', ODD_CYRILLIC],
  ['windows-1253', /ς\p{L}|σ(?!\p{L})/gu],
  ['windows-1255', /[ךםןףץ]\p{L}|(?<!\p{L})\p{M}/gu],
  ['windows-1256', /[ةى]\p{L}|\p{sc=Arab}[\xe0-\xff]|[\xe0-\xff]\p{sc=Arab}/gu],
]);

/** The detector names the ISO code page unless it meets a byte that only the Windows one has. */
const WINDOWS_TWINS: Record<string, string[]> = {
  'iso-8859-1': ['windows-1252'],
  'iso-8859-2': ['iso-8859-2', 'windows-1250'],
  'iso-8859-7': ['windows-1253'],
  'iso-8859-8': ['windows-1255'],
  'iso-8859-9': ['windows-1254'],
};

/** For bytes that are not UTF-8. */
export function decodeLegacy(bytes: Buffer, declared?: string): string {
  return decodeAs(bytes, legacyName(declared) ?? detect(bytes));
}

function legacyName(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith('utf-') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

function decodeAs(bytes: Buffer, encoding: string): string {
  return encoding === 'windows-1252' ? decodeText(bytes) : new TextDecoder(encoding).decode(bytes);
}

/** The words around the bytes beyond ASCII, wherever in the file they are. No code page has a space within a character. */
function sampleOf(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  const beyondAscii = /[\x80-\xff]/g;
  let sample = '';
  let taken = 0;
  for (let found = beyondAscii.exec(text); found && sample.length < SAMPLE_BYTES; found = beyondAscii.exec(text)) {
    const start = Math.max(taken, found.index - CONTEXT_BYTES);
    const space = text.slice(found.index + CONTEXT_BYTES, found.index + SAMPLE_BYTES).search(/[ \n\r]/);
    beyondAscii.lastIndex = taken = found.index + (space < 0 ? SAMPLE_BYTES : CONTEXT_BYTES + space);
    sample += text.slice(start, taken);
  }
  return Buffer.from(sample, 'latin1');
}

function detect(bytes: Buffer): string {
  const sample = sampleOf(bytes);
  const confidences = new Map<string, number>();
  for (const { name, confidence } of analyse(sample).reverse()) {
    for (const twin of WINDOWS_TWINS[name.toLowerCase()] ?? [name.toLowerCase()]) confidences.set(twin, confidence);
  }
  const beyondAscii = sample.filter((byte) => byte > 127).length;
  const judged = [...CODE_PAGES].map(([encoding, odd], rarity) => {
    const text = decodeAs(sample, encoding);
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    // Capitals throughout are what a Cyrillic text looks like in the wrong Cyrillic code page.
    const shouts = count(/(?![A-Z])\p{Lu}/gu) > 0.7 * beyondAscii;
    const oddness =
      (3 * count(BROKEN) + count(ODD_WORD) + count(odd)) / beyondAscii + (shouts && beyondAscii > 4 ? 0.02 : 0);
    // The detector's word counts for less on a few letters.
    const trust = Math.min(1, sample.length / 400);
    return { encoding, doubt: 400 * oddness + rarity / 2 - trust * (confidences.get(encoding) ?? 0) };
  });
  return judged.reduce((best, one) => (one.doubt < best.doubt ? one : best)).encoding;
}
