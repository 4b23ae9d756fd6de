import ignore from 'ignore';

interface Match {
  ignored: boolean;
  unignored: boolean;
  rule?: { pattern: string; mark?: string };
}

// The public `test` remembers every path it is asked and judges its ancestors too, by this file alone, which is
// wrong when a deeper file has let an ancestor back in. So the version is pinned, and a test compares us with git.
interface RuleList {
  _rules: { test(path: string, mode: 'regex'): Match };
}

/** A rule that leaves the path out, `true` for a `!` rule that lets it in, or undefined when no rule speaks. */
export type IgnoreVerdict = string | true | undefined;

/** One file of patterns in git's syntax. */
export class IgnoreFile {
  private readonly rules: RuleList['_rules'];

  /** @param toOwnPath turns a path in the root into one relative to the folder that the patterns are anchored to */
  constructor(
    private readonly label: string,
    text: string,
    private readonly toOwnPath: (path: string) => string,
    ignoresCase = false,
  ) {
    const matcher = ignore({ ignorecase: ignoresCase });
    text.split(/\r?\n/).forEach((pattern, at) => matcher.add({ pattern, mark: String(at + 1) }));
    this.rules = (matcher as unknown as RuleList)._rules;
  }

  judge(path: string, isDirectory: boolean): IgnoreVerdict {
    const { unignored, rule } = this.rules.test(this.toOwnPath(path) + (isDirectory ? '/' : ''), 'regex');
    if (rule) return `${this.label}, line ${rule.mark}: ${rule.pattern}`;
    return unignored || undefined;
  }
}

/** The first file with something to say decides. */
export function judgeByFiles(files: readonly IgnoreFile[], path: string, isDirectory: boolean): IgnoreVerdict {
  for (const file of files) {
    const verdict = file.judge(path, isDirectory);
    if (verdict !== undefined) return verdict;
  }
  return undefined;
}
