// Adding to the wiki: answers, notes for the synthesis, and lines of the log.
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { withGraph } from '../../analysis/map/kept-graph.js';
import { fileAnswer } from '../../analysis/wiki/answers.js';
import { append, SYNTHESIS } from '../../analysis/wiki/folder.js';
import { now, record } from '../../analysis/wiki/log.js';
import { isFailure } from '../../base/errors.js';
import { plural, printable } from '../../base/format.js';
import { lineageOf } from '../../base/paths.js';
import { writing } from '../../base/writing.js';
import type { MapNode } from '../../graph/map.js';
import { catchUpCode } from '../../sync/barrier.js';
import type { TreeIndex } from '../../sync/tree-index.js';
import { type Command, text } from '../command.js';
import { pathInRoot } from '../root-path.js';
import { nodeNamed } from '../map/map-command.js';
import { isWiki, openWiki, wikiFolder, wikiPlace } from './place.js';

const LONGEST_TEXT = 1_000_000;
const MOST_SOURCES = 100;

const words = (most: number): z.ZodString => text(most).refine((value) => value.trim() !== '', 'more than white space');

/** Where a file is, as a person would look for it, and a note if `query` will not find it. */
function whereabouts({ root, settings }: TreeIndex, file: string): { path: string; notes: string[] } {
  const [path, scope] = [pathInRoot(root, file), settings.freshScope()];
  const judge = (step: string): string | [] => scope.judge(step, lstatSync(join(root, step))).reason ?? [];
  const [reason] =
    path === undefined
      ? ['it is outside the root']
      : settings.values.content
        ? lineageOf(path).flatMap(judge)
        : ['contents are not read here'];
  return { path: path ?? file, notes: reason ? [`\`ftreekg query\` will not find this: ${reason}.`] : [] };
}

export const answer: Command<'wiki.answer'> = {
  params: wikiPlace.extend({
    question: words(2000).trim(),
    answer: words(LONGEST_TEXT),
    source_nodes: z
      .array(words(8192).trim(), 'a list of names')
      .max(MOST_SOURCES, `at most ${MOST_SOURCES} names`)
      .optional(),
    contributor: text(200).optional(),
  }),
  async run(host, { dir, source_nodes = [], ...given }) {
    await catchUpCode(host);
    const { index } = host;
    const found = new Map<string, MapNode>();
    const [unresolved, remarks]: [string[], string[]] = [[], []];
    for (const name of new Set(source_nodes)) {
      await withGraph(index, async (graph) => {
        const node = await nodeNamed(index, graph, name);
        found.set(graph.nodes.id(node), graph.nodes.describe(node));
      }).catch((error: unknown) => {
        if (!isFailure(error, 'not_found') && !isFailure(error, 'usage')) throw error;
        unresolved.push(name);
        remarks.push(`The source ${name} is filed as text only. ${error.message}`);
      });
    }
    const [folder, sources] = [wikiFolder(index, dir), [...found.values()]];
    const page = await writing(folder, async () => {
      openWiki(index, folder);
      const filed = await fileAnswer(index, folder, { ...given, answer: given.answer.trimEnd(), sources, unresolved });
      record(folder, 'answer', given.question);
      return filed;
    });
    const { path, notes } = whereabouts(index, join(folder, page));
    const markdown = `Filed as ${printable(path)}, with ${plural(sources.length, 'source')}.`;
    return {
      path,
      sources: sources.map(({ node_id }) => node_id),
      unresolved,
      markdown,
      notes: [...remarks, ...notes],
    };
  },
};

export const evolve: Command<'wiki.evolve'> = {
  params: wikiPlace.extend({ notes: words(LONGEST_TEXT) }),
  async run(host, { dir, notes }) {
    const folder = wikiFolder(host.index, dir);
    await writing(folder, () => {
      openWiki(host.index, folder);
      append(folder, SYNTHESIS, 'Synthesis', `\n## ${now()}\n\n${notes.trimEnd()}\n`);
      record(folder, 'synthesis', notes);
    });
    const place = whereabouts(host.index, join(folder, SYNTHESIS));
    return { ...place, markdown: `Added to ${printable(place.path)}.` };
  },
};

export const recordEvent: Command<'wiki.record'> = {
  params: wikiPlace.extend({ event: text(40).regex(/^[\w-]+$/, 'one word'), details: text(8192) }),
  async run({ index }, { dir, event, details }) {
    const folder = wikiFolder(index, dir);
    const recorded = isWiki(folder);
    if (recorded) await writing(folder, () => record(folder, event, details));
    return { recorded };
  },
};
