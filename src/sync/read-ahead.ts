import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { type Listing, type PackedListings, unpackListings } from './packed-listing.js';

const LONGEST_WAIT_MS = 2;

export interface ThreadData {
  port: MessagePort;
  /** The thread adds one when it has started, and one with each reply. */
  signals: Int32Array;
}

export interface ListingRequest {
  id: number;
  folders: string[];
}

export interface ListingReply extends PackedListings {
  id: number;
}

/** Folders that were asked for together. */
export interface Reading {
  isOver: boolean;
  /** In the order asked. The caller lists for itself any that is missing. */
  listings: (Listing | undefined)[];
}

/** Lists folders in a second thread, while the first compares and writes those before them. */
export class ReadAhead {
  private thread?: ThreadData & { worker?: Worker };
  private readonly readings = new Map<number, Reading>();
  private nextId = 0;

  constructor(private readonly script = join(import.meta.dirname, 'listing-thread.cjs')) {}

  /** Starts the thread, unless that has been tried since the last `stop`. A scan is only slower without it. */
  start(): void {
    if (this.thread) return;
    const { port1: port, port2 } = new MessageChannel();
    const signals = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const workerData: ThreadData = { port: port2, signals };
    this.thread = { port, signals };
    try {
      this.thread.worker = new Worker(this.script, { workerData, transferList: [port2], execArgv: [] });
    } catch {
      // The user may have no more threads.
      return;
    }
    this.thread.worker.unref();
    this.thread.worker.on('error', () => {
      Atomics.store(signals, 0, 0);
      this.forget();
    });
  }

  /** Is over at once, with nothing, while no thread is running. */
  read(folders: string[]): Reading {
    const { thread } = this;
    if (!thread || Atomics.load(thread.signals, 0) === 0) return { isOver: true, listings: [] };
    const [reading, id] = [{ isOver: false, listings: [] }, this.nextId++];
    this.readings.set(id, reading);
    thread.port.postMessage({ id, folders } satisfies ListingRequest);
    return reading;
  }

  /** Takes in one reply, or waits a moment for it. */
  receive(): void {
    if (!this.thread) return;
    const { port, signals } = this.thread;
    const signalled = Atomics.load(signals, 0);
    const reply = receiveMessageOnPort(port)?.message as ListingReply | undefined;
    if (!reply) return void Atomics.wait(signals, 0, signalled, LONGEST_WAIT_MS);
    const reading = this.readings.get(reply.id);
    if (reading) Object.assign(reading, { isOver: true, listings: unpackListings(reply) });
  }

  /** For a reading whose listings have been used. */
  release(reading: Reading): void {
    for (const [id, one] of this.readings) if (one === reading) this.readings.delete(id);
  }

  /** Empties all that was asked for so far, since the index may now be newer than that. */
  forget(): void {
    for (const reading of this.readings.values()) Object.assign(reading, { isOver: true, listings: [] });
    this.readings.clear();
  }

  stop(): void {
    this.forget();
    this.thread?.port.close();
    void this.thread?.worker?.terminate();
    this.thread = undefined;
  }
}
