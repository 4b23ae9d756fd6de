// The thread of a ReadAhead.
import { workerData } from 'node:worker_threads';
import { packListings } from './packed-listing.js';
import type { ListingReply, ListingRequest, ThreadData } from './read-ahead.js';

const { port, signals } = workerData as ThreadData;

function signal(): void {
  Atomics.add(signals, 0, 1);
  Atomics.notify(signals, 0);
}

port.on('message', ({ id, folders }: ListingRequest) => {
  const reply: ListingReply = { id, ...packListings(folders) };
  port.postMessage(reply, [reply.stats.buffer]);
  signal();
});
signal();
