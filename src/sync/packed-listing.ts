// Folders' names and stats, in a form that passes cheaply from one thread to another.
import { constants, readdirSync } from 'node:fs';
import { absolutePath } from '../base/paths.js';
import type { FileStat } from '../base/files.js';
import { statAt } from './disk.js';

const FIELDS = ['mode', 'size', 'mtimeMs', 'ctimeMs', 'ino', 'nlink'] as const;
/** A larger folder is left to its reconciler, which takes it in slices. */
const MOST_NAMES = 5000;

/** What was in a folder a moment ago. */
export interface Listing {
  /** The folder's own stat. */
  stat: FileStat;
  /** Each once, though names that are not UTF-8 may read alike. */
  names: string[];
  /** Undefined if the name at this place could not be looked at. */
  statAt(place: number): FileStat | undefined;
}

export interface PackedListings {
  /** For each folder its names, with "/" between them; null if it was not read. */
  names: (string | null)[];
  /** For each folder that was read, `FIELDS` of itself and then of each name. All are 0 where that failed. */
  stats: Float64Array<ArrayBuffer>;
}

class UnpackedStat implements FileStat {
  readonly mode: number;
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly ino: number;
  readonly nlink: number;

  constructor(stats: Float64Array, at: number) {
    this.mode = stats[at] as number;
    this.size = stats[at + 1] as number;
    this.mtimeMs = stats[at + 2] as number;
    this.ctimeMs = stats[at + 3] as number;
    this.ino = stats[at + 4] as number;
    this.nlink = stats[at + 5] as number;
  }

  isFile(): boolean {
    return (this.mode & constants.S_IFMT) === constants.S_IFREG;
  }

  isDirectory(): boolean {
    return (this.mode & constants.S_IFMT) === constants.S_IFDIR;
  }

  isSymbolicLink(): boolean {
    return (this.mode & constants.S_IFMT) === constants.S_IFLNK;
  }
}

/** A failure is left for the reconciler to meet again, and to explain. */
function attempt<Result>(look: (path: string) => Result, path: string): Result | undefined {
  try {
    return look(path);
  } catch {
    return undefined;
  }
}

export function packListings(folders: string[]): PackedListings {
  const numbers: number[] = [];
  const pack = (stat?: FileStat): void => {
    if (stat) numbers.push(stat.mode, stat.size, stat.mtimeMs, stat.ctimeMs, stat.ino, stat.nlink);
    else numbers.push(...FIELDS.map(() => 0));
  };
  const names = folders.map((folder) => {
    const stat = attempt(statAt, folder);
    const inside = stat?.isDirectory() ? attempt((path) => [...new Set(readdirSync(path))], folder) : undefined;
    if (!inside || inside.length > MOST_NAMES) return null;
    pack(stat);
    for (const name of inside) pack(attempt(statAt, absolutePath(folder, name)));
    return inside.join('/');
  });
  return { names, stats: new Float64Array(numbers) };
}

export function unpackListings({ names: joined, stats }: PackedListings): (Listing | undefined)[] {
  let next = 0;
  return joined.map((text) => {
    if (text === null) return undefined;
    const [start, names] = [next, text === '' ? [] : text.split('/')];
    next += (names.length + 1) * FIELDS.length;
    return {
      stat: new UnpackedStat(stats, start),
      names,
      statAt(place) {
        const at = start + (place + 1) * FIELDS.length;
        return stats[at] ? new UnpackedStat(stats, at) : undefined;
      },
    };
  });
}
