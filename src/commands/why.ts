import * as z from 'zod';
import { explainUnreadable } from '../base/errors.js';
import { absolutePath, extensionOf, lineageOf, nameOf, parentOf } from '../base/paths.js';
import { isSecretPath } from '../extract/docs/secrets.js';
import { SPEECH_EXTENSIONS } from '../extract/registry.js';
import type { SpeechState } from '../graph/speech.js';
import type { Entry } from '../store/entries.js';
import { catchUp } from '../sync/barrier.js';
import { statAt } from '../sync/disk.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { WhyResult } from './api.js';
import { type Command, text } from './command.js';
import { pathInRoot } from './root-path.js';

function whyAbsent({ store, settings, root }: TreeIndex, path: string): string {
  const scope = settings.freshScope();
  for (const step of lineageOf(path)) {
    const about = (reason: string): string => (step === path ? reason : `${step} is left out: ${reason}`);
    const unreadable = store.unreadable.reasonFor(step) ?? store.unreadable.reasonFor(parentOf(step));
    try {
      const stat = statAt(absolutePath(root, step));
      if (!stat) return unreadable ?? 'it does not exist';
      const { kind, reason } = scope.judge(step, stat);
      if (reason !== undefined) return about(reason);
      if (step !== path && kind === 'symlink') return `${step} is a symbolic link, and links are not followed`;
      if (step === path && kind === 'passage') return scope.notIncluded;
      if (unreadable && !store.entries.at(step)) return `${parentOf(step) || 'the root'} cannot be read: ${unreadable}`;
    } catch (error) {
      return `${step} cannot be read: ${explainUnreadable(error)}`;
    }
  }
  return 'it is in scope, and the scan has not reached it yet';
}

/** For audio and video: how far its transcript is, and what there is to say of that. */
function whyHeard(
  { store, speech }: TreeIndex,
  { id, kind, path }: Entry,
): { state?: SpeechState; remark?: string; problem?: string } {
  if (kind !== 'file' || !SPEECH_EXTENSIONS.has(extensionOf(nameOf(path)))) return {};
  if (!speech.isOn) return { state: 'off' };
  const recording = store.recordings.of(id);
  if (!recording && !store.pendingContent.has(id)) return {};
  if (recording?.state === 'done') return { state: store.extractions.of(id)?.documentId ? 'transcribed' : 'silent' };
  if (recording?.problem) return { state: 'failed', problem: recording.problem };
  return {
    state: 'pending',
    remark: speech.problem && `it is findable by name, but not transcribed yet. ${speech.problem}`,
  };
}

function whyPresent(index: TreeIndex, entry: Entry): WhyResult {
  const [{ store, vectors }, { id, kind, path, vectorKey }] = [index, entry];
  const heard = whyHeard(index, entry);
  const extraction = store.extractions.of(id);
  const problem = heard.problem ?? extraction?.problem ?? store.unreadable.reasonFor(path);
  const read = problem ? 'failed' : extraction ? 'read' : 'none';
  const embedded = vectorKey === null || store.nameVectors.pending.has(id) ? 'pending' : 'embedded';
  const isSecret = kind === 'file' && isSecretPath(absolutePath(store.layout.root, path));
  const usual = isSecret ? 'it is findable by name, but may hold secrets, so it is not read' : 'no rule leaves it out';
  return {
    path,
    indexed: true,
    reason: problem ? `it is findable by name, but was not read in full: ${problem}` : (heard.remark ?? usual),
    node: store.graph.nodes([id])[0],
    state: {
      content: store.pendingContent.has(id) ? 'pending' : read,
      vectors: vectors.isOn ? embedded : 'off',
      ...(heard.state && { speech: heard.state }),
    },
    problem,
  };
}

export const why: Command<'why'> = {
  params: z.object({ path: text(4096) }),
  quick: true,
  async run(host, params) {
    await catchUp(host);
    const { index } = host;
    const path = pathInRoot(index.root, params.path);
    if (path === undefined)
      return { path: params.path, indexed: false, reason: `it is outside the root, ${index.root}` };
    if (path === '') return { path: '.', indexed: true, reason: 'it is the root' };
    const entry = index.store.entries.at(path);
    if (entry && entry.kind !== 'passage') return whyPresent(index, entry);
    return { path, indexed: false, reason: whyAbsent(index, path) };
  },
};
