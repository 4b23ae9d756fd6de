// Estimates from above how many tokens BERT's uncased WordPiece makes of a text, without its vocabulary. Most English
// words are one token; names, code and other languages come apart into pieces of two or three letters.

/** Costs are whole numbers of these. */
export const PARTS_PER_TOKEN = 10;

/** After one of these words, the next few are taken to be English. */
const ENGLISH =
  'the and that with this from are for which was not can you have has it its by be or if when will should';
const ENGLISH_REACH = 14;

const spell = (spelling: number, letter: number): number => (spelling * 31 + letter) & 0x3fffffff;
const ENGLISH_SPELLINGS = new Set(
  `${ENGLISH} of to`.split(' ').map((word) => [...word].reduce((sum, letter) => spell(sum, letter.charCodeAt(0)), 0)),
);
const VOWEL_BITS = [...'aeiouy'].reduce((bits, vowel) => bits | (1 << (vowel.charCodeAt(0) - 97)), 0);

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;
const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAccented = (code: number): boolean => (code >= 0xc0 && code < 0x250) || code >> 8 === 0x1e;

function costOfSymbol(code: number): number {
  // A Hangul syllable is taken apart into its letters, and so are some Indic vowel signs.
  if (code >= 0xac00 && code <= 0xd7a3) return (code - 0xac00) % 28 ? 30 : 20;
  return 10;
}

/** `costs[end] - costs[start]` is the cost of that range. A paragraph's cost does not depend on its neighbours. */
export function runningCosts(text: string): Uint32Array {
  const costs = new Uint32Array(text.length + 1);
  let total = 0;
  let englishLeft = 0;
  let lineStart = 0;
  let lineCost = 0;
  for (let at = 0; at < text.length;) {
    let code = text.charCodeAt(at);
    if (code <= 32) {
      if (code === 10) {
        if (total === lineCost || at - lineStart > 200) englishLeft = 0;
        lineStart = at;
        lineCost = total;
      }
      costs[++at] = total;
      continue;
    }
    const start = at;
    let capitals = 0;
    let digits = 0;
    let accents = 0;
    let consonants = 0;
    let clusters = 0;
    let spelling = 0;
    while (at < text.length) {
      code = text.charCodeAt(at);
      if (isLetter(code)) {
        if (code < 97) capitals++;
        spelling = spell(spelling, code | 32);
        consonants = (VOWEL_BITS >> ((code | 32) - 97)) & 1 ? 0 : consonants + 1;
        if (consonants > 3) clusters++;
      } else if (isDigit(code)) digits++;
      else if (isAccented(code)) accents++;
      else break;
      at++;
    }
    const length = at - start;
    if (length === 0) {
      costs[++at] = total += costOfSymbol(code);
      continue;
    }
    let cost: number;
    if (digits === length) cost = length < 3 ? 10 : 3 + 6 * length;
    else if (digits > 0) cost = 3 + 8 * length;
    else if (length <= 6 && !accents && ENGLISH_SPELLINGS.has(spelling)) {
      cost = 10;
      // "to" and "of" are words in Polish and Dutch too, so they only prolong English.
      if (length > 2 || englishLeft > 0) englishLeft = ENGLISH_REACH;
    } else if (length > 20) cost = 7 * length;
    else if (capitals > 1 || consonants === length) cost = 4 + 5 * length;
    else if (englishLeft <= 0 || accents || code === 95) cost = 3 + 4 * length + 3 * clusters;
    else cost = 10 + (capitals ? 3 : 1.5) * Math.max(0, length - 4) + 5 * clusters;
    englishLeft--;
    cost = Math.max(10, cost | 0);
    // Spread over the word, since a very long one has to be cut.
    const share = (cost / length) | 0;
    for (let letter = 1; letter < length; letter++) costs[start + letter] = total + share * letter;
    costs[at] = total += cost;
  }
  return costs;
}

export function estimateTokens(text: string): number {
  return Math.ceil((runningCosts(text)[text.length] ?? 0) / PARTS_PER_TOKEN);
}
