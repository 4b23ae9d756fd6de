// What a run says of the tests that this machine cannot do.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { PROJECT, run, Sandbox } from './support/sandbox.js';

test('a skip is listed with its cure, and fails a run that must be whole', async (t) => {
  const box = new Sandbox(t);
  function runWith(options, FTREEKG_TEST_ALL) {
    box.write({
      'one.test.mjs': `import { test } from 'node:test';
        import { allowedTo } from ${JSON.stringify(join(PROJECT, 'test/support/programs.js'))};
        test('outer', (t) => t.test('inner', ${options}, () => {}));`,
    });
    const args = ['--test', '--test-reporter=./scripts/skip-reporter.js', box.path('one.test.mjs')];
    return run(process.execPath, args, { cwd: PROJECT, env: { ...box.env, FTREEKG_TEST_ALL } });
  }
  const absent = "allowedTo('fly', 'absent-program')";
  for (const [options, whole, status, said] of [
    [absent, undefined, 0, /install absent-program\n {2}inner/],
    [absent, '1', 1, /fail the run:\n.*install absent-program/],
    ['{ skip: true }', '1', 1, /no reason is given/],
    ["allowedTo('fly', 'false')", '1', 0, /the right to fly.*\n {2}inner/],
  ]) {
    const result = await runWith(options, whole);
    assert.match(result.stdout, said);
    assert.equal(result.status, status, options);
  }
});
