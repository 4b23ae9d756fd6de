import { setImmediate } from 'node:timers/promises';
import PQueue from 'p-queue';
import { settlesWithin } from '../base/slices.js';
import type { Tier } from '../graph/types.js';
import type { Gate, Need } from './restraint.js';
import { POOL_SIZE } from './workers.js';

const PRIORITY: Record<Tier, number> = { names: 4, content: 2, vectors: 0 };
const ATTEMPTS = 3;

/** One kind of step that a tier takes, again and again while there is work for it. */
export interface Lane {
  tier: Tier;
  /** Live work goes before the same tier's backlog. */
  live: boolean;
  /** How many of its steps may be under way at once. */
  width: number;
  hasWork(): boolean;
  step(): void | Promise<void>;
}

export interface Stall {
  error: unknown;
  /** On the monotonic clock. */
  since: number;
  /** How many times in a row the tier has stalled. */
  count: number;
}

/** Feeds one root's lanes through a p-queue: names first, then content, then vectors. */
export class Scheduler {
  // One more place than the slow lanes can fill, so that names never wait for a child process.
  private readonly queue = new PQueue({ concurrency: 2 * POOL_SIZE + 6 });
  private readonly underWay = new Map<Lane, number>();
  /** By lane, since one that mends after each failure of another would hide them all. */
  private readonly failures = new Map<Lane, number>();
  private readonly stalls = new Map<Tier, Stall>();
  private readonly listeners = new Set<() => void>();
  private waking?: Promise<void>;
  private closed = false;
  private holdsBack = false;

  /** @param isFinal hears of each failed step, and says whether trying again at once would be useless */
  constructor(
    private readonly lanes: Lane[],
    private readonly isFinal: (error: unknown) => boolean,
    private readonly gate: Gate,
  ) {}

  get isIdle(): boolean {
    return this.queue.size + this.queue.pending === 0 && !this.holdsBack;
  }

  /** There is work that the gate does not admit. */
  get isHeld(): boolean {
    return this.holdsBack;
  }

  /** Set when a tier has stopped on an error. Its work stays pending. */
  stallOf(tier: Tier): Stall | undefined {
    return this.stalls.get(tier);
  }

  resume(tier: Tier): void {
    if (this.stalls.delete(tier)) this.wake();
  }

  afterEachStep(listener: () => void): void {
    this.listeners.add(() => this.closed || listener());
  }

  /** Starts whatever has work. */
  wake(): void {
    this.holdsBack = false;
    for (const lane of this.lanes) {
      if (this.closed || this.stalls.has(lane.tier) || (this.underWay.get(lane) ?? 0) >= lane.width) continue;
      try {
        if (!lane.hasWork()) continue;
      } catch (error) {
        this.fail(lane, error, true);
        continue;
      }
      if (!this.gate.admits(lane)) {
        this.holdsBack = true;
        continue;
      }
      this.underWay.set(lane, (this.underWay.get(lane) ?? 0) + 1);
      void this.queue.add(() => this.take(lane), { priority: PRIORITY[lane.tier] + Number(lane.live) });
    }
  }

  /** Waits until the condition holds after some step. False if the time ran out or the scheduler closed first. */
  until(need: Need, condition: () => boolean, limitMs: number = Infinity, signal?: AbortSignal): Promise<boolean> {
    if (this.closed || !condition()) return this.gate.during(need, () => this.watch(condition, limitMs, signal));
    // Most of a question's waits are over before they begin, and to ask every lane each time would slow its answer.
    this.waking ??= setImmediate().then(() => {
      this.waking = undefined;
      this.wake();
    });
    return Promise.resolve(true);
  }

  close(): void {
    this.closed = true;
    this.queue.clear();
    this.announce();
  }

  private async watch(condition: () => boolean, limitMs: number, signal?: AbortSignal): Promise<boolean> {
    this.wake();
    const deadline = performance.now() + limitMs;
    while (!this.closed && !condition()) {
      signal?.throwIfAborted();
      let listener = (): void => undefined;
      const stepped = new Promise<void>((resolve) => this.listeners.add((listener = resolve)));
      signal?.addEventListener('abort', listener);
      const inTime = await settlesWithin(stepped, deadline - performance.now());
      this.listeners.delete(listener);
      signal?.removeEventListener('abort', listener);
      if (!inTime || performance.now() > deadline) return !this.closed && condition();
    }
    return !this.closed;
  }

  private async take(lane: Lane): Promise<void> {
    try {
      // A turn of the event loop between steps lets in events and requests.
      await setImmediate();
      if (!this.closed && lane.hasWork()) {
        const began = performance.now();
        const step = lane.step();
        if (lane.width > 1) this.wake();
        await step;
        this.gate.stepped(lane, performance.now() - began);
        this.failures.delete(lane);
      }
    } catch (error) {
      this.fail(lane, error, false);
    }
    this.underWay.set(lane, (this.underWay.get(lane) ?? 1) - 1);
    this.wake();
    this.announce();
  }

  private fail(lane: Lane, error: unknown, final: boolean): void {
    if (this.closed) return;
    const count = (this.failures.get(lane) ?? 0) + 1;
    this.failures.set(lane, count);
    if (this.isFinal(error) || final || count >= ATTEMPTS) {
      this.stalls.set(lane.tier, { error, since: performance.now(), count });
    }
  }

  private announce(): void {
    for (const listener of this.listeners) listener();
  }
}
