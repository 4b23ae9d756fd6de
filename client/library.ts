// `ftreekg`: the engine's class, taught to let the daemon answer for a root that it watches.
import type { CommandName, ParamsOf, Progress, ResultOf } from '../src/commands/api.js';
import { FileTreeKG as InProcessFileTreeKG } from '../src/index.js';
import { runInDaemon } from './route.js';

export type { BuildOptions, FileTreeKGOptions, QueryOptions } from '../src/index.js';
export * from './types.js';

export class FileTreeKG extends InProcessFileTreeKG {
  protected override async run<Name extends CommandName>(
    name: Name,
    params: ParamsOf<Name>,
    onProgress?: (progress: Progress) => void,
  ): Promise<ResultOf<Name>> {
    return (await runInDaemon(this.layout, name, params, onProgress)) ?? super.run(name, params, onProgress);
  }
}
