/** What became of one file or link. */
export interface Change {
  path: string;
  change: 'added' | 'modified' | 'deleted' | 'renamed';
  /** The path that a renamed file had. */
  from?: string;
  /** Its times moved and its size did not, and its bytes could not be compared. */
  guessed?: true;
}

/** A change as the journal has it. */
export interface JournalEntry extends Change {
  clock: number;
  /** ISO 8601, in UTC. */
  time: string;
}

/** What a WHEN was taken to mean. */
export interface Baseline {
  kind: 'time' | 'clock' | 'snapshot' | 'revision';
  /** The time, the clock, the snapshot's label or key, or the revision's name. */
  name: string;
}

/** A figure, or figures by name. */
export type Metrics = Record<string, number | Record<string, number>>;

export interface SnapshotDelta {
  nodes: number;
  edges: number;
  files_delta: number;
  dirs_delta: number;
}

export const TRIGGERS = ['manual', 'idle', 'hook'] as const;
export type Trigger = (typeof TRIGGERS)[number];

export interface Snapshot {
  key: string;
  trigger: Trigger;
  label?: string;
  /** The label, or else the version of the tool that saved it. */
  version: string;
  branch: string;
  timestamp: string;
  /** Absent from those that the Python FTreeKG wrote. */
  clock?: number;
  file: string;
  metrics: Metrics;
  deltas: { vs_previous: SnapshotDelta | null; vs_baseline: SnapshotDelta | null };
}
