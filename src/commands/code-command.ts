// What the commands about code share.
import { isAbsolute } from 'node:path';
import { z } from 'zod';
import { symbolsMeant } from '../analysis/code/lookup.js';
import { nearNames } from '../analysis/code/near-names.js';
import { isStub } from '../analysis/code/nodes.js';
import { isWithin } from '../base/paths.js';
import type { CodeNode } from '../store/code-graph.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { Freshness } from './api.js';
import type { Named } from './code-api.js';
import { text } from './command.js';
import { freshness } from './freshness.js';
import { pathInRoot, requireInRoot } from './root-path.js';

const FORMS = 'a name, such as parse, Parser.parse, src/parser.py:parse or src/parser.py:120';

export const symbolName = text(8192).trim().min(1, FORMS);

export const pathList = z.preprocess(
  (given) => (typeof given === 'string' ? given.split(',').filter(Boolean) : given),
  z.array(text(4096), 'a list of paths').optional(),
);

/** Whether a path is at or below one of these. With none given, all are. */
export function pathFilter({ root }: TreeIndex, given: string[] = []): (path: string) => boolean {
  const folders = given.map((path) => requireInRoot(root, path));
  return (path) => folders.length === 0 || folders.some((folder) => isWithin(path, folder));
}

/** Also says so if there is no code to answer from. */
export function codeFreshness(index: TreeIndex): Freshness {
  const fresh = freshness(index);
  if (fresh.notes.length > 0 || index.store.codeTotals.of(['module']).module > 0) return fresh;
  const cause = index.settings.values.content
    ? 'no file here is in a language that ftreekg reads'
    : 'contents are not read here. `ftreekg build --content` turns that on';
  return { ...fresh, notes: [`No code is indexed: ${cause}.`] };
}

/** What a name means. One that means nothing is no failure, and the notes say so. */
export async function lookUp(index: TreeIndex, given: string): Promise<{ subjects: CodeNode[]; named: Named }> {
  const name = isAbsolute(given) ? (pathInRoot(index.root, given) ?? given) : given.replace(/^\.\//, '');
  const subjects = await symbolsMeant(index.store, name);
  const named: Named = { definitions: subjects.map(({ node }) => node), ...codeFreshness(index) };
  if (subjects.length === 0) {
    const suggestions = (named.suggestions = await nearNames(index.store, name));
    const near = suggestions.length > 0 ? ` Did you mean ${suggestions.join(', ')}?` : '';
    named.notes.push(`Nothing in the code is called ${name}.${near}`);
  } else if (named.definitions.every(isStub) && !name.startsWith('sym:')) {
    named.notes.push(`${name} is used in this tree, and not defined in it.`);
  }
  return { subjects, named };
}
