// What a pack saves, beside how often it has the answer: a small pack without it saves nothing.
import * as z from 'zod';
import { Failure } from '../../base/errors.js';
import { placeOf, plural } from '../../base/format.js';
import { sliced } from '../../base/slices.js';
import { LONGEST_QUESTION } from '../../graph/types.js';
import { SourceTexts } from '../../search/source-text.js';
import { catchUpCode } from '../../sync/barrier.js';
import { type Command, type CommandHost, count, text } from '../command.js';
import { freshness } from '../freshness.js';
import { pack } from '../pack.js';
import { indexedFolder } from '../root-path.js';
import { type Answer, answersMeant, type Case, shareShown } from './answers.js';
import type { BenchmarkParams, BenchmarkQuestion, MeasuredQuestion } from './api.js';
import { chunksOf, TokenCounter, TOKENIZER } from './counter.js';
import { madeQuestions } from './made-questions.js';

const [DEFAULT_SAMPLE, MOST_QUESTIONS] = [30, 1000];
const MADE_NOTE =
  'Each question is a sentence copied from its own answer, a doc comment or a passage, so the share that is answered is higher than real questions will get. `ftreekg benchmark FILE` takes your own.';

const place = text(8192).trim().min(1, 'a place, such as src/cart.py:10-24, or the name of a definition');
const question = z.object(
  {
    question: text(LONGEST_QUESTION).trim().min(1, 'a question'),
    answer: z.union(
      [place, z.array(place).min(1, 'at least one place')],
      'a place such as src/cart.py:10-24, or a list of them',
    ),
  },
  'an object with `question` and `answer`',
);

async function givenCases({ index, signal }: CommandHost, questions: BenchmarkQuestion[]): Promise<Case[]> {
  const cases: Case[] = [];
  for await (const { question, answer } of sliced(questions, signal)) {
    const [answers, sources]: [Answer[], SourceTexts] = [[], new SourceTexts(index.root)];
    for (const written of [answer].flat()) {
      answers.push(...(await answersMeant(index, sources, written, `question ${cases.length + 1}`)));
    }
    cases.push({ question, answers });
  }
  return cases;
}

async function measured(
  host: CommandHost,
  counter: TokenCounter,
  { question, answers }: Case,
  { questions, k, budget }: BenchmarkParams,
): Promise<{ row: MeasuredQuestion; semantic: boolean }> {
  // A size or a date in a copied sentence is no filter.
  const { nodes, markdown, semantic } = await pack.run(host, { text: question, k, budget, literal: !questions });
  const sources = new SourceTexts(host.index.root);
  let [shown, file_tokens] = [0, Infinity];
  for (const answer of answers) {
    shown = Math.max(shown, await shareShown(answer, nodes, sources));
    file_tokens = Math.min(file_tokens, await counter.inFile(answer.path));
  }
  const answer = answers.map((one) => one.path + placeOf(one));
  const pack_tokens = await counter.inText(markdown);
  return { row: { question, answer, pack_tokens, file_tokens, contains: shown === 1, shown }, semantic };
}

async function tokensBelow(
  { index: { store }, signal }: CommandHost,
  counter: TokenCounter,
  path: string,
): Promise<{ path: string; files: number; tokens: number }> {
  const sum = { path: path || '.', files: 0, tokens: 0 };
  const below = store.selection.ids(path ? { is: 'below', folders: [path] } : { is: 'kind', kind: 'file' });
  for await (const id of sliced(below, signal)) {
    const entry = chunksOf(store, id) && store.entries.withId(id);
    if (entry) [sum.files, sum.tokens] = [sum.files + 1, sum.tokens + (await counter.inFile(entry.path))];
  }
  return sum;
}

export const benchmark: Command<'benchmark'> = {
  params: z.object({
    questions: z
      .array(question, 'a list')
      .min(1, 'at least one question')
      .max(MOST_QUESTIONS, `at most ${MOST_QUESTIONS}`)
      .optional(),
    sample: count(MOST_QUESTIONS).optional(),
    against: text(4096).optional(),
    k: count(10_000).optional(),
    budget: count(100_000_000).optional(),
  }),
  async run(host, params) {
    await catchUpCode(host);
    const { index, signal } = host;
    const { questions: given, sample = DEFAULT_SAMPLE } = params;
    const folder = params.against === undefined ? undefined : indexedFolder(index, params.against);
    const cases = given ? await givenCases(host, given) : await madeQuestions(index.store, sample, signal);
    if (cases.length === 0) {
      const cure = 'Give a file of your own: `ftreekg benchmark --help` has its form.';
      throw new Failure('not_found', `No doc comment or prose is indexed here to make questions from. ${cure}`);
    }
    const counter = new TokenCounter(index.store);
    try {
      const questions: MeasuredQuestion[] = [];
      let usedVectors = false;
      for await (const one of sliced(cases, signal)) {
        const { row, semantic } = await measured(host, counter, one, params);
        questions.push(row);
        usedVectors ||= semantic;
      }
      const meanOf = (key: 'pack_tokens' | 'file_tokens'): number =>
        Math.round(questions.reduce((sum, row) => sum + row[key], 0) / questions.length);
      const [pack_tokens, file_tokens] = [meanOf('pack_tokens'), meanOf('file_tokens')];
      const ratioOf = (tokens: number): number | null => (pack_tokens > 0 ? tokens / pack_tokens : null);
      const whole = folder === undefined ? undefined : await tokensBelow(host, counter, folder);
      const contained = questions.filter(({ contains }) => contains).length;
      const vague = cases.filter(({ answers }) => answers.some(({ lineno }) => lineno === undefined)).length;
      const fresh = freshness(index, usedVectors);
      const notes = [
        !given && MADE_NOTE,
        vague > 0 && `For ${plural(vague, 'question')} the answer is a whole file, so any text of that file counts.`,
        !usedVectors && 'The packs were ranked by keywords only. `ftreekg build --embed` adds meaning.',
      ].filter((note) => typeof note === 'string');
      return {
        tokenizer: TOKENIZER,
        source: given ? 'given' : 'tree',
        questions,
        contained,
        hit_rate: contained / questions.length,
        pack_tokens,
        file_tokens,
        ratio: ratioOf(file_tokens),
        against: whole && { ...whole, ratio: ratioOf(whole.tokens) },
        ...fresh,
        notes: [...notes, ...fresh.notes],
      };
    } finally {
      counter.close();
    }
  },
};
