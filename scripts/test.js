// Runs the test files named, or all of them. Node 20's runner takes no glob.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';

const named = process.argv.slice(2);
const all = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => join('test', name))
  .sort();
const flags = ['--import=tsx', '--test', '--test-concurrency=2', '--test-timeout=600000', '--test-reporter=spec'];
const { status } = spawnSync(process.execPath, [...flags, ...(named.length ? named : all)], { stdio: 'inherit' });
process.exit(status ?? 1);
