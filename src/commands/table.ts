import { analyze } from './analyze.js';
import type { CommandName } from './api.js';
import { architecture } from './architecture.js';
import { build } from './build.js';
import { callees, callers } from './calls.js';
import { centrality } from './centrality.js';
import { changes } from './changes.js';
import type { Command } from './command.js';
import { definition } from './definition.js';
import { du } from './du.js';
import { duplicates } from './duplicates.js';
import { explain } from './explain.js';
import { exportGraph } from './export.js';
import { find } from './find.js';
import { impact } from './impact.js';
import { init } from './init.js';
import { log } from './log.js';
import { node } from './node.js';
import { pack } from './pack.js';
import { query } from './query.js';
import { snapshotDiff } from './snapshot-diff.js';
import { snapshotList } from './snapshot-list.js';
import { snapshotPrune } from './snapshot-prune.js';
import { snapshotSave } from './snapshot-save.js';
import { snapshotShow } from './snapshot-show.js';
import { status } from './status.js';
import { verify } from './verify.js';
import { wait } from './wait.js';
import { why } from './why.js';

/** All that can be asked of one root. The CLI, the socket and the library call this and nothing else. */
export const COMMANDS: { [Name in CommandName]: Command<Name> } = {
  analyze,
  architecture,
  build,
  callees,
  callers,
  centrality,
  changes,
  definition,
  du,
  duplicates,
  explain,
  export: exportGraph,
  find,
  impact,
  init,
  log,
  node,
  pack,
  query,
  'snapshot.diff': snapshotDiff,
  'snapshot.list': snapshotList,
  'snapshot.prune': snapshotPrune,
  'snapshot.save': snapshotSave,
  'snapshot.show': snapshotShow,
  status,
  verify,
  wait,
  why,
};

export function isCommandName(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}
