// Gives a file the symbols of its document, and queues for linking the files that this bears on.
import { nameOf, parentOf, withoutExtension } from '../../base/paths.js';
import { type Description, MODULE, type Outline, type Surface } from '../../graph/code.js';
import { type CodeFile, digestOfSurface } from '../../store/code-files.js';
import type { Need } from '../../store/code-needs.js';
import type { Entry } from '../../store/entries.js';
import type { Store } from '../../store/store.js';
import type { SymbolRow } from '../../store/symbols.js';
import { needsOfEnding } from './project.js';

/** Until it is stored, its `parent` is an ordinal. */
type Draft = SymbolRow;

/** With no doc comment, anything shorter says no more than its name, which the keyword index has. */
const FEWEST_NOTABLE_LINES = 3;

const keyOf = ({ kind, qualname, twin }: SymbolRow): string => `${kind} ${twin} ${qualname}`;

function draftsOf(path: string, { definitions }: Surface, outline: Outline): Draft[] {
  const twins = new Map<string, number>();
  const draft = (
    own: Pick<Draft, 'ordinal' | 'kind' | 'name' | 'qualname' | 'parent'>,
    { line, endLine, signature, doc }: Description,
    form?: string,
    hidden = true,
  ): Draft => {
    const twin = (twins.get(`${own.kind} ${own.qualname}`) ?? 0) + 1;
    twins.set(`${own.kind} ${own.qualname}`, twin);
    const isSizable = own.ordinal !== MODULE && form !== 'macro' && endLine - line + 1 >= FEWEST_NOTABLE_LINES;
    return Object.assign(own, {
      twin,
      form: form ?? null,
      private: hidden ? (1 as const) : (0 as const),
      line,
      endLine,
      notable: doc || isSizable ? (1 as const) : (0 as const),
      signature: signature ?? null,
      doc: doc ?? null,
    });
  };
  const stem = withoutExtension(nameOf(path));
  return [
    draft({ ordinal: MODULE, kind: 'module', name: stem, qualname: '', parent: null }, outline.module),
    ...definitions.map(({ kind, name, qualname, parent = MODULE, form, private: hidden = false }, ordinal) =>
      draft({ ordinal, kind, name, qualname, parent }, outline.definitions[ordinal] as Description, form, hidden),
    ),
    ...outline.rationale.map((one) => {
      const qualname = [definitions[one.about]?.qualname, one.tag].filter(Boolean).join('.');
      return draft({ ordinal: null, kind: 'rationale', name: one.tag, qualname, parent: one.about }, one);
    }),
  ];
}

/** Returns the names of the definitions that came, went or changed; with `all`, of those that stayed too. */
function replaceSymbols(
  { symbols, symbolVectors, meta }: Store,
  entryId: number,
  drafts: Draft[],
  all: boolean,
  clock: number,
): string[] {
  const left = new Map(symbols.ofFile(entryId).map((symbol) => [keyOf(symbol), symbol]));
  const changed: SymbolRow[] = [];
  const unembedded: number[] = [];
  const ids = new Map<number | null, number>();
  const store = (draft: Draft): number => {
    if (draft.ordinal !== null && ids.has(draft.ordinal)) return ids.get(draft.ordinal) as number;
    // A method may come before its class.
    const row = { ...draft, parent: draft.parent === null ? null : store(drafts[draft.parent + 1] as Draft) };
    const before = left.size > 0 ? left.get(keyOf(row)) : undefined;
    if (before) left.delete(keyOf(row));
    const isNewText = !before || symbols.update(before, row);
    if (!before || all || before.form !== row.form || before.private !== row.private) changed.push(row, before ?? row);
    const id = before?.id ?? symbols.insert(entryId, row);
    ids.set(draft.ordinal, id);
    if (isNewText && row.notable) unembedded.push(id);
    return id;
  };
  drafts.forEach(store);
  for (const symbol of left.values()) symbols.remove(symbol);
  if (unembedded.length > 0 && meta.get('embedding')) symbolVectors.pending.addAll(unembedded, clock);
  return [...changed, ...left.values()].flatMap((one) => (one.private ? [] : one.name));
}

function needsChanged(path: string, before?: CodeFile, after?: CodeFile): Need[] {
  const needs: Need[] = before?.surfaceDigest === after?.surfaceDigest ? [] : [`surface:${path}`];
  if (!before || !after) needs.push(`path:${path}`, `folder:${parentOf(path)}`, ...needsOfEnding(path));
  if (before?.package !== after?.package) {
    for (const file of [before, after]) if (file?.package) needs.push(`package:${file.package}`);
  }
  return needs;
}

/**
 * @param documentId undefined for a file that has none, or is about to go
 * @param clock gives that of the live change, or 0 for backlog
 */
export function attachCode(
  store: Store,
  { id, path }: Pick<Entry, 'id' | 'path'>,
  documentId: number | undefined,
  clock: () => number,
): void {
  const { codeFiles, codeEdges, codeNeeds, pendingCode } = store;
  const before = codeFiles.withId(id);
  const text = documentId === undefined ? undefined : codeFiles.surface(documentId);
  if (!before && text === undefined) return;

  let [after, drafts]: [CodeFile | undefined, Draft[]] = [undefined, []];
  if (documentId === undefined || text === undefined) codeFiles.remove(id);
  else {
    const outline = codeFiles.outline(documentId);
    const surface = outline && (JSON.parse(text) as Surface);
    if (outline && surface) drafts = draftsOf(path, surface, outline);
    after = {
      id,
      path,
      documentId,
      language: surface?.language ?? null,
      package: surface?.package ?? null,
      surfaceDigest: digestOfSurface(text),
    };
    codeFiles.save(after);
  }
  const names = replaceSymbols(
    store,
    id,
    drafts,
    before?.language !== after?.language || before?.package !== after?.package,
    clock(),
  );
  codeNeeds.doubt([...needsChanged(path, before, after), ...names.map((name): Need => `name:${name}`)], clock());
  if (after?.language) return pendingCode.add(id, clock());
  pendingCode.remove(id);
  codeNeeds.record(id, undefined);
  codeEdges.replace(id, []);
}
