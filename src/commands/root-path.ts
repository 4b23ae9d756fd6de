import { basename, dirname, isAbsolute, join, normalize, relative } from 'node:path';
import { Failure } from '../base/errors.js';
import { canonicalPath } from '../base/files.js';
import type { TreeIndex } from '../sync/tree-index.js';

/** A path given as absolute or as relative to the root, in the index's form. Undefined if it lies outside. */
export function pathInRoot(root: string, given: string): string | undefined {
  const inside = (path: string): string | undefined => {
    const inRoot = relative(root, path);
    return inRoot === '..' || inRoot.startsWith('../') ? undefined : inRoot;
  };
  const absolute = isAbsolute(given) ? normalize(given) : join(root, given);
  // The root may have been reached through a link. The last name is not resolved, as a link is a node of its own.
  return (
    inside(absolute) ??
    inside(join(canonicalPath(dirname(absolute)), basename(absolute))) ??
    inside(canonicalPath(absolute))
  );
}

/** The same for a folder that must be in the index. With none given it is the root. */
export function indexedFolder({ root, store }: TreeIndex, given: string | undefined): string {
  const folder = given === undefined ? '' : pathInRoot(root, given);
  if (folder !== undefined && store.entries.folderId(folder) !== undefined) return folder;
  throw new Failure('usage', `${given} is not a folder in the index. \`ftreekg why\` says why a path is absent.`);
}

/** The same for a path that need not exist any more. */
export function requireInRoot(root: string, given: string): string {
  const path = pathInRoot(root, given);
  if (path !== undefined) return path;
  throw new Failure('usage', `${given} is outside the root, ${root}. Name a path in it, or another root with --repo.`);
}
