// Finds cameras, lenses, places, artists, albums and folders in a question. A name alone is not enough: Nice is also
// an adjective and Queen a noun, so the words on either side must fit too.
import type { ExactFilter } from './filter.js';
import type { Family } from './kinds.js';
import { DETERMINERS } from './links.js';
import { type Token, wordSet } from './tokens.js';
import type { Found, Vocabulary } from './vocabulary.js';

const LONGEST_NAME = 8;
const PLACE_WORDS = wordSet('in from at near around of to outside visited visiting');
const FOLDER_WORDS = wordSet('in under inside within from below beneath outside');
const FOLDER_NOUNS = wordSet('folder directory dir subfolder subdirectory folders directories');
const MODEL_WORDS = wordSet('pro max mini plus ultra se xr xs mark ii iii iv');
/** So that "from the Leica" is answered with "no such camera" where the index has none. */
const BRANDS = wordSet(
  'iphone ipad pixel galaxy samsung canon nikon sony fujifilm fuji olympus panasonic lumix leica pentax ricoh kodak ' +
    'gopro dji huawei xiaomi oneplus motorola nokia hasselblad minolta casio polaroid',
);
/** Towns that are everyday words too, and so count only after a preposition. */
const EVERYDAY_WORDS = wordSet(
  'nice best mobile split reading bath sale orange deal most march summer sunrise sunset surprise holiday',
);

/** What stands around the place in the question where a name may begin. */
export interface Setting {
  tokens: Token[];
  at: number;
  /** The word before it, passing over "the" and "my". In a list, that before the list. */
  lead: string;
  /** The field of the filter that it directly follows, or follows in a list. */
  previousField?: string;
  /** Undefined when the question names no kind of file. */
  family?: Family;
  /** It comes before the kind: "iPhone photos". */
  beforeHead: boolean;
  inTopic: boolean;
  /** Whether a name may end before this position. */
  endsAt(position: number): boolean;
}

export interface NameMention {
  filter: ExactFilter;
  length: number;
  /** Nothing but a filter can be meant, even if the rest of the question is prose. */
  certain?: boolean;
}

type Reader = (text: string, setting: Setting, vocabulary: Vocabulary, next: string) => Found | undefined;

const isVisual = ({ family }: Setting): boolean => family !== 'audio' && family !== 'other';
const ifKnown = (found: Found): Found | undefined => (found.known ? found : undefined);

const camera: Reader = (text, setting, vocabulary, next) => {
  const { lead, family, inTopic } = setting;
  // "Photos of my Canon" are not photos from it.
  if (!isVisual(setting) || next === 'lens' || ['of', 'about', 'for'].includes(lead)) return undefined;
  if (inTopic && (family !== 'visual' || !['from', 'with', 'on', 'by', 'using'].includes(lead))) return undefined;
  const sort = family === 'visual' ? vocabulary.sortOfCamera(text) : undefined;
  if (sort) return sort;
  const found = vocabulary.equipment('camera', text);
  const [first = '', ...model] = text.toLowerCase().split(' ');
  const namesModel = model.every(
    (word) => MODEL_WORDS.has(word) || BRANDS.has(word) || /^(?!(19|20)\d\d\b)[a-z-]*\d[\w-]*$/.test(word),
  );
  const isBrand = BRANDS.has(first) || (model.length > 0 && vocabulary.equipment('camera', first).known);
  return found.known || (family === 'visual' && isBrand && namesModel) ? found : undefined;
};

const lens: Reader = (text, setting, vocabulary, next) => {
  const isZoom = setting.family === 'visual' && /\d-\d+$/.test(text);
  if (!isVisual(setting) || !(next === 'lens' || setting.lead === 'lens' || isZoom || /\d ?mm\b/i.test(text)))
    return undefined;
  const found = vocabulary.equipment('lens', isZoom ? `${text}mm` : text);
  return found.known || (setting.family === 'visual' && /^[\d.-]+ ?mm$/i.test(text)) ? found : undefined;
};

const place: Reader = (text, setting, vocabulary) => {
  const { lead, family, beforeHead, inTopic, previousField } = setting;
  if (!isVisual(setting) || (inTopic && family !== 'visual')) return undefined;
  const standsAlone = family === 'visual' ? beforeHead || lead === '' : !inTopic && previousField !== undefined;
  const fits =
    PLACE_WORDS.has(lead) || previousField === 'place' || (standsAlone && !EVERYDAY_WORDS.has(text.toLowerCase()));
  return fits ? ifKnown(vocabulary.place(text)) : undefined;
};

const artist: Reader = (text, { lead, family, inTopic }, vocabulary) => {
  if (lead === 'by' || lead === 'artist')
    return inTopic && family === 'any' ? undefined : ifKnown(vocabulary.title('artist', text, true));
  return family === 'audio' && !inTopic
    ? ifKnown(vocabulary.title('artist', text.replace(/['’]s$/, ''), false))
    : undefined;
};

const album: Reader = (text, { lead, family, inTopic }, vocabulary, next) => {
  if (family === 'visual' || family === 'other') return undefined;
  if (lead === 'album' || next === 'album') return ifKnown(vocabulary.title('album', text, true));
  const fits = !inTopic && (family === 'audio' || ['from', 'on', 'off'].includes(lead));
  // An album called 1989 needs the word "album", or no question could ask for that year.
  return fits && !/^\d{4}$/.test(text) ? ifKnown(vocabulary.title('album', text, false)) : undefined;
};

const genre: Reader = (text, { family, beforeHead, lead }, vocabulary) =>
  family === 'audio' && (beforeHead || lead === 'genre') ? ifKnown(vocabulary.title('genre', text, false)) : undefined;

const folder: Reader = (text, { lead, family, inTopic }, vocabulary) => {
  const fits = family !== undefined && FOLDER_WORDS.has(lead) && !(inTopic && lead === 'from') && !/^\d{4}$/.test(text);
  return fits ? ifKnown(vocabulary.folder(text)) : undefined;
};

/** Where two read the same words, the first wins. */
const READERS = [place, camera, lens, artist, album, genre, folder];

/** "In src/", "in the tax returns folder", "in folder src". */
function markedFolder({ tokens, at, lead, family }: Setting, vocabulary: Vocabulary): NameMention | undefined {
  if (!FOLDER_WORDS.has(lead)) return undefined;
  const words = tokens.slice(at, at + 4);
  if (DETERMINERS.has(words[0]?.text ?? '') && FOLDER_NOUNS.has(words[1]?.text ?? '')) return undefined;
  const isCalled = FOLDER_NOUNS.has(words[0]?.text ?? '') && /^(called|named)$/.test(words[1]?.text ?? '');
  if (isCalled) words.splice(1, 1);
  const nounAt = words.findIndex(({ text }) => FOLDER_NOUNS.has(text));
  const isPath = words[0]?.raw.includes('/') === true;
  const name = nounAt === 0 ? words.slice(1, 2) : isPath ? words.slice(0, 1) : words.slice(0, Math.max(0, nounAt));
  if (name.length === 0) return undefined;
  const { filter, known } = vocabulary.folder(name.map(({ raw }) => raw).join(' '));
  const length = name.length + Number(isCalled) + Number(nounAt === 0 || nounAt === name.length);
  // A folder that is not there still counts, so that the answer can say so. But /proc was never meant to be.
  const isOwnName = name.length === 1 && !/^(this|that|each|same|one|[/~].*|\w+:.*)$/.test(name[0]?.text ?? '');
  const isMeant = known || (family !== undefined && isOwnName);
  return isMeant
    ? { filter, length, certain: known && (!isPath || words[0]?.raw.endsWith('/') || name[0]?.raw === filter.value) }
    : undefined;
}

/** The longest name that begins at this place. */
export function nameAt(setting: Setting, vocabulary: Vocabulary): NameMention | undefined {
  const marked = markedFolder(setting, vocabulary);
  if (marked?.certain) return marked;
  const { tokens, at } = setting;
  for (let length = Math.min(LONGEST_NAME, tokens.length - at); length > 0; length--) {
    const words = tokens.slice(at, at + length);
    if (!setting.endsAt(at + length) || (words.some(({ text }) => text === '') && setting.lead === '')) continue;
    const text = words.map(({ raw }) => raw).join(' ');
    for (const read of READERS) {
      const found = read(text, setting, vocabulary, tokens[at + length]?.text ?? '');
      if (found) return marked && marked.length > length ? marked : { filter: found.filter, length };
    }
  }
  return marked;
}
