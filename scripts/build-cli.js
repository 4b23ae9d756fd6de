// The `ftreekg` bundle in the form that client/cli/launcher.ts runs, and V8's code for it.
import { readFileSync, writeFileSync } from 'node:fs';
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

export function compileCli(dist) {
  // Code from a cache cannot use `import()`, so the launcher does it.
  const body = readFileSync(`${dist}/cli.cjs`, 'utf8').replaceAll('await import("./', 'await importModule("./');
  const source = `(function (require, __dirname, importModule) {\n${body}\n})`;
  setFlagsFromString('--no-lazy');
  const script = new Script(source);
  setFlagsFromString('--lazy');
  writeFileSync(`${dist}/cli.cjs`, source);
  writeFileSync(`${dist}/cli.cache`, Buffer.concat([Buffer.from(source), script.createCachedData()]));
}
