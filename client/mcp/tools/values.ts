// Arguments that several tools take. Importing the commands' own schemas would load the engine.
import * as z from 'zod';
import { count, listOf, text, zeroOrMore } from '../../../src/commands/command.js';
import { DEFINITION_KINDS } from '../../../src/graph/code.js';
import { LONGEST_QUESTION } from '../../../src/graph/types.js';

export const CODE_KINDS = ['module' as const, ...DEFINITION_KINDS];

export const questionText = text(LONGEST_QUESTION);
export const nodeName = text(8192);

/** It is listed as a text, as the other tools have it, and comes out as a list. */
export function commaList<Name extends string>(
  names: readonly Name[],
  usual?: readonly Name[],
): z.ZodType<Name[] | undefined> {
  const written = usual ? text(1000).default(usual.join()) : text(1000).optional();
  return (written as z.ZodType<unknown>).pipe(listOf(names));
}

export const switched = (usually: boolean): z.ZodDefault<z.ZodBoolean> => z.boolean('true or false').default(usually);
export const matches = count(1000).default(8);
export const hops = zeroOrMore(5);
export const uses = commaList(['CALLS', 'IMPORTS', 'INHERITS'], ['CALLS', 'IMPORTS', 'INHERITS']);

export const pathsText = text(16_384)
  .transform((list) => list.split(',').flatMap((path) => path.trim() || []))
  .optional()
  .describe('Comma list of paths, or of their starts');
