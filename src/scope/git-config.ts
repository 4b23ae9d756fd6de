// Git's settings, read as git-config(1) describes them. Running git could run a program that a tree names.
import { homedir } from 'node:os';
import { dirname, isAbsolute, resolve } from 'node:path';
import { canonicalPath } from '../base/files.js';
import { globMatcher } from './glob.js';

/** A file may include itself, many times over. */
const MOST_INCLUDES = 100;
const LONGEST_CONDITION = 4096;
/** A comment, a section's header, or a name with its value, which a backslash carries on to the next line. */
const ITEM = /[#;].*|\[([\w.-]+)(?:[ \t]+"((?:\\.|[^"\\\n])*)")?\]|([a-z][\w-]*)[ \t]*(?:=((?:\\\n?.?|[^\\\n])*))?/gi;
const VALUE_PART = /\\(.?)|"|[^\\"#; \t]+|./gs;
const ESCAPES: Record<string, string> = { '\n': '', n: '\n', t: '\t', b: '\b' };

export type ReadFile = (path: string) => string | undefined;

/** What `includeIf` can ask about. */
export interface Repository {
  top: string;
  gitFolder: string;
  branch(): string | undefined;
}

export const withHome = (path: string): string => path.replace(/^~(?=\/)/, () => homedir());

export const isTrue = (value = ''): boolean => /^(true|yes|on|-?0*[1-9]\d*)$/i.test(value);

function valueOf(written: string): string {
  let [value, spaces, isQuoted] = ['', '', false];
  for (const [part, escaped] of written.matchAll(VALUE_PART)) {
    if (!isQuoted && '#;'.includes(part)) break;
    if (!isQuoted && ' \t'.includes(part)) {
      if (value !== '') spaces += part;
      continue;
    }
    if (part === '"') isQuoted = !isQuoted;
    value += spaces + (escaped === undefined ? part.replace('"', '') : (ESCAPES[escaped] ?? escaped));
    spaces = '';
  }
  return value;
}

/** Each as `section.subsection.name`, where only the subsection keeps its case. */
function* settingsIn(text: string): Generator<[key: string, value: string]> {
  let prefix = '';
  for (const [, section, subsection, name, value = 'true'] of text.replaceAll('\r\n', '\n').matchAll(ITEM)) {
    if (section) prefix = `${section.toLowerCase()}.${subsection ? `${subsection.replace(/\\(.)/g, '$1')}.` : ''}`;
    else if (name) yield [prefix + name.toLowerCase(), valueOf(value)];
  }
}

function matches(pattern: string, text: string): boolean {
  // Braces are plain characters to git.
  return globMatcher(pattern.replace(/\/$/, '/**').replaceAll('{', '\\{'))(text);
}

/** `hasconfig:` is taken to be false. */
function holds(condition: string, file: string, repository: Repository): boolean {
  const [, kind, folded, written = ''] = /^(gitdir|worktree|onbranch)(\/i)?:(.*)/.exec(condition) ?? [];
  if (!kind || written.length > LONGEST_CONDITION) return false;
  if (kind === 'onbranch') {
    const branch = repository.branch();
    return branch !== undefined && matches(written, branch);
  }
  const placed = written.replace(/^[~.](?=\/)/, (mark) =>
    (mark === '~' ? canonicalPath(homedir()) : dirname(canonicalPath(file))).replace(/[*?[\\]/g, '\\$&'),
  );
  const spelled = (text: string): string => (folded ? text.toLowerCase() : text);
  const pattern = isAbsolute(placed) ? placed.slice(1) : `**/${placed}`;
  return matches(spelled(pattern), spelled(kind === 'gitdir' ? repository.gitFolder : repository.top).slice(1));
}

/** The last value of each setting in these files, weakest first, and in the files that they include. */
export function readGitConfig(files: string[], repository: Repository, read: ReadFile): Map<string, string> {
  const settings = new Map<string, string>();
  let includes = 0;
  const load = (file: string): void => {
    for (const [key, value] of settingsIn(read(file) ?? '')) {
      settings.set(key, value);
      const [isInclude, condition] = /^include(?:if\.(.*))?\.path$/.exec(key) ?? [];
      if (!isInclude || ++includes > MOST_INCLUDES) continue;
      if (condition === undefined || holds(condition, file, repository)) load(resolve(dirname(file), withHome(value)));
    }
  };
  files.forEach(load);
  return settings;
}
