import * as z from 'zod';
import { linksIn } from '../../analysis/navigation/links.js';
import { catchUp } from '../../sync/barrier.js';
import { type Command, text } from '../command.js';
import { freshness } from '../freshness.js';
import { requireInRoot } from '../root-path.js';

export const links: Command<'links'> = {
  params: z.object({ path: text(4096) }),
  quick: true,
  async run(host, { path }) {
    await catchUp(host);
    const { index } = host;
    return { links: await linksIn(index.store, requireInRoot(index.root, path)), ...freshness(index) };
  },
};
