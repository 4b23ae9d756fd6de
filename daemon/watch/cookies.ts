import { closeSync, lstatSync, mkdirSync, openSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../../src/base/errors.js';
import { STORE_FOLDER } from '../../src/base/places.js';
import { settlesWithin } from '../../src/base/slices.js';
import type { EventSource } from './event-source.js';

/** A folder of their own, so that the database's writes make no events. */
export const COOKIE_FOLDER = `${STORE_FOLDER}/sync`;
const PATIENCE_MS = 1000;

/** Proves that the watcher is up to date: events come in order, so once a new file's is here, all earlier ones are. */
export class Cookies {
  private readonly awaited = new Map<string, () => void>();
  /** Undefined until the first cookie. */
  private placed?: boolean;
  private serial = 0;

  constructor(
    private readonly root: string,
    private readonly source: EventSource,
  ) {}

  /** Resolves to false if the cookie could not be written or did not come back. */
  async roundTrip(): Promise<boolean> {
    const path = `${COOKIE_FOLDER}/${process.pid}-${this.serial++}`;
    const cameBack = new Promise<void>((resolve) => this.awaited.set(path, resolve));
    try {
      if (!this.placed) this.place();
      closeSync(openSync(join(this.root, path), 'wx'));
      unlinkSync(join(this.root, path));
      this.placed = await settlesWithin(cameBack, PATIENCE_MS);
      return this.placed;
    } catch {
      return (this.placed = false);
    } finally {
      this.awaited.delete(path);
    }
  }

  /** For a root that polls: a failed watch on the cookies would keep it polling, and no scan comes by to retry that. */
  retryWatch(): void {
    try {
      if (this.placed !== undefined) this.place();
    } catch {
      this.placed = false;
    }
  }

  heard(path: string): void {
    this.awaited.get(path)?.();
  }

  private place(): void {
    const folder = join(this.root, COOKIE_FOLDER);
    try {
      mkdirSync(folder);
    } catch (error) {
      if (codeOf(error) !== 'EEXIST') throw error;
    }
    const stat = lstatSync(folder);
    if (!stat.isDirectory()) throw new Error(`${folder} is not a folder`);
    this.source.watch(COOKIE_FOLDER, stat);
    this.placed = true;
  }
}
