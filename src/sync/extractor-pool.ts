import PQueue from 'p-queue';
import { WorkerLost, WorkerOverran, WorkerProcess } from '../base/worker-process.js';
import type { ExtractWorker } from '../extract/extract-worker.js';
import { unwrap } from '../extract/parcel.js';
import { failedReading, type Reading, type ReadRequest } from '../extract/read-file.js';
import type { PrintRequest, SymbolPrint } from '../extract/symbol-prints.js';

const LIMITS = { callMs: 20_000, heapMb: 1024 };
const MS_A_MEGABYTE = 20_000;
const LONGEST_MS = 300_000;

/** A long book honestly takes minutes. Media get no more time for their size, as little of them is read. */
function timeFor(requests: ReadRequest[]): number {
  const megabytes = requests.reduce((sum, { text, size }) => sum + (text ? size : 0), 0) / 2 ** 20;
  return Math.min(LONGEST_MS, LIMITS.callMs + Math.round(megabytes) * MS_A_MEGABYTE);
}

const blamed = ({ message }: WorkerLost): Reading => failedReading(`its parser failed: ${message}`, false);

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
      // Questions are waiting, and it has had its time to itself.
      if (error instanceof WorkerOverran && requests.length === 1) return [blamed(error)];
    }
    // A file is blamed only if it ends a child on its own too: the first may have been killed from outside.
    const readings: Reading[] = [];
    for (const request of requests) {
      const alone = await this.send([request], urgent).catch((error: unknown) => {
        if (!(error instanceof WorkerLost) || this.closed) throw error;
        return [blamed(error)];
      });
      readings.push(...alone);
    }
    return readings;
  }

  /** One version of a file, by symbol. Undefined if it cannot be read, or ends its parser. */
  prints(request: PrintRequest): Promise<SymbolPrint[] | undefined> {
    const asked = this.withFreeWorker((worker) => worker.callWithin(LIMITS.callMs, 'prints', request), true);
    return asked.catch((error: unknown) => {
      if (!(error instanceof WorkerLost) || this.closed) throw error;
      return undefined;
    });
  }

  close(): void {
    this.closed = true;
  }

  private send(requests: ReadRequest[], urgent: boolean): Promise<Reading[]> {
    return this.withFreeWorker((worker) => worker.callWithin(timeFor(requests), 'read', requests), urgent).then(unwrap);
  }

  private withFreeWorker<Result>(
    call: (worker: WorkerProcess<ExtractWorker>) => Promise<Result>,
    urgent: boolean,
  ): Promise<Result> {
    const toFreeWorker = (): Promise<Result> => {
      const worker = this.workers.find(({ openCalls }) => openCalls === 0);
      if (!worker || this.closed) throw new Error('the extractors are closed');
      return call(worker);
    };
    return this.queue.add(toFreeWorker, { priority: Number(urgent) });
  }
}
