import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { BertTokenizer } from '@xenova/transformers/src/tokenizers.js';
import { FULL_PARAGRAPH_TOKENS, MAX_CHUNK_TOKENS } from '../../../src/extract/docs/chunk-prose.ts';
import { readDocument } from '../../../src/extract/docs/index.ts';
import { estimateTokens } from '../../../src/extract/docs/tokens.ts';
import { sourceOf } from '../../../src/extract/media/bytes.ts';
import { MODEL_DIR } from '../../support/sandbox.js';
import { documentOf, textsOf } from './support.js';

const WORDS = (
  'the the the and of to with that was for boat tide harbour channel survey morning keeper lighthouse fleet waits ' +
  'repairs northern deep quay weather season anchor signal chart crew winter market passage current measured'
).split(' ');

function writer(seed) {
  let state = seed;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const words = (count) => Array.from({ length: count }, () => WORDS[below(WORDS.length)]).join(' ');
  const sentence = () => `The ${words(6 + below(10))}.`;
  const paragraph = (fewest, most) => Array.from({ length: fewest + below(most - fewest + 1) }, sentence).join(' ');
  return { below, words, paragraph };
}

async function chunkTexts(paragraphs, separator = '\n\n') {
  return textsOf((await readDocument(sourceOf(Buffer.from(paragraphs.join(separator))), 'md')).document);
}

/** How many new chunk texts each of the four kinds of change to one paragraph brings. */
async function costsOfChanges(paragraphs, at, other, separator) {
  const before = new Set(await chunkTexts(paragraphs, separator));
  const changed = [
    paragraphs.with(at, `${paragraphs[at]} It rained.`),
    paragraphs.with(at, other),
    paragraphs.toSpliced(at, 0, other),
    paragraphs.toSpliced(at, 1),
  ];
  const after = await Promise.all(changed.map((one) => chunkTexts(one, separator)));
  return after.map((texts) => texts.filter((text) => !before.has(text)).length);
}

test('changing one full paragraph of 100 pages changes at most two chunks, with or without headings', async () => {
  const layouts = fc.constantFrom(['\n\n', 0], ['\n\n', 5], ['\n', 0]);
  const property = fc.asyncProperty(fc.integer({ min: 1 }), layouts, async (seed, [separator, headingEvery]) => {
    const { below, words, paragraph } = writer(seed % 2147483646 || 1);
    const full = () => {
      const text = paragraph(4, 11);
      const tokens = estimateTokens(text);
      return tokens > FULL_PARAGRAPH_TOKENS && tokens < MAX_CHUNK_TOKENS - 20 && text.length > 200 ? text : full();
    };
    const paragraphs = Array.from({ length: 600 }, (_, at) => (at % headingEvery === 0 ? `# ${words(3)}` : full()));
    const at = below(120) * 5 + 1 + below(4);
    assert.ok(Math.max(...(await costsOfChanges(paragraphs, at, full(), separator))) <= 2);
  });
  await fc.assert(property, { seed: 5, numRuns: 8 });
});

// Short paragraphs share chunks, and a long one put between two of them cannot always join either.
test('among paragraphs of every length, a change stays local and seldom touches a third chunk', async () => {
  const { below, paragraph } = writer(7);
  const any = () => (below(2) ? paragraph(1, 2) : paragraph(1, 10));
  const costs = [];
  for (let round = 0; round < 150; round++) {
    costs.push(...(await costsOfChanges(Array.from({ length: 30 }, any), below(30), any())));
  }
  assert.ok(Math.max(...costs) <= 4);
  assert.ok(costs.filter((cost) => cost > 2).length < costs.length * 0.02);
});

test('a long paragraph is cut between sentences, and an edit in it stays local', async () => {
  const text = writer(3).paragraph(600, 600);
  const before = await chunkTexts([text]);
  for (const chunk of before) assert.match(chunk, /^The .*\.$/);
  const mean = text.length / before.length;
  assert.ok(mean > 500 && mean < 900, `${mean}`);
  const after = await chunkTexts([text.replace('. ', '. A new sentence comes near the top. ')]);
  assert.ok(after.filter((chunk) => !before.includes(chunk)).length <= 2);
});

test('short sections are kept, and a heading stays with the start of a long paragraph', async () => {
  assert.deepEqual(await chunkTexts(['# Wifi', 'PIN 4821', '# Empty', '# Door', '7']), [
    '# Wifi\n\nPIN 4821',
    '# Empty',
    '# Door\n\n7',
  ]);
  const page = await documentOf(`<h1>Tides</h1><p>${writer(1).paragraph(40, 40)}`, 'html');
  assert.match(page.chunks[0].text, /^Tides\n\nThe /);
});

test('chunks fit the real tokenizer with room for a heading trail', async () => {
  const part = (name) => JSON.parse(readFileSync(join(MODEL_DIR, 'Xenova/all-MiniLM-L6-v2', name), 'utf8'));
  const tokenizer = new BertTokenizer(part('tokenizer.json'), part('tokenizer_config.json'));
  const own = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8').slice(0, 12_000);
  const samples = {
    english: own('LICENSE').replace(/\s+/g, ' ').repeat(4),
    code: own('src/extract/docs/decode.ts'),
    hashes: own('package-lock.json'),
    table: Array.from({ length: 150 }, (_, row) => `| 0x${(row * 7919).toString(16)} | ${row * 3.7} | rw |`).join('\n'),
    chinese: '渔船在北边的码头等待涨潮，我们明天出发。'.repeat(60),
    unpunctuated: '漁船は北の岸壁で満ち潮を待っています'.repeat(60),
    korean: '어선들은 북쪽 부두에서 밀물을 기다리고 있습니다. '.repeat(40),
    russian: 'Лодки ждут прилива у северного причала. '.repeat(60),
    polish: 'Łodzie czekają na przypływ, a rybacy naprawiają sieci przy głównym nabrzeżu. '.repeat(40),
  };
  for (const [name, text] of Object.entries(samples)) {
    const counts = textsOf(await documentOf(text, 'txt')).map((chunk) => tokenizer.encode(chunk).length);
    assert.ok(Math.max(...counts) <= 256 - 40, `${name}: ${counts}`);
    assert.ok(Math.max(...counts) > 100, `${name} wastes the window: ${counts}`);
  }
});

test('whatever the text, the chunks hold all its letters and none is too long', async () => {
  const pieces = [
    '\n',
    '\n\n',
    ' ',
    '# ',
    '===\n',
    '```\n',
    '- ',
    '> ',
    '. ',
    '::\n',
    '[a](b)',
    '`',
    '😀',
    '𠮷',
    '字。',
  ];
  const run = fc.tuple(fc.constantFrom(...pieces, 'word ', 'x'), fc.constantFrom(1, 1, 1, 3, 400));
  const lettersOf = (text) => text.replace(/[^\p{L}😀]/gu, '');
  const property = fc.asyncProperty(fc.array(run, { maxLength: 30, size: 'max' }), async (runs) => {
    const text = runs.map(([piece, count]) => piece.repeat(count)).join('');
    for (const extension of ['md', 'rst', 'txt', 'log']) {
      const texts = textsOf(await documentOf(text, extension));
      assert.equal(lettersOf(texts.join('')), lettersOf(text));
      // On its own, a chunk's first words are not yet known to be English, and count for more.
      if (extension !== 'log') for (const chunk of texts) assert.ok(estimateTokens(chunk) <= MAX_CHUNK_TOKENS + 20);
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 60 });
});
