// A tool's arguments: as a client is told of them, and as a model sends them.
import * as z from 'zod';
import { Failure } from '../../src/base/errors.js';
import { printable } from '../../src/base/format.js';
import { parseParams } from '../../src/commands/command.js';
import type { Tool } from './tool.js';

type Schema = z.core.JSONSchema.BaseSchema;

/** Limits are checked and explained at the call. In the list they would cost every conversation tokens. */
const UNLISTED = ['minimum', 'maximum', 'minLength', 'maxLength', 'propertyNames'];

export function schemaOf(args: z.ZodRawShape): Schema {
  const schema = z.toJSONSchema(z.object(args), {
    io: 'input',
    override: ({ jsonSchema }) => UNLISTED.forEach((key) => delete jsonSchema[key]),
  });
  delete schema.$schema;
  return schema;
}

function parsedJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Models send "8" for 8, a list for a comma list, and an object as its JSON text. */
function asMeant(value: unknown, { type }: Schema): unknown {
  if (type !== 'string' && typeof value !== 'string') return value;
  if (type === 'array') return [parsedJson(value as string)].flat();
  if (type !== 'string') return parsedJson(value as string);
  const isWord = (item: unknown): boolean => typeof item === 'string' || typeof item === 'number';
  return [value].flat().every(isWord) ? String(value) : value;
}

/** Null, and an empty text where none is required, stand for an argument that was left out. */
export function readArguments(
  { name, args, unused = {} }: Tool,
  given: Record<string, unknown>,
): { values: Record<string, unknown>; notes: string[] } {
  const { properties = {}, required = [] } = schemaOf(args);
  const [meant, unknown, notes]: [Record<string, unknown>, string[], string[]] = [{}, [], []];
  for (const [key, value] of Object.entries(given)) {
    if (value === null || (value === '' && !required.includes(key))) continue;
    if (!Object.hasOwn(properties, key)) unknown.push(`\`${printable(key)}\``);
    else if (Object.hasOwn(unused, key)) notes.push(`\`${key}\` was not used: ${unused[key]}.`);
    else meant[key] = asMeant(value, properties[key] as Schema);
  }
  const taken = Object.keys(args).join(', ') || 'no argument';
  const missing = required.find((key) => !Object.hasOwn(meant, key));
  if (missing) throw new Failure('usage', `\`${missing}\` is missing. \`${name}\` takes ${taken}.`);
  if (unknown.length > 0) notes.push(`Not used, as \`${name}\` takes ${taken}: ${unknown.join(', ')}.`);
  return { values: parseParams(z.object(args), meant), notes };
}
