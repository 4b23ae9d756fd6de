import { SnapshotFolder } from '../history/snapshots/folder.js';
import { build, rootFlags } from './build.js';
import type { Command } from './command.js';
import { snapshotSave } from './snapshot-save.js';

export const init: Command<'init'> = {
  params: rootFlags,
  creates: true,
  async run(host, flags) {
    const status = await build.run(host, flags);
    const { store } = host.index;
    const [first] = new SnapshotFolder(store.layout).snapshots;
    if (first || store.tallies.nodeCount === 0) return { ...status, snapshot: first && { ...first, saved: false } };
    const { notes, ...snapshot } = await snapshotSave.run(host, { full: true });
    return { ...status, snapshot, notes: [...status.notes, ...notes] };
  },
};
