import PQueue from 'p-queue';
import { WorkerLost, WorkerProcess } from '../base/worker-process.js';
import type { ExtractWorker } from '../extract/extract-worker.js';
import { failedReading, type Reading, type ReadRequest } from '../extract/read-file.js';

const LIMITS = { callMs: 20_000, heapMb: 1024 };

/** Runs the parsers in child processes, one batch to a child, so that a crash or a hang can be put down to one file. */
export class ExtractorPool {
  readonly workers: WorkerProcess<ExtractWorker>[];
  private readonly queue: PQueue;
  private closed = false;

  constructor(size: number) {
    this.workers = Array.from({ length: size }, () => new WorkerProcess('extract-worker.js', LIMITS));
    this.queue = new PQueue({ concurrency: size });
  }

  async read(requests: ReadRequest[], urgent: boolean): Promise<Reading[]> {
    try {
      return await this.send(requests, urgent);
    } catch (error) {
      if (!(error instanceof WorkerLost)) throw error;
    }
    // A file is blamed only if it ends a child on its own too: the first may have been killed from outside.
    const readings: Reading[] = [];
    for (const request of requests) {
      const alone = await this.send([request], urgent).catch((error: unknown) => {
        if (!(error instanceof WorkerLost) || this.closed) throw error;
        return [failedReading(`its parser failed: ${error.message}`, false)];
      });
      readings.push(...alone);
    }
    return readings;
  }

  close(): void {
    this.closed = true;
  }

  private send(requests: ReadRequest[], urgent: boolean): Promise<Reading[]> {
    const toFreeWorker = (): Promise<Reading[]> => {
      const worker = this.workers.find(({ openCalls }) => openCalls === 0);
      if (!worker || this.closed) throw new Error('the extractors are closed');
      return worker.call('read', requests);
    };
    return this.queue.add(toFreeWorker, { priority: Number(urgent) });
  }
}
