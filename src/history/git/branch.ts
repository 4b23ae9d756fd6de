import { branchAt, isHeadInReftable } from '../../scope/git-layout.js';
import { Git } from './git.js';

/** The branch that is checked out around a root, or "HEAD" if none is. Undefined if that cannot be known. */
export async function currentBranch(root: string): Promise<string | undefined> {
  const git = Git.around(root);
  if (!git) return undefined;
  if (!isHeadInReftable(git.top)) return branchAt(git.top);
  return git.run(['symbolic-ref', '--quiet', 'HEAD'], { mayBeAbsent: true }).then(
    (name) => name.trim().replace(/^refs\/heads\//, '') || 'HEAD',
    () => undefined,
  );
}
