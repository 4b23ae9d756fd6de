import type { Term } from '../../../graph/flow.js';
import { type Memo, NOTHING, type Values } from './values.js';

// Steps and not time, so that a file's edges are the same on every machine.
const STEPS_A_FILE = 25_000;
const STEPS_A_SITE = 1024;
const LEAST_A_SITE = 64;
/** Enough for a name that is defined in the file, or imported. */
const STEPS_A_LATE_SITE = 16;
/** Some libraries compute with types, which would take all the work there is. */
const STEPS_FOR_EXTRAS = 2500;
const STEPS_AN_EXTRA = 100;
const DEEPEST = 120;

/** Bounds the work on one file, cuts its cycles, and remembers the results that neither has touched. */
export class Work {
  round = 0;
  /** Goes up whenever a result rests on the arguments that are known so far. */
  guesses = 0;
  private left = STEPS_A_FILE;
  private usual = STEPS_A_SITE;
  private allowance = STEPS_A_SITE;
  private extras = STEPS_FOR_EXTRAS;
  private isInExtra = false;
  private depth = 0;
  /** The outermost unfinished evaluation that was asked for again. */
  private cutAt = Infinity;
  private readonly entered = new Map<object, { key: string; depth: number }[]>();

  get isSpent(): boolean {
    return this.left <= 0;
  }

  startSite(): void {
    // Where steps ran out once, more of them are unlikely to help the next time.
    if (this.allowance <= 0) this.usual = Math.max(LEAST_A_SITE, this.usual / 2);
    this.allowance = this.isSpent ? STEPS_A_LATE_SITE : this.usual;
    this.cutAt = Infinity;
  }

  /** For work that is done once a file, such as reading another's surface. */
  charge(steps: number): void {
    this.left -= steps;
  }

  remember(memos: Map<Term, Memo>, term: Term, compute: () => Values): Values {
    if (this.allowance <= 0) return this.step(compute);
    const known = memos.get(term);
    if (known?.depth !== undefined) return this.cut(known.depth);
    if (known && (known.round ?? this.round) === this.round) {
      if (known.round !== undefined) this.guesses++;
      this.left--;
      return known.values;
    }
    const [memo, guesses]: [Memo, number] = [{ values: NOTHING, depth: this.depth }, this.guesses];
    memos.set(term, memo);
    memo.values = this.step(compute, () => memos.delete(term));
    memo.depth = undefined;
    if (guesses !== this.guesses) memo.round = this.round;
    return memo.values;
  }

  /** For what is worth only a few steps, and none once these have often run out. Whatever it finds by then is final. */
  extra(compute: () => Values): Values {
    if (this.isInExtra) return compute();
    if (this.extras <= 0) return NOTHING;
    const { allowance, cutAt, left } = this;
    const steps = Math.min(allowance, STEPS_AN_EXTRA);
    [this.allowance, this.isInExtra] = [steps, true];
    const values = compute();
    if (this.allowance <= 0 && steps < allowance) {
      this.cutAt = cutAt;
      this.extras -= left - this.left;
    }
    [this.allowance, this.isInExtra] = [allowance - steps + Math.max(0, this.allowance), false];
    return values;
  }

  /** Lets a computation be inside itself only so many times. */
  guard(subject: object, key: string, times: number, compute: () => Values): Values {
    const open = this.entered.get(subject) ?? [];
    const same = open.filter((one) => one.key === key);
    if (same.length >= times) return this.cut(same[0]?.depth ?? 0);
    this.entered.set(subject, open);
    open.push({ key, depth: this.depth });
    const values = this.step(compute);
    open.pop();
    return values;
  }

  /** @param onPartial is told if the result lacks something that another attempt may find */
  step(compute: () => Values, onPartial?: () => void): Values {
    const [outerCut, { depth }] = [this.cutAt, this];
    this.cutAt = Infinity;
    this.left--;
    this.depth++;
    const values = this.allowance-- > 0 && depth < DEEPEST ? compute() : this.cut(-1);
    this.depth--;
    if (this.cutAt < depth) onPartial?.();
    this.cutAt = Math.min(outerCut, this.cutAt < depth ? this.cutAt : Infinity);
    return values;
  }

  private cut(depth: number): Values {
    this.cutAt = Math.min(this.cutAt, depth);
    return NOTHING;
  }
}
