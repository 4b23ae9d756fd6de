import { writeSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { gunzipSync } from 'node:zlib';
import { Language, Parser, Query, type Range, type Tree } from 'web-tree-sitter';
import { readShipped } from '../../base/shipped.js';
import { type LanguageId, LANGUAGES } from '../../graph/languages.js';

export interface Grammar {
  parser: Parser;
  query: Query;
}

let runtime: Promise<void> | undefined;
const loaded = new Map<LanguageId, Promise<Grammar>>();

async function compiled(id: LanguageId): Promise<Language> {
  const bytes = gunzipSync(readShipped(`grammars/${id}.wasm.gz`));
  if (!LANGUAGES[id].unoptimised) return Language.load(bytes);
  // A module keeps the way of tiering that it was compiled under. The first flag bears only on those that have none.
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString('--no-wasm-dynamic-tiering');
  return Language.load(bytes).finally(() => setFlagsFromString('--wasm-dynamic-tiering'));
}

async function load(id: LanguageId): Promise<Grammar> {
  await (runtime ??= Parser.init({ wasmBinary: readShipped('grammars/runtime.wasm') }));
  const language = await compiled(id);
  const sources = (LANGUAGES[id].queries ?? [id]).map((name) => readShipped(`grammars/${name}.scm`).toString());
  return { parser: new Parser().setLanguage(language), query: new Query(language, sources.join('\n')) };
}

/** Loads a language when its first file is met. */
export function grammarOf(id: LanguageId): Promise<Grammar> {
  if (!loaded.has(id)) loaded.set(id, load(id));
  return loaded.get(id) as Promise<Grammar>;
}

export class TooTangled extends Error {}

/** The parser reports after every hundred steps. Steps are counted in place of time, so that each run agrees. */
const REPORTS = { least: 2000, aCharacter: 0.05 };

export function parse(parser: Parser, text: string, includedRanges?: Range[]): Tree {
  let left = REPORTS.least + REPORTS.aCharacter * text.length;
  const tree = parser.parse(text, null, { includedRanges, progressCallback: () => --left < 0 });
  if (tree) return tree;
  // It would else go on with this text when it is given the next.
  parser.reset();
  throw new TooTangled('its syntax is too tangled to parse, so its symbols are not read');
}

/**
 * A trap leaves the runtime's memory in no known state, and a process can load the runtime only once. So the child
 * ends, and the pool reads the other files in a new one.
 */
export function endIfTrapped(error: unknown): void {
  const isInside =
    error instanceof Error &&
    (error.name === 'RuntimeError' || /^\s+at .*wasm:/.test(error.stack?.split('\n')[1] ?? ''));
  if (!isInside) return;
  writeSync(2, `Error: ${error.message}\n`);
  process.kill(process.pid, 'SIGKILL');
}
