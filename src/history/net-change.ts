import { isWithin } from '../base/paths.js';
import { forEachSliced, sliced } from '../base/slices.js';
import type { Change } from '../graph/history.js';
import type { Journal, Step, Version } from '../store/journal.js';
import { byContent, byPath, type Clue, withRenames } from './renames.js';
import { compare, EMPTY_DIGEST } from './versions.js';

/** One path over a stretch of the journal. */
export interface Course {
  before: Version | null;
  last: Step;
  /** The path that the file now here had at the start. Null if it is new. */
  origin: string | null;
}

export interface Stretch {
  after: number;
  upTo: number;
  /** Steps found after downtime are dated by their files, so the order of clocks is not quite that of times. */
  notBefore?: number;
  within?: string;
}

export async function coursesIn(journal: Journal, stretch: Stretch): Promise<Map<string, Course>> {
  const { after, upTo, notBefore = -Infinity, within = '' } = stretch;
  const { revision } = journal;
  const courses = new Map<string, Course>();
  for await (const page of sliced(journal.between(after, upTo))) {
    for (const step of page) {
      const { path, before, source, change } = step;
      if (!isWithin(path, within) || (step.time < notBefore && !courses.has(path))) continue;
      const course = courses.get(path) ?? { before, last: step, origin: path };
      courses.set(path, course);
      course.last = step;
      if (source !== null) course.origin = courses.has(source) ? (courses.get(source) as Course).origin : source;
      else if (change === 'added') course.origin = null;
    }
  }
  return revision === journal.revision ? courses : coursesIn(journal, stretch);
}

export function changeOf(path: string, before: Version | null, after: Version | null): Change | undefined {
  const comparison = compare(before, after);
  if (comparison === 'same') return undefined;
  if (comparison === 'unsure') return { path, change: 'modified', guessed: true };
  return { path, change: !before ? 'added' : !after ? 'deleted' : 'modified' };
}

/** Compares the two ends of each course. Only a path that is gone and one that is new can be a rename. */
export async function changesOver(courses: Map<string, Course>): Promise<Change[]> {
  const changes: Change[] = [];
  await forEachSliced([...courses.values()], ({ before, last }) => {
    const change = changeOf(last.path, before, last.after);
    if (change) changes.push(change);
  });
  const about =
    (tell: (version: Version) => ReturnType<Clue>): Clue =>
    ({ path }) => {
      const { before, last } = courses.get(path) as Course;
      return tell((before ?? last.after) as Version);
    };
  return withRenames(changes, [
    ({ path, change }) => (change === 'deleted' ? path : courses.get(path)?.origin),
    // A new file is often given the inode of one just deleted, so the number alone proves nothing.
    about(({ inode, bornMs }) => bornMs > 0 && `${inode} ${bornMs}`),
    about(({ inode, size, mtimeMs }) => `${inode} ${size} ${mtimeMs}`),
    ...byContent(about(({ digest }) => digest !== EMPTY_DIGEST && digest)),
  ]);
}

export async function netChange(journal: Journal, stretch: Stretch): Promise<Change[]> {
  return (await changesOver(await coursesIn(journal, stretch))).sort(byPath);
}
