import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../base/errors.js';
import { stateFolder } from '../base/places.js';

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

/** LanceDB makes temporary folders, and a child that is killed leaves them. Here the next child finds and clears them. */
export function useOwnScratchFolder(): void {
  const parent = join(stateFolder(), 'scratch');
  try {
    const own = join(parent, String(process.pid));
    mkdirSync(own, { recursive: true, mode: 0o700 });
    process.env.TMPDIR = own;
    for (const name of readdirSync(parent)) {
      if (/^\d+$/.test(name) && !isRunning(Number(name))) rmSync(join(parent, name), { recursive: true, force: true });
    }
  } catch {
    // With no home to write to, the system's temporary folder serves.
  }
}
