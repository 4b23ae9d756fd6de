import { type Entry, isFolder } from '../store/entries.js';
import type { Version } from '../store/journal.js';
import type { Store } from '../store/store.js';
import { sameStamp, versionOf } from './versions.js';

/** File times come from a clock that may be this far behind the one that programs read. */
const FILE_CLOCK_LAG_MS = 10;
const BATCH_SIZE = 500;

/** Writes each change to the journal, inside the transaction that makes it. What the first scan finds is no change. */
export class Recorder {
  private hasBegun: boolean;

  constructor(
    private readonly store: Store,
    private readonly inFirstScan: () => boolean,
  ) {
    this.hasBegun = store.meta.get('historyBegan') !== undefined;
  }

  added(id: number, path: string, kind: Entry['kind']): void {
    if (!this.records(kind)) return;
    const { digests, entries } = this.store;
    const after = versionOf(entries.withId(id) as Entry);
    const carried = digests.takeCarried(path);
    if (!carried || !sameStamp(carried, after)) this.append(path, carried ?? null, after);
    else if (kind === 'file') digests.put(id, carried);
  }

  modified(entry: Entry): void {
    if (!this.records(entry.kind)) return;
    const { digests, entries } = this.store;
    this.append(entry.path, versionOf(entry, digests.take(entry.id)), versionOf(entries.withId(entry.id) as Entry));
  }

  removed(entry: Entry): void {
    if (this.records(entry.kind)) this.append(entry.path, versionOf(entry, this.store.digests.take(entry.id)), null);
  }

  /** Before a wipe, so that the next scan tells what changed from what is merely found again. */
  carryOver(): void {
    if (!this.records('file')) return;
    this.begin();
    this.store.digests.carryAll();
    this.store.meta.set('hashedUpTo', 0);
  }

  /** After the scan that follows a wipe: some of the files that it did not find again. */
  recordMissing(): void {
    for (const version of this.store.digests.takeAnyCarried(BATCH_SIZE)) this.append(version.path, version, null);
  }

  /** Starts history at the present, unless it has started. Returns the last time when all changes were known. */
  begin(): number {
    const { meta } = this.store;
    this.hasBegun = true;
    const settled = meta.get('historySettled');
    if (settled) return settled.time;
    const now = { clock: meta.clock, time: Date.now() };
    meta.set('historyBegan', now);
    meta.set('historySettled', now);
    meta.set('hashedUpTo', 0);
    return now.time;
  }

  private records(kind: Entry['kind']): boolean {
    return (this.hasBegun || !this.inFirstScan()) && !isFolder(kind);
  }

  private append(path: string, before: Version | null, after: Version | null): void {
    const lastLook = this.begin();
    // A change found after downtime is dated by its file. One that came with its folder has an old ctime.
    const stamped = after && after.ctimeMs > lastLook ? Math.ceil(after.ctimeMs) + FILE_CLOCK_LAG_MS : Infinity;
    const time = Math.min(stamped, Date.now());
    this.store.journal.append({ clock: this.store.meta.tick(), time, path, before, after });
  }
}
