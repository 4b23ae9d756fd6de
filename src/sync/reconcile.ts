import { readdirSync } from 'node:fs';
import { explainUnreadable, isMissing } from '../base/errors.js';
import type { FileStat } from '../base/files.js';
import { absolutePath, childOf, nameOf, parentOf } from '../base/paths.js';
import { attachCode } from '../link/code/attach.js';
import type { Scope } from '../scope/scope.js';
import { type Entry, isFolder } from '../store/entries.js';
import type { Store } from '../store/store.js';
import { isUntouched, statAt, stateOf, UNDECODED } from './disk.js';
import type { Listing } from './packed-listing.js';

/** Told of each folder in scope. `watch` comes before every listing, so that no change falls between the two. */
export interface FolderObserver {
  watch(folder: string, stat: FileStat): void;
  unwatch(folder: string): void;
}

/** What the later tiers hear from a reconcile, inside its transaction. */
export interface ChangeListener {
  added(id: number, path: string, kind: Entry['kind']): void;
  modified(entry: Entry): void;
  removed(entry: Entry): void;
  /** Its stat is as it was. */
  seen(entry: Entry): void;
}

/** Work in units small enough to pause after any of them. */
export type Steps = Generator<void, void, void>;

/** Receives what a reconcile comes upon that must be looked at in its turn. */
export interface Leads {
  /**
   * @param isNew it is not the folder that the index had at this path, if it had one
   * @param stat comes with each folder that a listing holds
   */
  folder(path: string, isNew: boolean, stat?: FileStat): void;
  /** A write through one hard link changes them all, with an event for that one only. */
  inode(inode: number): void;
}

/** Compares paths with their rows and applies the difference. First build, restart, event and recovery are all this. */
export class Reconciler {
  constructor(
    private readonly store: Store,
    private readonly scope: () => Scope,
    private readonly changes: ChangeListener,
    private readonly observer?: FolderObserver,
  ) {}

  /** One path. If its folder is not in the index, the path is out of scope or will be met when that is listed. */
  *check(path: string, leads: Leads): Steps {
    const parent = this.store.entries.folderId(parentOf(path));
    if (parent === undefined) return;
    // Only a listing tells what is really there: an event about a folder itself names a child that it never had.
    const listParent = (): void => leads.folder(parentOf(path), true);
    const stat = yield* this.apply(parent, path, this.store.entries.at(path), leads, listParent);
    if (stat?.isFile() && stat.nlink > 1) leads.inode(stat.ino);
  }

  /** Watches a folder that is about to be read elsewhere, unless it has left the index. Says whether it did. */
  watchAhead(folder: string, stat: FileStat): boolean {
    if (this.store.entries.folderId(folder) === undefined) return false;
    this.observer?.watch(folder, stat);
    return true;
  }

  /**
   * Every entry of one folder.
   * @param ahead what it held after `watchAhead`, with its own stat as in its row
   */
  *list(folder: string, leads: Leads, ahead?: Listing): Steps {
    const { entries, unreadable } = this.store;
    const id = entries.folderId(folder);
    if (id === undefined) return;
    let names: Set<string> | undefined;
    try {
      names = ahead ? new Set(ahead.names) : this.watchAndRead(folder);
    } catch (error) {
      if (!isMissing(error)) return unreadable.add(folder, explainUnreadable(error), folder);
    }
    if (!names) return yield* this.vanished(folder, leads);
    unreadable.clearFolder(folder);
    this.scope().enter(folder, names);
    if (folder !== '' && !ahead) {
      yield* this.check(folder, { ...leads, folder: () => undefined });
      if (entries.folderId(folder) !== id) return;
    }

    const known = new Map<string, Entry>();
    for (const page of entries.children(id)) {
      for (const entry of page) {
        const name = nameOf(entry.path);
        if (names.has(name)) known.set(name, entry);
        else yield* this.remove(entry, leads);
      }
      yield;
    }
    let place = 0;
    for (const name of names) {
      const path = childOf(folder, name);
      const onUnreadable = (why: string): void => unreadable.add(path, why);
      const stat = yield* this.apply(id, path, known.get(name), leads, onUnreadable, ahead?.statAt(place++));
      if (!stat && name.includes(UNDECODED)) unreadable.add(path, 'its name is not valid UTF-8. Rename it');
    }
  }

  /** Undefined if it is no folder any more. */
  private watchAndRead(folder: string): Set<string> | undefined {
    const stat = statAt(this.locate(folder));
    if (!stat?.isDirectory()) return undefined;
    this.observer?.watch(folder, stat);
    return new Set(readdirSync(this.locate(folder)));
  }

  private *vanished(folder: string, leads: Leads): Steps {
    if (folder !== '') yield* this.check(folder, leads);
  }

  private *apply(
    parent: number,
    path: string,
    known: Entry | undefined,
    leads: Leads,
    onUnreadable: (reason: string) => void,
    stat?: FileStat,
  ): Generator<void, FileStat | undefined, void> {
    yield;
    const location = this.locate(path);
    try {
      stat ??= statAt(location);
    } catch (error) {
      return void onUnreadable(explainUnreadable(error));
    }
    const kind = stat && this.scope().judge(path, stat).kind;
    const kept = known?.kind === kind ? known : undefined;
    if (known && !kept) yield* this.remove(known, leads);
    if (!stat || !kind) return stat;

    const state = stateOf(location, kind, stat);
    const isSame = kept !== undefined && isUntouched(kept, state);
    if (!kept) this.changes.added(this.store.entries.insert(parent, path, state), path, kind);
    else if (isSame) this.changes.seen(kept);
    else {
      this.store.entries.update(kept, state);
      this.changes.modified(kept);
    }
    if (isFolder(kind)) leads.folder(path, kept?.inode !== stat.ino, stat);
    else if (!isSame) {
      if (stat.nlink > 1) leads.inode(stat.ino);
      if (kept && kept.inode !== stat.ino) leads.inode(kept.inode);
    }
    return stat;
  }

  /** Children go before their folder, so that an interruption leaves no row without its parent. */
  private *remove({ id, path, kind }: Entry, leads: Leads): Steps {
    const { entries } = this.store;
    while (isFolder(kind)) {
      const batch = entries.deepestBelow(path, 25);
      if (batch.length === 0) break;
      for (const entry of batch) this.discard(entry, leads);
      yield;
    }
    // Read again, as the other tiers may have written to the row during a pause.
    const entry = entries.withId(id);
    if (entry) this.discard(entry, leads);
    yield;
  }

  private discard(entry: Entry, leads: Leads): void {
    if (entry.kind === 'file') attachCode(this.store, entry, undefined, () => this.store.meta.tick());
    this.store.discard(entry);
    this.changes.removed(entry);
    if (!isFolder(entry.kind)) return leads.inode(entry.inode);
    this.store.unreadable.clearFolder(entry.path);
    this.scope().leave(entry.path);
    this.observer?.unwatch(entry.path);
  }

  locate(path: string): string {
    return absolutePath(this.store.layout.root, path);
  }
}
