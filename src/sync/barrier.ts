// What a command waits for before it answers.
import { Failure } from '../base/errors.js';
import type { Tier } from '../graph/types.js';
import { isModelOnDisk } from '../vectors/model-files.js';
import type { Need } from './restraint.js';
import { needsReopening, TIERS, type TreeIndex } from './tree-index.js';

/** A first scan is waited for until it is this old. After that, answers are marked incomplete instead. */
const FIRST_SCAN_MS = 6000;
const FIRST_SCAN_TYPING_MS = 500;
const FIRST_LINKING_MS = 20_000;
const LIVE_CONTENT_MS = 30_000;
const MODEL_MS = 8000;
const BRIEF_MS = 2000;
/** A backlog this small is done within the brief wait, so a small tree's first answer is already whole. */
const SMALL_BACKLOG = 250;

type Wait = (host: IndexHost) => Promise<void>;

/** Whoever owns an open index: the daemon's watcher, or a command's own process. */
export interface IndexHost {
  readonly index: TreeIndex;
  /** Whether the work goes on after the answer. If not, the answer waits for the first scan and the model. */
  readonly watching: boolean;
  /** Aborted when the request at hand is cancelled. Every wait here then throws its reason. */
  readonly signal?: AbortSignal;
  /** The request is a keystroke in a search box, which asks again if the answer is incomplete. */
  readonly typing?: boolean;
  /** The waits that the request at hand has begun. A host that outlives a request has none, and waits each time. */
  readonly waits?: Map<Wait, Promise<void>>;
  /** Resolves once every change made before the call has been hinted to the index. */
  collectChanges(): Promise<void>;
}

const outOfTime = (limitMs: number): Failure =>
  new Failure('timeout', `There is still work after ${limitMs / 1000} s. \`ftreekg status\` shows how much.`);

/** Waits for a condition, unless one of the tiers that could bring it about has stalled. */
async function until(
  { index, signal }: IndexHost,
  tier: Tier,
  condition: () => boolean,
  limitMs?: number,
  need: Need = 'live',
): Promise<boolean> {
  const { scheduler, store } = index;
  const tiers = TIERS.slice(0, TIERS.indexOf(tier) + 1);
  await scheduler.until(need, () => condition() || tiers.some((one) => scheduler.stallOf(one)), limitMs, signal);
  signal?.throwIfAborted();
  store.requireInPlace();
  for (const one of tiers) {
    const error = scheduler.stallOf(one)?.error;
    if (needsReopening(error)) throw error;
  }
  return condition();
}

/** Waits for the edges of what has been read so far. */
async function linked(host: IndexHost, limitMs: number): Promise<void> {
  const { links, pendingCode, meta } = host.index.store;
  const { clock } = meta;
  await until(host, 'content', () => !links.hasStale && !pendingCode.hasLive(0, clock), limitMs);
}

async function liveChanges(host: IndexHost, namesMs: number, contentMs: number, withText = true): Promise<void> {
  const { index } = host;
  await host.collectChanges();
  index.refreshSettings();
  index.scheduler.resume('names');
  index.scheduler.resume('content');
  const round = index.names.latestRound;
  if (round) await until(host, 'names', () => round.done, namesMs);
  const { clock } = index.store.meta;
  if (!withText) return void (await until(host, 'content', () => !index.content.hasLiveMetadata(clock), contentMs));
  await until(host, 'content', () => !index.store.pendingContent.hasLive(0, clock), contentMs);
  await linked(host, Math.min(contentMs, BRIEF_MS));
}

/** For `status`: sees a write just made, but never waits long. */
export async function glance(host: IndexHost): Promise<void> {
  if (!host.index.store.writable) return;
  await (host.watching ? liveChanges(host, BRIEF_MS / 2, BRIEF_MS / 2) : catchUp(host));
}

/** A request owes only the changes made before it, so the commands that it is made of share each wait and its limit. */
function once(host: IndexHost, wait: Wait): Promise<void> {
  const begun = host.waits?.get(wait) ?? wait(host);
  host.waits?.set(wait, begun);
  return begun;
}

async function forContent(host: IndexHost, withText = true): Promise<void> {
  const { index } = host;
  const { pendingContent, pendingCode, writable } = index.store;
  if (!writable) return;
  await liveChanges(host, Infinity, LIVE_CONTENT_MS, withText || !host.watching);
  const scanMs = host.typing ? FIRST_SCAN_TYPING_MS : FIRST_SCAN_MS;
  const patience = host.watching ? index.startedAt + scanMs - performance.now() : Infinity;
  if (index.names.inFirstScan && patience > 0) await until(host, 'names', () => !index.names.inFirstScan, patience);
  if (!index.names.inFirstScan && pendingContent.size + pendingCode.size <= SMALL_BACKLOG) {
    await until(host, 'content', () => !pendingContent.hasBacklog && !pendingCode.hasBacklog, BRIEF_MS, 'backlog');
  }
  // Nobody else will hash what has changed, and by the next command it may have changed again.
  if (!host.watching) await until(host, 'content', () => index.history.isSettled(), BRIEF_MS);
}

async function forEdges(host: IndexHost): Promise<void> {
  const { index } = host;
  const { pendingContent, pendingCode, writable } = index.store;
  if (!writable) return;
  await linked(host, LIVE_CONTENT_MS);
  // Files are linked only once all are read, so part of a first index has few edges to show.
  const patience = host.watching ? index.startedAt + FIRST_LINKING_MS - performance.now() : Infinity;
  const isLinked = (): boolean => !index.names.inFirstScan && !pendingContent.hasBacklog && !pendingCode.hasBacklog;
  if (patience > 0) await until(host, 'content', isLinked, patience, 'backlog');
}

async function forJournal(host: IndexHost): Promise<void> {
  const { index } = host;
  const { history, store } = index;
  if (!store.writable || index.names.inFirstScan) return;
  const { clock } = store.meta;
  await until(host, 'content', () => history.isSettled(clock), LIVE_CONTENT_MS);
  if (store.pendingContent.isEmpty) await until(host, 'content', () => history.hasBaseline, BRIEF_MS / 4, 'backlog');
}

/**
 * Read your writes, for names and content.
 * @param options.withText false for an answer that has only names and metadata in it
 */
export function catchUp(host: IndexHost, { withText = true } = {}): Promise<void> {
  return withText ? once(host, forContent) : forContent(host, false);
}

/** Read your writes, for the edges of code too, however many files a change bears on. */
export async function catchUpCode(host: IndexHost): Promise<void> {
  await catchUp(host);
  await once(host, forEdges);
}

/** Read your writes, for the journal too. */
export async function catchUpHistory(host: IndexHost): Promise<void> {
  await catchUp(host);
  await once(host, forJournal);
}

/** After `catchUp`: read your writes for vectors too, while that takes under two seconds once the model is loaded. */
export async function catchUpVectors(host: IndexHost): Promise<void> {
  const { index } = host;
  const { vectors, scheduler, store } = index;
  if (!vectors.isOn) return;
  vectors.want();
  if (!store.writable)
    return isModelOnDisk(index.settings.values.model) ? vectors.prepare().catch(() => {}) : undefined;

  if (scheduler.stallOf('vectors') && isModelOnDisk(index.settings.values.model)) scheduler.resume('vectors');
  const downloadingFor = index.workers.embedder.download ? performance.now() - vectors.preparingSince : 0;
  const patience = host.watching ? MODEL_MS - downloadingFor : Infinity;
  if (!(await until(host, 'vectors', () => vectors.isReady || !vectors.isOn, patience))) return;
  await vectors.warm();

  const { clock } = store.meta;
  const after = index.vectorsWaivedUpTo;
  const backlogIsSmall = index.names.isIdle && vectors.pending <= SMALL_BACKLOG;
  const isDone = (): boolean =>
    !vectors.hasLive(after, clock) && (!backlogIsSmall || vectors.pending <= vectors.pendingLive);
  // Each change is waited for once: after a large burst, one question is slow and not all of them.
  if (!(await until(host, 'vectors', isDone, BRIEF_MS, backlogIsSmall ? 'backlog' : 'live')))
    index.vectorsWaivedUpTo = clock;
}

/** Waits until every recording has its transcript, or something that they need is lacking. */
export async function drainSpeech(
  host: IndexHost,
  limitMs: number = Infinity,
  began = performance.now(),
): Promise<void> {
  const { speech } = host.index;
  await drain(host, 'content', limitMs, began);
  speech.retry();
  if (
    !(await speech.scheduler.until('backlog', () => speech.isSettled, began + limitMs - performance.now(), host.signal))
  ) {
    host.index.store.requireInPlace();
    throw outOfTime(limitMs);
  }
}

/** Waits for speech, and then for every tier. Throws as `drain` does. */
export async function drainAll(host: IndexHost, limitMs: number): Promise<void> {
  const { speech, settings } = host.index;
  const began = performance.now();
  host.index.refreshSettings();
  if (settings.values.speech) await drainSpeech(host, limitMs, began);
  await drain(host, 'vectors', limitMs, began);
  if (speech.problem) throw new Failure('model', speech.problem);
}

/** Waits until a tier, and each before it, has no backlog. Throws if one has stalled, or the time runs out. */
export async function drain(
  host: IndexHost,
  tier: Tier,
  limitMs: number = Infinity,
  began = performance.now(),
): Promise<void> {
  const { index } = host;
  const { vectors, store, names, history } = index;
  if (!store.writable) {
    throw new Failure('locked', `Another ftreekg is updating the index of ${index.root}. Try again when it is done.`);
  }
  await liveChanges(host, 0, 0);
  if (tier === 'vectors') {
    if (vectors.isOn) vectors.want();
    else vectors.active = true;
    vectors.distrust();
    index.scheduler.resume('vectors');
  }
  const isDone = (): boolean =>
    names.isIdle &&
    (tier === 'names' || (index.content.isDone && history.isSettled())) &&
    (tier !== 'vectors' || (vectors.isDone && history.hasBaseline));
  if (await until(host, tier, isDone, began + limitMs - performance.now(), 'backlog')) return;

  const stalled = TIERS.slice(0, TIERS.indexOf(tier) + 1).find((one) => index.scheduler.stallOf(one));
  if (stalled) throw new Failure(stalled === 'vectors' ? 'model' : 'store', index.stallMessage(stalled) as string);
  throw outOfTime(limitMs);
}
