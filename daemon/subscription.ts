import { setImmediate } from 'node:timers/promises';
import * as z from 'zod';
import { messageOf } from '../src/base/errors.js';
import { isWithin } from '../src/base/paths.js';
import { settlesWithin } from '../src/base/slices.js';
import { parseParams, text } from '../src/commands/command.js';
import { requireInRoot } from '../src/commands/root-path.js';
import { entriesAfter } from '../src/history/entries.js';
import { settledClock } from '../src/history/settle.js';
import type { Store } from '../src/store/store.js';
import { catchUpHistory, drain } from '../src/sync/barrier.js';
import type { Channel } from './peer.js';
import type { FeedEvents, Methods } from './protocol.js';
import type { WatchedRoot } from './watched-root.js';

/** A subscriber that reads nothing for this long is told that it has fallen behind. */
const PATIENCE_MS = 1000;

const subscribeParams = z.object({
  since: z.int('a clock').nonnegative('a clock').optional(),
  path: text(4096).optional(),
});

/** Sends one client a root's journal as it grows. It holds a clock and nothing else: the journal is the queue. */
class Subscription {
  private source?: { store: Store; began?: number };
  private sending = false;
  private ended = false;

  constructor(
    private readonly root: WatchedRoot,
    private readonly channel: Channel,
    private readonly within: string,
    private clock: number,
  ) {
    const wake = (): void => void this.pump();
    const end = (): void => {
      this.ended = true;
      root.listeners.delete(wake);
    };
    root.listeners.add(wake);
    void channel.closed.then(end);
    wake();
  }

  private async pump(): Promise<void> {
    if (this.sending) return;
    this.sending = true;
    try {
      // The first turn lets the reply to `subscribe` go out before any notification.
      do {
        await setImmediate();
        await this.awaitReader();
      } while (!this.ended && this.sendSome());
    } catch (error) {
      this.root.services.log.warn(`A feed of ${this.root.root} is held up: ${messageOf(error)}`);
    } finally {
      this.sending = false;
    }
  }

  private async awaitReader(): Promise<void> {
    const drained = this.channel.drained();
    if (await settlesWithin(drained, PATIENCE_MS)) return;
    this.root.services.log.info(`A subscriber to ${this.root.root} has stopped reading, at clock ${this.clock}.`);
    this.send('catch_up', { since: this.clock, clock: this.clock, lost: false });
    await drained;
  }

  /** Says whether there may be more. */
  private sendSome(): boolean {
    if (this.root.isRetired) {
      this.ended = true;
      this.send('ended', { clock: this.clock, reason: `${this.root.root} is no longer watched.` });
      this.channel.release();
      return false;
    }
    const store = this.root.openStore;
    if (!store?.meta.get('historyBegan')) return false;
    this.skipWhatIsLost(store);
    if (this.clock >= settledClock(store)) return false;
    const { clock, changes: all } = entriesAfter(store, this.clock);
    const changes = all.filter(({ path, from }) => [path, from ?? path].some((one) => isWithin(one, this.within)));
    this.clock = clock;
    if (changes.length > 0) this.send('changed', { clock, changes });
    return true;
  }

  /** Goes to the oldest entry, unless the clock is one of this journal's and every entry after it is still there. */
  private skipWhatIsLost(store: Store): void {
    const { meta } = store;
    const began = meta.get('historyBegan');
    const oldest = (meta.get('historyThinned') ?? began)?.clock ?? 0;
    // A database that took this one's place counts from 0 again.
    const isSame = !this.source || this.source.store === store || this.source.began === began?.time;
    this.source = { store, began: began?.time };
    if (isSame && this.clock >= oldest && this.clock <= meta.clock) return;
    this.send('catch_up', { since: this.clock, clock: oldest, lost: true });
    this.clock = oldest;
  }

  private send<Name extends keyof FeedEvents>(name: Name, details: Omit<FeedEvents[Name], 'root'>): void {
    this.channel.send(name, { root: this.root.root, ...details });
  }
}

/** Without `since`, the feed has every change made after the reply, and none made before the request. */
export async function subscribe(
  root: WatchedRoot,
  given: unknown,
  openChannel: () => Channel,
): Promise<Methods['subscribe']['result']> {
  const { since, path = '' } = parseParams(subscribeParams, given);
  const within = requireInRoot(root.root, path);
  root.reopen();
  if (root.index.names.inFirstScan) await drain(root, 'names');
  await catchUpHistory(root);
  const clock = since ?? root.index.store.meta.clock;
  new Subscription(root, openChannel(), within, clock);
  return { root: root.root, clock };
}
