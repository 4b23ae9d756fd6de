import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { countingSource, extract, photoBytes } from '../support/media.js';
import { FIXTURE_NAMES, fixture, PARIS } from './fixtures.js';

const ONE_OF_EACH = ['p.jpg', 'p.xmp', 'p.mp3', 'p.mp4', 'p.pdf'];

test('an empty file, or text under a media name, gives a problem and no metadata', async () => {
  for (const name of ONE_OF_EACH) {
    assert.deepEqual(await extract(name, ''), { metadata: {}, problem: 'the file is empty' }, name);
    const { metadata, problem } = await extract(name, '<html><body>404 Not Found</body></html>\n');
    assert.deepEqual(metadata, {}, name);
    assert.match(problem, /^the content is not|no RDF/, name);
  }
});

test('a video under the name of a photo says that it is no image', async () => {
  const { metadata, problem } = await extract('p.heic', fixture('iphone.mov'));
  assert.deepEqual(metadata, {});
  assert.match(problem, /not an image/);
});

const iptc = Buffer.from('\x1c\x02\x05\x00\x02Hi', 'latin1');
const SAMPLES = [
  ['p.jpg', photoBytes({ make: 'Canon', takenAt: '2023:07:15 12:00:00', gps: PARIS.gps, title: 'T', iptc })],
  ...FIXTURE_NAMES.map((name) => [name, fixture(name)]),
];

// Lengths and offsets are where parsers go wrong, so runs of extreme bytes are likelier than the rest.
const patch = fc.tuple(
  fc.nat(),
  fc.oneof(fc.constantFrom(0, 1, 0x7f, 0x80, 0xff), fc.nat(255)),
  fc.integer({ min: 1, max: 4 }),
);

for (const [name, original] of SAMPLES) {
  test(`${name}: damaged copies give a result, with bounded reading`, async () => {
    const property = fc.asyncProperty(
      fc.array(patch, { maxLength: 8 }),
      fc.option(fc.nat(), { freq: 2 }),
      async (patches, cut) => {
        const copy = Buffer.from(original);
        for (const [position, byte, length] of patches) {
          const at = position % (position % 3 ? Math.min(copy.length, 700) : copy.length);
          copy.fill(byte, at, Math.min(copy.length, at + length));
        }
        const source = countingSource(cut === null ? copy : copy.subarray(0, cut % copy.length));
        const { metadata } = await extract(name, source);
        assert.deepEqual(JSON.parse(JSON.stringify(metadata)), metadata);
        assert.equal(source.badRequests, 0);
        assert.ok(source.largestRequest <= 1 << 20, `asked for ${source.largestRequest} bytes`);
        assert.ok(source.bytesRead <= 1 << 20, `read ${source.bytesRead} bytes`);
      },
    );
    await fc.assert(property, {
      seed: 1,
      numRuns: /^song|pdf$/.test(name) ? 40 : 200,
      unbiased: true,
      timeout: 20_000,
    });
  });
}
