import type { Methods } from '../daemon/protocol.js';
import { Failure, isFailure } from '../src/base/errors.js';
import { canonicalPath } from '../src/base/files.js';
import { shellWord } from '../src/base/format.js';
import { settlesWithin } from '../src/base/slices.js';
import type { CommandName, ParamsOf, ResultOf } from '../src/commands/api.js';
import type { CallOptions, DaemonClient } from './connection.js';
import { mayAskAgain } from './disconnection.js';
import { isTooLargeToAssume } from './folders.js';
import { ensureDaemon } from './handshake.js';

const ATTEMPTS = 3;
const STOPPING_MS = 5000;

/** Gives the root back, unless it is one that only the user may have watched. */
export function requireProject(root: string): string {
  if (!isTooLargeToAssume(root)) return root;
  const cure = `Name a project's folder, or run \`ftreekg watch ${shellWord(root)}\` if you mean all of it.`;
  throw new Failure('not_watched', `${root} is too large to index unasked. ${cure}`);
}

/**
 * One root, for a program that stays up. Each call starts the daemon if none runs, has it watch the root if it does
 * not, and is made again if the daemon goes away meanwhile, unless that could write twice. Between calls it does
 * nothing, so `ftreekgd stop` holds.
 */
export class Session {
  readonly root: string;
  private connection?: Promise<DaemonClient>;
  private ended = false;

  /** @param connect for a program that cannot start the daemon with its own Node */
  constructor(
    root: string,
    private readonly connect: () => Promise<DaemonClient> = ensureDaemon,
  ) {
    this.root = canonicalPath(root);
  }

  call<Name extends CommandName>(name: Name, params: ParamsOf<Name>, options?: CallOptions): Promise<ResultOf<Name>> {
    const addressed = { ...params, repo: this.root } as Methods[Name]['params'];
    return this.use((client) => client.call(name, addressed, options));
  }

  /**
   * The same promises for other work on the connection, such as `subscribe`. A feed ends with `client.closed`.
   * The work begins again as a whole, so a write must be its last call.
   */
  async use<Result>(work: (client: DaemonClient) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      const client = await this.connected();
      try {
        return await work(client).catch(async (error: unknown) => {
          if (!isFailure(error, 'not_watched')) throw error;
          await client.call('watch', { repo: requireProject(this.root) });
          return work(client);
        });
      } catch (error) {
        if (isFailure(error, 'disconnected')) this.requireOpen();
        if (!mayAskAgain(error) || attempt === ATTEMPTS) throw error;
        // A daemon that is stopping says so before it has let go of its lock.
        await settlesWithin(client.closed, STOPPING_MS);
      }
    }
  }

  /** Cancels the open calls. The daemon goes on watching. */
  close(): void {
    this.ended = true;
    void this.connection?.then(
      (client) => client.close(),
      () => undefined,
    );
  }

  private requireOpen(): void {
    if (this.ended) throw new Failure('cancelled', 'The session is closed.');
  }

  private async connected(): Promise<DaemonClient> {
    const known = this.connection;
    const client = await known?.catch(() => undefined);
    this.requireOpen();
    if (client?.isOpen) return client;
    // Of the calls that find it lost, the first connects for all.
    if (!this.connection || this.connection === known) this.connection = this.connect();
    return this.connection;
  }
}
