import { codeOf, Failure } from '../base/errors.js';
import { explainStoreError, isCorruption } from '../store/open.js';
import { needsReopening } from '../sync/tree-index.js';
import type { CommandName, ParamsOf, Progress, ResultOf } from './api.js';
import type { CommandHost } from './command.js';
import { progressOf } from './freshness.js';
import { COMMANDS } from './table.js';

const PROGRESS_MS = 200;
const REOPENINGS = 2;

export interface ReopenableHost extends CommandHost {
  /** Closes the store and opens whatever is at its path now. */
  reopen(): void;
}

/** How a command is asked for, as opposed to what it is asked. */
type Manner = Pick<CommandHost, 'signal' | 'typing'>;

function reportProgress(host: CommandHost, onProgress: (progress: Progress) => void): void {
  try {
    onProgress(progressOf(host.index));
  } catch {
    // The store is being reopened. The command itself reports whatever comes of that.
  }
}

/** The host as one request sees it. */
function hostFor(host: CommandHost, { signal, typing }: Manner): CommandHost {
  return {
    signal,
    typing,
    waits: new Map(),
    watching: host.watching,
    get index() {
      return host.index;
    },
    get watchState() {
      return host.watchState;
    },
    get watchErrors() {
      return host.watchErrors;
    },
    collectChanges: () => host.collectChanges(),
    replaceStore: () => host.replaceStore(),
  };
}

/** Runs a command with checked parameters. If the store is lost or found damaged midway, it runs again on a new one. */
export async function runCommand<Name extends CommandName>(
  host: ReopenableHost,
  name: Name,
  params: ParamsOf<Name>,
  onProgress?: (progress: Progress) => void,
  manner: Manner = {},
): Promise<ResultOf<Name>> {
  const ticker = onProgress && setInterval(reportProgress, PROGRESS_MS, host, onProgress).unref();
  try {
    for (let attempt = 0; ; attempt++) {
      manner.signal?.throwIfAborted();
      const { index } = host;
      try {
        const run = (): Promise<ResultOf<Name>> => COMMANDS[name].run(hostFor(host, manner), params);
        return await (COMMANDS[name].quick && host.watching ? index.rightOfWay.during(run, manner.typing) : run());
      } catch (error) {
        const superseded = host.index !== index;
        if (attempt < REOPENINGS && superseded) continue;
        if (attempt < REOPENINGS && needsReopening(error) && index.store.writable) {
          if (isCorruption(error)) host.replaceStore();
          else host.reopen();
          continue;
        }
        const isStoreError = needsReopening(error) || codeOf(error).startsWith('SQLITE_');
        throw isStoreError ? new Failure('store', explainStoreError(error, index.store.layout)) : error;
      }
    }
  } finally {
    clearInterval(ticker);
  }
}
