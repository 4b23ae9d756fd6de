import { extensionOf } from '../base/paths.js';

/** With its query in `src/extract/code/queries`, this is all that makes a language. */
export interface Language {
  /** As nodes and reports show it. */
  name: string;
  /** Lower case, without the dot. */
  extensions: string;
  /** Languages of one family call each other, and share a resolver. It defaults to the language's own id. */
  family?: string;
  /** The query files, which default to the one that has the language's id. */
  queries?: string[];
  /** What a `#!` line may name, in a file with no extension. */
  interpreter?: RegExp;
  /** It has `#if`, in more places than its grammar knows. */
  conditionals?: true;
  /** Its lexer is one function so large that V8 would spend minutes and gigabytes on optimising it. */
  unoptimised?: true;
}

const ALL = {
  python: { name: 'Python', extensions: 'py pyi pyw', interpreter: /python|pypy|uv run/ },
  javascript: {
    name: 'JavaScript',
    extensions: 'js mjs cjs jsx',
    queries: ['ecmascript', 'javascript'],
    interpreter: /node/,
  },
  typescript: {
    name: 'TypeScript',
    extensions: 'ts mts cts',
    family: 'javascript',
    queries: ['ecmascript', 'typescript'],
  },
  tsx: { name: 'TypeScript', extensions: 'tsx', family: 'javascript', queries: ['ecmascript', 'typescript'] },
  c: { name: 'C', extensions: 'c h', queries: ['c', 'preprocessor'] },
  cpp: {
    name: 'C++',
    extensions: 'cc cpp cxx c++ hh hpp hxx h++ inl ipp tcc tpp',
    family: 'c',
    queries: ['cpp', 'preprocessor'],
  },
  objc: { name: 'Objective-C', extensions: 'm mm', family: 'c', queries: ['objc', 'preprocessor'] },
  go: { name: 'Go', extensions: 'go' },
  rust: { name: 'Rust', extensions: 'rs' },
  java: { name: 'Java', extensions: 'java' },
  kotlin: { name: 'Kotlin', extensions: 'kt kts', family: 'java', unoptimised: true },
  scala: { name: 'Scala', extensions: 'scala sc', family: 'java' },
  csharp: { name: 'C#', extensions: 'cs csx', conditionals: true },
  swift: { name: 'Swift', extensions: 'swift', interpreter: /\bswift\b/, conditionals: true, unoptimised: true },
  php: { name: 'PHP', extensions: 'php phtml', interpreter: /\bphp/ },
  ruby: { name: 'Ruby', extensions: 'rb rake gemspec', interpreter: /ruby/ },
  lua: { name: 'Lua', extensions: 'lua', interpreter: /\blua/ },
  zig: { name: 'Zig', extensions: 'zig' },
  powershell: { name: 'PowerShell', extensions: 'ps1 psm1', interpreter: /pwsh/, unoptimised: true },
  elixir: { name: 'Elixir', extensions: 'ex exs', interpreter: /elixir/ },
  julia: { name: 'Julia', extensions: 'jl', interpreter: /julia/, unoptimised: true },
} satisfies Record<string, Language>;

export type LanguageId = keyof typeof ALL;
export const LANGUAGES: Record<LanguageId, Language> = ALL;
export const LANGUAGE_IDS = Object.keys(ALL) as LanguageId[];

const BY_EXTENSION = new Map(LANGUAGE_IDS.flatMap((id) => LANGUAGES[id].extensions.split(' ').map((one) => [one, id])));
/** The files that tell resolvers where imports lead. */
const MANIFEST = /^(?:(?:.*\.)?[tj]sconfig.*\.json|base\.json|package\.json|go\.mod|Cargo\.toml)$/;

/** Whether files with this extension are included in others. */
export const isHeader = (extension: string): boolean => /^(?:h(?:h|pp|xx|\+\+)?|inl|ipp|tcc|tpp)$/.test(extension);
export const familyOf = (id: LanguageId): string => LANGUAGES[id].family ?? id;
export const languageOf = (extension: string): LanguageId | undefined => BY_EXTENSION.get(extension);

/** All of a file's name that bears on how it is read as code: its extension, `manifest` or `script`. */
export function codeRoleOf(name: string): string | undefined {
  const extension = extensionOf(name);
  if (extension === '') return 'script';
  return BY_EXTENSION.has(extension) ? extension : MANIFEST.test(name) ? 'manifest' : undefined;
}
