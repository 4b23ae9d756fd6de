import assert from 'node:assert/strict';
import { test } from 'node:test';
import { pathsOf, Sandbox } from './support/sandbox.js';

const inFolder = (folder, names) => names.split(' ').map((name) => `${folder}/${name}`);
const PATHS = [
  ...inFolder('config', 'app.yml cache.yml cors.yml mail.yml queue.yml logging.yml routes.yml session.yml i18n.yml'),
  ...inFolder('src', 'index.ts rateLimiter.ts user_profile.ts foo.ts invoice.ts'),
  ...inFolder('src/auth', 'login.ts logout.ts token.ts'),
  ...inFolder('src/db', 'pool.ts migrate.ts'),
  ...inFolder('test', 'rateLimiter.test.ts invoice.test.ts'),
  ...inFolder('vendor/acme', 'invoice.ts'),
  ...inFolder('notes', 'lasagna.txt мой-план.txt Crème-brûlée.txt'),
  'assets/img/logo.png',
  'tsconfig.json',
];
const FIRST = {
  'where do we keep configuration?': 'config',
  'rate limiter': 'src/rateLimiter.ts',
  'rate limiter tests': 'test/rateLimiter.test.ts',
  userProfile: 'src/user_profile.ts',
  'user profiles': 'src/user_profile.ts',
  invoices: 'src/invoice.ts',
  'authentication code': 'src/auth',
  database: 'src/db',
  configuraton: 'config',
  'user proflie': 'src/user_profile.ts',
  'creme brulee': 'notes/Crème-brûlée.txt',
  мой: 'notes/мой-план.txt',
};

for (const flags of [[], ['--no-embed']]) {
  test(`the path that a person would name comes first ${flags}`, async (t) => {
    const box = await new Sandbox(t, Object.fromEntries(PATHS.map((path) => [path, '']))).start(...flags);
    await box.call('wait');
    const ask = async (text) => pathsOf(await box.call('query', { text }));
    const firsts = {};
    for (const question of Object.keys(FIRST)) firsts[question] = (await ask(question))[0];
    assert.deepEqual(firsts, FIRST);
    // A folder's files do not crowd out the one other place that has the word.
    assert.ok((await ask('where do we keep configuration?')).includes('tsconfig.json'));
    if (flags.length === 0) assert.equal((await ask('italian food'))[0], 'notes/lasagna.txt');
  });
}
