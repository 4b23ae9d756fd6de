import { nameOf } from '../base/paths.js';
import { sliced } from '../base/slices.js';
import { fold } from '../base/words.js';
import type { GraphNode, PathKind } from '../graph/types.js';
import { globMatcher } from '../scope/glob.js';
import { isFolder, type Located } from '../store/entries.js';
import type { Store } from '../store/store.js';

/** With more candidate names than this, reading every path in order is as quick, and can stop at the limit. */
const MOST_SEEDS = 3000;
/** The same, once the paths are in memory. */
const MOST_SEEDS_IF_LISTED = 30;
const NODES_A_READ = 500;
const [MOST_WORDS, MOST_BY_WORDS] = [8, 100];
/** With a sign on both sides, it is no part of a longer word in any path that matches. */
const WHOLE_WORD = /(?<=[ ./_-])[a-z\d]+(?=[ ./_-])/g;
const GLOB_SYNTAX = /[*?[{]/;

export interface FindRequest {
  pattern: string;
  limit?: number;
  type?: PathKind;
}

/** A path matches if it has the pattern as a substring, or fits it as a glob. Capitals make it case-sensitive. */
function matcherFor(pattern: string): (path: string) => boolean {
  const composed = pattern.normalize('NFC');
  const spell = composed === composed.toLowerCase() ? fold : (text: string): string => text.normalize('NFC');
  const text = spell(composed);
  if (!GLOB_SYNTAX.test(text)) return (path) => spell(path).includes(text);
  const glob = globMatcher(text);
  const wholePath = text.includes('/');
  return (path) => {
    const spelt = spell(path);
    return spelt.includes(text) || glob(wholePath ? spelt : nameOf(spelt));
  };
}

/** The texts that every matching path holds. */
const literalRuns = (pattern: string): string[] =>
  GLOB_SYNTAX.test(pattern) ? fold(pattern).split(/[[{].*[\]}]|[*?[\]{}\\]/s) : [fold(pattern)];

/** The longest text that one of the names in every matching path must hold. */
function requiredText(runs: string[]): string {
  return runs.flatMap((run) => run.split('/')).reduce((longest, run) => (run.length > longest.length ? run : longest));
}

/** The few entries that have the pattern's whole words. A trigram is in a share of any tree, where a word may be rare. */
function havingWholeWords({ entries, text }: Store, runs: string[]): Located[] | undefined {
  const words = [...new Set(runs.flatMap((run) => run.match(WHOLE_WORD) ?? []))].slice(0, MOST_WORDS);
  if (words.length === 0) return undefined;
  const ids = text.havingEach(
    words.map((word) => [word]),
    MOST_BY_WORDS + 1,
  );
  return ids.length > MOST_BY_WORDS ? undefined : entries.withIds(ids).sort(inPathOrder);
}

const inPathOrder = (a: Located, b: Located): number => Buffer.compare(Buffer.from(a.path), Buffer.from(b.path));

/** Pages of paths, sorted, among which all the matches are. */
function* candidates(store: Store, pattern: string): Generator<Located[], void> {
  const { entries, text, pathListing } = store;
  const runs = literalRuns(pattern);
  const few = havingWholeWords(store, runs);
  if (few) return void (yield few);

  const required = requiredText(runs);
  const most = pathListing.isWhole ? MOST_SEEDS_IF_LISTED : MOST_SEEDS;
  const ids = [...required].length >= 3 ? text.namesLike(required, most + 1) : undefined;
  if (!ids || ids.length > most) return yield* pathListing.holding(required);

  // Everything below a folder has that folder's name in its path too.
  const seeds = entries.withIds(ids).filter(({ path }) => fold(nameOf(path)).includes(required));
  const outermost = seeds.filter(({ path }) => !fold(path.slice(0, -nameOf(path).length)).includes(required));
  const subtrees = outermost.filter(({ kind }) => isFolder(kind)).map(({ path }) => ({ id: 0, path: `${path}/` }));
  for (const item of [...outermost, ...subtrees].sort(inPathOrder)) {
    if (item.id === 0) yield* entries.pathsBelow(item.path.slice(0, -1));
    else yield [item];
  }
}

/** The matching nodes in path order, and whether the limit cut the list. */
export async function findPaths(
  store: Store,
  request: FindRequest,
  signal?: AbortSignal,
): Promise<{ nodes: GraphNode[]; more: boolean }> {
  const { limit = Infinity, type } = request;
  const pattern = request.pattern.replace(/^\.\/(?=.)/, '');
  const matches = matcherFor(pattern);
  const nodes: GraphNode[] = [];
  const ids: number[] = [];
  const readNodes = (): void => {
    while (ids.length > 0 && nodes.length <= limit) {
      const batch = ids.splice(0, type ? ids.length : limit + 1 - nodes.length);
      for (const node of store.graph.nodes(batch)) if (!type || node.kind === type) nodes.push(node);
    }
  };
  for await (const page of sliced(candidates(store, pattern), signal)) {
    for (const { id, path } of page) if (matches(path)) ids.push(id);
    if (ids.length >= Math.min(NODES_A_READ, limit + 1 - nodes.length)) readNodes();
    if (nodes.length > limit) break;
  }
  readNodes();
  return { nodes: nodes.slice(0, limit), more: nodes.length > limit };
}
