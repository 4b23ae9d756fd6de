// Which imports take effect as a file is loaded. The others close no cycle.
import { familyOf, type LanguageId } from '../../graph/languages.js';
import type { CodeMap, MapFile } from './code-map.js';
import { linesOf } from './mentions.js';

const LONGEST_STATEMENT = 100;

const indentOf = (line: string): number => line.search(/\S|$/);

/** In a function, or under `if TYPE_CHECKING:` or `if __name__ == "__main__":`. */
function isDeferredInPython(lines: string[], at: number): boolean {
  for (let [above, indent] = [at - 1, indentOf(lines[at] ?? '')]; above >= 0 && indent > 0; above--) {
    const line = lines[above] as string;
    if (/^\s*(?:$|[#)])/.test(line) || indentOf(line) >= indent) continue;
    if (/^\s*(?:(?:async )?def |if (?:\w+\.)?TYPE_CHECKING\b|if __name__ *==)/.test(line)) return true;
    indent = indentOf(line);
  }
  return false;
}

/** `import type`, `import()`, or a `require` in a block. */
function isDeferredInScript(lines: string[], at: number): boolean {
  const line = lines[at] ?? '';
  if (/\bimport\s*\(|^\s+.*\brequire\s*\(|^\s*type \w|\{(?:\s*type \w+(?: as \w+)?,?)+\s*\}/.test(line)) return true;
  const start = lines.slice(Math.max(0, at - LONGEST_STATEMENT), at + 1).findLast((one) => /^[^\s}]/.test(one));
  return /^(?:import|export) type\b/.test(start ?? '');
}

const TESTS: Record<string, typeof isDeferredInPython> = { python: isDeferredInPython, javascript: isDeferredInScript };

/** The files that a file imports as it is loaded. Undefined where the language has no other kind of import. */
export async function loadedBy(map: CodeMap, { id, path, language }: MapFile): Promise<Set<number> | undefined> {
  const { store } = map;
  const isDeferred = TESTS[familyOf(language as LanguageId)];
  const lines = isDeferred ? await linesOf(store, path) : [];
  if (!isDeferred || lines.length === 0) return undefined;
  const loaded = new Set<number>();
  for (const edge of store.codeGraph.ties.outOf(store.symbols.idAt(id, -1) ?? 0, 'IMPORTS')) {
    const target = map.nodeWithId(edge.id);
    const isAtLoad = (line: number): boolean => !isDeferred(lines, line - 1);
    if (target !== undefined && (JSON.parse(edge.lines) as number[]).some(isAtLoad)) loaded.add(map.fileIndex(target));
  }
  return loaded;
}
