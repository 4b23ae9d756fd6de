import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { requireProgram, timed } from './support.js';

/** The milliseconds that Recoll takes to index the folder from nothing, with its default settings. */
export async function timeRecollIndex(folder) {
  requireProgram('recollindex', 'recollcmd');
  const config = mkdtempSync(join(tmpdir(), 'recoll-'));
  try {
    // Our own index may be in the folder, and is no part of the work.
    writeFileSync(join(config, 'recoll.conf'), `topdirs = "${resolve(folder)}"\nskippedNames+ = .filetreekg\n`);
    return await timed(async () => {
      const [code, signal] = await once(spawn('recollindex', ['-c', config], { stdio: 'ignore' }), 'exit');
      if (code !== 0) throw new Error(`recollindex ended with ${signal ?? code} on ${folder}.`);
    });
  } finally {
    rmSync(config, { recursive: true, force: true });
  }
}
