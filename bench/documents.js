// Retrieval on XQuAD and the kernel's Documentation, beside BM25, vectors and doc-kg.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DOC_KG_VERSION, docKgAnswers } from './doc-kg.js';
import { documentation, documentationSample, xquad } from './document-sets.js';
import { bm25Over, groupedBy, halves, judge, nearestIn, rowsOf, scores, startModel } from './retrieval.js';

const CHUNKS = `SELECT path, text, trail, vector_key AS key FROM prose_files
  JOIN chunks ON chunks.id >= document_id * 65536 AND chunks.id < (document_id + 1) * 65536`;

/** Where any passage of the right file will do, a peer is not charged for naming a file twice. */
const eachFileOnce = (search) => async (question) => [
  ...new Map((await search(question, 200)).map((hit) => [hit.path, hit])).values(),
];

async function peersOn({ folder, wantsFiles, withDocKg }, cases, model) {
  const chunks = rowsOf(folder, CHUNKS);
  const fairly = wantsFiles ? eachFileOnce : (search) => search;
  const byKey = groupedBy(
    chunks,
    ({ key }) => key,
    (chunk) => chunk,
  );
  const peers = {
    'BM25 of chunks': await judge(cases, fairly(bm25Over(chunks.map((chunk) => [chunk, chunk.text])))),
    vectors: await judge(cases, fairly(await nearestIn(folder, 'kg_passages', byKey, model))),
  };
  for (const hop of withDocKg ? [1, 0] : []) {
    const answers = await docKgAnswers(
      folder,
      cases.map(({ question }) => question),
      { hop },
    );
    peers[`doc-kg ${DOC_KG_VERSION} --hop ${hop}`] = await judge(
      cases,
      fairly((question) => answers.get(question)),
    );
  }
  return peers;
}

function wholeFileBm25(folder) {
  const paths = rowsOf(folder, 'SELECT path FROM entries JOIN extractions ON entry_id = id WHERE document_id');
  return bm25Over(paths.map(({ path }) => [{ path }, readFileSync(join(folder, path), 'utf8')]));
}

async function* compare(ours, set, model) {
  await ours.start(set.folder);
  await ours.call('build');
  const [, cases] = halves(set.cases);
  const ask = (params) => async (text) =>
    (await ours.call('query', { text, k: 10, ...params })).nodes.map(({ source_path: path, text = '' }) => ({
      path,
      text,
    }));
  const own = await judge(cases, ask());
  const files = set.wantsFiles && (await judge(cases, ask({ kind: ['file'] })));
  ours.stop();
  const peers = await peersOn(set, cases, model);
  yield {
    measure: `${set.name}, ${cases.length} questions: hit@1 / hit@5 / MRR@10`,
    ours: scores(own),
    peer: Object.entries(peers)
      .map(([name, result]) => `${name} ${scores(result)}`)
      .join('; '),
    target: 'first',
    met: Object.values(peers).every((peer) => Object.keys(own).every((key) => own[key] > peer[key] || own[key] === 1)),
  };
  if (!files) return;
  const whole = await judge(cases, wholeFileBm25(set.folder));
  yield {
    measure: 'the same, against whole files',
    ours: `${scores(own)}; with \`--kind file\` ${scores(files)}`,
    peer: `BM25 of files ${scores(whole)}`,
    // Among few pages BM25 is within 0.08 of a perfect score.
    ...(set.isSample ? { target: '' } : { target: 'MRR@10 ≥ + 0.08', met: own.mrr >= whole.mrr + 0.08 }),
  };
}

export default async function* documents(ours) {
  const model = startModel();
  try {
    for (const set of [xquad(), documentationSample(), documentation()]) yield* compare(ours, set, model);
  } finally {
    model.stop();
  }
}
