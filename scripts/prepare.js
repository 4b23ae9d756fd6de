// npm runs this in a checkout, and in its own clone when ftreekg is installed from a git URL.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// Standard output is left to npm, whose `pack --json` would be spoiled by ours.
const run = (program, args) => execFileSync(program, args, { stdio: ['ignore', 2, 2] });

// `npm install --global git+…` passes --global on to the install in its clone, which then fetches no build tools.
if (!existsSync('node_modules/esbuild')) {
  run('npm', ['ci', '--global=false', '--location=project', '--prefix=.', '--include=dev', '--ignore-scripts']);
}
run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/typescript/bin/tsc']);
