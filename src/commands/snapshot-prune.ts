import * as z from 'zod';
import { Failure } from '../base/errors.js';
import { repeatsAmong } from '../history/snapshots/compare.js';
import { dropSnapshots } from '../history/snapshots/drop.js';
import { requireSnapshot } from '../history/snapshots/find.js';
import { flag } from './command.js';
import { snapshotCommand, snapshotName, snapshotsPlace } from './snapshot-command.js';

export const snapshotPrune = snapshotCommand<'snapshot.prune'>(
  snapshotsPlace.extend({ keys: z.array(snapshotName, 'a list of keys').optional(), dry_run: flag }),
  async (seen, { keys = [], dry_run = false }, store) => {
    if (store?.writable === false && !dry_run) {
      throw new Failure('locked', 'Another ftreekg is updating this index. Try again when it is done.');
    }
    const isNamed = keys.length > 0;
    const whole = seen.snapshots.filter(({ file }) => seen.has(file));
    const unwanted = isNamed ? keys.map((key) => requireSnapshot(seen, key)) : await repeatsAmong(whole, store);
    // A snapshot may have been saved while the journal was read.
    const folder = seen.reread();
    const removed = [...new Set(unwanted.map(({ key }) => key))];
    const broken_entries = folder.snapshots.filter(({ file }) => !isNamed && !folder.has(file)).map(({ key }) => key);
    const orphaned_files = isNamed ? [] : folder.unlisted;
    if (!dry_run) {
      const marks = isNamed ? [] : (store?.snapshotMarks.all() ?? []);
      const unlisted = marks.filter((mark) => mark.folder === folder.id && !folder.withKey(mark.key));
      dropSnapshots(folder, new Set([...removed, ...broken_entries, ...unlisted.map(({ key }) => key)]), store);
      folder.deleteFiles(orphaned_files);
    }
    return { removed, broken_entries, orphaned_files, dry_run, notes: folder.notes };
  },
);
