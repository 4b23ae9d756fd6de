// Puts into dist/grammars the grammars that we use, compressed, with their queries and tree-sitter's runtime.
import { copyFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

const project = join(import.meta.dirname, '..');
const cursorless = (name) => `@cursorless/tree-sitter-wasms/out/tree-sitter-${name}.wasm`;
const vscode = (name) => `@vscode/tree-sitter-wasm/wasm/tree-sitter-${name}.wasm`;
const own = (name) => `tree-sitter-${name}/tree-sitter-${name}.wasm`;

/** By the ids of src/graph/languages.ts. */
const GRAMMARS = {
  python: vscode('python'),
  javascript: vscode('javascript'),
  typescript: vscode('typescript'),
  tsx: vscode('tsx'),
  c: own('c'),
  cpp: vscode('cpp'),
  objc: own('objc'),
  go: vscode('go'),
  rust: vscode('rust'),
  java: vscode('java'),
  kotlin: cursorless('kotlin'),
  scala: cursorless('scala'),
  csharp: vscode('c-sharp'),
  swift: cursorless('swift'),
  php: vscode('php'),
  ruby: vscode('ruby'),
  lua: cursorless('lua'),
  zig: cursorless('zig'),
  powershell: vscode('powershell'),
  elixir: cursorless('elixir'),
  julia: own('julia'),
};

/** @returns the files that were taken from packages */
export async function buildGrammars() {
  const folder = join(project, 'dist/grammars');
  const packaged = (path) => join(project, 'node_modules', path);
  cpSync(join(project, 'src/extract/code/queries'), folder, { recursive: true });
  copyFileSync(packaged('web-tree-sitter/web-tree-sitter.wasm'), join(folder, 'runtime.wasm'));
  await Promise.all(
    Object.entries(GRAMMARS).map(async ([id, path]) =>
      writeFileSync(join(folder, `${id}.wasm.gz`), await promisify(gzip)(readFileSync(packaged(path)))),
    ),
  );
  return Object.values(GRAMMARS).map((path) => `node_modules/${path}`);
}
