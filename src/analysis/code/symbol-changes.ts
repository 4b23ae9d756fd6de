// From the files that changed to the symbols that did.
import { plural } from '../../base/format.js';
import { absolutePath, nameOf, withoutExtension } from '../../base/paths.js';
import { inPages, sliced } from '../../base/slices.js';
import type { SymbolPrint } from '../../extract/symbol-prints.js';
import type { SymbolChange } from '../../graph/code-answers.js';
import type { Change } from '../../graph/history.js';
import { nodeId } from '../../graph/ids.js';
import { codeRoleOf } from '../../graph/languages.js';
import { oldTexts } from '../../history/old-texts.js';
import type { Start } from '../../history/since.js';
import type { TreeIndex } from '../../sync/tree-index.js';

const FILES_A_BATCH = 25;

export interface SymbolChanges {
  /** Sorted by path and line. */
  symbols: SymbolChange[];
  /** The changed files of code whose symbols could not be compared. */
  uncompared: string[];
  notes: string[];
}

function changeOf(
  path: string,
  print: SymbolPrint,
  change: SymbolChange['change'],
  before?: SymbolPrint,
): SymbolChange {
  const { kind, name, qualname, twin, line: lineno, signature } = print;
  const own =
    kind === 'module'
      ? { node_id: nodeId(kind, path), name: withoutExtension(nameOf(path)), qualname: path }
      : { node_id: nodeId(kind, path, twin > 1 ? `${qualname}#${twin}` : qualname), name, qualname };
  const old_signature = before?.signature === signature ? undefined : before?.signature;
  return { ...own, kind, source_path: path, lineno, signature, change, old_signature };
}

/** Overloads are paired by their text first, so that a new one does not make the others look modified. */
function compared({ path, from = path }: Change, before: SymbolPrint[], after: SymbolPrint[]): SymbolChange[] {
  const left = new Map<string, SymbolPrint[]>();
  const keyOf = ({ kind, qualname }: SymbolPrint): string => `${kind} ${qualname}`;
  for (const print of before) if (!left.get(keyOf(print))?.push(print)) left.set(keyOf(print), [print]);
  const take = (print: SymbolPrint, fits: (old: SymbolPrint) => boolean): SymbolPrint | undefined => {
    const namesakes = left.get(keyOf(print)) ?? [];
    const at = namesakes.findIndex(fits);
    return at < 0 ? undefined : namesakes.splice(at, 1)[0];
  };
  const changes = after
    .filter((print) => !take(print, ({ digest }) => digest === print.digest))
    .map((print) => {
      const old = take(print, () => true);
      return changeOf(path, print, old ? 'modified' : 'added', old);
    });
  const removed = [...left.values()].flat().map((print) => changeOf(from, print, 'removed'));
  return [...changes, ...removed].sort((a, b) => a.lineno - b.lineno);
}

function noteOn(uncompared: string[], start: Start): string[] {
  if (uncompared.length === 0) return [];
  const cause =
    'tree' in start
      ? 'a version could not be read or parsed'
      : 'the index keeps no old text, and no git commit has them as they were. A git revision, such as HEAD, can always be compared';
  const sample = uncompared.slice(0, 3).join(', ') + (uncompared.length > 3 ? ', …' : '');
  return [`Which symbols changed in ${plural(uncompared.length, 'file')} (${sample}) is not known: ${cause}.`];
}

export async function symbolChanges(index: TreeIndex, start: Start, changes: Change[]): Promise<SymbolChanges> {
  const { store, workers, root } = index;
  const old = await oldTexts(store, start);
  const wasCode = (path: string): boolean => (codeRoleOf(nameOf(path)) ?? 'manifest') !== 'manifest';
  const isCode = ({ path, change, from }: Change): boolean =>
    change === 'deleted'
      ? wasCode(path)
      : Boolean(store.codeFiles.at(path)?.language) && !old.isUnchanged(path, from ?? path);
  const [symbols, uncompared]: [SymbolChange[][], string[]] = [[], []];
  for await (const page of sliced(inPages(changes, FILES_A_BATCH))) {
    const files = page.filter(isCode);
    const texts = await old.read(files.flatMap(({ path, change, from = path }) => (change === 'added' ? [] : from)));
    for (const file of files) {
      const { path, change, from = path } = file;
      const bytes = texts.get(from);
      const before = change === 'added' ? [] : bytes && (await workers.extractors.prints({ path: from, bytes }));
      const after =
        change === 'deleted' ? [] : before && (await workers.extractors.prints({ path: absolutePath(root, path) }));
      if (before && after) symbols.push(compared(file, before, after));
      // Of a deleted file with no extension, it is not even known that it was code.
      else if (change !== 'deleted' || codeRoleOf(nameOf(path)) !== 'script') uncompared.push(path);
    }
  }
  return { symbols: symbols.flat(), uncompared, notes: noteOn(uncompared, start) };
}
