// The exports that are a folder of pages.
import { join, resolve } from 'node:path';
import * as z from 'zod';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { type FolderFormat, prepareFolder } from '../../analysis/wiki/folder.js';
import { bullets } from '../../analysis/wiki/markup.js';
import { Site } from '../../analysis/wiki/site.js';
import { updatePages } from '../../analysis/wiki/update.js';
import { colourCommunities } from '../../analysis/wiki/vault.js';
import { Failure } from '../../base/errors.js';
import { canonicalPath } from '../../base/files.js';
import { formatCount, plural, printable } from '../../base/format.js';
import { writing } from '../../base/writing.js';
import type { Tally } from '../../graph/wiki.js';
import { drain } from '../../sync/barrier.js';
import { type Command, type CommandHost, count, text } from '../command.js';
import { freshness } from '../freshness.js';
import type { FolderExport } from './api.js';

const MOST_KEPT_SHOWN = 20;

export const folderPath = text(4096).min(1, "a folder's path").optional();
export const maxPages = count(10_000_000).optional();

/** A tree may come from anyone, so a folder that the user has not named must not lead out of it. */
export function folderFor(root: string, given: string | undefined, usual: string): string {
  if (given !== undefined) return canonicalPath(resolve(root, given));
  const path = join(root, usual);
  if (canonicalPath(path) === path) return path;
  throw new Failure('usage', `${path} is a link. Remove it, or name the folder that you mean.`);
}

export const tallyText = ({ written, unchanged, removed }: Tally): string =>
  `${formatCount(written)} written, ${formatCount(unchanged)} unchanged, ${formatCount(removed)} removed`;

/** Two updates of one folder take turns. */
const updates = new Map<string, Promise<unknown>>();

/** @param finish writes what the format has besides its pages */
export function exportFolder(
  host: CommandHost,
  { folder, format, max_pages }: { folder: string; format: FolderFormat; max_pages?: number },
  finish: (site: Site, tally: Tally) => void | Promise<void>,
): Promise<FolderExport> {
  const update = async (): Promise<FolderExport> => {
    // Before the index is brought up to date, so that the first export sees the tree as every later one will.
    prepareFolder(folder, format);
    await drain(host, 'content');
    const { index } = host;
    const { notes } = freshness(index);
    return withGraph(index, async (graph) => {
      const site = await Site.of({ index, folder, format }, graph, max_pages);
      const tally = await updatePages(site, host.signal);
      await finish(site, tally);
      if (site.omitted > 0)
        notes.push(
          `The ${plural(site.omitted, 'node')} with the fewest connections got no page. --max-pages raises the limit.`,
        );
      const kept = bullets(tally.kept, MOST_KEPT_SHOWN, ({ page, reason }) => `Kept ${printable(page)}: ${reason}.`);
      const markdown = [`${plural(tally.pages, 'page')} in ${printable(folder)}: ${tallyText(tally)}.`, ...kept].join(
        '\n',
      );
      return { out: folder, ...tally, markdown, notes };
    });
  };
  const done = (updates.get(folder) ?? Promise.resolve()).then(() => writing(folder, update));
  const settled: Promise<unknown> = done
    .catch(() => {})
    .then(() => updates.get(folder) === settled && updates.delete(folder));
  updates.set(folder, settled);
  return done;
}

export const exportVault: Command<'export.obsidian'> = {
  params: z.object({ out: folderPath, max_pages: maxPages }),
  run(host, { out, max_pages }) {
    const folder = folderFor(host.index.root, out, 'ftreekg-vault');
    return exportFolder(host, { folder, format: 'obsidian', max_pages }, ({ survey }) =>
      colourCommunities(folder, survey.communities.labels),
    );
  },
};
