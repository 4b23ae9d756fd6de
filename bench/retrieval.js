// What the retrieval benchmarks share: the measures, and the model for "vectors alone".
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { connect } from '@lancedb/lancedb';
import Database from 'better-sqlite3';
import { DIST, MODEL_DIR } from '../test/support/sandbox.js';

/** @param search gives a question's answers, best first; each case says which of them are right */
export async function judge(cases, search) {
  const ranks = [];
  for (const { question, isRight } of cases) ranks.push((await search(question)).slice(0, 10).findIndex(isRight) + 1);
  const mean = (value) => ranks.reduce((sum, rank) => sum + (rank > 0 ? value(rank) : 0), 0) / ranks.length;
  return { hit1: mean((rank) => rank <= 1), hit5: mean((rank) => rank <= 5), mrr: mean((rank) => 1 / rank) };
}

/** Ranking is tuned on the first half, and reported on the second. */
export const halves = (cases) => [0, 1].map((half) => cases.filter((_, at) => at % 2 === half));

export const scores = ({ hit1, hit5, mrr }) => [hit1, hit5, mrr].map((value) => value.toFixed(3)).join(' / ');

/** Plain BM25, as SQLite has it, over texts that are added with a label each. */
export function bm25Over(labelledTexts) {
  const database = new Database(':memory:');
  database.exec(`CREATE VIRTUAL TABLE texts USING fts5 (text, content = '', tokenize = 'porter unicode61')`);
  const insert = database.prepare('INSERT INTO texts (rowid, text) VALUES (?, ?)');
  database.transaction(() => labelledTexts.forEach(([, text], at) => insert.run(at, text)))();
  const select = database.prepare('SELECT rowid FROM texts WHERE texts MATCH ? ORDER BY rank LIMIT ?').pluck();
  return (question, limit = 10) => {
    const words = new Set(question.toLowerCase().match(/[\p{L}\p{N}]+/gu));
    return select.all([...words].map((word) => `"${word}"`).join(' OR '), limit).map((at) => labelledTexts[at][0]);
  };
}

export function startModel() {
  const child = fork(join(DIST, 'embed-worker.js'), { serialization: 'advanced' });
  const model = { folder: join(MODEL_DIR, 'Xenova/all-MiniLM-L6-v2'), quantized: true, pooling: 'mean' };
  return {
    async embed(text) {
      child.send({ id: 0, method: 'embed', args: [{ ...model, fingerprint: '' }, [text]] });
      const [{ result, error }] = await once(child, 'message');
      if (error) throw new Error(error);
      return result[0];
    },
    stop: () => child.disconnect(),
  };
}

/** Exact nearest neighbours among the vectors of one of a root's tables. `labels` maps a key to its labels. */
export async function nearestIn(root, tableName, labels, model) {
  const table = await (await connect(join(root, '.filetreekg/lancedb'))).openTable(tableName);
  const rows = await table.query().select(['key', 'vector']).toArrow();
  const keys = Array.from(rows.getChild('key').toArray(), Number);
  const values = rows.getChild('vector').getChildAt(0).toArray();
  return async (question, limit = 10) => {
    const vector = await model.embed(question);
    const cosines = new Float32Array(keys.length);
    for (let row = 0, at = 0; row < keys.length; row++) {
      let sum = 0;
      for (let place = 0; place < vector.length; place++) sum += vector[place] * values[at++];
      cosines[row] = sum;
    }
    const least = cosines.toSorted().at(-Math.min(limit, keys.length));
    const best = [...cosines.keys()].filter((row) => cosines[row] >= least).sort((a, b) => cosines[b] - cosines[a]);
    return best.flatMap((row) => labels.get(keys[row]) ?? []);
  };
}

export function rowsOf(root, sql) {
  const database = new Database(join(root, '.filetreekg/graph.sqlite'), { readonly: true });
  try {
    return database.prepare(sql).all();
  } finally {
    database.close();
  }
}

export function groupedBy(rows, keyOf, valueOf) {
  const groups = new Map();
  for (const row of rows) groups.set(keyOf(row), [...(groups.get(keyOf(row)) ?? []), valueOf(row)]);
  return groups;
}

/** FTreeKG's method. */
export function nearestPaths(root, model) {
  const entries = rowsOf(root, 'SELECT path, vector_key AS key FROM entries');
  return nearestIn(
    root,
    'kg_nodes',
    groupedBy(
      entries,
      ({ key }) => key,
      ({ path }) => path,
    ),
    model,
  );
}
