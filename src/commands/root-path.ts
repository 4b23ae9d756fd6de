import { basename, dirname, isAbsolute, join, normalize, relative } from 'node:path';
import { canonicalPath } from '../base/files.js';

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
