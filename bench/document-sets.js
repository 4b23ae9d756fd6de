// The sets of the document benchmark. A hit is `{ path, text }`: a file, relative to the folder, and a passage of it.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../test/support/sandbox.js';
import { halves } from './retrieval.js';
import { linuxTree, WORK } from './support.js';

const SHARED = process.env.FTREEKG_SHARED || join(PROJECT, '../shared');
/** Enough characters beside an answer to tell its place from another mention of the same name or year. */
const CONTEXT = 12;

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const withoutSpaces = (text) => text.replace(/\s+/g, '');

/** Filled under another name, so that an interrupted run leaves no half of a set for the next to reuse. */
function keptFolder(name, fill) {
  const folder = join(WORK, name);
  if (existsSync(folder)) return folder;
  mkdirSync(WORK, { recursive: true });
  const draft = mkdtempSync(`${folder}-draft-`);
  fill(draft);
  renameSync(draft, folder);
  return folder;
}

/** The answer with what precedes it, and with what follows it. Either will do, since a chunk may end beside it. */
function surroundings(paragraph, answer) {
  const text = withoutSpaces(paragraph);
  const start = withoutSpaces([...paragraph].slice(0, answer.answer_start).join('')).length;
  const length = withoutSpaces(answer.text).length + CONTEXT;
  // At an edge of the paragraph, the context comes from the other side.
  const starts = [start - CONTEXT, start].map((at) => Math.max(0, Math.min(at, text.length - length)));
  return starts.map((at) => text.slice(at, at + length));
}

/** XQuAD's English articles as Markdown files. A right hit holds the answer where the question's writer marked it. */
export function xquad() {
  const source = join(SHARED, 'data/xquad/xquad.en.json');
  if (!existsSync(source)) throw new Error(`Put XQuAD at ${source}, or set FTREEKG_SHARED to the folder above data/.`);
  const articles = readJson(source).data;
  const pathOf = ({ title }) => `${title.replace(/[^\p{L}\p{N}]+/gu, '_')}.md`;
  const folder = keptFolder('xquad', (draft) => {
    for (const article of articles) {
      const blocks = [`# ${article.title.replaceAll('_', ' ')}`, ...article.paragraphs.map(({ context }) => context)];
      writeFileSync(join(draft, pathOf(article)), `${blocks.map((block) => block.trim()).join('\n\n')}\n`);
    }
  });
  const cases = articles.flatMap((article) =>
    article.paragraphs.flatMap(({ context, qas }) =>
      qas.map(({ question, answers }) => {
        const wanted = answers.flatMap((answer) => surroundings(context, answer));
        const holdsAnswer = (text) => wanted.some((passage) => withoutSpaces(text).includes(passage));
        return { question, isRight: (hit) => hit.path === pathOf(article) && holdsAnswer(hit.text) };
      }),
    ),
  );
  return { name: 'XQuAD', folder, cases, withDocKg: true };
}

/** The kernel's Documentation folder, copied so that its index stays out of the tree that other benchmarks measure. */
export function documentation() {
  const folder = keptFolder('documentation', (draft) =>
    cpSync(join(linuxTree(), 'Documentation'), draft, { recursive: true, verbatimSymlinks: true }),
  );
  const { questions } = readJson(join(import.meta.dirname, 'documentation-questions.json'));
  const cases = questions.map(({ question, path }) => ({ question, isRight: (hit) => hit.path === path }));
  return { name: 'Documentation', folder, cases, wantsFiles: true, withDocKg: Boolean(process.env.FTREEKG_BENCH_SLOW) };
}

/** doc-kg takes hours over the whole folder. This has the reported questions' answers, and one in 20 of the other pages. */
export function documentationSample() {
  const whole = documentation();
  const [, reported] = halves(whole.cases);
  const pages = readdirSync(whole.folder, { recursive: true })
    .filter((path) => /\.(rst|txt)$/.test(path))
    .sort();
  const chosen = pages.filter((path, at) => at % 20 === 0 || reported.some(({ isRight }) => isRight({ path })));
  const folder = keptFolder('documentation-sample', (draft) => {
    for (const path of chosen) cpSync(join(whole.folder, path), join(draft, path), { dereference: true });
  });
  return { ...whole, name: `${chosen.length} pages of Documentation`, isSample: true, folder, withDocKg: true };
}
