import * as z from 'zod';
import { impactOf } from '../analysis/code/impact.js';
import { withCodeMap } from '../analysis/code/kept-map.js';
import { isDefinition } from '../analysis/code/lookup.js';
import { originsOfChanges, originsOfFiles, originsOfSymbols } from '../analysis/code/origins.js';
import { type SymbolChanges, symbolChanges } from '../analysis/code/symbol-changes.js';
import { Failure } from '../base/errors.js';
import { plural } from '../base/format.js';
import type { Baseline, Change } from '../graph/history.js';
import { changesSince } from '../history/changes.js';
import { Git } from '../history/git/git.js';
import type { CodeNode } from '../store/code-graph.js';
import { catchUpCode, catchUpHistory } from '../sync/barrier.js';
import type { TreeIndex } from '../sync/tree-index.js';
import { requireStart, when } from './changes.js';
import type { Named } from './code-api.js';
import { codeFreshness, lookUp, nameInRoot, pathFilter, symbolName } from './code-command.js';
import { type Command, count, flag } from './command.js';

const DEFAULT_LIMIT = 5000;

async function changedSince(
  index: TreeIndex,
  since: string | number,
): Promise<SymbolChanges & { baseline: Baseline; changes: Change[] }> {
  const start = await requireStart(index, since);
  const { changes, notes } = await changesSince(index.store, start, '');
  const inside = await symbolChanges(index, start, changes);
  const others = changes.filter(
    ({ path, change }) => change !== 'deleted' && !index.store.codeFiles.at(path)?.language,
  );
  notes.push(...inside.notes.map((note) => `${note} All of each counts as changed.`));
  if (others.length > 0) notes.push(`Not followed, as they are not code: ${plural(others.length, 'changed file')}.`);
  return { ...inside, baseline: start.baseline, changes, notes };
}

async function lookUpAll(
  index: TreeIndex,
  names: string[],
): Promise<{ subjects: CodeNode[]; folders: string[]; named: Named }> {
  const [subjects, folders]: [CodeNode[][], string[]] = [[], []];
  const named: Named = { definitions: [], ...codeFreshness(index) };
  for (const name of names) {
    const found = await lookUp(index, name);
    const path = nameInRoot(index, name).replace(/^\.$|\/$/, '');
    // A folder may have the name of a function.
    const isFolder =
      index.store.entries.folderId(path) !== undefined &&
      (name.includes('/') || !found.named.definitions.some(isDefinition));
    if (isFolder) folders.push(path);
    else {
      subjects.push(found.subjects);
      named.notes = [...new Set([...named.notes, ...found.named.notes])];
      named.suggestions ??= found.named.suggestions;
    }
  }
  return {
    subjects: subjects.flat(),
    folders,
    named: { ...named, definitions: subjects.flat().map(({ node }) => node) },
  };
}

export const impact: Command<'impact'> = {
  params: z.object({
    name: z.union([symbolName, z.array(symbolName)], 'a name, or a list of names').optional(),
    since: when.optional(),
    depth: count(1_000_000).optional(),
    sure: flag,
    limit: count(Number.MAX_SAFE_INTEGER).optional(),
  }),
  async run(host, { name = [], limit = DEFAULT_LIMIT, depth, sure, ...given }) {
    const names = [name].flat();
    const { since = names.length === 0 ? 'git:HEAD' : undefined } = given;
    if (since !== given.since && !Git.around(host.index.root)) {
      throw new Failure(
        'usage',
        'Name a symbol or a path, or give --since: this is no git work tree, so it has no HEAD to compare with.',
      );
    }
    await catchUpCode(host);
    if (since !== undefined) await catchUpHistory(host);
    const { index } = host;
    const { subjects, folders, named } = await lookUpAll(index, names);
    const history = since === undefined ? undefined : await changedSince(index, since);
    const reached = await withCodeMap(index.store, async (map) => {
      const origins = [
        await originsOfSymbols(map, subjects),
        ...(folders.length > 0 ? [await originsOfFiles(map, pathFilter(index, folders))] : []),
        ...(history ? [await originsOfChanges(map, history.changes, history)] : []),
      ];
      return impactOf(map, origins, { depth, limit, sure });
    });
    const notes = [...named.notes, ...(history?.notes ?? [])];
    return { baseline: history?.baseline, changed: history?.symbols, ...reached, ...named, notes };
  },
};
