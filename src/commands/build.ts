import * as z from 'zod';
import { Failure, isFailure } from '../base/errors.js';
import { drain, drainSpeech } from '../sync/barrier.js';
import type { TreeIndex } from '../sync/tree-index.js';
import type { RootFlags } from './api.js';
import { type Command, type CommandHost, flag, text } from './command.js';
import { statusOf } from './status.js';

const names = z.array(text(4096).min(1, 'a name'), 'a list of names');

export const rootFlags = z.object({
  include: names.optional(),
  exclude: names.optional(),
  metadata: flag,
  content: flag,
  embed: flag,
  model: text(4096).min(1, "a model's name").optional(),
  speech: flag,
  speech_model: text(4096).min(1, "a model's name").optional(),
  forget_flags: flag,
});

/** Adds flags to those that the root remembers. */
export async function applyRootFlags(index: TreeIndex, { forget_flags, ...flags }: RootFlags): Promise<void> {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  if (given.length === 0 && !forget_flags) return;
  await index.setOptions({ ...(forget_flags ? {} : index.settings.options), ...Object.fromEntries(given) });
}

export async function drainTiers(host: CommandHost): Promise<void> {
  try {
    await drain(host, 'vectors');
  } catch (error) {
    // Without a model the index is still whole for keywords, and `errors` says what is missing.
    if (!isFailure(error, 'model')) throw error;
    await drain(host, 'content');
  }
}

export const build: Command<'build'> = {
  params: rootFlags.extend({ wipe: flag }),
  creates: true,
  async run(host, { wipe, ...flags }) {
    const { index } = host;
    index.refreshSettings();
    if (index.settings.isBroken) throw new Failure('config', index.settings.problems.join('\n'));
    await applyRootFlags(index, flags);
    if (wipe) index.wipe();
    // A build is what a person reaches for when in doubt, so it trusts neither the events nor the loaded model.
    else if (host.watching && !index.names.inFirstScan) index.names.rescan();
    index.vectors.recheck();
    await drainTiers(host);
    // Last, so that a build which is stopped after an hour has all the rest.
    if (index.speech.isOn) await drainSpeech(host).then(() => drainTiers(host));
    await index.rest();
    return statusOf(host);
  },
};
