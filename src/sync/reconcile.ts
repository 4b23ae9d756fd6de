import { readdirSync, type Stats } from 'node:fs';
import { explainUnreadable, isMissing } from '../base/errors.js';
import { absolutePath, childOf, nameOf, parentOf } from '../base/paths.js';
import type { Scope } from '../scope/scope.js';
import { type Entry, isFolder } from '../store/entries.js';
import type { Store } from '../store/store.js';
import { isUntouched, statAt, stateOf, UNDECODED } from './disk.js';

/** Told of each folder in scope. `watch` comes before every listing, so that no change falls between the two. */
export interface FolderObserver {
  watch(folder: string, stat: Stats): void;
  unwatch(folder: string): void;
}

/** What the later tiers hear from a reconcile, inside its transaction. */
export interface ChangeListener {
  added(id: number, path: string, kind: Entry['kind']): void;
  modified(entry: Entry): void;
  /** Its stat is as it was. */
  seen(entry: Entry): void;
}

/** Work in units small enough to pause after any of them. */
export type Steps = Generator<void, void, void>;

/** Receives the folders that a reconcile comes upon, to be listed in their turn. */
export type Descend = (folder: string, isNew: boolean) => void;

/** Compares paths with their rows and applies the difference. First build, restart, event and recovery are all this. */
export class Reconciler {
  constructor(
    private readonly store: Store,
    private readonly scope: () => Scope,
    private readonly changes: ChangeListener,
    private readonly observer?: FolderObserver,
  ) {}

  /** One path. If its folder is not in the index, the path is out of scope or will be met when that is listed. */
  *check(path: string, descend: Descend): Steps {
    const parent = this.store.entries.folderId(parentOf(path));
    if (parent === undefined) return;
    const stat = yield* this.apply(parent, path, this.store.entries.at(path), descend);
    // A write through one hard link changes them all, with an event for that one only.
    if (!stat?.isFile() || stat.nlink < 2) return;
    for (const twin of this.store.entries.withInode(stat.ino)) {
      const twinParent = twin.path === path ? undefined : this.store.entries.folderId(parentOf(twin.path));
      if (twinParent !== undefined) yield* this.apply(twinParent, twin.path, twin, descend);
    }
  }

  /** Every entry of one folder. */
  *list(folder: string, descend: Descend): Steps {
    const { entries, unreadable } = this.store;
    const id = entries.folderId(folder);
    if (id === undefined) return;
    let names: Set<string>;
    try {
      const stat = statAt(this.locate(folder));
      if (!stat?.isDirectory()) return yield* this.vanished(folder, descend);
      this.observer?.watch(folder, stat);
      names = new Set(readdirSync(this.locate(folder)));
    } catch (error) {
      if (isMissing(error)) return yield* this.vanished(folder, descend);
      return unreadable.add(folder, explainUnreadable(error), folder);
    }
    unreadable.clearFolder(folder);
    this.scope().enter(folder, names);
    if (folder !== '') yield* this.check(folder, () => undefined);
    if (entries.folderId(folder) !== id) return;

    const known = new Map<string, Entry>();
    for (const page of entries.children(id)) {
      for (const entry of page) {
        if (names.has(nameOf(entry.path))) known.set(entry.path, entry);
        else yield* this.remove(entry);
      }
      yield;
    }
    for (const name of names) {
      const path = childOf(folder, name);
      const stat = yield* this.apply(id, path, known.get(path), descend);
      if (!stat && name.includes(UNDECODED)) unreadable.add(path, 'its name is not valid UTF-8. Rename it');
    }
  }

  private *vanished(folder: string, descend: Descend): Steps {
    if (folder !== '') yield* this.check(folder, descend);
  }

  private *apply(
    parent: number,
    path: string,
    known: Entry | undefined,
    descend: Descend,
  ): Generator<void, Stats | undefined, void> {
    yield;
    const location = this.locate(path);
    let stat: Stats | undefined;
    try {
      stat = statAt(location);
    } catch (error) {
      return void this.store.unreadable.add(path, explainUnreadable(error));
    }
    const kind = stat && this.scope().judge(path, stat).kind;
    const kept = known?.kind === kind ? known : undefined;
    if (known && !kept) yield* this.remove(known);
    if (!stat || !kind) return stat;

    const state = stateOf(location, kind, stat);
    if (!kept) this.changes.added(this.store.entries.insert(parent, path, state), path, kind);
    else if (isUntouched(kept, state)) this.changes.seen(kept);
    else {
      this.store.entries.update(kept, state);
      this.changes.modified(kept);
    }
    if (isFolder(kind)) descend(path, !kept);
    return stat;
  }

  /** Children go before their folder, so that an interruption leaves no row without its parent. */
  private *remove({ id, path, kind }: Entry): Steps {
    const { entries } = this.store;
    while (isFolder(kind)) {
      const batch = entries.deepestBelow(path, 200);
      if (batch.length === 0) break;
      for (const entry of batch) this.discard(entry);
      yield;
    }
    // Read again, as the other tiers may have written to the row during a pause.
    const entry = entries.withId(id);
    if (entry) this.discard(entry);
    yield;
  }

  private discard(entry: Entry): void {
    this.store.discard(entry);
    if (!isFolder(entry.kind)) return;
    this.store.unreadable.clearFolder(entry.path);
    this.scope().leave(entry.path);
    this.observer?.unwatch(entry.path);
  }

  private locate(path: string): string {
    return absolutePath(this.store.layout.root, path);
  }
}
