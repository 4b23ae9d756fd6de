import { serve } from '../base/worker-host.js';
import { type Parcel, wrap } from './parcel.js';
import { readFile, type ReadRequest } from './read-file.js';
import type { PrintRequest, SymbolPrint } from './symbol-prints.js';

const api = {
  async read(requests: ReadRequest[]): Promise<Parcel[]> {
    const parcels: Parcel[] = [];
    for (const request of requests) parcels.push(wrap(await readFile(request)));
    return parcels;
  },

  async prints(request: PrintRequest): Promise<SymbolPrint[] | undefined> {
    return (await import('./symbol-prints.js')).symbolPrints(request);
  },
};

export type ExtractWorker = typeof api;

serve(api);
