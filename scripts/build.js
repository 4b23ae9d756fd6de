// Bundles the sources into dist/. Packages in `dependencies` stay outside; those in `devDependencies` go in.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { compiledByLoading, compiledWhole, lateModules, writeProgram } from './build-programs.js';
import { buildGrammars } from './build-grammars.js';
import { buildTowns } from './build-towns.js';

const project = join(import.meta.dirname, '..');
const manifest = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
const common = {
  absWorkingDir: project,
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  outdir: 'dist',
  logLevel: 'warning',
  metafile: true,
  external: [...Object.keys(manifest.dependencies), '@lancedb/lancedb-*', '*.node'],
};

/** CommonJS, which Node starts sooner, and for which V8's code can be kept. */
const program = {
  ...common,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.dirname': '__dirname' },
};

const DAEMON = 'daemon/main.ts';
/** Loading their hundred files would be a third of the daemon's start. They stay in `dependencies`, where audits look. */
const IN_DAEMON = ['chokidar', 'ignore', 'node-ipc', 'p-queue', 'smol-toml', 'stemmer', 'winston'];

/** What the commands load only when they need it: the path to a running daemon loads none of the engine. */
const ON_DEMAND = {
  engine: 'src/commands/local.ts',
  doctor: 'client/doctor.ts',
  mcp: 'client/mcp/server.ts',
  lsp: 'client/lsp/server.ts',
  web: 'client/web/server.ts',
  assistants: 'client/assistants/index.ts',
  add: 'client/add/index.ts',
  export: 'client/export/index.ts',
  documents: 'src/extract/docs/index.ts',
  markdown: 'src/extract/docs/markdown.ts',
};

/** Bundled CommonJS packages still `require` Node's own modules. */
const REQUIRE_BANNER = {
  js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
};

const onDemand = {
  name: 'on-demand',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\.\.?\// }, ({ path, resolveDir, kind }) => {
      const source = relative(project, join(resolveDir, path)).replace(/\.js$/, '.ts');
      if (kind !== 'dynamic-import') return undefined;
      if (source === DAEMON) return { path: './daemon.cjs', external: true };
      const name = Object.keys(ON_DEMAND).find((key) => ON_DEMAND[key] === source);
      return name && { path: `./${name}.js`, external: true };
    }),
};

/**
 * transformers.js and LanceDB are bundled because of what installing them brings: an image library and a web runtime
 * whose installers need the internet, and two other embedding clients. None of that is used.
 */
const slim = {
  name: 'slim',
  setup(bundler) {
    const unused = /^(sharp|onnxruntime-web|openai|@huggingface\/transformers)$/;
    bundler.onResolve({ filter: unused }, ({ path }) => ({ path, namespace: 'unused' }));
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'export default {}' }));
    bundler.onResolve({ filter: /^onnxruntime-node$/ }, ({ importer }) =>
      importer.includes('@xenova') ? { path: join(project, 'src/vectors/onnx-adapter.ts') } : undefined,
    );
  },
};

/** zod's messages in every other language would be loaded at each start of the daemon. */
const englishOnly = {
  name: 'english-only',
  setup: (bundler) => bundler.onLoad({ filter: /zod\/v4\/locales\/index\.js$/ }, () => ({ contents: '' })),
};

/** The licences of the packages whose code is in the bundles, which must travel with it. */
function bundledLicences(inputs) {
  const packages = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  return [...packages].sort().flatMap((folder) => {
    const read = (name) => readFileSync(join(project, folder, name), 'utf8');
    const { name, version, license } = JSON.parse(read('package.json'));
    const notices = readdirSync(join(project, folder)).filter((file) => /^(licen[cs]e|notice)(\.\w+)?$/i.test(file));
    return [`==== ${name} ${version} (${license})`, ...notices.map(read)];
  });
}

rmSync(join(project, 'dist'), { recursive: true, force: true });
const results = await Promise.all([
  ...Object.entries({ ftreekg: 'cli.cjs', ftreekgd: 'control.cjs' }).map(([bin, bundle]) =>
    build({
      ...program,
      entryPoints: { [bin]: 'client/cli/launcher.ts' },
      define: { ...program.define, BUNDLE: JSON.stringify(bundle) },
    }),
  ),
  build({
    ...program,
    entryPoints: {
      cli: 'client/cli/ftreekg.ts',
      control: 'client/cli/ftreekgd.ts',
      'listing-thread': 'src/sync/listing-thread.ts',
    },
    plugins: [onDemand, lateModules],
  }),
  build({
    ...program,
    entryPoints: { daemon: DAEMON },
    external: common.external.filter((name) => !IN_DAEMON.includes(name)),
    plugins: [onDemand, englishOnly],
  }),
  build({
    ...common,
    entryPoints: {
      ...ON_DEMAND,
      library: 'client/library.ts',
      client: 'client/index.ts',
      'extract-worker': 'src/extract/extract-worker.ts',
      'clerk-worker': 'src/speech/clerk-worker.ts',
    },
    format: 'esm',
    splitting: true,
    banner: REQUIRE_BANNER,
    plugins: [englishOnly],
  }),
  build({
    ...common,
    entryPoints: ['src/vectors/embed-worker.ts', 'src/vectors/lance-worker.ts', 'src/speech/listen-worker.ts'],
    entryNames: '[name]',
    format: 'esm',
    splitting: true,
    banner: REQUIRE_BANNER,
    plugins: [slim],
  }),
  // The web page, and the part of it that an `html` export holds.
  build({
    ...common,
    entryPoints: ['client/web/page/live.tsx', 'client/web/page/offline.tsx'],
    outdir: 'dist/page',
    platform: 'browser',
    target: ['chrome120', 'firefox121', 'safari17'],
    external: [],
    loader: { '.woff2': 'dataurl' },
    minify: true,
  }),
  // Nearly all of it is the tokenizer's vocabulary, which would be twice the size spelt out.
  build({
    ...common,
    entryPoints: ['src/commands/tokens/count-worker.ts'],
    format: 'esm',
    minify: true,
    charset: 'utf8',
  }),
]);
for (const name of ['cli', 'control']) writeProgram(join(project, `dist/${name}.cjs`), compiledWhole);
writeProgram(join(project, 'dist/daemon.cjs'), compiledByLoading);
const inputs = [...results.flatMap(({ metafile }) => Object.keys(metafile.inputs)), ...(await buildGrammars())];
writeFileSync(join(project, 'dist/LICENSES.txt'), bundledLicences(inputs).join('\n\n'));
await buildTowns();
