import type { Change } from '../graph/history.js';
import type { Connection } from './connection.js';

/** What is learned by reading a file. */
export interface Content {
  /** A hash of a file's bytes, or a link's target. Null if it is not known. */
  digest: string | null;
  /** With the inode, this tells a file from a later one that is given the same number. 0 if it is not known. */
  bornMs: number;
}

/** One state of a file or link. */
export interface Version extends Content {
  size: number;
  mode: number;
  mtimeMs: number;
  ctimeMs: number;
  inode: number;
}

/** One path going from one state to another. Null is absence. */
export interface Step {
  id: number;
  clock: number;
  time: number;
  path: string;
  before: Version | null;
  after: Version | null;
  /** Null for a step that is no entry of its own: a touch, a part of a save, the old half of a rename. */
  change: Change['change'] | null;
  source: string | null;
}

type Row = Omit<Step, 'before' | 'after'> & Record<'before' | 'after', string | null>;
type Packed = [number, number, number, number, number, number, string | null];

const SELECT = 'SELECT id, clock, time, path, before, after, change, source FROM journal';
const PAGE_SIZE = 500;

function pack(version: Version | null): string | null {
  if (!version) return null;
  const { size, mode, mtimeMs, ctimeMs, inode, bornMs, digest } = version;
  return JSON.stringify([size, mode, mtimeMs, ctimeMs, inode, bornMs, digest] satisfies Packed);
}

function unpack(json: string | null): Version | null {
  if (json === null) return null;
  const [size, mode, mtimeMs, ctimeMs, inode, bornMs, digest] = JSON.parse(json) as Packed;
  return { size, mode, mtimeMs, ctimeMs, inode, bornMs, digest };
}

/** Every change to a file or link, in order. The tree at any clock is the present one with the later steps undone. */
export class Journal {
  /** Goes up when steps are taken out, which spoils a reading that is under way. */
  revision = 0;

  constructor(private readonly sql: Connection) {}

  append({ clock, time, path, before, after }: Omit<Step, 'id' | 'change' | 'source'>): void {
    const insert = 'INSERT INTO journal (clock, time, path, before, after) VALUES (?, ?, ?, ?, ?)';
    this.sql.run(insert, clock, time, path, pack(before), pack(after));
  }

  rewrite({ id, time, before, after, change, source }: Step): void {
    const update = 'UPDATE journal SET time = ?, before = ?, after = ?, change = ?, source = ? WHERE id = ?';
    this.sql.run(update, time, pack(before), pack(after), change, source, id);
  }

  remove({ id }: Step): void {
    this.revision++;
    this.sql.run('DELETE FROM journal WHERE id = ?', id);
  }

  /** The steps later than one clock and no later than another, in pages. */
  *between(after: number, upTo: number): Generator<Step[], void> {
    const first = this.sql.count('SELECT id FROM journal WHERE clock > ? ORDER BY clock, id LIMIT 1', after);
    const last = this.lastIdAt(upTo);
    for (let next = first; next > 0 && next <= last;) {
      const page = this.steps(`WHERE id >= ? AND id <= ? ORDER BY id LIMIT ${PAGE_SIZE}`, next, last);
      yield page;
      next = (page[PAGE_SIZE - 1]?.id ?? last) + 1;
    }
  }

  /** The clock of the step that is so many after this clock, if there are that many. */
  clockAhead(after: number, steps: number): number | undefined {
    const select = 'SELECT clock FROM journal WHERE clock > ? ORDER BY clock LIMIT 1 OFFSET ?';
    return this.sql.column<number>(select, after, steps - 1)[0];
  }

  /** The last clock that has nothing from this time or later at or before it. Undefined if nothing is that new. */
  clockBefore(time: number): number | undefined {
    const first = this.sql.count('SELECT min(id) FROM journal INDEXED BY journal_time WHERE time >= ?', time);
    return this.sql.column<number>('SELECT clock - 1 FROM journal WHERE id = ?', first)[0];
  }

  lastIdAt(clock: number): number {
    return this.sql.count('SELECT id FROM journal WHERE clock <= ? ORDER BY clock DESC, id DESC LIMIT 1', clock);
  }

  /** The last step that has this id or a lower one. */
  atOrBefore(id: number): Step | undefined {
    return this.steps('WHERE id <= ? ORDER BY id DESC LIMIT 1', id)[0];
  }

  get lastClock(): number {
    return this.sql.count('SELECT max(clock) FROM journal');
  }

  countUpTo(clock: number): number {
    return this.sql.count('SELECT count(*) FROM journal WHERE clock <= ?', clock);
  }

  preceding({ path, id }: Step): Step | undefined {
    return this.steps('WHERE path = ? AND id < ? ORDER BY id DESC LIMIT 1', path, id)[0];
  }

  following({ path, id }: Step): Step | undefined {
    return this.steps('WHERE path = ? AND id > ? ORDER BY id LIMIT 1', path, id)[0];
  }

  /** A path's last entry before this id. */
  entryBefore(path: string, id: number): Step | undefined {
    return this.steps('WHERE path = ? AND id < ? AND change IS NOT NULL ORDER BY id DESC LIMIT 1', path, id)[0];
  }

  /** The last rename away from this path. */
  departure(path: string): Step | undefined {
    return this.steps('WHERE source = ? ORDER BY id DESC LIMIT 1', path)[0];
  }

  /** Makes the renames away from a path, between a step and a clock, start from another path. */
  reroute({ path, id }: Step, upTo: number, source: string): void {
    const update = 'UPDATE journal SET source = ? WHERE source = ? AND id > ? AND clock <= ? AND path <> ?';
    this.sql.run(update, source, path, id, upTo, source);
  }

  private steps(clauses: string, ...values: (string | number)[]): Step[] {
    const rows = this.sql.rows<Row>(`${SELECT} ${clauses}`, ...values);
    return rows.map((row) => ({ ...row, before: unpack(row.before), after: unpack(row.after) }));
  }
}
