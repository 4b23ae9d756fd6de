import { serve } from '../base/worker-host.js';
import { type Parcel, wrap } from './parcel.js';
import { readFile, type ReadRequest } from './read-file.js';

const api = {
  async read(requests: ReadRequest[]): Promise<Parcel[]> {
    const parcels: Parcel[] = [];
    for (const request of requests) parcels.push(wrap(await readFile(request)));
    return parcels;
  },
};

export type ExtractWorker = typeof api;

serve(api);
