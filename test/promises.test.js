// The five promises of the design. live-equals-rebuild.test.js takes the second much further.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, renameSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import { DaemonClient } from '../dist/client.js';
import { photoBytes } from './support/media.js';
import { pathsOf, Sandbox, until } from './support/sandbox.js';
import { allowedTo, NEEDS_GIT, needsAll } from './support/programs.js';
import { DAEMON, emptyFiles, git, NEEDS_PROC, nodeAt } from './support/tree-daemon.js';
import { settledCounters, stampsBelow } from './support/tree-daemon.js';

const photo = (description) => photoBytes({ description });

test('read your writes: a question sees every write that returned before it', async (t) => {
  const box = await new Sandbox(t, emptyFiles('notes/')).start('--no-embed');
  const writer = async (folder) => {
    for (let turn = 0; turn < 15; turn++) {
      const [path, moved] = [`${folder}/${turn}/draft.jpg`, `${folder}/final.jpg`];
      box.write({ [path]: photo(`take ${turn}`) });
      assert.equal((await nodeAt(box, path))?.metadata.description, `take ${turn}`);
      renameSync(box.path(path), box.path(moved));
      assert.deepEqual(await box.find(`${folder}/**/*.jpg`), [moved]);
      rmSync(box.path(moved));
      assert.deepEqual(await box.find(`${folder}/**/*.jpg`), []);
    }
  };
  await Promise.all(['notes', 'other', 'third'].map(writer));
});

test('live equals rebuild: through a kill, and changes while the daemon was down', async (t) => {
  const box = new Sandbox(t, { 'a/one.jpg': photo('cat'), 'a/two.txt': 'two', 'b/three.log': '' });
  await box.start('--no-embed');
  await box.call('wait', { for: 'content' });
  renameSync(box.path('a'), box.path('c'));
  await box.kill();
  box.write({ 'c/one.jpg': photo('dog'), '.ftreekgignore': '*.log' });
  await box.start();
  assert.equal((await nodeAt(box, 'c/one.jpg')).metadata.description, 'dog');
  await box.assertEqualsRebuild();
});

test('only what changed: work is in proportion to the edit', async (t) => {
  const album = Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`album/${at}.jpg`, photo(`view ${at}`)]));
  const box = await new Sandbox(t, { ...album, 'trip/a.jpg': photo('harbour'), 'notes.txt': 'notes' }).start();
  const costOf = async (change) => {
    const before = await settledCounters(box);
    await change();
    const after = await settledCounters(box);
    return [after.extracted_files - before.extracted_files, after.embedded_texts - before.embedded_texts];
  };
  const move = (from, to) => () => renameSync(box.path(from), box.path(to));

  assert.deepEqual(await settledCounters(box), { extracted_files: 22, embedded_texts: 25 });
  assert.deepEqual(await costOf(() => utimesSync(box.path('album/1.jpg'), 1e9, 1e9)), [0, 0], 'touch');
  assert.deepEqual(await costOf(() => box.write({ 'album/2.jpg': photo('view 2') })), [0, 0], 'the same bytes again');
  assert.deepEqual(await costOf(() => box.write({ 'album/3.jpg': photo('sunset') })), [1, 1], 'an edit');
  // A path's embed text holds the path, so each new name is embedded once.
  assert.deepEqual(await costOf(move('album/4.jpg', 'four.jpg')), [0, 1], 'a rename');
  assert.deepEqual(await costOf(move('trip', 'journey')), [0, 2], 'a folder move');
  assert.deepEqual(await costOf(() => rmSync(box.path('album/5.jpg'))), [0, 0], 'a delete');
  assert.deepEqual(await costOf(() => box.call('build')), [0, 0], 'a build');
  assert.equal((await box.call('status')).watch.rescans, 0);

  await box.stop();
  await box.start();
  assert.deepEqual(await settledCounters(box), { extracted_files: 0, embedded_texts: 0 }, 'a restart');
});

test('exact where it can be: a filter is shown and never loosened, and a guess is marked', async (t) => {
  const box = await new Sandbox(
    t,
    emptyFiles('pets/dog.txt', 'pets/dogs/a.txt', 'pets/puppy.txt', 'tax/2023.txt'),
  ).start();
  await settledCounters(box);
  assert.deepEqual(await box.find('dog'), ['pets/dog.txt', 'pets/dogs', 'pets/dogs/a.txt']);

  const filtered = await box.call('query', { text: 'dog', in: 'tax' });
  assert.deepEqual(
    filtered.filters.map(({ value }) => value),
    ['tax'],
  );
  assert.deepEqual(
    pathsOf(filtered).filter((path) => !path.startsWith('tax')),
    [],
  );

  const { nodes } = await box.call('query', { text: 'dog' });
  assert.deepEqual(nodes.find((node) => node.name === 'puppy.txt').matched_by, ['meaning']);
  const { edges } = await box.call('export');
  assert.deepEqual([...new Set(edges.map((edge) => `${edge.confidence} ${edge.confidence_score}`))], ['EXTRACTED 1']);
});

test('a good guest: idle writes nothing and uses next to no CPU', NEEDS_PROC, async (t) => {
  const box = await new Sandbox(t, { 'a/b.jpg': photo('cat') }).start('--no-embed');
  await box.call('build');
  const cpuTicks = () => {
    const fields = readFileSync(`/proc/${box.pid}/stat`, 'utf8').split(') ')[1].split(' ');
    return Number(fields[11]) + Number(fields[12]);
  };
  const [stamps, ticks] = [stampsBelow(box.root), cpuTicks()];
  // Long enough to hold one of the daemon's periodic checks.
  await delay(5500);
  assert.deepEqual(stampsBelow(box.root), stamps);
  // Hundredths of a second of CPU, which load does not stretch. The compiler is still tidying up after the start.
  assert.ok(cpuTicks() - ticks < 30, `${cpuTicks() - ticks} ticks`);
});

const CAN_TRACE = needsAll(NEEDS_GIT, allowedTo('trace', 'strace', 'true'));

test('a good guest: no write outside its own folders, no git lock, no network', CAN_TRACE, async (t) => {
  const box = new Sandbox(
    t,
    { 'a/b.jpg': photo('cat'), '.gitignore': '*.log' },
    { env: { HF_HUB_OFFLINE: undefined } },
  );
  git(box, box.root, 'init');
  const log = join(box.base, 'trace');
  const trace = ['-f', '--seccomp-bpf', '-qq', '-y', '-s', '4096', '-o', log, '-e', 'trace=%file,socket'];
  const tracer = spawn('strace', [...trace, ...DAEMON, 'start', box.root, '--foreground'], {
    env: box.env,
    stdio: 'ignore',
  });
  const ended = once(tracer, 'exit');
  box.client = await until('the daemon answers', () => DaemonClient.open(join(box.home, 'daemon.sock')));
  await until('it has the root', async () => (await box.client.call('roots')).roots[0]?.watching);
  appendFileSync(box.path('a/new.txt'), 'new');
  await box.call('build');
  assert.equal(pathsOf(await box.call('query', { text: 'kitten' }))[0], 'a/b.jpg');
  await box.stop();
  await ended;

  const calls = readFileSync(log, 'utf8').split('\n');
  const writing =
    /O_WRONLY|O_RDWR|O_CREAT|^\d+ +(mkdir|rename|unlink|rmdir|link|symlink|f?chmod|l?chown|utime|truncate)/;
  const written = calls
    .filter((call) => writing.test(call) && !call.includes(' = -1 '))
    .flatMap((call) =>
      [...call.matchAll(/(?:\d+<([^>]*)>, )?"([^"]*)"/g)].map(([, folder = '', name]) => join(folder, name)),
    );
  const own = [box.path('.filetreekg'), box.home, '/dev/null', '/proc/self'];
  assert.ok(written.includes(box.path('.filetreekg/graph.sqlite')));
  assert.deepEqual(
    written.filter((path) => !own.some((folder) => `${path}/`.startsWith(`${folder}/`))),
    [],
  );
  assert.deepEqual(
    calls.filter((call) => /AF_INET|execve\("[^"]*git"|\.git\/.*\.lock/.test(call)),
    [],
  );
});
