// The map of a store's code is kept until the code changes, or nobody has asked for a while.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Store } from '../../store/store.js';
import type { CodeMap } from './code-map.js';
import { readMap } from './read-map.js';

const KEPT_MS = 20_000;
/** A smaller map is not worth a collection of its own. */
const LARGE = 50_000;

interface Kept {
  state: string;
  map: Promise<CodeMap>;
  /** Those who are at work on it. */
  users: number;
  timer?: NodeJS.Timeout;
}

const kept = new WeakMap<Store, Kept>();
const stateOf = ({ meta, codeFiles }: Store): string => `${meta.clock} ${codeFiles.revision}`;

/** An idle process allocates nothing, so V8 would never give the arrays back by itself. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  (runInNewContext('gc') as () => void)();
}

function releaseLater(store: WeakRef<Store>, size: number): NodeJS.Timeout {
  return setTimeout(() => {
    const open = store.deref();
    if (open && kept.get(open)?.users === 0) kept.delete(open);
    if (size > LARGE) setTimeout(collectGarbage).unref();
  }, KEPT_MS).unref();
}

/** The map, if it is there without being read. */
export function mapAtHand(store: Store): Promise<CodeMap> | undefined {
  const entry = kept.get(store);
  return entry?.state === stateOf(store) ? entry.map : undefined;
}

export async function withCodeMap<Result>(store: Store, work: (map: CodeMap) => Promise<Result>): Promise<Result> {
  clearTimeout(kept.get(store)?.timer);
  if (!mapAtHand(store)) kept.set(store, { state: stateOf(store), map: readMap(store), users: 0 });
  const entry = kept.get(store) as Kept;
  let size = 0;
  entry.users++;
  try {
    const map = await entry.map;
    size = map.size;
    return await work(map);
  } catch (error) {
    entry.state = 'failed';
    throw error;
  } finally {
    if (--entry.users === 0) entry.timer = releaseLater(new WeakRef(store), size);
  }
}
