import { isAbsolute } from 'node:path';
import * as z from 'zod';
import { Failure, isFailure } from '../src/base/errors.js';
import { canonicalPath } from '../src/base/files.js';
import { VERSION } from '../src/base/version.js';
import type { CommandName, Progress, Status } from '../src/commands/api.js';
import { rootFlags } from '../src/commands/build.js';
import { type Command, flag, parseParams, text } from '../src/commands/command.js';
import { runCommand } from '../src/commands/run.js';
import { COMMANDS, isCommandName } from '../src/commands/table.js';
import { DEFAULT_SETTINGS } from '../src/scope/settings.js';
import { type Hello, PROTOCOL } from './protocol.js';
import type { Roots } from './roots.js';
import type { FindMethod, Method } from './peer.js';
import { subscribe } from './subscription.js';
import type { WatchedRoot } from './watched-root.js';

const addressed = z.object({
  repo: text(4096).refine(isAbsolute, 'an absolute path').transform(canonicalPath),
  progress: flag,
  typing: flag,
  supersede: text(4096).optional(),
});

/** `status` answers for a root whose store is out of reach, where every other command fails. */
function offlineStatus({ root, counters }: WatchedRoot, message: string): Status {
  return {
    ...{ root, counters, watching: false, clock: 0, notes: [], errors: [{ kind: 'offline', message }] },
    ...{ total_nodes: 0, total_edges: 0, total_size_bytes: 0, node_counts: {}, edge_counts: {}, size_by_top_dir: {} },
    pending: { names: 0, content: 0, vectors: 0 },
    watch: { mode: 'none', folders: 0, rescans: 0 },
    settings: DEFAULT_SETTINGS,
    unparsed_files: 0,
  };
}

function rootCommand<Name extends CommandName>(roots: Roots, name: Name): Method {
  return async (given, { notify, signal }) => {
    const { repo, progress, typing } = parseParams(addressed, given);
    const command: Command<Name> = COMMANDS[name];
    const params = parseParams(command.params, given);
    const root = roots.get(repo);
    try {
      root.open(command.creates);
      root.start();
      const onProgress = progress ? (state: Progress) => notify('progress', state) : undefined;
      return await runCommand(root, name, params, onProgress, { signal, typing });
    } catch (error) {
      if (name === 'status' && isFailure(error, 'offline')) return offlineStatus(root, error.message);
      throw error;
    }
  };
}

/** The command table, and the few methods that are about the daemon itself. */
export function daemonMethods(roots: Roots, life: { stop(): void; isStopping(): boolean }): FindMethod {
  const hello: Hello = { protocol: PROTOCOL, version: VERSION, pid: process.pid };
  const own: Record<string, Method> = {
    hello: () => hello,
    roots: () => roots.list,
    async watch(given) {
      await roots.watch(parseParams(addressed, given).repo, parseParams(rootFlags, given));
      return roots.list;
    },
    unwatch(given) {
      roots.unwatch(parseParams(addressed, given).repo);
      return roots.list;
    },
    pause: () => roots.setPaused(true),
    resume: () => roots.setPaused(false),
    subscribe: (given, { openChannel }) => subscribe(roots.get(parseParams(addressed, given).repo), given, openChannel),
    shutdown() {
      setImmediate(() => life.stop());
      return hello;
    },
  };
  const stopping: Method = () => {
    throw new Failure('disconnected', 'The daemon is stopping. `ftreekgd start` starts it again.');
  };
  return (name) => {
    if (life.isStopping() && name !== 'shutdown') return stopping;
    if (isCommandName(name)) return rootCommand(roots, name);
    return Object.hasOwn(own, name) ? own[name] : undefined;
  };
}
