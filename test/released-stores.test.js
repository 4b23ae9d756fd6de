// What a release has stored opens, whole, in every later one.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { unzipSync } from 'fflate';
import { KNOWLEDGE_ID, KNOWLEDGE_MIGRATIONS } from '../src/store/knowledge/schema.js';
import { APPLICATION_ID, MIGRATIONS } from '../src/store/schema.js';
import { pathsOf, PROJECT, Sandbox } from './support/sandbox.js';
import { assertVerifies } from './support/tree-daemon.js';

const STORES = join(PROJECT, 'test/fixtures/stores');

/** Takes both databases through our migrations, and is killed in one more, which has emptied a table by then. */
async function killInMigration(box) {
  for (const [file, migrations, id, table] of [
    ['graph', MIGRATIONS, APPLICATION_ID, 'journal'],
    ['knowledge', KNOWLEDGE_MIGRATIONS, KNOWLEDGE_ID, 'ties'],
  ]) {
    const last = `DELETE FROM ${table}; CREATE TABLE spilt AS SELECT randomblob(1000000); SELECT die()`;
    const script = `
      import Database from 'better-sqlite3';
      import { migrate } from './src/store/open.ts';
      const database = new Database(process.argv[1]).function('die', () => process.kill(process.pid, 'SIGKILL'));
      database.pragma('cache_size = 1');
      migrate(database, ${JSON.stringify([...migrations, last])}, ${id});`;
    const args = ['--import=tsx', '--input-type=module', '-e', script, box.path(`.filetreekg/${file}.sqlite`)];
    const { signal, stderr } = spawnSync(process.execPath, args, { cwd: PROJECT, encoding: 'utf8' });
    assert.equal(signal, 'SIGKILL', stderr);
  }
}

const names = readdirSync(STORES).filter((one) => one.endsWith('.zip'));
for (const [name, isKilled] of names.flatMap((one) => [false, true].map((killed) => [one, killed]))) {
  const when = isKilled ? ', after a kill in a migration' : '';
  test(`the store in ${name} keeps its flags, history, snapshots and knowledge${when}`, async (t) => {
    const box = new Sandbox(t, unzipSync(readFileSync(join(STORES, name))));
    if (isKilled) await killInMigration(box);
    await box.start();
    const { errors, notes, settings } = await box.call('wait');
    assert.deepEqual([errors, notes, settings.exclude], [[], [], ['skipped']]);
    await assertVerifies(box);

    const { snapshots } = await box.call('snapshot.list');
    assert.deepEqual(
      snapshots.map(({ version }) => version),
      ['after', 'before'],
    );
    const { changes } = await box.call('changes', { since: 'before' });
    assert.deepEqual(changes.map(({ change, path }) => `${change} ${path}`).sort(), [
      'deleted gone.txt',
      'renamed paper.md',
    ]);
    const { nodes } = await box.call('path', { source: 'Lunar pull', target: 'forecast' });
    assert.deepEqual(
      nodes.map(({ label, stale }) => stale ?? label),
      ['Lunar pull', 'height', 'forecast'],
    );
    assert.equal(pathsOf(await box.call('query', { text: 'ocean gravity' }))[0], 'paper.md');
    assert.deepEqual(pathsOf(await box.call('query', { text: 'photos' })), ['photo.heic']);
  });
}
