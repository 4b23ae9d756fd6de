import type { Methods } from '../daemon/protocol.js';
import { isFailure } from '../src/base/errors.js';
import type { CommandName, ParamsOf, Progress, ResultOf } from '../src/commands/api.js';
import type { StoreLayout } from '../src/store/layout.js';
import { findDaemon } from './handshake.js';

/** Runs a command in the daemon. Undefined if the daemon does not have the root, and the caller must run it itself. */
export async function runInDaemon<Name extends CommandName>(
  layout: StoreLayout,
  name: Name,
  params: ParamsOf<Name>,
  onProgress?: (progress: Progress) => void,
): Promise<ResultOf<Name> | undefined> {
  const client = layout.standard ? await findDaemon() : undefined;
  try {
    const addressed = { ...params, repo: layout.root } as Methods[Name]['params'];
    return await client?.call(name, addressed, onProgress);
  } catch (error) {
    if (isFailure(error) && ['not_watched', 'locked', 'disconnected'].includes(error.reason)) return undefined;
    throw error;
  } finally {
    client?.close();
  }
}
