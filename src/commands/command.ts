import * as z from 'zod';
import { Failure } from '../base/errors.js';
import type { IndexError } from '../graph/types.js';
import type { StoreLayout } from '../store/layout.js';
import type { IndexHost } from '../sync/barrier.js';
import type { CommandName, ParamsOf, ResultOf, WatchState } from './api.js';

export interface CommandHost extends IndexHost {
  readonly watchState: WatchState;
  readonly watchErrors: IndexError[];
  /** Sets the database aside as damaged. `index` is a new one afterwards. */
  replaceStore(): void;
}

export interface Command<Name extends CommandName> {
  params: z.ZodType<ParamsOf<Name>>;
  /** Whether it makes an index where there is none. */
  creates?: boolean;
  /** Whether it waits for no backlog, so that the backlog may wait for it. */
  quick?: boolean;
  run(host: CommandHost, params: ParamsOf<Name>): Promise<ResultOf<Name>>;
  /** For a root that has no index. Undefined if these parameters need one. */
  runWithoutIndex?(layout: StoreLayout, params: ParamsOf<Name>): ResultOf<Name> | Promise<ResultOf<Name>> | undefined;
}

/** The handlers of the commands that one folder declares. */
export type CommandGroup<Group> = { [Name in keyof Group & CommandName]: Command<Name> };

export const flag = z.boolean('true or false').optional();

export const count = (most: number): z.ZodInt =>
  z.int('a whole number').min(1, 'at least 1').max(most, `at most ${most}`);
export const zeroOrMore = (most: number): z.ZodInt =>
  z.int('a whole number').min(0, 'at least 0').max(most, `at most ${most}`);

/** FTS5 and file systems both end a text at a NUL. */
export const text = (most: number): z.ZodString =>
  z
    .string('text')
    .max(most, `at most ${most} characters long`)
    .refine((value) => !value.includes('\0'), 'free of NUL characters');

/** A list, or its items with commas between them, in any case. */
export function listOf<Name extends string>(names: readonly Name[]): z.ZodType<Name[] | undefined> {
  const known = (item: string): unknown => names.find((name) => name.toLowerCase() === item.trim().toLowerCase());
  const itemsOf = (given: unknown): unknown => {
    const items = [given].flat();
    return items.every((item) => typeof item === 'string') ? items.join().split(',').map(known) : given;
  };
  const wanted = `one of ${names.join(', ')}`;
  return z.preprocess(itemsOf, z.array(z.enum(names, wanted), wanted).optional());
}

export function parseParams<Params>(schema: z.ZodType<Params>, params: unknown): Params {
  const parsed = schema.safeParse(params);
  if (parsed.success) return parsed.data;
  const wrongs = parsed.error.issues.map(({ path, message }) => `\`${path.join('.') || 'params'}\` must be ${message}`);
  throw new Failure('usage', `${wrongs.join('; ')}.`);
}
