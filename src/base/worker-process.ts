import { type ChildProcess, fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { resolve as resolvePath } from 'node:path';
import { MAPPING_VARIABLE } from './allocator.js';
import { stateFolder } from './places.js';
import type { WorkerApi, WorkerCall, WorkerReply } from './worker-protocol.js';

const NICENESS = 10;
const LEAST_OWED_MS = 1000;
const STDERR_KEPT = 8192;
/** The line of Node's last words that gives the cause, such as a native module that does not load. */
const CAUSE = /^(?:\w*Error(?: \[\w+\])?|FATAL ERROR): (.{1,200})/m;

/** The child crashed, was killed or overran its time, as opposed to answering with an error. */
export class WorkerLost extends Error {}

export class WorkerOverran extends WorkerLost {}

/** How long a child has waited for a core. On a busy machine that is not its file's fault. Only Linux tells. */
function starvedMs({ pid }: ChildProcess): number {
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[1]) / 1e6 || 0;
  } catch {
    return 0;
  }
}

interface OpenCall {
  resolve(result: unknown): void;
  reject(error: Error): void;
  timer: NodeJS.Timeout;
}

export interface WorkerLimits {
  callMs: number;
  /** The heap limit does not cover native code, so a child that has grown to twice this is replaced between calls. */
  heapMb: number;
  niceness?: number;
}

/** A low-priority child process that starts on the first call, and again on the call after it has died. */
export class WorkerProcess<Api extends WorkerApi> {
  private child?: ChildProcess;
  private readonly calls = new Map<number, OpenCall>();
  private nextId = 0;
  private lastUsed = 0;

  /** @param script a bundle beside this one, as named in scripts/build.js */
  constructor(
    private readonly script: string,
    private readonly limits: WorkerLimits,
  ) {}

  get running(): boolean {
    return this.child !== undefined;
  }

  get openCalls(): number {
    return this.calls.size;
  }

  call<Method extends keyof Api & string>(method: Method, ...args: Parameters<Api[Method]>): ReturnType<Api[Method]> {
    return this.callWithin(this.limits.callMs, method, ...args);
  }

  callWithin<Method extends keyof Api & string>(
    callMs: number,
    method: Method,
    ...args: Parameters<Api[Method]>
  ): ReturnType<Api[Method]> {
    const child = (this.child ??= this.spawn());
    const call: WorkerCall = { id: this.nextId++, method, args };
    return new Promise((resolve, reject) => {
      // This timer is also what keeps the parent alive: an idle child does not.
      let credited = starvedMs(child);
      const expire = (): void => {
        const owed = starvedMs(child) - credited;
        if (owed < LEAST_OWED_MS) return this.lose(child, `took more than ${callMs / 1000} s`, WorkerOverran);
        credited += owed;
        open.timer = setTimeout(expire, owed);
      };
      const open: OpenCall = { resolve, reject, timer: setTimeout(expire, callMs) };
      this.calls.set(call.id, open);
      if (child.connected) child.send(call, () => undefined);
    }) as ReturnType<Api[Method]>;
  }

  stopIfUnusedFor(milliseconds: number): void {
    if (this.calls.size === 0 && performance.now() - this.lastUsed >= milliseconds) this.stop();
  }

  stop(): void {
    if (this.child) this.lose(this.child, 'was stopped');
  }

  private spawn(): ChildProcess {
    const child = fork(resolvePath(import.meta.dirname, this.script), {
      execArgv: [`--max-old-space-size=${this.limits.heapMb}`],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      cwd: '/',
      // The children use no network, and loading extra certificates doubles Node's start.
      env: {
        ...process.env,
        NODE_EXTRA_CA_CERTS: undefined,
        [MAPPING_VARIABLE]: undefined,
        FTREEKG_HOME: stateFolder(),
      },
    });
    child.on('message', (reply: WorkerReply) => this.settle(reply));
    child.on('error', (error) => this.lose(child, `could not start: ${error.message}`));
    let said = '';
    child.stderr?.on('data', (chunk: Buffer) => (said = (said + chunk.toString()).slice(-STDERR_KEPT)));
    child.on('close', (code, signal) => {
      const cause = CAUSE.exec(said)?.[1];
      this.lose(child, `ended with ${signal ?? `status ${code}`}${cause ? `: ${cause}` : ''}`);
    });
    // A child's pipe is a socket, though its type does not say so.
    (child.stderr as { unref?(): void } | null)?.unref?.();
    child.unref();
    child.channel?.unref();
    try {
      if (child.pid) setPriority(child.pid, Math.max(this.limits.niceness ?? NICENESS, getPriority()));
    } catch {
      // It has already ended, and its exit is reported above.
    }
    return child;
  }

  private settle(reply: WorkerReply): void {
    const call = this.calls.get(reply.id);
    if (!call) return;
    this.calls.delete(reply.id);
    this.lastUsed = performance.now();
    clearTimeout(call.timer);
    if ('error' in reply) call.reject(new Error(reply.error));
    else call.resolve(reply.result);
    if (reply.residentBytes > 2 * this.limits.heapMb * 2 ** 20) this.stopIfUnusedFor(0);
  }

  private lose(child: ChildProcess, how: string, Lost = WorkerLost): void {
    if (this.child !== child) return;
    this.child = undefined;
    child.kill('SIGKILL');
    for (const call of this.calls.values()) {
      clearTimeout(call.timer);
      call.reject(new Lost(`the child process ${how}`));
    }
    this.calls.clear();
  }
}
