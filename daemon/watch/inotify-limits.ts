import { readFileSync } from 'node:fs';
import { codeOf, messageOf } from '../../src/base/errors.js';

export function inotifyLimit(name: 'max_user_watches' | 'max_queued_events'): number | undefined {
  try {
    return Number(readFileSync(`/proc/sys/fs/inotify/${name}`, 'utf8'));
  } catch {
    return undefined;
  }
}

export const RAISE_WATCHES = 'Raise it with `sudo sysctl fs.inotify.max_user_watches=1048576`';

/** The system's own words mislead: ENOSPC from a watch has nothing to do with the disk. */
export function explainWatchFailure(error: unknown): string {
  if (codeOf(error) === 'ENOSPC') {
    return `the inotify watch limit (fs.inotify.max_user_watches) is reached. ${RAISE_WATCHES}, or exclude large folders`;
  }
  if (codeOf(error) === 'EMFILE') {
    return 'the limit on watchers or open files is reached. Raise fs.inotify.max_user_instances, or `ulimit -n`';
  }
  return `watching failed (${messageOf(error)}). \`ftreekgd restart\` tries again`;
}
