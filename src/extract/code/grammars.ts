import { gunzipSync } from 'node:zlib';
import { Language, Parser, Query } from 'web-tree-sitter';
import { readShipped } from '../../base/shipped.js';
import { type LanguageId, LANGUAGES } from '../../graph/languages.js';

export interface Grammar {
  parser: Parser;
  query: Query;
}

let runtime: Promise<void> | undefined;
const loaded = new Map<LanguageId, Promise<Grammar>>();

async function load(id: LanguageId): Promise<Grammar> {
  await (runtime ??= Parser.init({ wasmBinary: readShipped('grammars/runtime.wasm') }));
  const language = await Language.load(gunzipSync(readShipped(`grammars/${id}.wasm.gz`)));
  const sources = (LANGUAGES[id].queries ?? [id]).map((name) => readShipped(`grammars/${name}.scm`).toString());
  return { parser: new Parser().setLanguage(language), query: new Query(language, sources.join('\n')) };
}

/** Loads a language when its first file is met. */
export function grammarOf(id: LanguageId): Promise<Grammar> {
  if (!loaded.has(id)) loaded.set(id, load(id));
  return loaded.get(id) as Promise<Grammar>;
}
