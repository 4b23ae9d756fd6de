import { setImmediate, setTimeout as delay } from 'node:timers/promises';

/** Questions often come in runs, as from a search box. */
const LINGER_MS = 10;
/** So that a client which never stops asking cannot stop the backlog. */
const LONGEST_WAIT_MS = 200;

/** An answer takes many turns of the event loop. This keeps a slice of backlog from slipping in between each two. */
export class RightOfWay {
  private open = 0;
  private lastEnded = -Infinity;

  async during<Result>(question: () => Promise<Result>): Promise<Result> {
    this.open++;
    try {
      return await question();
    } finally {
      this.open--;
      this.lastEnded = performance.now();
    }
  }

  async giveWay(): Promise<void> {
    await setImmediate();
    const deadline = performance.now() + LONGEST_WAIT_MS;
    const isWanted = (): boolean => this.open > 0 || performance.now() < this.lastEnded + LINGER_MS;
    while (isWanted() && performance.now() < deadline) await delay(LINGER_MS / 2);
  }
}
