import { relative } from 'node:path';
import { Failure } from '../base/errors.js';
import { canonicalPath } from '../base/files.js';
import { modelFolder, stateFolder } from '../base/places.js';
import { configFingerprint, readConfig } from '../scope/config.js';
import { Scope } from '../scope/scope.js';
import { DEFAULT_SETTINGS, type RootOptions, type Settings } from '../scope/settings.js';
import { knowledgeDatabase, snapshotsFolder, type StoreLayout } from '../store/layout.js';
import type { Store } from '../store/store.js';

/** What ftreekg writes that may lie inside the root, as paths in it. */
function ownPaths(layout: StoreLayout): Set<string> {
  const { root, database, lock, lancedb } = layout;
  const databaseFiles = [database, knowledgeDatabase(layout)].flatMap((file) =>
    ['', '-wal', '-shm', '-journal'].map((suffix) => file + suffix),
  );
  const homeFiles = ['', '/logs', '/daemon.sock', '/daemon.lock', '/roots.json'].map((name) => stateFolder() + name);
  const paths = [...databaseFiles, lock, `${lock}-link`, lancedb, snapshotsFolder(layout), modelFolder(), ...homeFiles];
  return new Set(paths.map((path) => relative(root, canonicalPath(path))));
}

/** A root's settings and scope, kept up with its config files and remembered flags. */
export class RootSettings {
  values!: Settings;
  scope!: Scope;
  /** What is wrong in the config files. */
  problems: string[] = [];
  /** A config file cannot be understood, and the last good reading stands in for it. */
  isBroken = false;
  private fingerprint = '';

  constructor(private readonly store: Store) {
    this.load();
  }

  get options(): RootOptions {
    return this.store.meta.get('options') ?? {};
  }

  remember(options: RootOptions): void {
    if (!this.store.meta.holds('options', options))
      this.store.transaction(() => this.store.meta.set('options', options));
  }

  /** No watch covers all of these files, so they are read before each answer. */
  isOutdated(): boolean {
    return configFingerprint(this.store.layout.root) !== this.fingerprint || this.scope.isOutdated();
  }

  /** Reads everything again, and says whether the scope may have changed. */
  load(): boolean {
    const { meta, layout } = this.store;
    const fingerprint = configFingerprint(layout.root);
    const { values, problems } = readConfig(layout.root);
    const config = values ?? meta.get('config');
    // With no earlier reading to fall back on, a guess could index what the user meant to leave out.
    if (!config) throw new Failure('config', problems.join('\n'));
    if (this.store.writable && !meta.holds('config', config)) this.store.transaction(() => meta.set('config', config));

    const before = this.values as Settings | undefined;
    this.fingerprint = fingerprint;
    this.problems = problems;
    this.isBroken = !values;
    this.values = { ...DEFAULT_SETTINGS, ...config, ...this.options };
    const scopeKeys = ({ include, exclude, gitignore }: Settings): string =>
      JSON.stringify([include, exclude, gitignore]);
    const changed = !before || scopeKeys(before) !== scopeKeys(this.values) || this.scope.isOutdated();
    if (changed) this.scope = this.freshScope();
    return changed;
  }

  freshScope(): Scope {
    return new Scope(this.store.layout.root, this.values, ownPaths(this.store.layout));
  }
}
