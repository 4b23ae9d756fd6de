import { FAILSAFE_SCHEMA, load } from 'js-yaml';
import { parse as parseToml } from 'smol-toml';
import { paperNames } from './citations.js';

const MAX_LENGTH = 64 * 1024;
const FENCED = /^---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)|^\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+[ \t]*(?:\n|$)/;
const FIELD = /^([\w-]+)[ \t]*[:=][ \t]*(.*)$/gm;

export interface FrontMatter {
  /** Where the body begins. */
  end: number;
  title?: string;
  tags: string[];
  names: string[];
}

export function frontMatterOf(text: string): FrontMatter {
  const [whole = '', yaml, toml] = FENCED.exec(text.slice(0, MAX_LENGTH)) ?? [];
  const fields = whole ? fieldsOf(yaml ?? toml ?? '', toml !== undefined) : undefined;
  if (!fields) return { end: 0, tags: [], names: [] };
  const values = (...keys: string[]): string[] =>
    keys.flatMap((key) => [fields.get(key)].flat()).filter((value) => typeof value === 'string');
  const listed = (...keys: string[]): string[] =>
    keys.flatMap((key) =>
      Array.isArray(fields.get(key)) ? values(key) : values(key).flatMap((list) => list.split(',')),
    );
  const tags = listed('tags', 'tag', 'keywords', 'categories').flatMap((tag) => tag.split(/(?:^|\s)#/));
  const aliases = listed('aliases', 'alias').flatMap((alias) => (alias.trim() ? `wiki:${alias.trim()}` : []));
  const papers = [...values('doi'), ...values('arxiv').map((number) => `arxiv:${number}`)].flatMap(paperNames);
  return { end: whole.length, title: values('title')[0], tags, names: [...aliases, ...papers] };
}

/** Undefined where the fences are only rules around ordinary text. */
function fieldsOf(source: string, isToml: boolean): Map<string, unknown> | undefined {
  let entries: [string, unknown][];
  try {
    const parsed: unknown = isToml ? parseToml(source) : load(source, { schema: FAILSAFE_SCHEMA });
    if (typeof parsed !== 'object' || !parsed || Array.isArray(parsed)) return undefined;
    entries = Object.entries(parsed);
  } catch {
    // People write `title: Plan: part two`, which is not YAML.
    const fields = [...source.matchAll(FIELD)];
    if (fields[0]?.index !== 0) return undefined;
    entries = fields.map(([, key = '', value = '']) => [key, value.trim().replace(/^\[(.*)\]$|^"(.*)"$/, '$1$2')]);
  }
  return new Map(entries.map(([key, value]) => [key.toLowerCase(), value]));
}
