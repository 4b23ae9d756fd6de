// Every run of git. A repository may have come from anyone, so nothing that its config names is run, nothing is
// fetched, and only commands that take no lock on it are used.
import { execFile } from 'node:child_process';
import { relative } from 'node:path';
import { codeOf, Failure } from '../../base/errors.js';
import { workTreeTop } from '../../scope/git-layout.js';

const TIME_LIMIT_MS = 120_000;
const OUTPUT_LIMIT = 500 * 1024 * 1024;
/** The others could point git at another repository: a daemon may have been started from a hook. */
const KEPT_VARIABLES = /^(?!GIT_)|^GIT_(CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)|EXEC_PATH)$/;
const GUARDS = { GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: '', GIT_LITERAL_PATHSPECS: '1' };
const FILTER_OFF = ['clean=', 'smudge=', 'process=', 'required=false'];

export interface GitCall {
  input?: string;
  /** In place of the repository's own index. */
  indexFile?: string;
  /** Status 1 means "there is none", and gives the empty string. */
  mayBeAbsent?: boolean;
  settings?: string[];
  /** `latin1` gives one character for each byte. */
  encoding?: 'utf8' | 'latin1';
}

/** The fields of output that was asked for with -z. */
export const fieldsOf = (output: string): string[] => output.split('\0').slice(0, -1);

/** The work tree that holds a root. Paths that go to git, or come from it, are relative to its top. */
export class Git {
  private programsOff?: Promise<string[]>;

  static around(root: string): Git | undefined {
    const top = workTreeTop(root);
    return top === undefined ? undefined : new Git(top, relative(top, root));
  }

  /** @param prefix the root's path in the work tree */
  private constructor(
    readonly top: string,
    readonly prefix: string,
  ) {}

  /** For commands that look only at objects, refs and config. */
  run(
    args: string[],
    { input = '', indexFile, mayBeAbsent, settings = [], encoding = 'utf8' }: GitCall = {},
  ): Promise<string> {
    const inherited = Object.entries(process.env).filter(([name]) => KEPT_VARIABLES.test(name));
    const env = { ...Object.fromEntries(inherited), ...GUARDS, GIT_INDEX_FILE: indexFile };
    const overrides = ['core.fsmonitor=', ...settings].flatMap((setting) => ['-c', setting]);
    const line = ['--no-pager', '-C', this.top, `--work-tree=${this.top}`, ...overrides, ...args];
    return new Promise((resolve, reject) => {
      const options = { env, encoding, cwd: '/', timeout: TIME_LIMIT_MS, maxBuffer: OUTPUT_LIMIT };
      const child = execFile('git', line, options, (error, stdout, stderr) => {
        if (!error || (mayBeAbsent && error.code === 1)) return resolve(stdout);
        const said = error.killed ? 'it took too long' : stderr.trim();
        const cause = codeOf(error) === 'ENOENT' ? 'it is not installed, or not on the PATH' : said;
        const cure = 'See that `git status` works there.';
        reject(new Failure('git', `Cannot ask git about ${this.top}: ${cause.replace(/\.$/, '')}.\n${cure}`));
      });
      child.stdin?.on('error', () => undefined).end(input);
    });
  }

  /** For commands that may read working files or write an index, which is when git runs filters and hooks. */
  async runOnFiles(args: string[], call: GitCall = {}): Promise<string> {
    // A split index keeps its shared part in the repository, wherever the index itself is written.
    const settings = [
      'core.hooksPath=/dev/null',
      'core.splitIndex=false',
      ...(await (this.programsOff ??= this.disablePrograms())),
    ];
    return this.run(args, { ...call, settings });
  }

  /** The id of the tree that a revision has; undefined if git knows no such revision. */
  async treeOf(revision: string): Promise<string | undefined> {
    if (/^[-^]/.test(revision)) return undefined;
    const tree = await this.run(['rev-parse', '--quiet', '--verify', `${revision}^{tree}`], { mayBeAbsent: true });
    return /^[0-9a-f]+\n$/.test(tree) ? tree.trim() : undefined;
  }

  /** Filters, and the hooks that newer gits take from the config, which `core.hooksPath` does not reach. */
  private async disablePrograms(): Promise<string[]> {
    const list = ['config', '-z', '--name-only', '--get-regexp', '^(filter|hook)\\.'];
    const keys = fieldsOf(await this.run(list, { mayBeAbsent: true }));
    const programs = [...new Set(keys.map((key) => key.slice(0, key.lastIndexOf('.'))))];
    const unnameable = programs.find((program) => /[=\ufffd]/.test(program));
    if (unnameable) {
      const cure = 'Give it a plain name in the git config.';
      throw new Failure('git', `Git is not asked about ${this.top}, as ${unnameable} cannot be turned off. ${cure}`);
    }
    return programs.flatMap((program) =>
      (program.startsWith('hook') ? ['enabled=false'] : FILTER_OFF).map((off) => `${program}.${off}`),
    );
  }
}
