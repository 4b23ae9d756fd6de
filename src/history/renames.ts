import { nameOf } from '../base/paths.js';
import { forEachSliced } from '../base/slices.js';
import type { Change } from '../graph/history.js';

/** Says what a path's file would have in common with itself under another name. Nothing, if that is not known. */
export type Clue = (change: Change) => string | false | null | undefined;

/** Among files with equal bytes, one that kept its name is the likelier match. */
export function byContent(digestOf: Clue): Clue[] {
  const withName: Clue = (change) => digestOf(change) && `${digestOf(change)}/${nameOf(change.path)}`;
  return [withName, digestOf];
}

export const byPath = (a: Change, b: Change): number => (a.path < b.path ? -1 : 1);

/** Joins a deletion and an addition into a rename wherever a clue fits both, best clue first. */
export async function withRenames(changes: Change[], clues: Clue[]): Promise<Change[]> {
  const paired = new Set<Change>();
  const joined: Change[] = [];
  const unpaired = (kind: Change['change']): Change[] =>
    changes.filter((one) => one.change === kind && !paired.has(one));
  for (const clue of clues) {
    const [gone, come] = [unpaired('deleted'), unpaired('added')];
    if (gone.length === 0 || come.length === 0) break;
    const waiting = new Map<string, Change[]>();
    await forEachSliced(gone.reverse(), (change) => {
      const key = clue(change);
      if (key && waiting.get(key)?.push(change) === undefined) waiting.set(key, [change]);
    });
    await forEachSliced(come, (change) => {
      const partner = waiting.get(clue(change) || '')?.pop();
      if (!partner) return;
      paired.add(change).add(partner);
      joined.push({ path: change.path, change: 'renamed', from: partner.path });
    });
  }
  await forEachSliced(changes, (change) => paired.has(change) || joined.push(change));
  return joined;
}
