// Globs as a shell reads them. Glob packages let a name's own `(`, `|` or `"` act as syntax, split an emoji at `?`,
// and can backtrack for minutes on `*a*a*a*a*a*b`, which would stop the daemon.

/** Braces that would give more alternatives than this are read as text. */
const MOST_ALTERNATIVES = 256;
const INNERMOST_BRACES = /(?<!\\)\{([^{}]*,[^{}]*)\}/;
/** An escaped character, a set such as `[!a-z]`, or any one character. */
const TOKEN = /\\(.)|\[([!^]|(?![!^]))(.[^\]]*)\]|./gsu;

const literal = (character: string): string => `\\u{${(character.codePointAt(0) as number).toString(16)}}`;

function alternativesOf(glob: string): string[] {
  const done: string[] = [];
  const open = [glob];
  for (let next = open.pop(); next !== undefined; next = open.pop()) {
    const braces = INNERMOST_BRACES.exec(next);
    if (braces) {
      const [before, after] = [next.slice(0, braces.index), next.slice(braces.index + braces[0].length)];
      for (const choice of (braces[1] as string).split(',')) open.push(before + choice + after);
    } else done.push(next);
    if (done.length + open.length > MOST_ALTERNATIVES) return [glob];
  }
  return done;
}

function setSource(negated: boolean, members: string): string {
  const ranges = [...members.matchAll(/(.)(?:-(.))?/gsu)].map(([, from = '', to = from]) =>
    Number(from.codePointAt(0)) <= Number(to.codePointAt(0)) ? `${literal(from)}-${literal(to)}` : '',
  );
  return `(?!/)[${negated ? '^' : ''}${ranges.join('')}]`;
}

/** Regular-expression source for one glob. */
class Translation {
  private groups = 0;

  path(glob: string): string {
    const runs: string[][] = [[]];
    const names = glob.split('/');
    for (const name of names) {
      if (name === '**') runs.push([]);
      else runs.at(-1)?.push(`${this.name(name)}/`);
    }
    if (names.at(-1) === '**') runs.at(-1)?.push('[^/]+/');
    return this.joined(runs, '(?:[^/]+/)*');
  }

  private name(glob: string): string {
    const runs: string[][] = [[]];
    for (const [token, escaped, negation, members] of glob.matchAll(TOKEN)) {
      if (token === '*') runs.push([]);
      else if (members !== undefined) runs.at(-1)?.push(setSource(negation !== '', members));
      else runs.at(-1)?.push(token === '?' ? '[^/]' : literal(escaped ?? token));
    }
    return this.joined(runs, '[^/]*');
  }

  /** The earliest place for a run between two gaps is as good as any, so a lookahead pins it there for good. */
  private joined(runs: string[][], gap: string): string {
    const pieces = runs.map((run, at) => {
      const source = run.join('');
      if (at === 0) return source;
      if (at === runs.length - 1) return gap + source;
      const group = `g${this.groups++}`;
      return source && `(?=(?<${group}>${gap}?${source}))\\k<${group}>`;
    });
    return pieces.join('');
  }
}

/** Tests whole paths. `*`, `?` and `[a-z]` stay within a name, `**` stands for any folders, `{a,b}` for either. */
export function globMatcher(glob: string): (path: string) => boolean {
  const expressions = alternativesOf(glob).map((one) => new RegExp(`^${new Translation().path(one)}$`, 'u'));
  return (path) => expressions.some((expression) => expression.test(`${path}/`));
}
