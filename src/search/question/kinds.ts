import { EXTRACTORS } from '../../extract/registry.js';
import type { Condition } from '../../store/selection.js';
import type { ExactFilter } from './filter.js';
import { wordSet } from './tokens.js';

/** Decides which names a question may mention, and what its dates are dates of. */
export type Family = 'visual' | 'audio' | 'other' | 'any';

export interface Kind {
  name: string;
  family: Family;
  condition: Condition;
}

export interface KindMention {
  kind: Kind;
  length: number;
  plural: boolean;
  /** The word often means something else: "Docker images", "disk archives". */
  vague: boolean;
}

const readBy = (name: string): string => EXTRACTORS.find((one) => one.name === name)?.extensions.join(' ') ?? '';
const ofExtensions = (name: string, family: Family, extensions: string): Kind => ({
  ...{ name, family },
  condition: { is: 'extension', extensions: extensions.split(' ') },
});

export const ANY_FILE: Kind = { name: 'file', family: 'any', condition: { is: 'kind', kind: 'file' } };
export const FOLDER: Kind = { name: 'directory', family: 'other', condition: { is: 'kind', kind: 'directory' } };
const SYMLINK: Kind = { name: 'symlink', family: 'other', condition: { is: 'kind', kind: 'symlink' } };

/** Each row is the names of a format, then its extensions. */
const LANGUAGES = [
  'python py: py pyi pyw',
  'javascript js: js mjs cjs jsx',
  'typescript ts: ts tsx mts cts',
  'go golang: go',
  'rust rs: rs',
  'java: java',
  'c: c h',
  'c++ cpp: cpp cc cxx hpp hh hxx',
  'c# csharp: cs',
  'header: h hpp hh hxx',
  'ruby rb: rb',
  'kotlin: kt kts',
  'scala: scala',
  'php: php',
  'swift: swift',
  'lua: lua',
  'zig: zig',
  'powershell: ps1 psm1',
  'elixir: ex exs',
  'objective-c: m mm',
  'julia: jl',
  'perl: pl pm',
  'shell bash sh: sh bash zsh',
  'assembly: s asm',
  'sql: sql',
];
const OTHER_FORMATS = [
  'markdown md: md markdown mdx',
  'restructuredtext rst: rst',
  'text txt: txt text',
  'html: html htm',
  'css: css',
  'json: json',
  'yaml yml: yaml yml',
  'toml: toml',
  'xml: xml',
  'ini: ini',
  'csv: csv',
  'pdf: pdf',
  'epub: epub',
  'word: doc docx',
  'excel: xls xlsx xlsm',
  'powerpoint: ppt pptx',
  ...'docx xlsx pptx jsx tsx zip xmp svg'.split(' ').map((name) => `${name}: ${name}`),
];
const VISUAL_FORMATS = [
  'jpeg jpg: jpg jpeg jpe jfif',
  'heic heif: heic heif hif',
  'tiff tif: tif tiff',
  'raw: dng cr2 cr3 nef nrw arw sr2 srf orf rw2 rwl pef srw raf erf 3fr dcr kdc mef mos iiq',
  ...'png gif webp avif dng cr2 cr3 nef arw mp4 mov mkv webm avi'.split(' ').map((name) => `${name}: ${name}`),
];
const AUDIO_FORMATS = 'mp3 flac wav ogg opus m4a aac'.split(' ').map((name) => `${name}: ${name}`);

function formatRows(rows: string[], family: Family): [string, Kind][] {
  return rows.flatMap((row) => {
    const [names = '', extensions = ''] = row.split(': ');
    const kind = ofExtensions(names.split(' ')[0] as string, family, extensions);
    return names.split(' ').map((name): [string, Kind] => [name, kind]);
  });
}

/** Words that name a kind before a noun such as "files". */
const FORMATS = new Map([
  ...formatRows([...LANGUAGES, ...OTHER_FORMATS], 'other'),
  ...formatRows(VISUAL_FORMATS, 'visual'),
  ...formatRows(AUDIO_FORMATS, 'audio'),
]);
/** These are nouns too: "PDFs", "a JPEG". */
const COUNTABLE_FORMATS = wordSet('pdf jpeg jpg png gif tiff heic webp svg mp3 mp4 flac wav csv epub raw dng');
const FILE_NOUNS = wordSet('file source script document doc program module sheet');

const PHOTO = ofExtensions('photo', 'visual', readBy('image'));
const AUDIO = ofExtensions('audio', 'audio', readBy('audio'));
const VIDEO = ofExtensions('video', 'visual', `${readBy('video')} mpg mpeg wmv flv m2ts`);
const CODE = ofExtensions('code', 'other', LANGUAGES.map((row) => row.split(': ')[1]).join(' '));

const IMAGE = ofExtensions('image', 'visual', `${readBy('image')} svg bmp ico psd`);
const NAMED_SCREENSHOT: Condition = {
  is: 'any',
  of: ['screenshot', 'screen shot'].map((phrase) => ({ is: 'words', phrase })),
};
/** Not visual, as a screenshot has no camera or place, and seldom states a date. */
const SCREENSHOT: Kind = {
  ...{ name: 'screenshot', family: 'other' },
  condition: { is: 'all', of: [IMAGE.condition, NAMED_SCREENSHOT] },
};

/** Each row is a kind, its plain nouns, and its vague ones. */
const NOUN_ROWS: [Kind, string, string?][] = [
  [PHOTO, 'photo photograph picture pic', 'shot snap'],
  [IMAGE, '', 'image'],
  [SCREENSHOT, '', 'screenshot'],
  [VIDEO, 'video movie', 'clip film footage'],
  [AUDIO, 'song music', 'audio track recording tune'],
  [ofExtensions('spreadsheet', 'other', 'xlsx xls xlsm xlsb ods csv tsv numbers'), 'spreadsheet workbook'],
  [ofExtensions('presentation', 'other', 'pptx ppt odp'), 'presentation slideshow', 'slide deck'],
  [ofExtensions('document', 'other', 'pdf doc docx odt rtf pages md markdown rst txt tex epub'), '', 'document'],
  [ofExtensions('archive', 'other', 'zip tar gz tgz bz2 xz zst 7z rar'), 'tarball', 'archive'],
  [ofExtensions('font', 'other', 'ttf otf woff woff2'), '', 'font'],
  [ofExtensions('notebook', 'other', 'ipynb'), '', 'notebook'],
  [ANY_FILE, 'file everything anything something stuff'],
  [FOLDER, 'folder directory dir subfolder subdirectory'],
  [SYMLINK, 'symlink'],
];
const NOUNS = new Map(
  NOUN_ROWS.flatMap(([kind, plainNouns, vagueNouns = '']) =>
    [plainNouns, vagueNouns].flatMap((nouns, vague) =>
      (nouns.match(/\S+/g) ?? []).map((noun) => [noun, { kind, vague: vague === 1 }] as const),
    ),
  ),
);
const UNCOUNTED = wordSet('music footage everything anything something stuff');

const singular = (word: string): string => word.replace(/ories$/, 'ory').replace(/'?s$/, '');

export function extensionKind(extension: string): Kind {
  const family = (['image', 'video', 'audio'] as const).find((name) => readBy(name).split(' ').includes(extension));
  return ofExtensions(`.${extension}`, family === 'audio' ? 'audio' : family ? 'visual' : 'other', extension);
}

/** For `kind:`, where the word is known to be meant as one. */
export function kindNamed(word: string): Kind | undefined {
  const named = (name: string): Kind | undefined => NOUNS.get(name)?.kind ?? FORMATS.get(name);
  return word === 'code' ? CODE : (named(word) ?? named(singular(word)));
}

/** A word that is a kind only together with a later noun: "python" in "python and rust files". */
export function formatNamed(word: string): Kind | undefined {
  const extension = /^\*?\.([a-z0-9]{1,8})$/.exec(word)?.[1];
  return extension ? extensionKind(extension) : FORMATS.get(word);
}

/** The kind of file that these words begin with. */
export function kindAt([word = '', next = '', third = '']: string[]): KindMention | undefined {
  const [one, nextOne] = [singular(word), singular(next)];
  const noun = NOUNS.get(one);
  const format = formatNamed(word) ?? (word === 'source' || word === 'code' ? CODE : undefined);
  const compound = (kind: Kind): KindMention => ({ kind, length: 2, plural: nextOne !== next, vague: false });

  if (word === 'symbolic' && nextOne === 'link') return compound(SYMLINK);
  if (format && ['source', 'code', 'script'].includes(next) && singular(third) === 'file') {
    return { ...compound(format), length: 3, plural: third !== 'file' };
  }
  if (format && format !== CODE && (FILE_NOUNS.has(nextOne) || NOUNS.get(nextOne)?.kind.family === format.family)) {
    // "Raw files" may be any unprocessed data, and "Go modules" are a subject.
    return { ...compound(format), vague: nextOne === 'module' || (word === 'raw' && nextOne === 'file') };
  }
  if (format && nextOne === 'file') return compound(format);
  if (noun && one === word && (nextOne === 'file' || (NOUNS.get(nextOne)?.kind === noun.kind && next !== ''))) {
    return compound(noun.kind);
  }
  const plural = one !== word || UNCOUNTED.has(word);
  if (noun) return { ...noun, length: 1, plural };
  const countable = COUNTABLE_FORMATS.has(one) && word !== 'raw' ? FORMATS.get(one) : undefined;
  // Without the star it may be a whole name, as `.env` is.
  const isExtension = word.startsWith('*.') || (word.startsWith('.') && FORMATS.has(word.slice(1)));
  if (format && isExtension) return { kind: format, length: 1, plural: word.startsWith('*'), vague: false };
  return countable && { kind: countable, length: 1, plural, vague: false };
}

const EXTENSION_CLAUSE =
  /^(?:(?:file )?extension \.?(\w+)|end(?:ing|s)? (?:in|with) \.(\w+)|\.?(\w+) (?:file )?extension)(?= |$)/;

/** The filter for a lower-case text that begins with "extension py", "ending in .md" or "HEIC format". */
export function extensionClauseAt(text: string): { filter: ExactFilter; text: string } | undefined {
  const [whole, ...forms] = EXTENSION_CLAUSE.exec(text) ?? [];
  const extension = forms.find(Boolean) ?? '';
  if (whole && (whole.includes('.') || FORMATS.has(extension))) {
    return { filter: kindFilter(extensionKind(extension)), text: whole };
  }
  const [phrase, name = ''] = /^(\S+) format(?= |$)/.exec(text) ?? [];
  const format = FORMATS.get(name);
  return phrase && format ? { filter: kindFilter(format), text: phrase } : undefined;
}

export function kindFilter({ name, condition }: Kind): ExactFilter {
  return name.startsWith('.')
    ? { field: 'ext', value: name.slice(1), condition }
    : { field: 'kind', value: name, condition };
}
