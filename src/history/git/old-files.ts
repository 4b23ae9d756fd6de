import { childOf } from '../../base/paths.js';
import { fieldsOf, type Git } from './git.js';

/** The bytes that these paths of the root have in a tree. Links, and files above the size, are left out. */
export async function filesInTree(
  git: Git,
  tree: string,
  paths: string[],
  mostBytes: number,
): Promise<Map<string, Buffer>> {
  const inRoot = new Map(paths.map((path) => [childOf(git.prefix, path), path]));
  const listing = paths.length === 0 ? '' : await git.run(['ls-tree', '-z', '-l', tree, '--', ...inRoot.keys()]);
  const blobs = fieldsOf(listing).flatMap((line) => {
    const [, id = '', size = '', path = ''] = /^100\d+ blob (\w+) +(\d+)\t(.*)$/s.exec(line) ?? [];
    return inRoot.has(path) && Number(size) <= mostBytes ? { id, path: inRoot.get(path) as string } : [];
  });
  const files = new Map<string, Buffer>();
  if (blobs.length === 0) return files;
  const input = blobs.map(({ id }) => `${id}\n`).join('');
  const output = await git.run(['cat-file', '--batch=%(objectsize)'], { input, encoding: 'latin1' });
  let at = 0;
  for (const { path } of blobs) {
    const start = output.indexOf('\n', at) + 1;
    // A partial clone says "missing" in place of a size.
    const size = Number(output.slice(at, start));
    if (!Number.isNaN(size)) files.set(path, Buffer.from(output.slice(start, start + size), 'latin1'));
    at = Number.isNaN(size) ? start : start + size + 1;
  }
  return files;
}
