// Estimates from above how many tokens BERT's uncased WordPiece makes of a text, without its vocabulary. Most English
// words are one token; names, code and other languages come apart into pieces of two or three letters.

/** Costs are whole numbers of these. */
export const PARTS_PER_TOKEN = 10;
/** No editor wraps at this width, so a longer line is a paragraph. */
export const UNWRAPPED_LINE = 200;

/** After one of these words, the next few are taken to be English. */
const ENGLISH = 'the and that with this from are for which was not can you have has its when will should';
/** These are words in Polish or Dutch too, so they only prolong English. */
const ALSO_ENGLISH = 'of to it by be or if';
const ENGLISH_REACH = 14;
const LONGEST_WORD = 20;

/** Five bits a letter, which is exact for up to six. */
const spell = (spelling: number, letter: number): number => (spelling << 5) | (letter & 31);
const ENGLISH_SPELLINGS = new Set(
  `${ENGLISH} ${ALSO_ENGLISH}`.split(' ').map((word) => Buffer.from(word).reduce(spell, 0)),
);

// What a character is within a word. A word's characters are counted by adding these up, a byte for each kind.
const CONSONANT = 1;
const CAPITAL = 1 << 8;
const DIGIT = 1 << 16;
const ACCENTED = 1 << 24;
const VOWEL = 0;
const NOT_IN_WORD = -1;
const KINDS = Int32Array.from({ length: 0x250 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code >= 0xc0) return ACCENTED;
  if (/\d/.test(character)) return DIGIT;
  if (!/[a-z]/i.test(character)) return NOT_IN_WORD;
  return (/[aeiouy]/i.test(character) ? VOWEL : CONSONANT) + (code < 97 ? CAPITAL : 0);
});

function kindOf(code: number): number {
  if (code < 0x250) return KINDS[code] as number;
  return code >> 8 === 0x1e ? ACCENTED : NOT_IN_WORD;
}

/** A Hangul syllable is taken apart into its two or three letters. */
function costOfSymbol(code: number): number {
  if (code < 0xac00 || code > 0xd7a3) return 10;
  return (code - 0xac00) % 28 ? 30 : 20;
}

function costOfWord(length: number, kinds: number, isEnglish: boolean): number {
  const consonants = kinds & 255;
  const capitals = (kinds >> 8) & 255;
  const digits = (kinds >> 16) & 255;
  if (digits === length) return length < 3 ? 10 : 3 + 6 * length;
  if (digits > 0) return 3 + 8 * length;
  if (length >= LONGEST_WORD) return 7 * length;
  const unpronounceable = 3 * Math.max(0, 3 * consonants - 2 * length - 1);
  if (capitals > 1 || consonants === length) return 4 + 5 * length;
  if (kinds >= ACCENTED) return 6 + ((9 * length) >> 1);
  if (!isEnglish) return 3 + 4 * length + unpronounceable;
  return 10 + (((capitals ? 6 : 3) * Math.max(0, length - 4)) >> 1) + unpronounceable;
}

/** `costs[end] - costs[start]` is the cost of that range. A paragraph's cost does not depend on its neighbours. */
export function runningCosts(text: string): Int32Array {
  const costs = new Int32Array(text.length + 1);
  let total = 0;
  let englishLeft = 0;
  let lineStart = 0;
  let totalAtLineStart = 0;
  let [length, kinds, spelling] = [0, 0, 0];
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 0;
    const kind = kindOf(code);
    // An overlong word counts as several, so that it can be cut.
    if (length > 0 && (kind === NOT_IN_WORD || length === LONGEST_WORD)) {
      if (length <= 6 && kinds < DIGIT && ENGLISH_SPELLINGS.has(spelling)) {
        total += 10;
        if (length > 2 || englishLeft > 0) englishLeft = ENGLISH_REACH;
      } else total += Math.max(10, costOfWord(length, kinds, englishLeft-- > 0 && code !== 95));
      length = kinds = spelling = 0;
    }
    costs[at] = total;
    if (kind !== NOT_IN_WORD) {
      length++;
      kinds += kind;
      spelling = spell(spelling, code);
    } else if (code > 32) total += costOfSymbol(code);
    else if (code === 10) {
      if (total === totalAtLineStart || at - lineStart > UNWRAPPED_LINE) englishLeft = 0;
      lineStart = at;
      totalAtLineStart = total;
    }
  }
  return costs;
}

export function estimateTokens(text: string): number {
  return Math.ceil((runningCosts(text)[text.length] ?? 0) / PARTS_PER_TOKEN);
}
