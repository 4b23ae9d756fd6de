import { nameOf } from '../base/paths.js';
import { globMatcher } from './glob.js';

interface Item {
  text: string;
  matches(path: string): boolean;
  /** Whether something below this folder could match. */
  leadsThrough(folder: string): boolean;
  /** Its names, wildcards and all. */
  names: string[];
}

/** Only `*` is special here: `Trip [raw]` is a likelier folder than it is a pattern. */
const wildcardMatcher = (names: string[]): ((path: string) => boolean) =>
  globMatcher(names.join('/').replace(/[?[{\\]/g, '\\$&'));

function parseItem(text: string): Item {
  const names = text
    .normalize('NFC')
    .split('/')
    .filter((name) => name !== '' && name !== '.');
  if (names.length === 0) return { text, names, matches: () => true, leadsThrough: () => true };
  const fits = wildcardMatcher(names);
  const isAnchored = text.replace(/\/+$/, '').includes('/');
  if (!isAnchored) return { text, names, matches: (path) => fits(nameOf(path)), leadsThrough: () => true };
  const ancestors = names.map((_, at) => wildcardMatcher(names.slice(0, at + 1)));
  return { text, names, matches: fits, leadsThrough: (folder) => ancestors.some((ancestor) => ancestor(folder)) };
}

/** `include` or `exclude`. An item is a name at any depth, or with a slash a path from the root. `*` is a wildcard. */
export class NameList {
  private readonly items: Item[];

  constructor(texts: string[]) {
    this.items = texts.map(parseItem);
  }

  /** The item that matches this very path. */
  match(path: string): string | undefined {
    return this.items.find((item) => item.matches(path.normalize('NFC')))?.text;
  }

  leadsThrough(folder: string): boolean {
    return this.items.some((item) => item.leadsThrough(folder.normalize('NFC')));
  }

  /** Whether an item asks for this folder by its name, where a wildcard would merely cover it. */
  spellsOut(folder: string): boolean {
    const path = folder.normalize('NFC');
    return this.items.some((item) => item.names.includes(nameOf(path)) && item.leadsThrough(path));
  }
}
