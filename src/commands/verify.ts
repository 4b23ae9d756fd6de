import * as z from 'zod';
import { compareWithDisk } from '../analysis/verify.js';
import { drain } from '../sync/barrier.js';
import { drainTiers } from './build.js';
import { type Command, type CommandHost, flag } from './command.js';

async function repair(host: CommandHost, damaged: boolean): Promise<void> {
  if (damaged) host.replaceStore();
  else if (!host.index.names.inFirstScan) host.index.names.rescan();
  await drainTiers(host);
}

export const verify: Command<'verify'> = {
  params: z.object({ repair: flag }),
  async run(host, params) {
    // With no daemon nothing is caught up first: that would mend the very differences that were asked for.
    if (host.watching) await drain(host, 'content');
    const found = await compareWithDisk(host.index);
    if (!params.repair) return { ok: found.length === 0, differences: found };
    await repair(host, found[0]?.difference === 'damaged');
    const differences = await compareWithDisk(host.index);
    return { ok: differences.length === 0, differences, repaired: Math.max(0, found.length - differences.length) };
  },
};
