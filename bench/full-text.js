// How soon the kernel's Documentation is full-text searchable, beside Recoll, and what an edit embeds.
import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTree } from '../test/support/sandbox.js';
import { timeRecollIndex } from './recoll.js';
import { linuxTree, median, speedupRow, timed } from './support.js';

const EDITS = 50;

async function untilSearchable(ours, folder) {
  const times = [];
  while (times.length < 3) {
    times.push(await timed(() => ours.start(folder, '--no-embed').then(() => ours.call('wait', { for: 'content' }))));
    assert.equal(
      (await ours.call('query', { text: 'DCTCP ECN marking' })).nodes[0].source_path,
      'networking/dctcp.rst',
    );
    ours.stop();
    rmSync(join(folder, '.filetreekg'), { recursive: true });
  }
  const measure = '`Documentation`, start to full-text searchable';
  return speedupRow(measure, median(times), '`recollindex`', await timeRecollIndex(folder), 8);
}

/** Adds a sentence to one paragraph at a time, all through a real manual of about 100 pages. */
async function editCost(ours, folder) {
  const root = join(ours.home, 'manual');
  const paragraphs = readFileSync(join(folder, 'virt/kvm/api.rst'), 'utf8').split('\n\n');
  writeTree(root, { 'api.rst': paragraphs.join('\n\n') });
  await ours.start(root);
  const embedded = async () => (await ours.call('wait')).counters.embedded_texts;
  const prose = [...paragraphs.keys()].filter((at) => /^[A-Z][^=]{80,}\.$/.test(paragraphs[at]));
  const costs = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const before = await embedded();
    paragraphs[prose[Math.floor((edit * prose.length) / EDITS)]] += ' This was changed in the latest release.';
    writeFileSync(join(root, 'api.rst'), paragraphs.join('\n\n'));
    costs.push((await embedded()) - before);
  }
  const [mean, most] = [costs.reduce((sum, cost) => sum + cost) / EDITS, Math.max(...costs)];
  const measure = `chunks embedded for an edit to one paragraph of \`virt/kvm/api.rst\`, ${EDITS} edits`;
  return { measure, ours: `${mean.toFixed(2)} on average, ${most} at most`, peer: '', target: '≤ 2', met: most <= 2 };
}

export default async function* fullText(ours) {
  const folder = join(ours.home, 'Documentation');
  cpSync(join(linuxTree(), 'Documentation'), folder, { recursive: true, verbatimSymlinks: true });
  yield await untilSearchable(ours, folder);
  yield await editCost(ours, folder);
}
