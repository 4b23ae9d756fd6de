import assert from 'node:assert/strict';
import { generateKeyPairSync } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import * as limits from '../../../src/extract/docs/formats.ts';
import { readDocument } from '../../../src/extract/docs/index.ts';
import { isSecretPath } from '../../../src/extract/docs/secrets.ts';
import { documentOf, fixture, read, textsOf } from './support.js';

/** A large file that must be judged by its first block. */
const beginningWith = (head, size) => ({
  size,
  read(offset, length) {
    assert.ok(offset + length <= limits.SNIFF_BYTES);
    return head.subarray(offset, offset + length);
  },
});

test('a log is cut between lines, into large chunks and no sections', async () => {
  const lines = Array.from({ length: 500 }, (_, number) => `  # \x1b[32m${number}\x1b[0m GET /tides/${number * 7919}`);
  const document = await documentOf(lines.join('\n'), 'log');
  assert.deepEqual([document.format, document.prose, document.sections], ['plain', false, []]);
  assert.equal(textsOf(document).join('\n'), document.text);
  for (const { text, line, endLine } of document.chunks) assert.equal(text, lines.slice(line - 1, endLine).join('\n'));
  for (const text of textsOf(document).slice(0, -1)) assert.ok(text.length >= 2000 && text.length <= 3000);
});

test('one huge line is capped, and the lines after it are kept', async () => {
  const { document, problem } = await read(`${'var a=1;'.repeat(100_000)}\n// licence`, 'js');
  assert.match(problem, /first 20,000 characters of a line/);
  assert.equal(textsOf(document).slice(0, -1).join('').length, limits.MAX_LINE_CHARACTERS);
  assert.deepEqual([document.chunks.at(-1).text, document.chunks.at(-1).line], ['// licence', 2]);
});

test('clip.ts as video, and other binary files, give nothing after one block', async () => {
  const packet = Buffer.concat([Buffer.from([0x47, 0x1f, 0xff, 0x10]), Buffer.alloc(184, 0xff)]);
  const media = readdirSync(new URL('../../fixtures/media', import.meta.url)).filter((name) => !/md$|xmp$/.test(name));
  const heads = [Buffer.concat(Array(50).fill(packet)), ...media.map((name) => fixture(`media/${name}`))];
  for (const head of heads) assert.deepEqual(await readDocument(beginningWith(head, 1e9), 'ts'), {});
  assert.deepEqual(textsOf(await documentOf('export const clip = 1;\n', 'ts')), ['export const clip = 1;']);
});

test('an oversized file is a problem, and an empty one an empty document', async () => {
  const sizes = { log: 'PLAIN', md: 'PROSE', docx: 'OFFICE' };
  for (const [extension, kind] of Object.entries(sizes)) {
    const source = beginningWith(Buffer.from('words'), limits[`MAX_${kind}_BYTES`] + 1);
    assert.match((await readDocument(source, extension)).problem, /^the file is larger than \d+ MB/);
  }
  for (const extension of ['', 'md', 'rst', 'html']) assert.deepEqual((await documentOf('', extension)).chunks, []);
});

test('secret files are known by their paths', () => {
  const secret =
    '.env app/.ENV.local .env~ prod.env .envrc id_rsa keys/id_ed25519_work tls/server.key a.pem .netrc .npmrc .pgpass ' +
    '.aws/credentials .git-credentials .ssh/deploy .docker/config.json .kube/config secrets.yaml a.tfstate.backup';
  const harmless =
    '.env.example .env.local.sample env.ts .env.d.ts environment.yml id_rsa.pub .ssh/deploy.pub .ssh/config ' +
    'docs/credentials.md src/secrets.ts keyboard.txt config.json';
  assert.deepEqual(`${secret} ${harmless}`.split(' ').filter(isSecretPath), secret.split(' '));
});

const KEY = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({ type: 'sec1', format: 'pem' });

test('a private key is refused whatever its name and encoding', async () => {
  const putty = 'PuTTY-User-Key-File-3: ssh-ed25519\nPrivate-Lines: 1\nAAAA';
  for (const content of [KEY, Buffer.from(`\ufeff${KEY}`, 'utf16le'), putty]) {
    assert.deepEqual(await read(content, 'txt'), {
      problem: 'the file is a private key, so its contents are not indexed',
    });
  }
});

test('a private key within other text is nowhere in the document, and the rest is', async () => {
  const cutShort = KEY.split('\n').slice(0, 3).join('\n');
  for (const pasted of [KEY, JSON.stringify(KEY), KEY.replace(/^/gm, '  > '), cutShort, `${KEY}===`]) {
    for (const extension of ['yml', 'md', 'rst', 'html']) {
      const document = await documentOf(`Before it\n${pasted}\n\nAfter it`, extension);
      const everything = JSON.stringify(document).toLowerCase();
      for (const line of KEY.split('\n').slice(1, 3)) assert.ok(!everything.includes(line.slice(0, 12).toLowerCase()));
      assert.match(textsOf(document).join('|'), /^Before it[^|]*\|[^|]*After it$/);
    }
  }
});
