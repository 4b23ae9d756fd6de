import type { FileStat } from '../base/files.js';
import type { ReadAhead, Reading } from './read-ahead.js';
import type { Leads, Reconciler, Steps } from './reconcile.js';

/** A smaller walk has ended before a thread could help. */
const FOLDERS_ALONE = 50;
const FOLDERS_A_BATCH = 32;
const BATCHES_AHEAD = 3;

interface Found {
  path: string;
  /** As its parent's listing had it. */
  stat: FileStat;
}

/** Lists a folder and those inside it, each before its own subfolders. A long walk has them read ahead. */
export class FolderWalk {
  private readonly stack: Found[] = [];
  private readonly coming: { folders: Found[]; reading: Reading }[] = [];
  private listedAlone = 0;
  /** The folders that have been asked for, and not yet listed. */
  private asked = 0;

  /** @param onListing hears of each subfolder as its turn comes */
  constructor(
    private readonly reconciler: Reconciler,
    private readonly readAhead: ReadAhead,
    private readonly inode: Leads['inode'],
    private readonly onListing: (folder: string) => void,
  ) {}

  /** How many folders it has found and not yet listed. */
  get remaining(): number {
    return this.stack.length + this.asked;
  }

  /**
   * One listing at a time, or undefined for a short wait.
   * @param deep it goes into every subfolder, and not only into new ones
   */
  *from(top: string, deep: boolean): Generator<Steps | undefined, void, void> {
    yield this.listing(deep, (leads) => this.reconciler.list(top, leads));
    for (; this.listedAlone < FOLDERS_ALONE; this.listedAlone++) {
      const path = this.stack.pop()?.path;
      if (path === undefined) return;
      this.onListing(path);
      yield this.listing(true, (leads) => this.reconciler.list(path, leads));
    }
    while (this.stack.length + this.coming.length > 0) {
      while (this.coming.length < BATCHES_AHEAD && this.stack.length > 0) this.askForMore();
      const { folders, reading } = this.coming[0] as FolderWalk['coming'][number];
      while (!reading.isOver) yield void this.readAhead.receive();
      for (const [at, { path, stat }] of folders.entries()) {
        this.asked--;
        this.onListing(path);
        const listing = reading.listings[at];
        // Anything else at that path is not what the watch was placed on.
        const isSame = listing?.stat.ino === stat.ino && listing.stat.ctimeMs === stat.ctimeMs;
        yield this.listing(true, (leads) => this.reconciler.list(path, leads, isSame ? listing : undefined));
      }
      this.readAhead.release(reading);
      this.coming.shift();
    }
  }

  private askForMore(): void {
    this.readAhead.start();
    const next = this.stack.splice(-FOLDERS_A_BATCH).reverse();
    const folders = next.filter(({ path, stat }) => this.reconciler.watchAhead(path, stat));
    const locations = folders.map(({ path }) => this.reconciler.locate(path));
    this.asked += folders.length;
    this.coming.push({ folders, reading: this.readAhead.read(locations) });
  }

  private *listing(deep: boolean, list: (leads: Leads) => Steps): Steps {
    const found: Found[] = [];
    const folder: Leads['folder'] = (path, isNew, stat) => (deep || isNew) && stat && found.push({ path, stat });
    yield* list({ inode: this.inode, folder });
    for (const child of found.reverse()) this.stack.push(child);
  }
}
