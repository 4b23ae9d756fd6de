import * as z from 'zod';
import { snapshotMetrics } from '../analysis/code/metrics.js';
import { Failure, isFailure } from '../base/errors.js';
import { Git } from '../history/git/git.js';
import { saveSnapshot } from '../history/snapshots/save.js';
import { catchUpHistory, drain } from '../sync/barrier.js';
import { type Command, flag, text } from './command.js';
import { snapshotsPlace } from './snapshot-command.js';

const KEY = 'letters, digits, dots, dashes and underscores, such as the output of `git write-tree`';

/** FTreeKG's key. Where git does not answer, any other will do. */
async function headTree(root: string): Promise<string | undefined> {
  try {
    return await Git.around(root)?.treeOf('HEAD');
  } catch (error) {
    if (isFailure(error, 'git')) return undefined;
    throw error;
  }
}

export const snapshotSave: Command<'snapshot.save'> = {
  params: snapshotsPlace.extend({
    label: text(200)
      .trim()
      .refine((label) => label !== 'latest', 'something other than "latest", which means the newest snapshot')
      .optional(),
    branch: text(1000).optional(),
    tree_hash: z
      .string(KEY)
      .regex(/^(?!(manifest|latest)$)(\w[\w.-]{0,99})?$/i, KEY)
      .optional(),
    trigger: z.enum(['manual', 'hook'], 'manual or hook').optional(),
    full: flag,
  }),
  async run(host, { label, branch, tree_hash, trigger = 'manual', snapshots_dir, full }) {
    const { index } = host;
    if (index.names.inFirstScan || !index.store.writable) await drain(host, 'names');
    if (full) await drain(host, 'content');
    const [key] = await Promise.all([tree_hash || headTree(index.root), catchUpHistory(host)]);
    if (index.store.tallies.nodeCount === 0) {
      const cure = '`ftreekg why PATH` says why a path is absent.';
      throw new Failure('history', `Nothing is indexed in ${index.root}, so there is nothing to snapshot. ${cure}`);
    }
    const { metrics, note } = await snapshotMetrics(index.store, full);
    const request = { metrics, trigger, label: label || undefined, branch, key, folder: snapshots_dir };
    const snapshot = await saveSnapshot(index.store, request);
    const isRekeyed = tree_hash && snapshot.key !== tree_hash;
    return {
      ...snapshot,
      notes: [
        ...(isRekeyed ? [`Another snapshot has the key ${tree_hash}, so this one has its own.`] : []),
        ...(note ? [note] : []),
      ],
    };
  },
};
