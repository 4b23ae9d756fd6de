import type { Git } from './git.js';

/** v2, 1.4.0, release-3.1, parser@2.0.0-rc.1 */
const VERSION_TAG = /^(?:(.*?)[-_/@])??(?:v(\d+(?:\.\d+)*)|(\d+(?:\.\d+)+))([^\d.].*|\.\D.*)?$/i;
const PRERELEASE = /^[-._]?(?:(?:alpha|beta|rc|pre|dev|next|canary|nightly|snapshot)|[abm]\d)/i;

/** The highest version among tags. Pre-releases, and then a single package's tags, count only if nothing else does. */
export function newestRelease(tags: string[]): string | undefined {
  const releases = tags.flatMap((tag) => {
    const [whole, name = '', withV, bare, suffix = ''] = VERSION_TAG.exec(tag) ?? [];
    const standing = 2 * Number(/^(releases?|rel|version|)$/i.test(name)) + Number(!PRERELEASE.test(suffix));
    return whole === undefined ? [] : { tag, standing, number: withV ?? bare ?? '', suffix };
  });
  const { compare } = new Intl.Collator('en', { numeric: true });
  releases.sort((a, b) => a.standing - b.standing || compare(a.number, b.number) || compare(a.suffix, b.suffix));
  return releases.at(-1)?.tag;
}

/** The newest version tag reachable from HEAD. A repository that has nothing of the root has no release of it. */
export async function lastReleaseTag(git: Git): Promise<string | undefined> {
  const head = await git.treeOf('HEAD');
  if (!head || (git.prefix !== '' && !(await git.run(['ls-tree', head, '--', git.prefix])))) return undefined;
  const tags = await git.run(['for-each-ref', '--merged=HEAD', '--format=%(refname:lstrip=2)', 'refs/tags']);
  return newestRelease(tags.split('\n'));
}
