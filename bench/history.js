// History: agreement with git on a real repository, and what snapshots cost on the Linux tree.
import assert from 'node:assert/strict';
import { appendFileSync, cpSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { lines, linesOfGitDiff } from '../test/support/history.js';
import { writeTree } from '../test/support/sandbox.js';
import { cloned } from './repositories.js';
import { linuxTree, median, ms, ratioRow, timed, withStore, WORK } from './support.js';

const PAIRS = 20;
const SNAPSHOTS = 1000;
const EDITED = Array.from({ length: 10 }, (_, at) => `kernel/history-bench/edited-${at}.c`);

async function tagPairs(ours) {
  const measure = `\`changes\` equals \`git diff --name-status\`, ${PAIRS} pairs of tags`;
  const clone = join(ours.home, 'clone');
  const git = cloned('expressjs/express', clone);
  const all = git('tag', '--sort=creatordate').trim().split('\n');
  const tags = Array.from({ length: PAIRS + 1 }, (_, at) => all[Math.round((at * (all.length - 1)) / PAIRS)]);
  git('checkout', '-qf', tags[0]);
  await ours.start(clone, '--no-embed');
  let [agreed, changes] = [0, 0];
  for (const [at, since] of tags.slice(0, -1).entries()) {
    git('checkout', '-qf', tags[at + 1]);
    const listed = lines(await ours.call('changes', { since: `git:${since}` }));
    agreed += Number(isDeepStrictEqual(listed, linesOfGitDiff(git('diff', '--name-status', '-z', since, 'HEAD'))));
    changes += listed.length;
  }
  ours.stop();
  return { measure, ours: `${agreed} pairs, ${changes} changes`, peer: '', target: `${PAIRS}`, met: agreed === PAIRS };
}

function bytesIn(folder) {
  const sizes = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  return sizes.reduce((sum, stat) => sum + (stat.isFile() ? stat.size : 0), 0);
}

function edit(tree, paths) {
  for (const path of paths) appendFileSync(join(tree, path), 'int edited;\n');
}

/** The build has no vectors and no text, which makes it many times shorter and the target that much stricter. */
async function snapshotCost(ours, tree, store) {
  const build = await timed(() => ours.ftreekg('build', '--no-embed', '--no-content', '--repo', tree));
  await ours.start(tree);
  await ours.call('snapshot.save');
  const [rounds, times] = [21, []];
  // A build ends with a checkpoint, so that the log's pages are counted once, in the database.
  await ours.call('build');
  const before = bytesIn(store);
  for (let round = 0; round < rounds; round++) {
    edit(tree, EDITED);
    times.push(await timed(() => ours.call('snapshot.save')));
    assert.equal((await ours.call('snapshot.show', { key: 'latest' })).changes.length, EDITED.length);
  }
  await ours.call('build');
  const kilobytes = (bytesIn(store) - before) / rounds / 1000;
  ours.stop();
  return [
    ratioRow('a snapshot straight after ten edits', median(times), '`build --no-embed --no-content`', build, 0.01),
    {
      measure: 'its size, with its journal',
      ours: `${kilobytes.toFixed(1)} KB`,
      peer: '',
      target: '< 100 KB',
      met: kilobytes < 100,
    },
  ];
}

/** Two stores of the same tree take turns, so that a noisy minute falls on both. */
async function manySnapshots(ours, tree, store) {
  const shelves = { few: join(WORK, 'history-few'), many: join(WORK, 'history-many') };
  const using = async (shelf, work) => {
    renameSync(shelf, store);
    await ours.start(tree);
    await ours.call('wait');
    await work();
    ours.stop();
    renameSync(store, shelf);
  };
  for (const shelf of Object.values(shelves)) rmSync(shelf, { recursive: true, force: true });
  cpSync(store, shelves.few, { recursive: true });
  renameSync(store, shelves.many);
  const saves = [];
  await using(shelves.many, async () => {
    for (let count = 0; count < SNAPSHOTS; count++) {
      edit(tree, [EDITED[count % EDITED.length]]);
      saves.push(await timed(() => ours.call('snapshot.save')));
    }
  });
  for (const shelf of Object.values(shelves)) await using(shelf, () => ours.call('snapshot.save', { label: '1.0' }));
  edit(tree, EDITED);

  const asks = {
    '`changes` since a snapshot': ['changes', { since: '1.0' }],
    '`query` about changes': ['query', { text: 'what changed in kernel/ since the last release?' }],
    '`query` by keywords': ['query', { text: 'where is the usb serial driver' }],
  };
  const times = Object.fromEntries(Object.keys(asks).map((name) => [name, { few: [], many: [] }]));
  for (const which of ['few', 'many', 'many', 'few', 'few', 'many', 'many', 'few']) {
    await using(shelves[which], async () => {
      assert.equal((await ours.call('changes', { since: '1.0' })).changes.length, EDITED.length);
      for (let round = 0; round < 150; round++) {
        for (const [name, call] of Object.entries(asks)) times[name][which].push(await timed(() => ours.call(...call)));
      }
    });
  }
  for (const shelf of Object.values(shelves)) rmSync(shelf, { recursive: true });
  return [
    ...Object.entries(times).map(([name, { few, many }]) =>
      ratioRow(`${name}, with ${SNAPSHOTS} more snapshots`, median(many), 'without', median(few), 1.1),
    ),
    { measure: `saving the last of those`, ours: ms(median(saves.slice(-50))), peer: '', target: '' },
  ];
}

export default async function* history(ours) {
  yield await tagPairs(ours);
  const tree = linuxTree();
  yield* withStore(ours, tree, undefined, async function* (store) {
    writeTree(tree, Object.fromEntries(EDITED.map((path) => [path, `/* ${path} */\n`.repeat(500)])));
    try {
      yield* await snapshotCost(ours, tree, store);
      yield* await manySnapshots(ours, tree, store);
    } finally {
      rmSync(join(tree, 'kernel/history-bench'), { recursive: true });
    }
  });
}
