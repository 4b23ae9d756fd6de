import { Recorder } from '../history/recorder.js';
import { hashBaseline, settle, settledClock } from '../history/settle.js';
import { thinHistory } from '../history/thinning.js';
import type { Store } from '../store/store.js';
import type { NamesTier } from './names-tier.js';
import type { Lane } from './scheduler.js';

/** A tree that is never idle has its journal thinned after this many steps. */
const STEPS_BETWEEN_THINNINGS = 20_000;

/** History's work in the background: it hashes files, turns steps into entries, and keeps the journal in bounds. */
export class HistoryTier {
  readonly recorder: Recorder;
  readonly lanes: Lane[];
  private thinning?: Promise<void>;

  constructor(
    private readonly store: Store,
    names: Pick<NamesTier, 'isIdle' | 'inFirstScan'>,
  ) {
    this.recorder = new Recorder(store, () => names.inFirstScan);
    const lane = (live: boolean, hasWork: () => boolean, step: Lane['step']): Lane => ({
      ...{ tier: 'content', width: 1, live, step },
      hasWork: () => names.isIdle && hasWork(),
    });
    this.lanes = [
      lane(
        true,
        () => !this.isSettled(),
        () => this.advance(),
      ),
      lane(
        false,
        () => !this.hasBaseline && store.pendingContent.isEmpty,
        () => hashBaseline(store),
      ),
    ];
  }

  /** Whether every change up to this clock has become an entry. */
  isSettled(upTo = Infinity): boolean {
    const { meta, digests, journal } = this.store;
    const settled = meta.get('historySettled');
    return settled !== undefined && !digests.hasCarried && settled.clock >= Math.min(upTo, journal.lastClock);
  }

  /** Whether the files that were there when history began have been hashed. */
  get hasBaseline(): boolean {
    return typeof this.store.meta.get('hashedUpTo') !== 'number';
  }

  thin(): Promise<void> {
    return (this.thinning ??= thinHistory(this.store).finally(() => (this.thinning = undefined)));
  }

  private async advance(): Promise<void> {
    const { store, recorder } = this;
    if (!store.meta.get('historySettled')) return void store.transaction(() => recorder.begin());
    if (store.digests.hasCarried) return store.transaction(() => recorder.recordMissing());
    const lap = (): number => Math.floor(store.journal.lastIdAt(settledClock(store)) / STEPS_BETWEEN_THINNINGS);
    const before = lap();
    await settle(store);
    if (lap() > before) await this.thin();
  }
}
