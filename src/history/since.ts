// Reads a WHEN: a release, a snapshot, a clock, a time or a git revision.
import { Failure, isFailure } from '../base/errors.js';
import { instantOf, periodAt, spanAt, wallClock } from '../base/periods.js';
import type { Baseline } from '../graph/history.js';
import type { Mark } from '../store/snapshot-marks.js';
import type { Store } from '../store/store.js';
import { Git } from './git/git.js';
import { lastReleaseTag } from './git/release.js';
import { findSnapshot, onlyMatch } from './snapshots/find.js';
import { SnapshotFolder } from './snapshots/folder.js';

/** Where a comparison starts. */
export type Start = { baseline: Baseline } & ({ clock: number } | { time: number } | { git: Git; tree: string });

type Reader = (store: Store, text: string) => Start | undefined | Promise<Start | undefined>;

const SHORTEST_PREFIX = 4;
const LAST =
  /^(?:(?:the|our|my) )?(?:(?:last|latest|previous|newest|most recent)[ -])?(release|version|tag|commit|snapshot)$/;

function atMark(mark: Mark | undefined): Start | undefined {
  return mark && { baseline: { kind: 'snapshot', name: mark.label ?? mark.key }, clock: mark.clock };
}

const namedSnapshot: Reader = ({ snapshotMarks }, text) =>
  atMark(text === 'latest' ? snapshotMarks.latest() : snapshotMarks.named(text));

const abbreviatedSnapshot: Reader = ({ snapshotMarks }, text) =>
  text.length < SHORTEST_PREFIX ? undefined : atMark(onlyMatch(text, snapshotMarks.withPrefix(text)));

const clock: Reader = ({ meta }, text) =>
  /^\d+$/.test(text) && Number(text) <= meta.clock
    ? { baseline: { kind: 'clock', name: text }, clock: Number(text) }
    : undefined;

const time: Reader = (_, given) => {
  const text = given.toLowerCase().replaceAll(',', '').replace(/\s+/g, ' ');
  const now = Date.now();
  const calendar = { now: wallClock(now) };
  const [span, match] = [spanAt(text, calendar), periodAt(text, calendar)];
  // Two hours are two hours, even on the night that the clocks change.
  const back = span?.text === text ? now - (calendar.now - span.since) : undefined;
  const instant = back ?? (match?.text === text ? instantOf(match.period.from) : undefined);
  if (instant === undefined) return undefined;
  return { baseline: { kind: 'time', name: new Date(instant).toISOString() }, time: instant };
};

async function revision({ layout }: Store, text: string, name = text): Promise<Start | undefined> {
  const git = Git.around(layout.root);
  const tree = await git?.treeOf(text);
  return git && tree ? { baseline: { kind: 'revision', name }, git, tree } : undefined;
}

/** One that is not in this journal. Its key may be a git tree, and it has a time. */
const foreignSnapshot: Reader = async (store, text) => {
  const found = findSnapshot(new SnapshotFolder(store.layout).snapshots, text);
  if (!found || (text.length < SHORTEST_PREFIX && found.key.startsWith(text))) return undefined;
  const inGit = found.key === '' ? undefined : await revision(store, found.key);
  return inGit ?? { baseline: { kind: 'snapshot', name: text }, time: Date.parse(found.timestamp) };
};

async function lastRelease(store: Store): Promise<Start> {
  const git = Git.around(store.layout.root);
  const tag = git && (await lastReleaseTag(git));
  const start = tag ? await revision(store, `refs/tags/${tag}`, tag) : atMark(store.snapshotMarks.latestLabelled());
  if (start) return start;
  const cause = `${git ? 'no version tag is reachable from HEAD' : 'this is no git work tree'}, and no snapshot has a label`;
  throw new Failure('history', `There is no release: ${cause}. \`ftreekg snapshot save 1.0\` marks one now.`);
}

const READERS: Record<string, Reader[]> = {
  any: [namedSnapshot, clock, time, abbreviatedSnapshot, revision, foreignSnapshot],
  snapshot: [namedSnapshot, abbreviatedSnapshot, foreignSnapshot],
  clock: [clock],
  time: [time],
  git: [revision],
};

/** Undefined if the text names nothing. A prefix such as `git:` settles what a name with two meanings is. */
export async function readStart(store: Store, when: string): Promise<Start | undefined> {
  const last = LAST.exec(when.toLowerCase())?.[1];
  // A branch or a label may be called "release".
  const isPhrase = last !== undefined && last !== when;
  if (isPhrase && last !== 'commit' && last !== 'snapshot') return lastRelease(store);
  const spelledOut = !isPhrase ? when : last === 'commit' ? 'git:HEAD' : 'snapshot:latest';
  const [, kind = 'any', text = spelledOut] = /^(snapshot|clock|time|git)(?:: ?| )(.+)$/.exec(spelledOut) ?? [];
  let gitFailure: Failure | undefined;
  for (const read of READERS[kind] ?? []) {
    try {
      const start = await read(store, text);
      if (start) return start;
    } catch (error) {
      if (!isFailure(error, 'git')) throw error;
      gitFailure = error;
    }
  }
  if (gitFailure) throw gitFailure;
  return last === 'release' ? lastRelease(store) : undefined;
}
