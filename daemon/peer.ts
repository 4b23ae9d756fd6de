import type { Socket } from 'node:net';
import { Failure, isFailure, messageOf } from '../src/base/errors.js';
import type { Log } from './log.js';
import { FrameReader, RPC_CODES, type RpcError, type RpcId, type RpcMessage, toFrame } from './protocol.js';

const FRAME_LIMIT = 16 * 1024 * 1024;
/** A client with this many requests open, or with replies that it has not read, is not read from until it has fewer. */
const MOST_OPEN_REQUESTS = 32;
const MOST_CHANNELS = 64;

/** Sends the client a notification about the request at hand. */
export type Notify = (method: string, params: object) => void;
/** For notifications that go on after the reply. Unlike `Notify` it drops none, so its user waits for `drained`. */
export interface Channel {
  send: Notify;
  /** Resolves once the client has read enough for more to be sent, or has gone. */
  drained(): Promise<void>;
  /** Resolves when the client has gone, or at `release`. */
  closed: Promise<void>;
  release(): void;
}
export type Method = (params: unknown, notify: Notify, openChannel: () => Channel) => unknown;
export type FindMethod = (name: string) => Method | undefined;

/** One client's connection: JSON-RPC requests in, replies out. Nothing that it sends can reach another client. */
export class Peer {
  private readonly reader = new FrameReader(FRAME_LIMIT);
  private waiting: string[] = [];
  private readonly channels = new Set<Channel>();
  private readonly onDrained: (() => void)[] = [];
  private open = 0;
  private refused = false;

  constructor(
    private readonly socket: Socket,
    private readonly findMethod: FindMethod,
    private readonly log: Log,
  ) {
    // A client such as `nc` closes its sending side first, and still wants its replies.
    socket.allowHalfOpen = true;
    socket.on('end', () => this.serve());
    socket.on('drain', () => this.serve());
    for (const event of ['drain', 'close']) socket.on(event, () => this.onDrained.splice(0).forEach((go) => go()));
    socket.on('close', () => this.channels.forEach((channel) => channel.release()));
  }

  receive(chunk: Buffer): void {
    if (this.refused) return;
    try {
      for (const frame of this.reader.read(chunk)) if (frame.trim() !== '') this.waiting.push(frame);
    } catch (error) {
      this.refused = true;
      this.send({ id: null, error: { code: RPC_CODES.request, message: messageOf(error) } });
      return this.socket.destroySoon();
    }
    this.serve();
  }

  private serve(): void {
    const { socket } = this;
    if (socket.destroyed) this.waiting = [];
    while (this.waiting.length > 0 && this.open < MOST_OPEN_REQUESTS && !socket.writableNeedDrain) {
      this.open++;
      void this.answer(this.waiting.shift() as string).then(() => {
        this.open--;
        setImmediate(() => this.serve());
      });
    }
    if (this.waiting.length > 0) socket.pause();
    else if (!socket.readableEnded) socket.resume();
    else if (this.open === 0) socket.end();
  }

  private async answer(frame: string): Promise<void> {
    const refuse = (id: RpcId, code: number, message: string): void => this.send({ id, error: { code, message } });
    let envelope: { type?: unknown; data?: Partial<RpcMessage> | null } | null;
    try {
      envelope = JSON.parse(frame) as typeof envelope;
    } catch {
      return refuse(null, RPC_CODES.parse, 'The frame is not JSON.');
    }
    const { id, method: name, params } = envelope?.data ?? {};
    if (envelope?.type !== 'rpc' || typeof name !== 'string') {
      const form = '{"type":"rpc","data":{"jsonrpc":"2.0","id":1,"method":"hello"}} and a form feed';
      return refuse(id ?? null, RPC_CODES.request, `A request has the form ${form}.`);
    }
    const method = this.findMethod(name);
    try {
      const notify: Notify = (event, details) => {
        if (!this.socket.writableNeedDrain) this.send({ method: event, params: { id, ...details } });
      };
      const result: unknown = await method?.(params ?? {}, notify, () => this.openChannel(id));
      if (id === undefined) return;
      if (method) this.send({ id, result });
      else refuse(id, RPC_CODES.method, `There is no method "${name.slice(0, 80)}".`);
    } catch (error) {
      const described = this.describe(name, error);
      if (id !== undefined) this.send({ id, error: described });
    }
  }

  private openChannel(id: RpcId | undefined): Channel {
    const { socket, channels } = this;
    if (socket.destroyed) throw new Failure('disconnected', 'The client has gone.');
    if (channels.size >= MOST_CHANNELS) {
      throw new Failure('usage', `A connection takes ${MOST_CHANNELS} subscriptions at most. Open another.`);
    }
    let resolveClosed = (): void => undefined;
    const channel: Channel = {
      send: (method, details) => this.send({ method, params: { id, ...details } }),
      drained: () => new Promise((go) => (socket.writableNeedDrain ? this.onDrained.push(go) : go())),
      closed: new Promise((resolve) => (resolveClosed = resolve)),
      release: () => channels.delete(channel) && resolveClosed(),
    };
    channels.add(channel);
    return channel;
  }

  private describe(method: string, error: unknown): RpcError {
    if (isFailure(error)) {
      const { reason, message } = error;
      return { code: reason === 'usage' ? RPC_CODES.params : RPC_CODES.failed, message, data: { reason } };
    }
    this.log.error(`${method} failed: ${error instanceof Error ? error.stack : messageOf(error)}`);
    const message = `${method} failed: ${messageOf(error)}. \`ftreekgd logs\` has the details.`;
    return { code: RPC_CODES.failed, message, data: { reason: 'internal' } };
  }

  private send(message: Omit<RpcMessage, 'jsonrpc'>): void {
    if (this.socket.writable) this.socket.write(toFrame(message));
  }
}
