import { serve } from '../base/worker-host.js';
import type { Fingerprint } from '../store/extractions.js';
import { readFile, type Reading } from './read-file.js';

export interface ReadRequest {
  path: string;
  earlier?: Fingerprint;
}

const api = {
  async read(requests: ReadRequest[]): Promise<Reading[]> {
    const readings: Reading[] = [];
    for (const { path, earlier } of requests) readings.push(await readFile(path, earlier));
    return readings;
  },
};

export type ExtractWorker = typeof api;

serve(api);
