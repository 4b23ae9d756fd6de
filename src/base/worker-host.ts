import { Worker } from 'node:worker_threads';
import { messageOf } from './errors.js';
import type { WorkerApi, WorkerCall, WorkerOutcome, WorkerReply } from './worker-protocol.js';

/** A parser that hangs never hears the disconnect, so a thread of its own looks for the parent. */
function endWithParent(): void {
  const end = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', end);
  const watchdog = `setInterval(() => process.ppid === ${process.ppid} || process.kill(process.pid, 'SIGKILL'), 1000)`;
  new Worker(watchdog, { eval: true, execArgv: [] }).unref();
}

/** The child's side of a WorkerProcess. */
export function serve(api: WorkerApi): void {
  // The parent decides when this ends: a Ctrl-C sent to the whole group must not look like a parser's crash.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => undefined);
  endWithParent();

  const reply = (outcome: WorkerOutcome): void => {
    const message: WorkerReply = { ...outcome, residentBytes: process.memoryUsage.rss() };
    process.send?.(message, () => undefined);
  };
  process.on('message', ({ id, method, args }: WorkerCall) => {
    const handler = api[method] as (...args: unknown[]) => Promise<unknown>;
    handler(...args).then(
      (result) => reply({ id, result }),
      (error: unknown) => reply({ id, error: messageOf(error) }),
    );
  });
}
