import assert from 'node:assert/strict';
import { closeSync, cpSync, existsSync, openSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { statSync, utimesSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import Database from 'better-sqlite3';
import { DaemonClient } from '../../dist/client.js';
import { Connection } from '../../src/store/connection.ts';
import { photoBytes } from '../support/media.js';
import { allowedTo, NEEDS_GIT } from '../support/programs.js';
import { launch } from '../support/processes.js';
import { DIST, numberedFiles, pathsOf, run, Sandbox, until, writeTree } from '../support/sandbox.js';

const TREE = { 'notes/plan.md': 'plan', 'vendor/lib.c': '', 'photo.jpg': photoBytes({ description: 'A puppy' }) };
const DATABASE = '.filetreekg/graph.sqlite';
const MOUNTS = allowedTo('mount', 'unshare', '-Urm', 'mount', '-t', 'tmpfs', 'tmpfs', '/mnt');
const PYTHON_TABLES = `
  CREATE TABLE nodes (node_id TEXT PRIMARY KEY, kind TEXT, name TEXT, qualname TEXT, source_path TEXT, docstring TEXT,
    size_bytes INTEGER, metadata TEXT);
  CREATE TABLE edges (source_id TEXT, target_id TEXT, relation TEXT);
  INSERT INTO nodes VALUES ('file:gone.py:gone.py', 'file', 'gone.py', 'gone.py', 'gone.py', '', 1, NULL);`;

function withDatabase(path, work) {
  const database = new Database(path);
  try {
    return work(database);
  } finally {
    database.close();
  }
}

const git = (box, ...args) => run('git', args, { cwd: box.root, env: box.env });
const shelves = (box, label) => readdirSync(box.path('.filetreekg')).filter((name) => name.includes(`.${label}-`));

/** The arguments of `unshare` that run a script of ours after a mount that only it sees. `$0` is the root. */
const afterMount = (box, mount, script, ...args) => [
  ...['-Urm', 'sh', '-c', `${mount} && exec "$@"`, box.root, process.execPath, join(DIST, script)],
  ...args,
];

test('git stages nothing of the store, and after `git clean` it is made again with its flags', NEEDS_GIT, async (t) => {
  const box = new Sandbox(t, TREE);
  await git(box, 'init');
  await box.start('--no-embed', '--exclude-dir', 'vendor');
  await box.call('wait');
  assert.equal(statSync(box.path('.filetreekg')).mode & 0o777, 0o700);
  await git(box, 'add', '-A');
  assert.equal((await git(box, 'ls-files')).stdout, 'notes/plan.md\nphoto.jpg\nvendor/lib.c\n');

  assert.match((await git(box, 'clean', '-xfd')).stdout, /\.filetreekg/);
  box.write({ 'after.txt': '' });
  assert.deepEqual(await box.find(), ['after.txt', 'notes', 'notes/plan.md', 'photo.jpg']);
  assert.equal((await box.call('status')).settings.embed, false);
  const select = (database) => database.prepare("SELECT count(*) FROM nodes WHERE name = 'after.txt'").pluck().get();
  assert.equal(withDatabase(box.path(DATABASE), select), 1);
});

test('a database that is replaced under the daemon is opened and reconciled', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  cpSync(box.path(DATABASE), join(box.base, 'backup'));
  await box.start();
  box.write(numberedFiles(50, 'later/file'));
  rmSync(box.path('notes'), { recursive: true });
  await box.call('wait');

  renameSync(join(box.base, 'backup'), box.path(DATABASE));
  box.write({ 'last.txt': '' });
  assert.deepEqual(await box.find('last'), ['last.txt']);
  await box.assertEqualsRebuild();
  await box.stop();
  assert.equal((await box.json('verify')).ok, true);
});

test('a database that is written over under the daemon is noticed, and one that is only touched is kept', async (t) => {
  const box = new Sandbox(t, { ...TREE, ...numberedFiles(300, 'early/file') });
  await box.json('build', '--no-embed');
  const backup = readFileSync(box.path(DATABASE));
  await box.start();
  utimesSync(box.path(DATABASE), 1, 1);
  await box.call('wait');
  assert.deepEqual(shelves(box, 'damaged'), []);

  box.write(numberedFiles(300, 'later/file'));
  rmSync(box.path('early'), { recursive: true });
  await box.call('build');
  box.write({ 'only-in-the-log.txt': '' });
  await box.call('wait');
  writeFileSync(box.path(DATABASE), backup);
  box.write({ 'last.txt': '' });
  assert.equal((await box.call('wait')).settings.embed, false);
  const paths = (database) =>
    database.prepare('SELECT DISTINCT source_path FROM nodes WHERE kind = ?').pluck().all('file');
  assert.equal(withDatabase(box.path(DATABASE), paths).length, 305);
  assert.equal(
    withDatabase(box.path(DATABASE), (database) => database.pragma('integrity_check', { simple: true })),
    'ok',
  );
  await box.assertEqualsRebuild();
});

test('a root that is moved or copied keeps its index, and embeds nothing again', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build');
  const [copied, moved] = [join(box.base, 'copied'), join(box.base, 'moved')];
  cpSync(box.root, copied, { recursive: true });
  renameSync(box.root, moved);
  for (box.root of [copied, moved]) {
    const { root, counters } = await box.json('build');
    assert.deepEqual([root, counters], [box.root, { extracted_files: 0, embedded_texts: 0 }]);
    assert.equal(pathsOf(await box.json('query', 'dog'))[0], 'photo.jpg');
  }
});

for (const [part, offset] of [
  ['header', 0],
  ['pages', 8192],
]) {
  test(`a database with corrupt ${part} is set aside and built again, with or without the daemon`, async (t) => {
    const box = new Sandbox(t, { ...TREE, '.ftreekg.toml': 'embed = false' });
    const expected = pathsOf(await box.json('build').then(() => box.json('find', '')));
    for (const round of [1, 2]) {
      const file = openSync(box.path(DATABASE), 'r+');
      writeSync(file, Buffer.alloc(statSync(box.path(DATABASE)).size - offset, 0xab), 0, undefined, offset);
      closeSync(file);
      if (round === 2) await box.start();
      assert.deepEqual(pathsOf(await box.json('find', '')), expected);
      assert.equal(shelves(box, 'damaged').length, round);
    }
    assert.match((await box.call('status')).notes.join(), /damaged database was moved/);
  });
}

test('a database of a newer format is refused and left untouched', async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  withDatabase(box.path(DATABASE), (database) => database.pragma('user_version = 9999'));
  const before = readFileSync(box.path(DATABASE));
  for (const attempt of [() => box.cli(['find', 'x']), () => box.cli(['build', '--wipe']), () => box.ctl(['start'])]) {
    const { status, stderr } = await attempt();
    assert.equal(status, 1);
    assert.match(stderr, /newer ftreekg.*Upgrade/);
  }
  assert.ok(readFileSync(box.path(DATABASE)).equals(before));
});

test('while the database is busy a change stays pending, and nothing says "up to date"', async (t) => {
  const box = await new Sandbox(t, TREE).start('--no-embed');
  await box.call('wait');
  const other = new Database(box.path(DATABASE)).exec('BEGIN IMMEDIATE');
  t.after(() => other.close());
  box.write({ 'new.txt': '' });
  const answer = await box.call('find', { pattern: 'new' });
  assert.ok(answer.pending.names > 0);
  assert.match(answer.notes.join(), /Another program is writing/);
  assert.doesNotMatch((await box.cli(['status'])).stdout, /up to date/);
  assert.equal((await box.cli(['wait'])).status, 1);

  other.exec('ROLLBACK');
  assert.deepEqual(await box.find('new'), ['new.txt']);
  assert.deepEqual((await box.call('status')).errors, []);
});

test('on a full disk changes stay pending and say why, and go through once there is room', MOUNTS, async (t) => {
  const box = new Sandbox(t);
  const mount = 'mount -t tmpfs -o size=8m tmpfs "$0"';
  const args = afterMount(box, mount, 'ftreekgd.cjs', 'start', '--foreground', box.root, '--no-embed');
  const daemon = launch(t, 'unshare', args, { env: box.env });
  await until('it watches the root', () => daemon.output.includes('watched'));
  box.client = await DaemonClient.open(join(box.home, 'daemon.sock'));
  const disk = `/proc/${daemon.child.pid}/root${box.root}`;
  await box.call('wait');

  assert.throws(() => writeFileSync(join(disk, 'filler'), Buffer.alloc(2 ** 24)), { code: 'ENOSPC' });
  writeTree(disk, numberedFiles(500, 'new/file'));
  await assert.rejects(box.call('wait'), /is full\. Free some space/);
  const { pending, errors } = await box.call('status');
  assert.ok(pending.names > 0);
  assert.match(errors.map(({ message }) => message).join(), /is full/);

  rmSync(join(disk, 'filler'));
  assert.equal((await box.find('new/file')).length, 500);
  assert.deepEqual((await box.call('status')).errors, []);
});

test('a read-only root is refused with the cure, and the cure works', MOUNTS, async (t) => {
  const box = new Sandbox(t, TREE);
  const mount = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0"';
  const cli = (...args) =>
    run('unshare', afterMount(box, mount, 'ftreekg.cjs', ...args, '--repo', box.root), { env: box.env });
  for (const command of ['build', 'watch']) {
    const { status, stderr } = await cli(command, '--no-embed');
    assert.equal(status, 1);
    assert.match(stderr, /Cannot write to .*EROFS.*--db FILE/);
  }
  const db = join(box.base, 'elsewhere/graph.sqlite');
  assert.equal((await cli('build', '--no-embed', '--db', db)).status, 0);
  assert.equal((await cli('find', 'plan', '--db', db)).stdout, `${box.path('notes/plan.md')}\n`);
});

test('when the last file is deleted, its nodes, text and vectors go', async (t) => {
  const box = await new Sandbox(t, { 'photo.jpg': TREE['photo.jpg'] }).start();
  await box.call('wait');
  assert.deepEqual(pathsOf(await box.call('query', { text: 'puppy' })), ['photo.jpg']);
  rmSync(box.path('photo.jpg'));
  assert.deepEqual((await box.call('query', { text: 'puppy' })).nodes, []);
  await box.call('build');
  assert.deepEqual(await box.call('export'), { nodes: [], edges: [] });
  const { connect } = await import('@lancedb/lancedb');
  const vectors = await connect(box.path('.filetreekg/lancedb'));
  for (const name of await vectors.tableNames()) assert.equal(await (await vectors.openTable(name)).countRows(), 0);
});

test("the Python FTreeKG's store is taken over: its snapshots stay, and its database is moved aside", async (t) => {
  const snapshots = { '.filetreekg/snapshots/manifest.json': '{"snapshots":[]}', '.filetreekg/snapshots/a.json': '{}' };
  const box = new Sandbox(t, { ...TREE, ...snapshots, '.filetreekg/lancedb/kg_nodes.lance/data/0.lance': 'theirs' });
  withDatabase(box.path(DATABASE), (database) => database.exec(PYTHON_TABLES));
  const theirs = readFileSync(box.path(DATABASE));

  const answer = await box.json('find', 'photo');
  assert.deepEqual(pathsOf(answer), ['photo.jpg']);
  assert.match(answer.notes.join(), /Python FTreeKG's database was moved/);
  assert.deepEqual(pathsOf(await box.json('find', 'gone')), []);
  assert.deepEqual((await box.json('build', '--wipe')).errors, []);
  assert.ok(readFileSync(box.path('.filetreekg', shelves(box, 'python')[0], 'graph.sqlite')).equals(theirs));
  for (const [path, text] of Object.entries(snapshots)) assert.equal(readFileSync(box.path(path), 'utf8'), text);
});

test("another program's database is never taken, even with tables named nodes and edges", async (t) => {
  const box = new Sandbox(t, TREE);
  const db = join(box.base, 'other.sqlite');
  withDatabase(db, (database) => database.exec('CREATE TABLE nodes (id); CREATE TABLE edges (src, dst)'));
  const { status, stderr } = await box.cli(['build', '--no-embed', '--db', db]);
  assert.equal(status, 1);
  assert.match(stderr, /another program's database/);
  assert.ok(existsSync(db));
});

test("`nodes` and `edges` have FTreeKG's columns and values", async (t) => {
  const box = new Sandbox(t, TREE);
  await box.json('build', '--no-embed');
  const rows = (sql) => withDatabase(box.path(DATABASE), (database) => database.prepare(sql).all());
  const [{ docstring, metadata, ...node }] = rows("SELECT * FROM nodes WHERE node_id = 'file:photo.jpg:photo.jpg'");
  const size_bytes = TREE['photo.jpg'].length;
  const [name, qualname, source_path] = Array(3).fill('photo.jpg');
  assert.deepEqual(node, {
    node_id: 'file:photo.jpg:photo.jpg',
    kind: 'file',
    name,
    qualname,
    source_path,
    size_bytes,
  });
  assert.match(docstring, /^\*\*Size:\*\* \d+ bytes\n\*\*Modified:\*\* \d{4}-\S+\n\*\*Mode:\*\* -rw[-rwx]{7}$/);
  assert.equal(JSON.parse(metadata).description, 'A puppy');
  assert.deepEqual(
    rows("SELECT * FROM edges WHERE target_id LIKE '%:notes' OR target_id LIKE '%:plan.md' ORDER BY 2"),
    [
      { source_id: 'directory:.:', target_id: 'directory:notes:notes', relation: 'CONTAINS' },
      { source_id: 'directory:notes:notes', target_id: 'file:notes/plan.md:plan.md', relation: 'CONTAINS' },
    ],
  );
});

test('one statement gives each shape of result, in any order', (t) => {
  const sql = new Connection(new Database(':memory:'));
  t.after(() => sql.database.close());
  const results = ['column', 'rows', 'lists', 'row'].map((shape) => sql[shape]('SELECT 1 AS one'));
  assert.deepEqual(results, [[1], [{ one: 1 }], [[1]], { one: 1 }]);
});
