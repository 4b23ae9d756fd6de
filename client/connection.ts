// It speaks node-ipc's frames over node:net, as loading node-ipc would be a third of a command's time.
import { connect, type Socket } from 'node:net';
import { socketPath } from '../daemon/home.js';
import { type FeedEvent, FrameReader, type Methods, type RpcMessage, toFrame } from '../daemon/protocol.js';
import { cancellation, codeOf, Failure, isMissing } from '../src/base/errors.js';
import type { Progress } from '../src/commands/api.js';
import { daemonGone, unanswered } from './disconnection.js';

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  /** Aborting it stops the daemon's work, and fails the call with the reason `cancelled`. */
  signal?: AbortSignal;
  /** The call cancels the one before it on this connection that has the same key. */
  supersede?: string;
  /** The call is a keystroke in a search box: indexing makes room for it, and it waits little for a first scan. */
  typing?: boolean;
}

interface OpenCall {
  method: string;
  resolve(result: unknown): void;
  reject(error: Error): void;
  onProgress?(progress: Progress): void;
}

/** A connection to the daemon. Any number of calls may be open at once. A failed call throws a `Failure`. */
export class DaemonClient {
  /** Resolves when the connection has ended, from either side. */
  readonly closed: Promise<void>;
  private readonly calls = new Map<number, OpenCall>();
  private readonly feeds = new Map<number, (event: FeedEvent) => void>();
  private nextId = 1;

  /** Connects; undefined if no daemon listens. */
  static open(path: string = socketPath()): Promise<DaemonClient | undefined> {
    return new Promise((resolve, reject) => {
      const socket = connect(path, () => resolve(new DaemonClient(socket)));
      socket.on('error', (error) => {
        if (isMissing(error) || ['ECONNREFUSED', 'ENOTSOCK', 'ECONNRESET'].includes(codeOf(error))) resolve(undefined);
        else reject(new Failure('daemon', `Cannot open ${path} (${codeOf(error)}). Is it another user's?`));
      });
    });
  }

  private constructor(private readonly socket: Socket) {
    const reader = new FrameReader();
    socket.on('data', (chunk) => {
      for (const frame of reader.read(chunk)) this.receive((JSON.parse(frame) as { data: RpcMessage }).data);
    });
    this.closed = new Promise((resolve) => {
      socket.on('close', () => {
        for (const call of this.calls.values()) call.reject(unanswered(call.method));
        this.calls.clear();
        resolve();
      });
    });
  }

  call<Name extends keyof Methods>(
    method: Name,
    params?: Methods[Name]['params'],
    options: CallOptions | CallOptions['onProgress'] = {},
  ): Promise<Methods[Name]['result']> {
    const { onProgress, signal, supersede, typing }: CallOptions =
      typeof options === 'function' ? { onProgress: options } : options;
    const id = this.nextId++;
    const cancel = (): void => void this.socket.write(toFrame({ method: 'cancel', params: { id } }));
    const answer = new Promise<Methods[Name]['result']>((resolve, reject) => {
      if (signal?.aborted) return reject(cancellation());
      if (this.socket.destroyed) return reject(daemonGone());
      this.calls.set(id, { method, resolve, reject, onProgress });
      this.socket.write(
        toFrame({
          id,
          method,
          params: { supersede, typing, ...params, ...(onProgress && { progress: true }) },
        }),
      );
    });
    signal?.addEventListener('abort', cancel);
    return signal ? answer.finally(() => signal.removeEventListener('abort', cancel)) : answer;
  }

  /** Follows a root's changes until the connection is closed. Resolves to the clock that the feed starts from. */
  subscribe(
    params: Methods['subscribe']['params'],
    onEvent: (event: FeedEvent) => void,
  ): Promise<Methods['subscribe']['result']> {
    this.feeds.set(this.nextId, onEvent);
    return this.call('subscribe', params);
  }

  get isOpen(): boolean {
    return !this.socket.destroyed;
  }

  close(): void {
    this.socket.destroy();
  }

  private receive({ id, method, params, result, error }: RpcMessage): void {
    if (method === 'progress') {
      const { id: about, ...progress } = params as Progress & { id: number };
      return this.calls.get(about)?.onProgress?.(progress);
    }
    if (method !== undefined) {
      const { id: about, ...details } = params as { id: number };
      return this.feeds.get(about)?.({ event: method, ...details } as FeedEvent);
    }
    const call = this.calls.get(id as number);
    this.calls.delete(id as number);
    if (error) call?.reject(new Failure(error.data?.reason ?? 'daemon', error.message));
    else call?.resolve(result);
  }
}
