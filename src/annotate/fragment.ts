// The form of a fragment and of its items. What they refer to is not looked at here.
import * as z from 'zod';
import { Failure } from '../base/errors.js';
import { formatCount } from '../base/format.js';
import { type Confidence, CONFIDENCES } from '../graph/code.js';
import { CONTRIBUTED_RELATIONS, HYPEREDGE_RELATIONS, type Relation } from '../graph/types.js';
import { FEWEST_MEMBERS } from '../knowledge/view.js';
import type { Concept } from '../store/knowledge/concepts.js';
import type { Certainty } from '../store/knowledge/ties.js';
import { LONGEST, MOST_ITEMS, MOST_MEMBERS } from './limits.js';

const LISTS = ['sources', 'nodes', 'edges', 'hyperedges'] as const;
export type Fragment = Record<(typeof LISTS)[number], unknown[]>;

/** Why one item is rejected. The others go on. */
export class Refusal extends Error {}

const FILE_TYPES = ['document', 'paper', 'image', 'transcript', 'code', 'rationale', 'concept'] as const;
const OWN_RELATIONS = [
  ...CONTRIBUTED_RELATIONS,
  'RATIONALE_FOR',
  'REFERENCES',
  'CALLS',
  'INHERITS',
  'IMPORTS',
  'CONTAINS',
] as const;
/** stratum's finer names for two of ours. */
const OTHER_NAMES = { METHOD: 'CONTAINS', DEFINES: 'CONTAINS', CASE_OF: 'CONTAINS', IMPORTS_FROM: 'IMPORTS' } as const;
const RELATION_NAMES = new Map<string, Relation>([
  ...OWN_RELATIONS.map((one) => [one, one] as const),
  ...Object.entries(OTHER_NAMES),
]);
/** stratum's. */
const USUAL_SCORES: Record<Confidence, number> = { EXTRACTED: 1, INFERRED: 0.5, AMBIGUOUS: 0.2 };

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const spelled = (name: string): string =>
  name
    .trim()
    .replace(/[\s-]+/g, '_')
    .toUpperCase();
export const relationNamed = (name: string): Relation | undefined => RELATION_NAMES.get(spelled(name));

const words = (most: number): z.ZodType<string> =>
  z
    .string('text')
    .trim()
    .min(1, 'text that is not empty')
    .max(most, `at most ${formatCount(most)} characters long`)
    .refine((text) => !/\0|\p{Surrogate}/u.test(text), 'free of NUL characters and of halves of surrogate pairs');
/** A name may begin or end with a space, so it is not trimmed. */
const path = z
  .string('a path')
  .min(1, 'a path')
  .max(LONGEST.reference, 'a path')
  .regex(/^[^\0]*$/, 'a path');
/** networkx allows a number as an id. */
const reference = z.preprocess((id) => (typeof id === 'number' ? String(id) : id), words(LONGEST.reference));
const label = words(LONGEST.label).transform((text) => text.replace(/\s+/g, ' '));

/** Assistants write null or "" for what they leave out. */
const optional = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> =>
  z.preprocess((given) => (given === null || given === '' ? undefined : given), schema.optional());

function oneOf<Name extends string>(
  names: readonly Name[],
  find = (text: string): string | undefined => names.find((name) => spelled(name) === spelled(text)),
): z.ZodType<Name> {
  const listed = names.map((name) => (CONFIDENCES.some((one) => one === name) ? name : name.toLowerCase())).join(', ');
  return z.preprocess((given) => (typeof given === 'string' ? find(given) : given), z.enum(names, `one of ${listed}`));
}

const confidence = oneOf(CONFIDENCES);
const SCORE = 'a number from 0 to 1';
const confidence_score = optional(z.number(SCORE).min(0, SCORE).max(1, SCORE));
const source_location = optional(z.preprocess((at) => (typeof at === 'number' ? `L${at}` : at), label));

const ITEMS = {
  sources: z.preprocess(
    (given) => (typeof given === 'string' ? { path: given } : given),
    z.object({ path, digest: optional(z.string('text').regex(/^[0-9a-f]{32}$/, 'as the to-do list gave it')) }),
  ),
  nodes: z.object({
    ...{ id: reference, label, file_type: oneOf(FILE_TYPES), source_file: path, source_location },
    summary: optional(words(LONGEST.summary)),
    source_url: optional(words(LONGEST.reference)),
    ...{ captured_at: optional(label), author: optional(label), contributor: optional(label) },
  }),
  edges: z.object({
    ...{ source: reference, target: reference, relation: oneOf(OWN_RELATIONS, relationNamed) },
    ...{ confidence, confidence_score, source_file: path, source_location },
  }),
  hyperedges: z.object({
    ...{ id: optional(reference), label: optional(label), relation: optional(oneOf(HYPEREDGE_RELATIONS)) },
    nodes: z
      .array(reference, 'a list of ids')
      .min(FEWEST_MEMBERS, `${FEWEST_MEMBERS} or more. Use an edge for two`)
      .max(MOST_MEMBERS, `at most ${MOST_MEMBERS}`),
    ...{ confidence: optional(confidence), confidence_score, source_file: optional(path) },
  }),
};

export type Item<List extends keyof Fragment> = z.output<(typeof ITEMS)[List]>;

export function checked<List extends keyof Fragment>(list: List, given: unknown): Item<List> {
  const parsed = ITEMS[list].safeParse(given);
  if (parsed.success) return parsed.data as Item<List>;
  if (!isRecord(given)) throw new Refusal('It must be an object.');
  const wrongs = parsed.error.issues.slice(0, 5).map(({ path: [field = '', ...within], message }) => {
    const isAbsent = given[field as string] === undefined || given[field as string] === null;
    return `\`${[field, ...within].join('.')}\` ${isAbsent ? 'is missing' : `must be ${message}`}`;
  });
  throw new Refusal(`${wrongs.join('; ')}.`);
}

/** The four lists. A wrong item is rejected later, and a wrong whole here. */
export function listsOf(given: unknown): Fragment {
  if (!isRecord(given) || LISTS.every((list) => given[list] === undefined)) {
    throw new Failure('usage', 'A fragment is a JSON object with the lists `nodes` and `edges`. Nothing was taken.');
  }
  const lists = LISTS.map((list): [string, unknown[]] => {
    const items = given[list] ?? [];
    if (!Array.isArray(items)) throw new Failure('usage', `\`${list}\` must be a list. Nothing was taken.`);
    return [list, items];
  });
  return Object.fromEntries(lists) as Fragment;
}

export function requireFewItems(fragment: Fragment): void {
  const count = LISTS.reduce((sum, list) => sum + fragment[list].length, 0);
  if (count <= MOST_ITEMS) return;
  const sizes = `${formatCount(count)} items, and the most is ${formatCount(MOST_ITEMS)}`;
  throw new Failure('usage', `The fragment has ${sizes}. Send it in parts. Nothing was taken.`);
}

export function certaintyOf(item: { confidence?: Confidence; confidence_score?: number }): Certainty {
  const { confidence = 'INFERRED', confidence_score: score = USUAL_SCORES[confidence] } = item;
  return { confidence, score: confidence === 'EXTRACTED' ? 1 : score };
}

/** Reads `L12`, `L12-20`, `p. 3` and `1:05:30`. Undefined for any other place, such as `§3.2`. */
export function placeAt(location = ''): Concept['place'] | undefined {
  const [, first, last] = /^(?:L|lines? )([1-9]\d{0,8})(?: ?[-–] ?L?(\d{1,9}))?$/i.exec(location) ?? [];
  if (first) return { lineno: Number(first), end_lineno: Math.max(Number(first), Number(last ?? 0)) };
  const [, page] = /^(?:p\.?|page) ?([1-9]\d{0,8})$/i.exec(location) ?? [];
  if (page) return { page: Number(page) };
  if (!/^\d{1,4}(?::[0-5]\d){1,2}$/.test(location)) return undefined;
  return { start_seconds: location.split(':').reduce((seconds, part) => seconds * 60 + Number(part), 0) };
}
