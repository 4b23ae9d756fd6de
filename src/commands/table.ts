import { analyze } from './analyze.js';
import type { CommandName } from './api.js';
import { build } from './build.js';
import type { Command } from './command.js';
import { du } from './du.js';
import { duplicates } from './duplicates.js';
import { exportGraph } from './export.js';
import { find } from './find.js';
import { pack } from './pack.js';
import { query } from './query.js';
import { status } from './status.js';
import { verify } from './verify.js';
import { wait } from './wait.js';
import { why } from './why.js';

/** All that can be asked of one root. The CLI, the socket and the library call this and nothing else. */
export const COMMANDS: { [Name in CommandName]: Command<Name> } = {
  analyze,
  build,
  du,
  duplicates,
  export: exportGraph,
  find,
  pack,
  query,
  status,
  verify,
  wait,
  why,
};

export function isCommandName(name: string): name is CommandName {
  return Object.hasOwn(COMMANDS, name);
}
