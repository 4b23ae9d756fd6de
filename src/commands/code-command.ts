// What the commands about code share.
import { isAbsolute } from 'node:path';
import * as z from 'zod';
import { isTestPath } from '../analysis/code/conventions.js';
import { symbolsMeant } from '../analysis/code/lookup.js';
import { nearNames } from '../analysis/code/near-names.js';
import { isStub } from '../analysis/code/nodes.js';
import { formatCount } from '../base/format.js';
import { isWithin } from '../base/paths.js';
import { isIdOf } from '../graph/ids.js';
import type { CodeNode } from '../store/code-graph.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { Freshness } from './api.js';
import type { Named } from './code-api.js';
import { text } from './command.js';
import { freshness } from './freshness.js';
import { pathInRoot, requireInRoot } from './root-path.js';

const FORMS = 'a name, such as parse, Parser.parse, src/parser.py:parse or src/parser.py:120';
const MOST_OTHERS = 8;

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

/** A name with the path in it made relative to the root. */
export const nameInRoot = ({ root }: TreeIndex, given: string): string =>
  isAbsolute(given) ? (pathInRoot(root, given) ?? given) : given.replace(/^\.\//, '');

async function noteOnUnknown({ store }: TreeIndex, name: string): Promise<{ note: string; suggestions: string[] }> {
  const [path = ''] = name.split(':');
  if (!store.codeFiles.at(path)?.language && (path.includes('/') || store.entries.at(path)?.kind === 'file')) {
    return {
      note: `${path} is not a file of code in the index. \`ftreekg why PATH\` says what it is.`,
      suggestions: [],
    };
  }
  const suggestions = await nearNames(store, name);
  const near = suggestions.length > 0 ? ` Did you mean ${suggestions.join(', ')}?` : '';
  return { note: `Nothing in the code is called ${name}.${near}`, suggestions };
}

/** What a name means. One that means nothing is no failure, and the notes say so. */
export async function lookUp(index: TreeIndex, given: string): Promise<{ subjects: CodeNode[]; named: Named }> {
  const name = nameInRoot(index, given);
  const subjects = await symbolsMeant(index.store, name);
  const named: Named = { definitions: subjects.map(({ node }) => node), ...codeFreshness(index) };
  if (subjects.length === 0) {
    const { note, suggestions } = await noteOnUnknown(index, name);
    named.suggestions = suggestions;
    named.notes.push(note);
  } else if (named.definitions.every(isStub) && !isIdOf('symbol', name)) {
    named.notes.push(`${name} is used in this tree, and not defined in it.`);
  }
  return { subjects, named };
}

/** For an answer about one symbol: the first that a name means outside the tests, with a note if there are others. */
export async function lookUpOne(index: TreeIndex, given: string): Promise<{ subject?: CodeNode; named: Named }> {
  const { subjects, named } = await lookUp(index, given);
  const subject = subjects.find(({ node }) => !isTestPath(node.source_path)) ?? subjects[0];
  const others = subjects.filter((one) => one !== subject).map(({ node }) => node.node_id);
  if (others.length > 0) {
    const rest = others.length > MOST_OTHERS ? `\nand ${formatCount(others.length - MOST_OTHERS)} more` : '';
    named.notes.push(`${given} may also mean:\n${others.slice(0, MOST_OTHERS).join('\n')}${rest}`);
  }
  return { subject, named };
}
