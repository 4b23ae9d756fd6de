import * as z from 'zod';
import { occurrencesOf } from '../../analysis/navigation/occurrences.js';
import { meantAt } from '../../analysis/navigation/word-at.js';
import { REFERRING } from '../../graph/navigation.js';
import type { CodeNode } from '../../store/code-graph.js';
import { catchUpCode } from '../../sync/barrier.js';
import { codeFreshness, lookUp, symbolName } from '../code-command.js';
import { type Command, type CommandHost, count, listOf, text } from '../command.js';
import { requireInRoot } from '../root-path.js';
import type { Resolved, WordParams } from './api.js';

const wordParams = z.object({ name: symbolName, file: text(4096).optional(), line: count(2 ** 31).optional() });

async function lookUpWord(
  host: CommandHost,
  { name, file, line }: WordParams,
): Promise<{ subjects: CodeNode[]; resolved: Resolved }> {
  await catchUpCode(host);
  const { index } = host;
  const meant = file === undefined ? [] : await meantAt(index.store, requireInRoot(index.root, file), line, name);
  if (meant.length > 0) {
    return {
      subjects: meant,
      resolved: { definitions: meant.map(({ node }) => node), by_name: false, ...codeFreshness(index) },
    };
  }
  const { subjects, named } = await lookUp(index, name);
  return { subjects, resolved: { ...named, by_name: true } };
}

export const resolve: Command<'resolve'> = {
  params: wordParams,
  run: async (host, params) => (await lookUpWord(host, params)).resolved,
};

export const references: Command<'references'> = {
  params: wordParams.extend({ rels: listOf(REFERRING), limit: count(Number.MAX_SAFE_INTEGER).optional() }),
  async run(host, { rels: relations = REFERRING, limit = Infinity, ...word }) {
    const { subjects, resolved } = await lookUpWord(host, word);
    const { index, signal } = host;
    return { ...(await occurrencesOf(index.store, subjects, { relations, limit, signal })), ...resolved };
  },
};
