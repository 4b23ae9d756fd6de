#!/usr/bin/env node
// `ftreekg` is run for every question, and compiling it would take as long as the answer. This runs it from the code
// that V8 made at build time. Another V8 refuses that code, and compiles the source as usual.
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

type Program = (load: NodeJS.Require, folder: string, importModule: (name: string) => Promise<unknown>) => void;

const filename = `${import.meta.dirname}/cli.cjs`;
const source = readFileSync(filename);
// The cache begins with the source that it was made from, since V8 itself compares only the length.
const cache = readFileSync(`${import.meta.dirname}/cli.cache`);
const cachedData = source.equals(cache.subarray(0, source.length)) ? cache.subarray(source.length) : undefined;
const program = new Script(source.toString(), { filename, cachedData }).runInThisContext() as Program;
program(require, import.meta.dirname, (name) => import(name));
