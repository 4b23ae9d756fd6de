// The symbols and files that a text names: as identifiers, as paths, or in the frames of a stack trace.
import { nameOf } from '../../../base/paths.js';
import { DEFINITION_KINDS } from '../../../graph/code.js';
import type { CodeFile } from '../../../store/code-files.js';
import type { Store } from '../../../store/store.js';
import type { FoundSymbol, SymbolScope } from '../../../store/symbol-search.js';
import type { Frame } from '../../report/frames.js';
import type { Identifier } from '../../report/identifiers.js';

const MOST_NAMESAKES = 40;
const MOST_FRAMES = 60;
/** A path that fits more files than this says nothing of any. */
const MOST_FITTING = 20;
/** What a definition keeps if it fits none of what stood before its name. */
const UNQUALIFIED = 0.5;
const INSTALLED =
  /(?:^|\/)(?:(?:site|dist)-packages|node_modules|gems|rustc|\.cargo|pkg\/mod|lib\/python[\d.]*)\/|^node:/;

export interface Mention {
  symbol: FoundSymbol;
  /** From 0 to 1; less, the more files have the name. */
  strength: number;
}

export interface FramePlace {
  file: CodeFile;
  symbol?: FoundSymbol;
  line?: number;
}

const partsOf = (text: string): string[] => text.split(/[./]/);

/** The definitions that fit an identifier best, and whether they fit what stood before it. */
export function definitionsOf(
  { symbolSearch }: Store,
  { name, qualifiers }: Identifier,
  scope: SymbolScope,
  limit = MOST_NAMESAKES,
): { symbols: FoundSymbol[]; fits: boolean } {
  const all = symbolSearch.named(name, qualifiers.at(-1) ?? '', limit, scope);
  const owner = qualifiers.at(-1);
  if (owner === undefined) return { symbols: all, fits: true };
  const members = all.filter(({ qualname }) => partsOf(qualname).at(-2) === owner);
  const fitting = members.length > 0 ? members : all.filter(({ path }) => partsOf(path).includes(owner));
  return { symbols: fitting.length > 0 ? fitting : all, fits: fitting.length > 0 };
}

export function mentionedSymbols(store: Store, identifiers: Identifier[], scope: SymbolScope): Mention[] {
  return identifiers.flatMap((identifier) => {
    const { symbols, fits } = definitionsOf(store, identifier, scope);
    const files = new Set(symbols.map(({ entryId }) => entryId)).size;
    const strength = (identifier.strength * (fits ? 1 : UNQUALIFIED)) / Math.sqrt(files);
    return symbols.length < MOST_NAMESAKES ? symbols.map((symbol) => ({ symbol, strength })) : [];
  });
}

/** The files that share the most last parts with a path, which may be one on another machine. */
export function filesEnding({ codeFiles }: Store, path: string): { files: CodeFile[]; shared: number } {
  const parts = path.split('/').filter((part) => !/^\.{0,2}$/.test(part));
  let [paths, shared]: [string[], number] = [[], 0];
  while (shared < parts.length) {
    const fitting = codeFiles.ending(parts.slice(-shared - 1).join('/'));
    if (fitting.length === 0) break;
    [paths, shared] = [fitting, shared + 1];
  }
  const whole = paths.filter((one) => one.split('/').length === shared);
  const chosen = whole.length > 0 ? whole : paths.length <= MOST_FITTING ? paths : [];
  return { files: chosen.flatMap((one) => codeFiles.at(one) ?? []), shared };
}

/** The trace may be of another version, so a function's name counts for more than the line. */
function placeIn({ symbolSearch }: Store, file: CodeFile, { line, names }: Frame): FramePlace & { isNamed: boolean } {
  const all = symbolSearch.overlapping(file.id, 1, Number.MAX_SAFE_INTEGER);
  const definitions = all.filter(({ kind }) => DEFINITION_KINDS.some((one) => one === kind));
  const holds = (one: FoundSymbol): boolean => one.line <= line && line <= one.endLine;
  const fit = (one: FoundSymbol): number =>
    partsOf(one.qualname).filter((part) => names.includes(part)).length + Number(holds(one)) / 2;
  const named = definitions.filter(({ name, kind }) => kind !== 'class' && names.includes(name));
  const [meant] = named.sort((a, b) => fit(b) - fit(a) || Math.abs(a.line - line) - Math.abs(b.line - line));
  const holder = definitions.findLast(holds);
  if (meant) return { file, symbol: meant, line: holds(meant) ? line : undefined, isNamed: true };
  return { file, symbol: holder, line: line <= (all[0]?.endLine ?? 0) ? line : undefined, isNamed: false };
}

function placesOf(store: Store, frame: Frame): FramePlace[] {
  const folders = frame.path.includes('/') ? [] : (frame.qualified?.split('.').slice(0, -2) ?? []);
  const path = [...folders, frame.path].join('/');
  const { files, shared } = filesEnding(store, path);
  const places = files.map((file) => placeIn(store, file, frame));
  const confirmed = places.filter(({ isNamed }) => isNamed);
  // A library's `models.py` is not ours, though it has the name.
  const isOurs = ({ file }: FramePlace): boolean =>
    shared > 1 || path === nameOf(path) || (!INSTALLED.test(path) && !file.path.includes('/'));
  if (INSTALLED.test(path) && shared === 1) return confirmed.filter(({ line }) => line !== undefined);
  return confirmed.length > 0 ? confirmed : places.filter(isOurs);
}

/** Where a trace's frames are in this tree, innermost first, each function once. */
export function* framePlaces(store: Store, frames: Frame[]): Generator<FramePlace[]> {
  const distinct = new Map(frames.map((frame) => [`${frame.path}:${frame.line}`, frame]));
  const seen = new Set<string>();
  for (const frame of [...distinct.values()].slice(0, MOST_FRAMES)) {
    const keyOf = ({ file, symbol }: FramePlace): string => `${file.id} ${symbol?.id}`;
    const fresh = placesOf(store, frame).filter((place) => !seen.has(keyOf(place)));
    for (const place of fresh) seen.add(keyOf(place));
    yield fresh;
  }
}
