import * as z from 'zod';
import { architectureOf } from '../analysis/code/architecture.js';
import { withCodeMap } from '../analysis/code/kept-map.js';
import { plural } from '../base/format.js';
import { catchUpCode } from '../sync/barrier.js';
import { codeFreshness } from './code-command.js';
import { type Command, count, text } from './command.js';
import { indexedFolder } from './root-path.js';

export const architecture: Command<'architecture'> = {
  params: z.object({ path: text(4096).optional(), depth: count(4096).optional() }),
  async run(host, { path, depth }) {
    await catchUpCode(host);
    const { index } = host;
    const [within, fresh] = [indexedFolder(index, path), codeFreshness(index)];
    const { more_folders, ...overview } = await withCodeMap(index.store, (map) => architectureOf(map, within, depth));
    if (more_folders > 0)
      fresh.notes.push(`Left out: ${plural(more_folders, 'smaller folder')}. Name a folder to look inside it.`);
    if (overview.folders.length === 0 && fresh.notes.length === 0) fresh.notes.push(`There is no code in ${within}.`);
    return { ...overview, ...fresh };
  },
};
