import type { Confidence, Import, Surface } from '../../../graph/code.js';
import type { Project } from '../project.js';
import type { Target } from './names.js';

/** Where an import leads that names files. With neither `paths` nor `holds`, that is outside the tree. */
export interface Origin {
  paths?: readonly string[];
  /** For a package: whether a definition is in it. The import then leads to the files that are used. */
  holds?: (target: Target) => boolean;
  /** The namespace that it gives. */
  space?: string;
  /** What it is called if it has no alias. */
  name?: string;
  confidence?: Confidence;
}

/** A file, as a dialect's rules see it. */
export interface Place {
  path: string;
  surface: Readonly<Surface>;
  project: Project;
  /** Parallel to the surface's imports. */
  origins: () => readonly (Origin | undefined)[];
}

/** How the names of a language are looked up. */
export interface Dialect {
  /** The namespace of a file's top level. It defaults to the package that the file declares. */
  home?: (path: string) => string;
  self?: string[];
  super?: string[];
  /** Whose members a bare name can mean: those of the innermost class, or of each enclosing one. By default none. */
  implicit?: 'innermost' | 'enclosing';
  /** Undefined for an import that is a path of names, like Java's. */
  locate?: (imported: Import, from: Place) => Origin | undefined;
  /** The namespace that a path's first name stands for, if that is special. */
  anchor?: (name: string, from: Place) => string | undefined;
  /** The file that is a namespace, and so may pass on what it imports. */
  fileOf?: (space: string, project: Project) => string | undefined;
  /** Of the global definitions of one name, those that the file is known to see, and those that it may. */
  reach?: (from: Place) => (targets: Target[], name: string) => { sure: Target[]; likely: Target[] };
  /** Whether it can name a definition in another language of its family. By default it can. */
  canName?: (target: Target) => boolean;
  /** The usual names of files whose imports hold for their whole folder. */
  preludes?: string[];
  /** The name of a class's constructors. */
  maker?: (className: string) => string;
  /** `Thing(…)` makes a thing. */
  callsClasses?: true;
  overloads?: true;
  /** Classes of one full name are parts of one class. */
  openClasses?: true;
  /** A method may be written in another namespace than its class. */
  detachedMethods?: true;
  /** An import starts from where it is written, and a path may begin with `self` or `super`. */
  relativePaths?: true;
  /** The packages around a file's own are in scope too. */
  outerPackages?: true;
  /** `A.B` opens no scope for `A`. */
  flat?: true;
  /** A variable does not hide a function of its name. */
  variablesApart?: true;
  /** A macro is called in a way of its own. */
  macrosApart?: true;
  /** A bare name may be a method of a receiver that is not written, as in a block. */
  looseReceivers?: true;
  /** Functions that are in scope can be called as methods. */
  extensions?: true;
  /** What a file does not call local is every file's. */
  leaks?: true;
}
