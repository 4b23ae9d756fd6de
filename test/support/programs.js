// Tests that need something of the machine. Where it is missing they are skipped, with a reason that says what to
// install. scripts/skip-reporter.js lists them, and under .ci/run fails for them.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Ends the reason for a skip that even .ci/run must accept. */
export const BEYOND_INSTALL = ', which no install brings';

/** Debian's names, where they are not the program's. */
const PACKAGES = {
  ...Object.fromEntries(['nsenter', 'setpriv', 'unshare'].map((program) => [program, 'util-linux'])),
  mkfifo: 'coreutils',
  nvim: 'neovim',
  script: "util-linux's, from bsdutils",
  'systemd-analyze': 'systemd',
};

/** An interpreter with python/test-requirements.txt, whose packages need a newer Python than the PATH may have. */
export const PYTHON = process.env.FTREEKG_TEST_PYTHON || 'python3';

export const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const works = (program, ...args) => spawnSync(program, args).status === 0;

/** The options of a test that needs what is named: `test('…', needsThat(CHROMIUM, 'Chromium: install it'), …)`. */
export const needsThat = (present, what) => ({ skip: !present && `needs ${what}` });

/** The same for a program on the PATH. With arguments, it must also succeed: `needs('nvim', '--version')`. */
export function needs(program, ...args) {
  const present = args.length > 0 ? works(program, ...args) : onPath(program);
  return needsThat(present, `\`${program}\`: install ${PACKAGES[program] ?? program}`);
}

export const needsAll = (...options) => ({ skip: options.find(({ skip }) => skip)?.skip ?? false });

/** The same for packages, which a line of Python tries. */
export function needsPython(what, trial) {
  const cure = 'install python/test-requirements.txt in Python 3.12 or 3.13, and name that in FTREEKG_TEST_PYTHON';
  return needsThat(works(PYTHON, '-c', trial), `${what}: ${cure}`);
}

/** The same for what the kernel or the network gives or denies. */
export const needsOfMachine = (present, what) => needsThat(present, what + BEYOND_INSTALL);

/** For a right, such as mounting, that a command tries. */
export const allowedTo = (what, program, ...args) =>
  needsAll(needs(program), needsOfMachine(works(program, ...args), `the right to ${what}`));

export const NEEDS_GIT = needs('git', '--version');
