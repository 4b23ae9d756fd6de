import { messageOf } from './errors.js';
import type { WorkerApi, WorkerCall, WorkerReply } from './worker-protocol.js';

/** The child's side of a WorkerProcess. */
export function serve(api: WorkerApi): void {
  // The parent decides when this ends: a Ctrl-C sent to the whole group must not look like a parser's crash.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

  const reply = (message: WorkerReply): void => void process.send?.(message, () => undefined);
  process.on('message', ({ id, method, args }: WorkerCall) => {
    const handler = api[method] as (...args: unknown[]) => Promise<unknown>;
    handler(...args).then(
      (result) => reply({ id, result }),
      (error: unknown) => reply({ id, error: messageOf(error) }),
    );
  });
}
