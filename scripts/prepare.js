// npm runs this in a checkout, and in its own clone when ftreekg is installed from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

// Standard output is left to npm, whose `pack --json` would be spoiled by ours.
const run = (program, args) => execFileSync(program, args, { stdio: ['ignore', 2, 2] });

/**
 * `npm install --global git+…` passes --global on to the install in its clone. That one fetches no build tools, and
 * puts a link to the clone, which is about to be deleted, where the package belongs. package.json bundles one
 * dependency because npm then unpacks nothing else into that place until this has run.
 */
function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: inClone, npm_config_global_prefix: prefix = '' } = process.env;
  const place = join(prefix, 'lib/node_modules/ftreekg');
  if (!inClone || !lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!existsSync(place) || realpathSync(place) !== realpathSync('.')) return;
  unlinkSync(place);
  mkdirSync(place);
}

undoGlobalLink();
if (!existsSync('node_modules/esbuild')) {
  run('npm', ['ci', '--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts']);
}
run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/typescript/bin/tsc']);
