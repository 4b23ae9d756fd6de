import { existsSync, lstatSync } from 'node:fs';
import { join, relative } from 'node:path';
import { type FileStat, readSettingsFile } from '../base/files.js';
import { absolutePath, childOf, isWithin, lineageOf, nameOf, parentOf } from '../base/paths.js';
import { EXPORT_IGNORE_FILE, STORE_FOLDER } from '../base/places.js';
import type { PathKind } from '../graph/types.js';
import { ignoreSettings, workTreeTop } from './git-layout.js';
import { IgnoreFile, judgeByFiles } from './ignore-file.js';
import { NameList } from './name-list.js';
import type { Settings } from './settings.js';

const SKIPPED_FOLDERS = new Set(['venv', 'env', '__pycache__', 'build', 'dist', 'egg-info', 'node_modules']);
const OWN_IGNORE_FILES = [EXPORT_IGNORE_FILE, '.ftreekgignore', '.stratumignore'];
/** Each look at a path costs a step for each folder in it, so a runaway chain would cost the square of its length. */
const MOST_DEPTH = 256;
const RULE_NAMES = new Set([...OWN_IGNORE_FILES, '.gitignore', '.git']);

/** A `passage` is a folder outside `include` that is walked, since included names may lie below it. It is no node. */
export type EntryKind = PathKind | 'passage';

export type Verdict = { kind: EntryKind; reason?: undefined } | { kind?: undefined; reason: string };

interface GitRules {
  files: readonly IgnoreFile[];
  ignoresCase: boolean;
}

/** The ignore files in force in one folder, strongest first. `git` is undefined outside a work tree. */
interface FolderRules {
  own: readonly IgnoreFile[];
  git?: GitRules;
}

/** Whether a change to a file of this name can change the scope of the folder that holds it. */
export function isRuleName(name: string): boolean {
  return RULE_NAMES.has(name);
}

function isSymlink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

/** The one predicate for what belongs in the index. Scan, watcher, `verify` and `why` all ask it. */
export class Scope {
  private readonly folders = new Map<string, FolderRules>();
  /** Rule files that no watch covers, with the text they had when they were read. */
  private readonly unwatchedFiles = new Map<string, string | undefined>();
  private readonly top: string | undefined;
  private readonly outerRules: FolderRules;
  private readonly included: NameList;
  private readonly excluded: NameList;

  /** @param ownPaths what ftreekg itself writes under the root */
  constructor(
    private readonly root: string,
    private readonly settings: Settings,
    private readonly ownPaths: ReadonlySet<string>,
  ) {
    this.included = new NameList(settings.include);
    this.excluded = new NameList(settings.exclude);
    this.top = workTreeTop(root);
    this.outerRules = { own: [], git: this.rulesAboveRoot() };
  }

  /** Judges a path whose parent is in scope. */
  judge(path: string, stat: FileStat): Verdict {
    const isDirectory = stat.isDirectory();
    if (!isDirectory && !stat.isFile() && !stat.isSymbolicLink()) return { reason: 'it is a socket, pipe or device' };
    const reason = this.exclusion(path, isDirectory);
    if (reason) return { reason };
    if (this.settings.include.length > 0 && !lineageOf(path).some((step) => this.included.match(step))) {
      return isDirectory && this.included.leadsThrough(path) ? { kind: 'passage' } : { reason: this.notIncluded };
    }
    return { kind: isDirectory ? 'directory' : stat.isFile() ? 'file' : 'symlink' };
  }

  get notIncluded(): string {
    return `it is outside \`include\` (${this.settings.include.join(', ')})`;
  }

  isOwn(path: string): boolean {
    return this.ownPaths.has(path) || nameOf(path) === STORE_FOLDER;
  }

  /** Reads a folder's rules afresh. Its listing saves looking for files that are not there. */
  enter(folder: string, listing?: ReadonlySet<string>): FolderRules {
    const inherited = folder === '' ? this.outerRules : this.rulesOf(parentOf(folder));
    const location = absolutePath(this.root, folder);
    const has = (name: string): boolean => listing?.has(name) ?? existsSync(join(location, name));
    const toOwnPath = (path: string): string => path.slice(folder === '' ? 0 : folder.length + 1);
    const load = (name: string, ignoresCase?: boolean): IgnoreFile[] => {
      const text = has(name) ? this.readRules(join(location, name)) : undefined;
      return text ? [new IgnoreFile(childOf(folder, name), text, toOwnPath, ignoresCase)] : [];
    };

    const startsWorkTree = this.settings.gitignore && has('.git');
    const outerGit = startsWorkTree ? this.workTreeRules(location, toOwnPath) : inherited.git;
    const own = OWN_IGNORE_FILES.flatMap((name) => load(name));
    const git = outerGit ? load('.gitignore', outerGit.ignoresCase) : [];
    const rules =
      startsWorkTree || own.length + git.length > 0
        ? { own: [...own, ...inherited.own], git: outerGit && { ...outerGit, files: [...git, ...outerGit.files] } }
        : inherited;
    this.folders.set(folder, rules);
    return rules;
  }

  leave(folder: string): void {
    this.folders.delete(folder);
  }

  /** Drops what was read of the rules at and below a folder. */
  forget(folder: string): void {
    for (const known of this.folders.keys()) if (isWithin(known, folder)) this.folders.delete(known);
  }

  /** Whether a rule that no watch covers has changed since it was read. */
  isOutdated(): boolean {
    if (this.settings.gitignore && workTreeTop(this.root) !== this.top) return true;
    return [...this.unwatchedFiles].some(([path, text]) => readSettingsFile(path) !== text);
  }

  private exclusion(path: string, isDirectory: boolean): string | undefined {
    const name = nameOf(path);
    if (this.isOwn(path)) return 'ftreekg keeps its own files there';
    if (isDirectory && name === '.git') return 'git keeps its own files there';
    if (isDirectory && path.length > 2 * MOST_DEPTH && path.split('/').length > MOST_DEPTH) {
      return `it is more than ${MOST_DEPTH} folders deep; to index it, watch a folder nearer to it`;
    }
    const excludedBy = this.excluded.match(path);
    if (excludedBy) return `\`exclude\` names ${excludedBy}`;

    const rules = this.rulesOf(parentOf(path));
    const own = judgeByFiles(rules.own, path, isDirectory);
    if (own !== undefined) return own === true ? undefined : `it is ignored by ${own}`;
    if (isDirectory && !this.included.spellsOut(path)) {
      const cure = `to index it, add the line !${name}/ to .ftreekgignore`;
      if (SKIPPED_FOLDERS.has(name)) return `folders named ${name} are on the default skip list; ${cure}`;
      if (name.startsWith('.')) return `dot-directories are skipped by default; ${cure}`;
    }
    const git = rules.git && judgeByFiles(rules.git.files, path, isDirectory);
    return typeof git === 'string' ? `it is ignored by ${git}` : undefined;
  }

  private rulesOf(folder: string): FolderRules {
    return this.folders.get(folder) ?? this.enter(folder);
  }

  /** Git does not follow a link to its rules. We do for ours, and no event tells of an edit at its other end. */
  private readRules(file: string): string | undefined {
    if (nameOf(file) !== '.gitignore' && isSymlink(file)) return this.readUnwatched(file);
    return readSettingsFile(file, { follow: false });
  }

  private readUnwatched(path: string): string | undefined {
    if (!this.unwatchedFiles.has(path)) this.unwatchedFiles.set(path, readSettingsFile(path));
    return this.unwatchedFiles.get(path);
  }

  private loadUnwatched(file: string, toOwnPath: (path: string) => string, ignoresCase: boolean): IgnoreFile[] {
    const text = this.readUnwatched(file);
    return text ? [new IgnoreFile(file, text, toOwnPath, ignoresCase)] : [];
  }

  private workTreeRules(top: string, toOwnPath: (path: string) => string): GitRules {
    const { files, ignoresCase } = ignoreSettings(top, (path) => this.readUnwatched(path));
    return { files: files.flatMap((file) => this.loadUnwatched(file, toOwnPath, ignoresCase)), ignoresCase };
  }

  /** Git's rules for a root that lies below the top of a work tree. */
  private rulesAboveRoot(): GitRules | undefined {
    const { top, root } = this;
    if (!this.settings.gitignore || top === undefined || top === root) return undefined;
    const steps = lineageOf(relative(top, root));
    const rules = (toTopPath: (path: string) => string, folders: string[]): GitRules => {
      const { files, ignoresCase } = this.workTreeRules(top, toTopPath);
      const nested = folders.toReversed().flatMap((folder) => {
        const skip = folder === '' ? 0 : folder.length + 1;
        return this.loadUnwatched(join(top, folder, '.gitignore'), (path) => toTopPath(path).slice(skip), ignoresCase);
      });
      return { files: [...nested, ...files], ignoresCase };
    };
    // A root that its work tree ignores was asked for all the same, so that tree's rules do not reach into it.
    const isIgnored = (step: string): boolean =>
      typeof judgeByFiles(rules(String, lineageOf(step).map(parentOf)).files, step, true) === 'string';
    if (steps.some(isIgnored)) return undefined;
    const prefix = relative(top, root);
    return rules((path) => childOf(prefix, path), steps.map(parentOf));
  }
}
