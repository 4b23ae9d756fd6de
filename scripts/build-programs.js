// The commands' and the daemon's bundles in the form that client/cli/launcher.ts runs, and V8's code for them.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Node takes a millisecond or two to load each of these, and a question needs neither. */
export const lateModules = {
  name: 'late-modules',
  setup(bundler) {
    const exportsOf = { 'node:child_process': ['spawn', 'spawnSync', 'execFile'], 'node:os': ['homedir', 'hostname'] };
    bundler.onResolve({ filter: /^node:(child_process|os)$/ }, ({ path, namespace }) =>
      namespace === 'late' ? { path, external: true } : { path, namespace: 'late' },
    );
    bundler.onLoad({ filter: /./, namespace: 'late' }, ({ path }) => ({
      contents: exportsOf[path]
        .map((name) => `export const ${name} = (...args) => require('${path}').${name}(...args);`)
        .join('\n'),
    }));
  },
};

/** The cache keeps this name, and stack traces show it. */
const scriptOf = (source, file) => new Script(source, { filename: basename(file) });

/** Keeps the code of every function. */
export function compiledWhole(source, file) {
  setFlagsFromString('--no-lazy');
  const script = scriptOf(source, file);
  setFlagsFromString('--lazy');
  return script;
}

/** Keeps the code of what runs when it is loaded. For a bundle that then does nothing, and is mostly never used. */
export function compiledByLoading(source, file) {
  const [script, load] = [scriptOf(source, file), createRequire(file)];
  script.runInThisContext()({ exports: {} }, (name) => (isBuiltin(name) ? load(name) : {}), dirname(file));
  return script;
}

export function writeProgram(file, compile) {
  // Code from a cache cannot use `import()`, so the launcher does it.
  const body = readFileSync(file, 'utf8').replaceAll('import("./', 'importModule("./');
  const source = `(function (module, require, __dirname, importModule) {\n${body}\n})`;
  writeFileSync(file, source);
  writeFileSync(`${file}.cache`, Buffer.concat([Buffer.from(source), compile(source, file).createCachedData()]));
}
