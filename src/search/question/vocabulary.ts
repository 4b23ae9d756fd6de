import { nameOf } from '../../base/paths.js';
import { fold } from '../../base/words.js';
import { NAMED_FACETS, type NamedFacet } from '../../graph/facets.js';
import type { Condition } from '../../store/selection.js';
import type { Store } from '../../store/store.js';
import { type ExactFilter, listed } from './filter.js';
import { nameWords, wordSet } from './tokens.js';

const PLACE_FACETS = ['city', 'region', 'country'] as const;
const COUNTRY_ALIASES = new Map(
  Object.entries({
    US: 'us,usa,u s,u s a,america,states,united states of america',
    GB: 'uk,u k,britain,great britain',
    NL: 'holland',
    AE: 'uae,emirates',
    CZ: 'czech republic',
    KR: 'korea',
    TR: 'turkey',
  }).flatMap(([code, names]) => names.split(',').map((name) => [name, code] as const)),
);
const SHORT_NAMES = new Map(Object.entries({ nyc: 'new york city', fuji: 'fujifilm', lumix: 'panasonic' }));
/** Sorts of camera, by what their makers write into a photo. */
const CAMERA_SORTS: [RegExp, RegExp][] = [
  [
    /^(?:smart|cell ?|mobile )?phone$/,
    /iphone|pixel|nexus|galaxy|\b(?:sm|gt)-|xperia|huawei|honor|xiaomi|oneplus|oppo|vivo|realme|motorola|nokia|^lge?\b/i,
  ],
  [/^drone$/, /^(?:dji|parrot|autel)/i],
  [/^(?:samsung )?galaxy$/, /galaxy|\b(?:sm|gt)-/i],
];
/** Words in a camera's name that do not name a camera. */
const NOT_A_CAMERA = wordSet(
  'digital camera corporation corp company co ltd inc imaging optical electronics zoom pro max mini plus ultra mark ' +
    'phone photo one air edge note black hero a i s x z',
);

interface Name {
  value: string;
  words: string[];
}

const withoutArticle = (words: string[]): string =>
  (words[0] === 'the' && words.length > 1 ? words.slice(1) : words).join(' ');

/** Whether a model has these words in order, perhaps with others between: "Canon 40D" in "Canon EOS 40D". */
function follows(words: string[], model: string[]): { toTheEnd: boolean } | undefined {
  let at = 0;
  for (const word of words) {
    const lengthHere = (): number => {
      const own = model[at] ?? '';
      const isStem = /^\p{L}{4,}$/u.test(word) && (word === `${own}s` || word === /^\p{L}+(?=\d)/u.exec(own)?.[0]);
      return word === own || isStem ? 1 : word === own + model[at + 1] ? 2 : 0;
    };
    while (at < model.length && lengthHere() === 0) at++;
    if (at === model.length) return undefined;
    at += lengthHere();
  }
  return { toTheEnd: at === model.length };
}

function facetFilter(field: NamedFacet, values: string[], asked: string): ExactFilter {
  return { field, value: values.length > 0 ? listed(values) : asked, condition: { is: 'facet', field, values } };
}

/** The cameras, places, artists and folders that this index knows. A lookup that finds nothing gives a filter that matches nothing. */
export class Vocabulary {
  private static readonly kept = new WeakMap<Store, Vocabulary>();
  private readonly names = new Map<NamedFacet, Name[]>();
  private readonly byFullName = new Map<string, string[]>();
  private readonly revision: number;

  static of(store: Store): Vocabulary {
    let vocabulary = this.kept.get(store);
    if (vocabulary?.revision !== store.facets.revision) this.kept.set(store, (vocabulary = new Vocabulary(store)));
    return vocabulary;
  }

  private constructor(private readonly store: Store) {
    this.revision = store.facets.revision;
    for (const field of NAMED_FACETS) {
      const names = store.facets.values(field).map((value) => ({ value, words: nameWords(value) }));
      this.names.set(field, names);
      for (const { value, words } of names) {
        const key = `${field} ${withoutArticle(words)}`;
        this.byFullName.set(key, [...(this.byFullName.get(key) ?? []), value]);
      }
    }
  }

  has(condition: Condition): boolean {
    return this.store.selection.exists(condition);
  }

  /** Cameras or lenses. "iPhone 14" leaves out the 14 Pro when the index has both. */
  equipment(field: 'camera' | 'lens', text: string): Found {
    const words = nameWords(text).map((word) => SHORT_NAMES.get(word) ?? word);
    const named = words.some((word) => !NOT_A_CAMERA.has(word) && /\p{L}/u.test(word) && word.length > 1);
    const matches = (named ? this.namesOf(field) : []).flatMap(({ value, words: model }) => {
      const match = follows(words, model);
      return match ? [{ value, ...match }] : [];
    });
    const isModel = field === 'camera' && words.some((word) => /\d/.test(word));
    const exact = matches.filter(({ toTheEnd }) => isModel && toTheEnd);
    const values = (exact.length > 0 ? exact : matches).map(({ value }) => value);
    return { filter: facetFilter(field, values, text), known: values.length > 0 };
  }

  /** "Phone" or "drone". Undefined for any other word. */
  sortOfCamera(text: string): Found | undefined {
    const [, models] = CAMERA_SORTS.find(([sort]) => sort.test(text.toLowerCase())) ?? [];
    const values = models && this.namesOf('camera').flatMap(({ value }) => (models.test(value) ? value : []));
    return values && { filter: facetFilter('camera', values, text), known: values.length > 0 };
  }

  /** An artist, album or genre by its whole name, or with `partly` by words that stand together in it. */
  title(field: 'artist' | 'album' | 'genre', text: string, partly: boolean): Found {
    const name = withoutArticle(nameWords(text));
    const whole = this.byFullName.get(`${field} ${name}`) ?? [];
    // An artist also has a part in "A feat. B" and "A & B".
    const hasPart = ({ value, words }: Name): boolean =>
      whole.length > 0
        ? field === 'artist' &&
          value
            .split(/ (?:feat\.?|ft\.?|featuring|&|with) |[;,] |\//i)
            .some((one) => withoutArticle(nameWords(one)) === name)
        : partly && name !== '' && ` ${words.join(' ')} `.includes(` ${name} `);
    const values = [
      ...new Set([
        ...whole,
        ...this.namesOf(field)
          .filter(hasPart)
          .map(({ value }) => value),
      ]),
    ];
    return { filter: facetFilter(field, values, text), known: values.length > 0 };
  }

  /** A city, region or country. A name that is both a city and a region means the city. */
  place(text: string): Found {
    const typed = withoutArticle(nameWords(text));
    const name = SHORT_NAMES.get(typed) ?? typed;
    const named = (field: NamedFacet, key: string): string[] => this.byFullName.get(`${field} ${key}`) ?? [];
    const [cities, countries] = [[...named('city', name), ...named('city', `${name} city`)], named('country', name)];
    const values = { city: cities, region: cities.length > 0 ? [] : named('region', name), country: countries };
    const code = COUNTRY_ALIASES.get(name);
    const of = PLACE_FACETS.map((field): Condition => ({ is: 'facet', field, values: values[field] }));
    if (code) of.push({ is: 'facet', field: 'country_code', values: [code] });
    const found = [...new Set(Object.values(values).flat())];
    const filter = {
      field: 'place',
      value: found.length > 0 ? listed(found) : text,
      condition: { is: 'any', of } as const,
    };
    return { filter, known: found.length > 0 || code !== undefined };
  }

  /** The folder at that path, or else every folder whose path ends so. */
  folder(text: string): Found {
    const { entries, layout, text: textIndex } = this.store;
    const inRoot = `${text}/`.startsWith(`${layout.root}/`) ? text.slice(layout.root.length) : text;
    const path = inRoot.replace(/^\.(?=\/|$)/, '').replace(/^\/+|\/+$/g, '');
    let folders = entries.folderId(path) === undefined ? [] : [path];
    if (folders.length === 0) {
      const [wanted, name] = [fold(path), fold(nameOf(path))];
      const ids = [...name].length >= 3 ? textIndex.namesLike(name, 20_000) : undefined;
      const named = entries.folderPaths(ids).filter((folder) => `/${fold(folder)}`.endsWith(`/${wanted}`));
      const atTop = named.filter((folder) => fold(folder) === wanted);
      folders = atTop.length > 0 ? atTop : named;
    }
    const value = folders.length > 0 ? listed(folders.map((folder) => folder || '.')) : path;
    return { filter: { field: 'in', value, condition: { is: 'below', folders } }, known: folders.length > 0 };
  }

  private namesOf(field: NamedFacet): Name[] {
    return this.names.get(field) ?? [];
  }
}

export interface Found {
  filter: ExactFilter;
  known: boolean;
}
