import type { Methods } from '../daemon/protocol.js';
import { isFailure } from '../src/base/errors.js';
import type { CommandName, ParamsOf, Progress, ResultOf } from '../src/commands/api.js';
import { onlyReads } from '../src/commands/effects.js';
import type { StoreLayout } from '../src/store/layout.js';
import type { DaemonClient } from './connection.js';
import { mayAskAgain } from './disconnection.js';
import { findDaemon } from './handshake.js';

/** Runs a command in the daemon. Undefined if the daemon does not have the root, and the caller must run it itself. */
export async function runInDaemon<Name extends CommandName>(
  layout: StoreLayout,
  name: Name,
  params: ParamsOf<Name>,
  onProgress?: (progress: Progress) => void,
): Promise<ResultOf<Name> | undefined> {
  const addressed = { ...params, repo: layout.root } as Methods[Name]['params'];
  const answers = new Map<DaemonClient, Promise<ResultOf<Name>>>();
  const ask = (client: DaemonClient): Promise<ResultOf<Name>> => {
    const answer = answers.get(client) ?? client.call(name, addressed, onProgress);
    answers.set(client, answer);
    return answer;
  };
  // A read does no harm in a daemon that is then replaced, so it need not wait for the handshake.
  const askEarly = (client: DaemonClient): void => void ask(client).catch(() => undefined);
  const client = layout.standard ? await findDaemon(onlyReads(name) ? askEarly : undefined) : undefined;
  try {
    return client && (await ask(client));
  } catch (error) {
    if (isFailure(error, 'not_watched') || isFailure(error, 'locked') || mayAskAgain(error)) return undefined;
    throw error;
  } finally {
    client?.close();
  }
}
