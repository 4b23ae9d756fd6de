#!/usr/bin/env node
// Compiling `ftreekg` would take as long as its answer, and compiling the daemon as long as a restart's scan. This runs
// them from the code that V8 made at build time. Another V8 refuses that code, and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** The command's own bundle, which scripts/build.js names. */
declare const BUNDLE: string;

type Importer = (name: string) => unknown;
type Program = (module: { exports: unknown }, load: NodeJS.Require, folder: string, importModule: Importer) => void;

function run(bundle: string): unknown {
  const filename = `${import.meta.dirname}/${bundle}`;
  const source = readFileSync(filename);
  // The cache begins with the source that it was made from, since V8 itself compares only the length.
  const cache = readFileSync(`${filename}.cache`);
  const cachedData = source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
  const program = new Script(source.toString(), { filename, cachedData }).runInThisContext() as Program;
  const loaded = { exports: {} };
  program(loaded, require, import.meta.dirname, importModule);
  return loaded.exports;
}

const importModule: Importer = (name) => (name.endsWith('.cjs') ? run(name.slice('./'.length)) : import(name));

run(BUNDLE);
