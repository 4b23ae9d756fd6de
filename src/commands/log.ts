import * as z from 'zod';
import { Failure } from '../base/errors.js';
import { localTime, shellWord } from '../base/format.js';
import { entriesOf } from '../history/entries.js';
import { catchUpHistory } from '../sync/barrier.js';
import { type Command, count, text } from './command.js';
import { freshness } from './freshness.js';
import { requireInRoot } from './root-path.js';

export const log: Command<'log'> = {
  params: z.object({ path: text(4096), limit: count(Number.MAX_SAFE_INTEGER).optional() }),
  async run(host, { path: given, limit = Infinity }) {
    await catchUpHistory(host);
    const { index } = host;
    const { entries, journal, meta } = index.store;
    const path = requireInRoot(index.root, given);
    if (entries.folderId(path) !== undefined) {
      const cure = `For a folder, run \`ftreekg changes --since WHEN ${shellWord(path || '.')}\`.`;
      throw new Failure('usage', `${path || 'The root'} is a folder, and \`log\` follows one file. ${cure}`);
    }
    const fresh = freshness(index);
    const changes = await entriesOf(journal, path, limit);
    const began = meta.get('historyBegan');
    if (changes.length === 0 && !entries.at(path)) {
      fresh.notes.push(
        `${path} is neither in the index nor in its history. \`ftreekg why\` says why a path is absent.`,
      );
    } else if (began && changes.length < limit && changes.at(-1)?.change !== 'added') {
      fresh.notes.push(`The file was there when history began, at ${localTime(began.time)}.`);
    }
    return { path, changes, ...fresh };
  },
};
