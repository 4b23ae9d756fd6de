// The reconciler reports steps: a path came, went, or has a new stat. Only with the bytes, and with the other steps
// of the same burst, can these be told apart as a rename, a save or a mere touch.
import { absolutePath } from '../base/paths.js';
import { forEachSliced, inPages, sliced } from '../base/slices.js';
import type { Content, Step } from '../store/journal.js';
import type { Store } from '../store/store.js';
import { changesOver, type Course, coursesIn } from './net-change.js';
import { readContent, sameStamp } from './versions.js';

const BATCH_SIZE = 200;

export const settledClock = ({ meta }: Store): number => meta.get('historySettled')?.clock ?? 0;

/** Hands the hash of a step's result to whatever holds that state now: the entry, or the path's next step. */
function passOn({ entries, digests, journal }: Store, step: Step): void {
  if (!step.after) return;
  const { digest, bornMs } = step.after;
  const next = journal.following(step);
  if (next?.before && sameStamp(next.before, step.after)) return journal.rewrite({ ...next, before: step.after });
  const entry = entries.at(step.path);
  if (entry?.kind === 'file' && sameStamp(entry, step.after)) digests.put(entry.id, { digest, bornMs });
}

async function hashResults(store: Store, courses: Course[]): Promise<void> {
  const unhashed = courses.filter(({ last }) => last.after?.digest === null).map(({ last }) => last);
  for await (const page of sliced(inPages(unhashed, BATCH_SIZE))) {
    for await (const step of sliced(page)) {
      const { path, after } = step;
      if (after) step.after = { ...after, ...(await readContent(absolutePath(store.layout.root, path), after)) };
    }
    store.transaction(() => page.forEach((step) => passOn(store, step)));
  }
}

/** Turns the steps that have come since the last call into entries. No reconcile may be half done at the call. */
export async function settle(store: Store): Promise<void> {
  const { journal, meta } = store;
  const now = { clock: meta.clock, time: Date.now() };
  const courses = await coursesIn(journal, { after: settledClock(store), upTo: now.clock });
  await hashResults(store, [...courses.values()]);
  // A call that was cut short may have left some.
  for (const { last } of courses.values()) last.change = last.source = null;
  await forEachSliced(await changesOver(courses), ({ path, change, from }) => {
    const { last } = courses.get(path) as Course;
    [last.change, last.source] = [change, from ?? null];
    if (from !== undefined) (courses.get(from) as Course).last.time = last.time;
  });
  for await (const page of sliced(inPages([...courses.values()], BATCH_SIZE))) {
    store.transaction(() => page.forEach(({ last }) => journal.rewrite(last)));
  }
  store.transaction(() => meta.set('historySettled', now));
}

/** Hashes some of the files that were there when history began, so that their first change can be judged. */
export async function hashBaseline(store: Store): Promise<void> {
  const { meta, digests, entries } = store;
  const from = meta.get('hashedUpTo') ?? 0;
  const { last = null, ids } = digests.missingAfter(from, BATCH_SIZE);
  const files = entries.withIds(ids);
  const contents: (Content | undefined)[] = [];
  for await (const file of sliced(files))
    contents.push(await readContent(absolutePath(store.layout.root, file.path), file));
  store.transaction(() => {
    files.forEach((file, at) => {
      const [content, entry] = [contents[at], entries.withId(file.id)];
      if (content && entry && sameStamp(entry, file)) digests.put(file.id, content);
    });
    // A wipe may have set it back meanwhile.
    if (meta.get('hashedUpTo') === from && meta.get('scanned')) meta.set('hashedUpTo', last);
  });
}
