// Where a root's wiki is, and what its commands share.
import { join } from 'node:path';
import * as z from 'zod';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { formatAt, prepareFolder } from '../../analysis/wiki/folder.js';
import { Site } from '../../analysis/wiki/site.js';
import { Failure } from '../../base/errors.js';
import { canonicalPath } from '../../base/files.js';
import { catchUpCode } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import type { CommandHost } from '../command.js';
import { folderFor, folderPath } from '../exports/folder.js';
import { pathInRoot } from '../root-path.js';

const USUAL_FOLDER = 'ftreekg-wiki';

export const wikiPlace = z.object({ dir: folderPath });

export const isWiki = (folder: string): boolean => formatAt(folder) === 'wiki';

export function wikiFolder({ root, store }: TreeIndex, dir: string | undefined): string {
  const remembered = store.meta.get('wiki');
  const isThere = remembered !== undefined && isWiki(canonicalPath(join(root, remembered)));
  return folderFor(root, dir, isThere ? remembered : USUAL_FOLDER);
}

/** The first wiki that is made in a tree is the one meant from then on. */
export function rememberWiki(index: TreeIndex, folder: string): void {
  const { root, store } = index;
  const [path, known] = [pathInRoot(root, folder), store.meta.get('wiki') ?? USUAL_FOLDER];
  if (path === undefined || !store.writable || isWiki(join(root, known))) return;
  store.transaction(() => store.meta.set('wiki', path));
}

/** The wiki's folder, made if need be. */
export function openWiki(index: TreeIndex, folder: string): void {
  prepareFolder(folder, 'wiki');
  rememberWiki(index, folder);
}

export function requireWiki(folder: string): void {
  if (!isWiki(folder))
    throw new Failure('not_found', `There is no wiki in ${folder}. \`ftreekg wiki update\` makes one.`);
}

export async function withSite<Result>(
  host: CommandHost,
  dir: string | undefined,
  work: (site: Site) => Result | Promise<Result>,
): Promise<Result> {
  await catchUpCode(host);
  const { index } = host;
  const folder = wikiFolder(index, dir);
  if (dir !== undefined) requireWiki(folder);
  return withGraph(index, async (graph) => work(await Site.of({ index, folder, format: 'wiki' }, graph)));
}
