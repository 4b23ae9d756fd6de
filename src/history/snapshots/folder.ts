// FTreeKG's files: one <key>.json for each snapshot, and manifest.json, which lists them.
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import * as z from 'zod';
import { codeOf, Failure, isFailure } from '../../base/errors.js';
import { canonicalPath, decodeText, writeAtomically } from '../../base/files.js';
import { type Metrics, type Snapshot, TRIGGERS } from '../../graph/history.js';
import { snapshotsFolder, type StoreLayout } from '../../store/layout.js';
import { snapshotDelta } from './metrics.js';

const MANIFEST = 'manifest.json';

const word = z.string().optional().catch(undefined);
/** Loose, so that what another version of either tool wrote is written back whole. */
const recordSchema = z.looseObject({
  key: word,
  tree_hash: word,
  timestamp: z.string().refine((text) => !Number.isNaN(Date.parse(text))),
  metrics: z.looseObject({}),
  branch: word,
  version: word,
  label: word,
  file: word,
  trigger: z.enum(TRIGGERS).optional().catch(undefined),
  clock: z.number().optional().catch(undefined),
});
const manifestSchema = z.object({ snapshots: z.array(recordSchema) });
type SnapshotRecord = z.infer<typeof recordSchema>;

const keyOf = ({ key, tree_hash }: SnapshotRecord): string => key ?? tree_hash ?? '';

/** A manifest may have come with the tree, so it can name no file outside the folder. */
function fileOf(record: SnapshotRecord): string {
  const file = basename(record.file ?? `${keyOf(record)}.json`);
  return file.endsWith('.json') && file !== MANIFEST && !file.includes('\0') ? file : 'unnamed.json';
}

function metricsOf({ metrics }: SnapshotRecord): Metrics {
  const isFigure = (value: unknown): boolean => typeof value === 'number';
  const isMetric = (value: unknown): boolean =>
    isFigure(value) || (value?.constructor === Object && Object.values(value).every(isFigure));
  return Object.fromEntries(Object.entries(metrics).filter(([, value]) => isMetric(value))) as Metrics;
}

/** One folder of snapshots, as it was when this was made. */
export class SnapshotFolder {
  readonly path: string;
  /** What the store's marks call it. */
  readonly id: string;
  readonly notes: string[] = [];
  /** Oldest first. */
  private records: SnapshotRecord[];

  constructor(
    private readonly layout: StoreLayout,
    given?: string,
  ) {
    const usual = snapshotsFolder(layout);
    this.path = given === undefined ? usual : canonicalPath(given);
    this.id = this.path === usual ? '' : this.path;
    this.records = this.guarded(() => this.load()).sort((a, b) => Date.parse(a.timestamp) - Date.parse(b.timestamp));
  }

  /** Oldest first. */
  get snapshots(): Snapshot[] {
    return this.records.map((_, at) => this.describe(at));
  }

  reread(): SnapshotFolder {
    return new SnapshotFolder(this.layout, this.id || undefined);
  }

  withKey(key: string): Snapshot | undefined {
    const at = this.records.findIndex((record) => keyOf(record) === key);
    return at < 0 ? undefined : this.describe(at);
  }

  has(file: string): boolean {
    return existsSync(join(this.path, file));
  }

  /** The files that the manifest does not list. In a folder of the user's choice, only those that are snapshots. */
  get unlisted(): string[] {
    const listed = new Set(this.records.map(fileOf));
    const isOurs = (file: string): boolean => this.id === '' || this.read(file, recordSchema) !== undefined;
    return this.guarded(() => this.files().filter((file) => !listed.has(file) && isOurs(file)));
  }

  add(fields: Omit<Snapshot, 'file' | 'deltas'>): Snapshot {
    const snapshot = this.describe(this.records.push(fields) - 1);
    this.records[this.records.length - 1] = { ...snapshot };
    const { file, deltas, ...own } = snapshot;
    this.guarded(() => {
      mkdirSync(this.path, { recursive: true });
      const whole = { ...own, hotspots: [], issues: [], ...deltas };
      writeAtomically(join(this.path, file), `${JSON.stringify(whole, null, 2)}\n`, 0o666);
      this.writeManifest();
    });
    return snapshot;
  }

  remove(keys: ReadonlySet<string>): void {
    const removed = this.records.filter((record) => keys.has(keyOf(record)));
    if (removed.length === 0) return;
    this.records = this.records.filter((record) => !keys.has(keyOf(record)));
    this.guarded(() => this.writeManifest());
    const stillListed = new Set(this.records.map(fileOf));
    this.deleteFiles(removed.map(fileOf).filter((file) => !stillListed.has(file)));
  }

  deleteFiles(files: string[]): void {
    this.guarded(() => files.forEach((file) => rmSync(join(this.path, file), { force: true })));
  }

  /** The deltas are worked out afresh, as the neighbours that they were saved against may be gone. */
  private describe(at: number): Snapshot {
    const record = this.records[at] as SnapshotRecord;
    const { trigger = 'manual', label, version = '', branch = '', timestamp, clock } = record;
    const metrics = metricsOf(record);
    const [vs_previous = null, vs_baseline = null] = (at > 0 ? [at - 1, 0] : []).map((other) =>
      snapshotDelta(metricsOf(this.records[other] as SnapshotRecord), metrics),
    );
    const [key, file, deltas] = [keyOf(record), fileOf(record), { vs_previous, vs_baseline }];
    return { key, trigger, label, version, branch, timestamp, clock, file, metrics, deltas };
  }

  private load(): SnapshotRecord[] {
    if (lstatSync(this.path, { throwIfNoEntry: false })?.isSymbolicLink()) {
      throw new Failure(
        'store',
        `${this.path} is a symbolic link. Remove it, or name its target with --snapshots-dir.`,
      );
    }
    const listed = this.read(MANIFEST, manifestSchema)?.snapshots;
    if (listed) return listed;
    if (this.has(MANIFEST)) {
      // In a folder of the user's choice, it may be another program's.
      if (this.id !== '') {
        const cure = 'Move it away, or name another folder.';
        throw new Failure('store', `${join(this.path, MANIFEST)} is not a list of snapshots. ${cure}`);
      }
      const cure = 'The next snapshot sets it aside and writes a new one.';
      this.notes.push(`${join(this.path, MANIFEST)} is damaged, so the snapshots' own files were read. ${cure}`);
    }
    return this.files().flatMap((file) => {
      const record = this.read(file, recordSchema);
      return record ? { ...record, file } : [];
    });
  }

  private files(): string[] {
    const found = existsSync(this.path) ? readdirSync(this.path, { withFileTypes: true }) : [];
    const names = found.filter((entry) => entry.isFile()).map(({ name }) => name);
    return names.filter((name) => name.endsWith('.json') && name !== MANIFEST).sort();
  }

  private read<Value>(file: string, schema: z.ZodType<Value>): Value | undefined {
    const path = join(this.path, file);
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    const text = decodeText(readFileSync(path));
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      return undefined;
    }
  }

  private writeManifest(): void {
    const path = join(this.path, MANIFEST);
    if (this.notes.splice(0).length > 0) renameSync(path, `${path}.damaged-${Date.now()}`);
    const lines = this.records.map((record) => `\n${JSON.stringify(record)}`).join(',');
    writeAtomically(
      path,
      `{"format":"1.0","last_update":"${new Date().toISOString()}","snapshots":[${lines}\n]}\n`,
      0o666,
    );
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (isFailure(error) || codeOf(error) === '') throw error;
      const cure = 'It must be a folder that you can read and write, on a disk with free space.';
      throw new Failure('store', `Cannot keep snapshots in ${this.path} (${codeOf(error)}). ${cure}`);
    }
  }
}
