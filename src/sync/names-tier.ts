import { nameOf, parentOf } from '../base/paths.js';
import { SLICE_MS } from '../base/slices.js';
import { isRuleName, type Scope } from '../scope/scope.js';
import type { Entry } from '../store/entries.js';
import type { Store } from '../store/store.js';
import { UNDECODED } from './disk.js';
import { FolderWalk } from './folder-walk.js';
import { ReadAhead } from './read-ahead.js';
import type { Leads, Reconciler, Steps } from './reconcile.js';
import type { RightOfWay } from './right-of-way.js';
import type { Lane } from './scheduler.js';

/** Beyond this many dirty paths, one scan of everything is cheaper than keeping them. */
const MOST_HINTS = 50_000;

type Units = Generator<Steps | undefined, void, void>;

/** Hints that are reconciled together. Once begun it takes no more, so it ends however busy the tree is. */
export class Round {
  readonly paths = new Set<string>();
  /** Folders to list, and whether their subfolders too. */
  readonly folders = new Map<string, boolean>();
  /** Files that may have other names, through which they changed unannounced. */
  readonly inodes = new Set<number>();
  /** How many paths and folders it knows that it has still to look at. */
  remaining = 0;
  done = false;
  units?: Units;

  /** @param isFirstScan what it finds is backlog, where any other round finds live changes */
  constructor(readonly isFirstScan = false) {}

  emptied(): this {
    this.paths.clear();
    this.folders.clear();
    this.inodes.clear();
    this.units = undefined;
    return this;
  }

  get size(): number {
    return this.units ? Math.max(1, this.remaining) : this.paths.size + this.folders.size;
  }
}

/** The first tier: takes dirty paths through the reconciler, in slices of time, live rounds before background ones. */
export class NamesTier {
  readonly lane: Lane = { tier: 'names', live: true, width: 1, hasWork: () => !this.isIdle, step: () => this.step() };
  private rounds: Round[] = [];
  /** A scan that no question needs to wait for. */
  private background?: Round;
  private current?: { round: Round; steps: Steps };
  private lastAdvanced?: Round;

  constructor(
    private readonly store: Store,
    private readonly scope: () => Scope,
    private readonly reconciler: Reconciler,
    private readonly rightOfWay: RightOfWay,
    private readonly readAhead = new ReadAhead(),
  ) {}

  get isIdle(): boolean {
    return this.rounds.length === 0 && !this.background;
  }

  get pending(): number {
    return this.rounds.reduce((sum, round) => sum + round.size, this.background?.size ?? 0);
  }

  /** The round that holds the latest hint. */
  get latestRound(): Round | undefined {
    return this.rounds.at(-1);
  }

  get inFirstScan(): boolean {
    return this.background?.isFirstScan === true;
  }

  /** Whether the change being applied right now is live. */
  get applyingLiveChange(): boolean {
    return this.current?.round.isFirstScan === false;
  }

  /** Something may have happened to this path. */
  hint(path: string): void {
    const round = this.openRound();
    if (round.folders.get('') === true) return;
    const name = nameOf(path);
    if (isRuleName(name)) round.folders.set(parentOf(path), true);
    if (name.includes(UNDECODED)) this.hintListing(parentOf(path));
    if (round.paths.add(path).size > MOST_HINTS) this.rescan();
  }

  /** Something may have happened to any entry of this folder. */
  hintListing(folder: string): void {
    const { folders } = this.openRound();
    if (!folders.has(folder)) folders.set(folder, false);
  }

  /** Anything may have happened. */
  rescan(): void {
    this.openRound().emptied().folders.set('', true);
  }

  /** Begins again from the disk, forgetting all hints. */
  restart(): void {
    // A question may be waiting for one of the old rounds, so they stay, empty, behind the new scan.
    const [dropped, first] = [this.rounds, this.store.meta.get('scanned') !== true];
    this.current = this.background = undefined;
    this.rounds = [];
    this.readAhead.forget();
    if (first) this.scanInBackground(true);
    else this.rescan();
    for (const round of dropped) this.rounds.push(round.emptied());
  }

  scanInBackground(isFirstScan = false): void {
    if (this.background) return;
    this.background = new Round(isFirstScan);
    this.background.folders.set('', true);
  }

  close(): void {
    this.readAhead.stop();
  }

  private openRound(): Round {
    const last = this.latestRound;
    if (last && !last.units) return last;
    const round = new Round();
    this.rounds.push(round);
    return round;
  }

  private step(): void | Promise<void> {
    const isInTheWay = (): boolean => this.rounds.length === 0 && this.rightOfWay.expectsKey;
    if (isInTheWay()) return this.rightOfWay.standBack(isInTheWay);
    // Each commit has a fixed cost, which a scan of everything pays hundreds of times.
    const until = performance.now() + (this.rounds.length === 0 ? 1.6 * SLICE_MS : SLICE_MS);
    try {
      const finished: Round[] = [];
      this.store.transaction(() => {
        while (performance.now() < until && finished.length === 0) this.advance(finished);
      });
      for (const round of finished) this.retire(round);
    } catch (error) {
      // The rollback undid work that the rounds believe is done.
      this.restart();
      throw error;
    }
  }

  private advance(finished: Round[]): void {
    if (this.current) {
      if (this.current.steps.next().done) this.current = undefined;
      return;
    }
    const round = (this.rounds[0] ?? this.background) as Round;
    if (round !== this.lastAdvanced) this.readAhead.forget();
    this.lastAdvanced = round;
    const unit = (round.units ??= this.unitsOf(round)).next();
    if (!unit.done) this.current = unit.value && { round, steps: unit.value };
    else {
      if (round.isFirstScan) this.store.meta.set('scanned', true);
      finished.push(round);
    }
  }

  private retire(round: Round): void {
    round.done = true;
    if (round === this.background) this.background = undefined;
    else this.rounds.shift();
    if (this.isIdle) this.readAhead.stop();
  }

  /** One path or one listing at a time. Another round may go between two units, never into the middle of one. */
  private *unitsOf(round: Round): Units {
    const { paths, folders, inodes } = round;
    const { clock } = this.store.meta;
    for (const [folder, deep] of folders) if (deep) this.scope().forget(folder);
    const inode = (found: number): void => void inodes.add(found);
    const intoAny: Leads = { inode, folder: (found) => folders.set(found, true) };
    const intoNew: Leads = { inode, folder: (found, isNew) => isNew && folders.set(found, true) };

    round.remaining = paths.size + folders.size;
    for (const path of paths) {
      yield this.reconciler.check(path, intoAny);
      round.remaining--;
    }
    // A folder's own times change with its entries, and no event says so.
    for (const folder of new Set([...paths].map(parentOf))) {
      if (folder !== '' && !paths.has(folder)) yield this.reconciler.check(folder, intoNew);
    }
    yield* this.listings(round, inode);

    for (const shared of inodes) {
      // A row that this round wrote is fresh already.
      const twins = this.store.entries.withInode(shared).filter((twin) => twin.clock <= clock);
      yield this.checkTwins(twins, intoNew);
    }
    yield* this.listings(round, inode);
  }

  private *checkTwins(twins: Entry[], leads: Leads): Steps {
    for (const { path } of twins) {
      yield* this.reconciler.check(path, leads);
      if (isRuleName(nameOf(path))) leads.folder(parentOf(path), true);
    }
  }

  /** Lists the round's folders, each before those inside it, and leaves it with none. */
  private *listings(round: Round, inode: Leads['inode']): Units {
    const { folders } = round;
    const walk = new FolderWalk(this.reconciler, this.readAhead, inode, (folder) => {
      folders.delete(folder);
      round.remaining = folders.size + walk.remaining + 1;
    });
    for (const top of [...folders.keys()].sort()) {
      const deep = folders.get(top);
      if (deep === undefined) continue;
      round.remaining = folders.size;
      folders.delete(top);
      yield* walk.from(top, deep);
    }
  }
}
