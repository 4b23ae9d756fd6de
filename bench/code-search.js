// Finding the files that a commit changed from its message, beside BM25 of whole files.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitSet, PROJECTS } from './code-search-sets.js';
import { bm25Over, halves, judge, rowsOf, scores } from './retrieval.js';

const MARGIN = 0.1;
const TEXT_FILES = 'SELECT path FROM entries JOIN extractions ON entry_id = id WHERE document_id';

/** An identifier counts both whole and by its parts. SQLite splits at underscores, and stems. */
const tokenised = (text) =>
  text.replace(/[A-Za-z\d]*(?:[a-z\d][A-Z]|[A-Z]{2}[a-z])[A-Za-z\d]*/g, (word) =>
    [word, ...word.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g)].join(' '),
  );

/** A file's path counts as part of its text. */
export function wholeFileBm25(folder, isWanted = () => true) {
  const paths = rowsOf(folder, TEXT_FILES).flatMap(({ path }) => (isWanted(path) ? path : []));
  const search = bm25Over(
    paths.map((path) => [path, tokenised(`${path}\n${readFileSync(join(folder, path), 'utf8')}`)]),
  );
  return (question) => search(tokenised(question));
}

async function compare(ours, project) {
  const { folder, cases: all } = commitSet(project);
  const cases = project.tuned ? halves(all)[1] : all;
  await ours.start(folder);
  await ours.call('build');
  // Ten nodes, as a user gets them: a file that answers twice takes two places.
  const ask = async (text) => (await ours.call('query', { text, k: 10 })).nodes.map((node) => node.source_path);
  const own = await judge(cases, ask);
  ours.stop();
  const whole = await judge(cases, wholeFileBm25(folder));
  const code = await judge(
    cases,
    wholeFileBm25(folder, (path) => project.code.test(path)),
  );
  return {
    measure: `${project.name} (${project.language}), ${cases.length} held-out commits: hit@1 / hit@5 / MRR@10`,
    ours: scores(own),
    peer: `BM25 of files ${scores(whole)}; of code files only ${scores(code)}`,
    target: `MRR@10 ≥ BM25 of files + ${MARGIN}`,
    met: own.mrr >= whole.mrr + MARGIN,
  };
}

export default async function* codeSearch(ours) {
  for (const project of PROJECTS) yield await compare(ours, project);
}
