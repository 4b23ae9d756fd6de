// Runs the test files named, or all of them. Node 20's runner takes no glob.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FileTreeKG } from '../dist/library.js';
import { onPath } from '../test/support/programs.js';
import { MODEL_DIR } from '../test/support/sandbox.js';

/** The tests use the real model. It is fetched once, here, the way that a user's first build fetches it. */
async function fetchModel() {
  const folder = mkdtempSync(join(tmpdir(), 'ftkg-'));
  Object.assign(process.env, { FTREEKG_MODEL_DIR: MODEL_DIR, FTREEKG_HOME: join(folder, '.state') });
  const graph = new FileTreeKG(folder);
  const { errors } = await graph.build();
  await graph.close();
  rmSync(folder, { recursive: true });
  if (errors.length > 0) throw new Error(`The tests need the model. ${errors[0].message}`);
}

if (!onPath('ps')) throw new Error('The tests need `ps`, to see what became of a process. Install procps.');
await fetchModel();

const named = process.argv.slice(2);
const all = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => join('test', name))
  .sort();
const reporters = ['spec', './scripts/skip-reporter.js'].flatMap((name) => [
  `--test-reporter=${name}`,
  '--test-reporter-destination=stdout',
]);
const flags = ['--import=tsx', '--test', '--test-concurrency=3', '--test-timeout=600000', ...reporters];
const { status } = spawnSync(process.execPath, [...flags, ...(named.length ? named : all)], { stdio: 'inherit' });
process.exit(status ?? 1);
