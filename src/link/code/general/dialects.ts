import { parentOf } from '../../../base/paths.js';
import type { LanguageId } from '../../../graph/languages.js';
import type { Dialect } from './dialect.js';
import { locateInclude, reachOfIncludes } from './imports/c.js';
import { locatePackage } from './imports/go.js';
import { anchorInJulia, locateInJulia, reachInJulia } from './imports/julia.js';
import { anchorInRust, fileOfModule, locateModule, moduleOf } from './imports/rust.js';
import {
  locateInLua,
  locateInPhp,
  locateInRuby,
  locateInZig,
  locateScript,
  reachOfImports,
} from './imports/scripts.js';
import { locateInSwift, reachInSwift } from './imports/swift.js';
import { pathOfSpace, spaceOfPath } from './names.js';

const global = (): string => '';
const sameName = (name: string): string => name;
const C: Dialect = { home: global, locate: locateInclude, reach: reachOfIncludes };
const JVM: Dialect = { self: ['this'], super: ['super'], implicit: 'enclosing', overloads: true };
const FILES: Dialect = { home: spaceOfPath, fileOf: pathOfSpace, self: ['self'] };

const DIALECTS: Partial<Record<LanguageId, Dialect>> = {
  c: C,
  cpp: {
    ...C,
    canName: ({ language, kind }) => language !== 'objc' || kind === 'function',
    ...JVM,
    super: [],
    maker: sameName,
    callsClasses: true,
    detachedMethods: true,
  },
  objc: { ...C, self: ['self'], super: ['super'], openClasses: true },
  go: { home: (path) => spaceOfPath(parentOf(path)), self: ['self'], locate: locatePackage },
  rust: {
    home: moduleOf,
    self: ['self', 'Self'],
    locate: locateModule,
    anchor: anchorInRust,
    fileOf: fileOfModule,
    relativePaths: true,
    callsClasses: true,
    detachedMethods: true,
    macrosApart: true,
  },
  java: { ...JVM, maker: sameName, variablesApart: true },
  kotlin: { ...JVM, maker: () => 'constructor', callsClasses: true, extensions: true, looseReceivers: true },
  scala: { ...JVM, extensions: true, callsClasses: true, openClasses: true },
  csharp: {
    ...JVM,
    super: ['base'],
    maker: sameName,
    openClasses: true,
    outerPackages: true,
    preludes: ['GlobalUsings.cs', 'Usings.cs'],
  },
  swift: {
    ...JVM,
    self: ['self', 'Self'],
    locate: locateInSwift,
    reach: reachInSwift,
    maker: () => 'init',
    callsClasses: true,
  },
  php: { self: ['$this', 'self', 'static'], super: ['parent'], locate: locateInPhp, maker: () => '__construct' },
  ruby: {
    self: ['self'],
    implicit: 'innermost',
    locate: locateInRuby,
    reach: reachOfImports,
    maker: () => 'initialize',
    openClasses: true,
    variablesApart: true,
    looseReceivers: true,
  },
  lua: { ...FILES, locate: locateInLua, flat: true, leaks: true },
  zig: { ...FILES, implicit: 'enclosing', locate: locateInZig },
  powershell: { self: ['$this'], locate: locateScript, reach: reachOfImports },
  elixir: { self: ['__MODULE__'], implicit: 'innermost', overloads: true, flat: true },
  julia: {
    home: global,
    locate: locateInJulia,
    anchor: anchorInJulia,
    reach: reachInJulia,
    flat: true,
    callsClasses: true,
    overloads: true,
    macrosApart: true,
  },
};

export const dialectOf = (language: LanguageId): Dialect => DIALECTS[language] ?? {};

/** The namespace of a file's top level. */
export function homeOf(file: { path: string; language: LanguageId; package?: string | null }): string {
  return dialectOf(file.language).home?.(file.path) ?? file.package ?? '';
}
