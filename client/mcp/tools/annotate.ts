// The tools with which an assistant adds the concepts that no parser sees.
import * as z from 'zod';
import { count, text, zeroOrMore } from '../../../src/commands/command.js';
import { sureRoom } from '../reply.js';
import { tool, type Tool } from '../tool.js';

const LONGEST_PAGE = 20_000;

const todo = tool({
  name: 'annotate_todo',
  description: 'List, in batches, the documents, papers, images and transcripts that have no concepts yet. JSON.',
  args: {
    path: text(4096).optional().describe('Only at or below this'),
    limit: count(10_000).default(60),
    batch_size: count(1000).default(20),
  },
  command: 'annotate.todo',
  params: (args) => args,
  reply: ({ batches, total, more }) => ({ json: { total, more, batches } }),
});

const indexedText = tool({
  name: 'annotate_text',
  description: "A page of a file's indexed text, with its places. Use it for a PDF, an Office file or a recording.",
  args: { path: text(4096), offset: zeroOrMore(2 ** 31).optional() },
  command: 'annotate.text',
  // What a cut left out would be on no page.
  params: (args, { room }) => ({ ...args, max_chars: Math.min(sureRoom(room), LONGEST_PAGE) }),
  reply: (page) => ({
    lines: [page.text],
    notes: [page.next_offset !== undefined && `There is more. Ask again with \`offset\` ${page.next_offset}.`],
  }),
});

const annotate = tool({
  name: 'annotate',
  description: 'Add the concepts and relations that you read in files. Each rejected item comes back with its reason.',
  args: {
    fragment: z
      .looseObject({}, 'the JSON object itself, not a path')
      .describe(
        '{sources: [{path, digest}], nodes: [{id, label, file_type, source_file, source_location, summary}], ' +
          'edges: [{source, relation, target, confidence: EXTRACTED|INFERRED|AMBIGUOUS, source_file}], hyperedges}',
      ),
  },
  writes: 'locally',
  command: 'annotate',
  params: (args) => args,
  reply: (json) => ({ json }),
});

export const ANNOTATE_TOOLS: Tool[] = [todo, indexedText, annotate];
