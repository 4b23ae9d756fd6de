// stratum's tools about the wiki. None takes a folder: the wiki is the one in the root.
import * as z from 'zod';
import { text, zeroOrMore } from '../../../src/commands/command.js';
import { tool, type Tool } from '../tool.js';
import { markdownReply } from './answers.js';
import { nodeName, questionText } from './values.js';

const prose = text(1_000_000);

const getWikiPage = tool({
  name: 'get_wiki_page',
  description: "The wiki's page of that name, or of that node.",
  args: { label: nodeName },
  command: 'wiki.page',
  params: (args) => args,
  reply: markdownReply,
});

const listWikiPages = tool({
  name: 'list_wiki_pages',
  description: "The wiki's pages, or those of one community.",
  args: { community_id: zeroOrMore(2 ** 31).optional() },
  command: 'wiki.list',
  params: (args) => args,
  reply: markdownReply,
});

const lintWiki = tool({
  name: 'lint_wiki',
  description: "The wiki's broken links, and its stale and orphaned pages.",
  args: {},
  command: 'wiki.lint',
  params: () => ({}),
  reply: markdownReply,
});

const getContradictions = tool({
  name: 'get_contradictions',
  description: 'Where the sources in the tree disagree.',
  args: {},
  command: 'wiki.contradictions',
  params: () => ({}),
  reply: markdownReply,
});

const getSynthesis = tool({
  name: 'get_synthesis',
  description: "The wiki's overview of the whole tree.",
  args: {},
  command: 'wiki.synthesis',
  params: () => ({}),
  reply: markdownReply,
});

const updateWiki = tool({
  name: 'update_wiki',
  description: "Write the wiki's pages that have changed into the tree, making the wiki if there is none.",
  args: {},
  writes: 'locally',
  command: 'wiki.update',
  params: () => ({}),
  reply: markdownReply,
});

const fileAnswer = tool({
  name: 'file_answer',
  description: 'Keep an answer that you worked out as a page of the wiki, linked to its sources.',
  args: {
    question: questionText,
    answer: prose,
    source_nodes: z.array(nodeName, 'a list').optional().describe('Names, ids or paths'),
  },
  writes: 'locally',
  command: 'wiki.answer',
  params: (args) => args,
  reply: markdownReply,
});

const evolveSynthesis = tool({
  name: 'evolve_synthesis',
  description: "Add what you have learned about the whole to the wiki's overview.",
  args: { notes: prose },
  writes: 'locally',
  command: 'wiki.evolve',
  params: (args) => args,
  reply: markdownReply,
});

export const WIKI_TOOLS: Tool[] = [
  ...[getWikiPage, listWikiPages, lintWiki, getContradictions, getSynthesis],
  ...[updateWiki, fileAnswer, evolveSynthesis],
];
