// Edits without end to a tree of one size. What the daemon holds must level off.
import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { contentsFor, makeTree, randomFrom } from './made-tree.js';
import { descriptorsOf, megabytesOf, ownMegabytes, storeMegabytes, watchesOf } from './resources.js';

/** History keeps 100,000 steps, so the store cannot level off before that. */
const EDITS = Number(process.env.FTREEKG_BENCH_EDITS ?? 200_000);
const BURST = 100;
const PARTS = 5;
const MOST_GROWTH = 1.1;
const GAUGES = {
  'memory of the daemon, MB': ({ pid }) => ownMegabytes(pid),
  'with its children, MB': ({ pid }) => megabytesOf(pid),
  descriptors: ({ pid }) => descriptorsOf(pid),
  watches: ({ pid }) => watchesOf(pid),
  'the store, MB': (_, root) => storeMegabytes(root),
};

/** Writes, saves by rename, and files that come and go with their folder. */
function burst(root, paths, random, number) {
  const scratch = (at) => join(root, `scratch-${at}`);
  rmSync(scratch(number - 1), { recursive: true, force: true });
  mkdirSync(scratch(number));
  for (let at = 0; at < BURST; at++) {
    const path = paths[random(paths.length)];
    const target = join(root, path);
    const written = at % 20 === 0 ? join(scratch(number), `${at}.md`) : at % 4 === 0 ? `${target}.tmp` : target;
    writeFileSync(written, contentsFor(path, random) || String(random(1e9)));
    if (written.endsWith('.tmp')) renameSync(written, target);
  }
}

export default async function* soak(ours) {
  const root = join(ours.home, 'tree');
  const paths = makeTree(root, 1000, 8);
  await ours.start(root);
  await ours.call('build');
  const random = randomFrom(3);
  const peaks = Object.keys(GAUGES).map(() => Array(PARTS).fill(0));
  for (let done = 0; done < EDITS; done += BURST) {
    burst(root, paths, random, done / BURST);
    await ours.call('wait', { for: 'content' });
    const part = Math.floor((done * PARTS) / EDITS);
    Object.values(GAUGES).forEach((read, at) => (peaks[at][part] = Math.max(peaks[at][part], read(ours, root))));
  }
  assert.deepEqual((await ours.call('wait')).errors, []);
  assert.ok((await ours.call('verify')).ok);
  for (const [at, name] of Object.keys(GAUGES).entries()) {
    const [before, last] = peaks[at].slice(-2);
    yield {
      measure: `${EDITS.toLocaleString('en')} edits, the peak in each fifth: ${name}`,
      ours: peaks[at].map(Math.round).join(', '),
      peer: '',
      target: `the last ≤ ${MOST_GROWTH}× the one before`,
      met: last <= MOST_GROWTH * before,
    };
  }
}
