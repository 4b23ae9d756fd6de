import { isAbsolute } from 'node:path';
import * as z from 'zod';
import { SnapshotFolder } from '../history/snapshots/folder.js';
import type { Store } from '../store/store.js';
import type { ParamsOf, ResultOf } from './api.js';
import { type Command, text } from './command.js';

type Name = `snapshot.${'list' | 'show' | 'diff' | 'prune'}`;

export const snapshotsPlace = z.object({ snapshots_dir: text(4096).refine(isAbsolute, 'an absolute path').optional() });
export const snapshotName = text(4096).min(1, 'a key, the start of one, a label or "latest"');

/** A command about saved snapshots. A folder of them can be read where there is no index. */
export function snapshotCommand<One extends Name>(
  params: z.ZodType<ParamsOf<One>>,
  run: (folder: SnapshotFolder, params: ParamsOf<One>, store?: Store) => ResultOf<One> | Promise<ResultOf<One>>,
): Command<One> {
  return {
    params,
    run: async ({ index: { store } }, given) =>
      run(new SnapshotFolder(store.layout, given.snapshots_dir), given, store),
    runWithoutIndex: (layout, given) =>
      given.snapshots_dir === undefined ? undefined : run(new SnapshotFolder(layout, given.snapshots_dir), given),
  };
}
