import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { until } from '../test/support/sandbox.js';

/** Starts a Watchman of the benchmark's own, and returns once it has crawled the root. */
export async function startWatchman(root) {
  const folder = mkdtempSync(join(tmpdir(), 'watchman-'));
  const [path, log, pidfile] = ['sock', 'log', 'pid'].map((name) => join(folder, name));
  const child = spawn('watchman', ['-f', '-n', '-U', path, '-o', log, '--pidfile', pidfile], { stdio: 'ignore' });
  const socket = await until('Watchman listens', async () => {
    const attempt = connect(path);
    return once(attempt, 'connect').then(
      () => attempt,
      () => undefined,
    );
  });
  const lines = createInterface({ input: socket })[Symbol.asyncIterator]();
  const call = async (...command) => {
    socket.write(`${JSON.stringify(command)}\n`);
    const reply = JSON.parse((await lines.next()).value);
    if (reply.error) throw new Error(reply.error);
    return reply;
  };
  const query = async (expression) => (await call('query', root, { expression, fields: ['name'] })).files;
  await call('watch', root);
  await query(['name', 'MAINTAINERS']);
  return {
    query,
    async stop() {
      socket.destroy();
      child.kill('SIGKILL');
      await once(child, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}
