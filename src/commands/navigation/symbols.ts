import * as z from 'zod';
import { findSymbols } from '../../analysis/navigation/symbols.js';
import { DEFINITION_KINDS } from '../../graph/code.js';
import { catchUp } from '../../sync/barrier.js';
import { codeFreshness, pathList } from '../code-command.js';
import { type Command, count, listOf, text } from '../command.js';
import { requireInRoot } from '../root-path.js';

export const symbols: Command<'symbols'> = {
  params: z.object({
    name: text(1024).trim().optional(),
    kind: listOf(['module', ...DEFINITION_KINDS]),
    paths: pathList,
    limit: count(Number.MAX_SAFE_INTEGER - 1).optional(),
  }),
  quick: true,
  async run(host, { name = '', kind: kinds = DEFINITION_KINDS, paths = [], limit = 100 }) {
    await catchUp(host);
    const { index, signal } = host;
    const within = paths.length > 0 ? paths.map((path) => requireInRoot(index.root, path)) : undefined;
    return { ...(await findSymbols(index.store, { name, kinds, within, limit }, signal)), ...codeFreshness(index) };
  },
};
