import { snapshotMetrics } from '../src/analysis/code/metrics.js';
import { saveIdleSnapshot } from '../src/history/snapshots/save.js';
import type { TreeIndex } from '../src/sync/tree-index.js';

/** Saves a snapshot and lets a root rest, once, each time it has gone `idle_seconds` without a change and has no work left. */
export class IdleTimer {
  private timer?: NodeJS.Timeout;
  private armedFor?: { clock: number; seconds: number };
  private due = false;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** To be called after each step of work. */
  notice(index: TreeIndex): void {
    const { clock } = index.store.meta;
    const seconds = index.settings.values.idle_seconds;
    if (clock !== this.armedFor?.clock || seconds !== this.armedFor.seconds) {
      this.close();
      this.armedFor = { clock, seconds };
      this.timer = setTimeout(() => this.elapse(index), seconds * 1000);
    } else if (this.due) {
      this.close();
      // The step that reports is still counted as work.
      this.timer = setTimeout(() => this.elapse(index));
    }
  }

  close(): void {
    clearTimeout(this.timer);
    this.due = false;
  }

  private elapse(index: TreeIndex): void {
    this.due = !index.scheduler.isIdle;
    if (this.due) return;
    saveIdleSnapshot(index.store, snapshotMetrics)
      .catch(this.onError)
      .then(() => index.rest())
      .catch(this.onError);
  }
}
