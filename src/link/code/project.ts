import type { Surface } from '../../graph/code.js';
import type { CodeFile } from '../../store/code-files.js';
import type { Need } from '../../store/code-needs.js';
import type { Store } from '../../store/store.js';
import type { Candidate } from '../../store/symbols.js';

const MOST_REMEMBERED = 30_000;
const MOST_SURFACE_CHARACTERS = 6_000_000;

const lastParts = (path: string, count: number): string => path.split('/').slice(-count).join('/');

/** What is doubted when a file comes or goes, for those who asked how paths end. */
export const needsOfEnding = (path: string): Need[] => [`ending:${lastParts(path, 1)}`, `ending:${lastParts(path, 2)}`];

/** Answers that hold until any file of code changes. */
export class Memory {
  readonly answers = new Map<string, unknown>();
  characters = 0;
  private revision?: number;

  keepFor(revision: number): void {
    const isFull = this.answers.size > MOST_REMEMBERED || this.characters > MOST_SURFACE_CHARACTERS;
    if (revision !== this.revision || isFull) this.forget();
    this.revision = revision;
  }

  forget(): void {
    this.answers.clear();
    this.characters = 0;
  }
}

/**
 * All that a resolver may know of other files. Each question is recorded, and the file is linked again when an answer
 * changes. So a resolver remembers nothing from one file to the next, and changes nothing that it is given.
 * Lists are sorted by path.
 */
export class Project {
  readonly needs = new Set<Need>();

  constructor(
    private readonly store: Store,
    private readonly memory: Memory,
  ) {}

  /** Whether there is a file of code, or a manifest, at a path. */
  has(path: string): boolean {
    this.needs.add(`path:${path}`);
    return this.fileAt(path) !== undefined;
  }

  surface(path: string): Readonly<Surface> | undefined {
    return this.ask(`surface:${path}`, 'code', () => {
      const text = this.fileAt(path)?.language ? this.textAt(path) : undefined;
      return text === undefined ? undefined : (JSON.parse(text) as Surface);
    });
  }

  /** What `parse` makes of a manifest such as `go.mod`; undefined if that throws. A path always has the same parser. */
  manifest<Value>(path: string, parse: (text: string) => Value): Value | undefined {
    return this.ask(`surface:${path}`, 'manifest', () => {
      const text = this.fileAt(path)?.language === null ? this.textAt(path) : undefined;
      try {
        return text === undefined ? undefined : parse(text);
      } catch {
        return undefined;
      }
    });
  }

  /** The definitions of a name that are not private, in any language. */
  named(name: string): readonly Candidate[] {
    return this.ask(`name:${name}`, '', () => this.store.symbols.candidates(name));
  }

  /** The files of code directly in a folder. */
  inFolder(folder: string): readonly string[] {
    return this.ask(`folder:${folder}`, '', () => {
      const id = this.store.entries.folderId(folder);
      return id === undefined ? [] : this.store.codeFiles.inFolder(id);
    });
  }

  /** The files that declare a package. */
  inPackage(name: string): readonly string[] {
    return this.ask(`package:${name}`, '', () => this.store.codeFiles.inPackage(name));
  }

  /** The files of code, and manifests, whose path is this or ends in `/` and this. */
  ending(parts: string): readonly string[] {
    return this.ask(`ending:${lastParts(parts, 2)}`, parts, () => this.store.codeFiles.ending(parts));
  }

  /** For the linker, as it records nothing. */
  fileAt(path: string): CodeFile | undefined {
    return this.recall(`file ${path}`, () => this.store.codeFiles.at(path));
  }

  private textAt(path: string): string | undefined {
    const text = this.store.codeFiles.surface(this.fileAt(path)?.documentId ?? 0);
    this.memory.characters += text?.length ?? 0;
    return text;
  }

  private ask<Value>(need: Need, detail: string, answer: () => Value): Value {
    this.needs.add(need);
    return this.recall(detail ? `${need}\0${detail}` : need, answer);
  }

  private recall<Value>(key: string, answer: () => Value): Value {
    const { answers } = this.memory;
    if (!answers.has(key)) answers.set(key, answer());
    return answers.get(key) as Value;
  }
}
