import { serve } from '../base/worker-host.js';
import { readFile, type Reading, type ReadRequest } from './read-file.js';

const api = {
  async read(requests: ReadRequest[]): Promise<Reading[]> {
    const readings: Reading[] = [];
    for (const request of requests) readings.push(await readFile(request));
    return readings;
  },
};

export type ExtractWorker = typeof api;

serve(api);
