import * as z from 'zod';
import { targetsAt } from '../analysis/code/at-line.js';
import { lineMeant } from '../analysis/code/lookup.js';
import { Failure } from '../base/errors.js';
import { plural } from '../base/format.js';
import { catchUpCode } from '../sync/barrier.js';
import { lookUp, nameInRoot, symbolName } from './code-command.js';
import { type Command, count, text } from './command.js';

export const definition: Command<'definition'> = {
  params: z.object({ name: symbolName.optional(), file: text(4096).optional(), line: count(2 ** 31).optional() }),
  async run(host, { file, line, name = file && line ? `${file}:${line}` : undefined }) {
    if (name === undefined) throw new Failure('usage', 'Give `file` and `line`, or `name`.');
    await catchUpCode(host);
    const { index } = host;
    const { named } = await lookUp(index, name);
    const [node] = named.definitions;
    const place = lineMeant(index.store, nameInRoot(index, name));
    if (place && node?.kind === 'module' && place.line > (node.end_lineno ?? 0)) {
      named.notes.push(`${node.source_path} has only ${plural(node.end_lineno ?? 0, 'line')}.`);
    }
    const targets = [];
    for (const one of place?.files ?? []) targets.push(...(await targetsAt(index.store, one, place?.line ?? 0)));
    return { node, targets, ...named };
  },
};
