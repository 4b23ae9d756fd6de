import assert from 'node:assert/strict';
import { renameSync, rmSync, utimesSync } from 'node:fs';
import { test } from 'node:test';
import { fixture, PARIS } from '../media/fixtures.js';
import { join, photoBytes, recentIphoneHeic, xmpText } from '../support/media.js';
import { pathsOf, Sandbox } from '../support/sandbox.js';

const ROME = { lat: 41.8933, lon: 12.4829 };

async function watched(t, files, options) {
  const box = await new Sandbox(t, files, options).start('--no-embed');
  await box.call('wait', { for: 'content' });
  return {
    box,
    ask: async (text) => pathsOf(await box.call('query', { text, all: true })),
    metadataOf: async (path) => (await box.call('why', { path })).node.metadata,
  };
}

for (const TZ of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
  test(`a photo stays on the day that its own clock showed, in ${TZ}`, async (t) => {
    const files = {
      'eve.jpg': photoBytes({ takenAt: '2022:12:31 23:30:00' }),
      'day.jpg': photoBytes({ takenAt: '2023:01:01 00:30:00', offset: '+09:00' }),
    };
    const { ask, metadataOf } = await watched(t, files, { env: { TZ } });
    assert.equal((await metadataOf('eve.jpg')).occurred_start, '2022-12-31T23:30:00');
    assert.equal((await metadataOf('day.jpg')).occurred_start, '2023-01-01T00:30:00+09:00');
    assert.deepEqual(await ask('photos taken on 31 December 2022'), ['eve.jpg']);
    assert.deepEqual(await ask('photos from 2023'), ['day.jpg']);
  });
}

test('a zeroed or garbled date gives way to the next source, and never to 1970 or now', async (t) => {
  const { box, ask, metadataOf } = await watched(t, {
    'zeroed.jpg': photoBytes({ takenAt: '0000:00:00 00:00:00', createdAt: '2019:05:06 07:08:09' }),
    'garbled.jpg': photoBytes({ takenAt: '2023:45:99 xx' }),
  });
  const { taken_at, taken_source } = await metadataOf('zeroed.jpg');
  assert.deepEqual([taken_at, taken_source], ['2019:05:06 07:08:09', 'EXIF:CreateDate']);
  assert.deepEqual(await ask('photos taken after 1900'), ['zeroed.jpg']);
  assert.deepEqual(await ask('undated photos'), ['garbled.jpg']);
  utimesSync(box.path('garbled.jpg'), 1e9, 1e9);
  const garbled = await metadataOf('garbled.jpg');
  assert.deepEqual([garbled.taken_at, garbled.occurred_start], [undefined, '2001-09-09T01:46:40Z']);
});

test('a position of 0,0 or NaN is no location', async (t) => {
  const { ask } = await watched(t, {
    'zero.jpg': photoBytes({ gps: { lat: 0, lon: 0 } }),
    'nan.jpg': photoBytes({ gps: { lat: NaN, lon: NaN } }),
    'real.jpg': photoBytes({ gps: PARIS.gps }),
  });
  assert.deepEqual(await ask('photos without GPS'), ['nan.jpg', 'zero.jpg']);
  assert.deepEqual(await ask('geotagged photos'), ['real.jpg']);
});

test("a recent iPhone's HEIC is found by its camera and date", async (t) => {
  const { ask } = await watched(t, {
    'IMG_1.HEIC': recentIphoneHeic({ make: 'Apple', model: 'iPhone 16', takenAt: '2024:10:01 12:00:00' }),
    'other.jpg': photoBytes({ takenAt: '2024:10:01 12:00:00' }),
  });
  assert.deepEqual(await ask('iPhone 16 photos from October 2024'), ['IMG_1.HEIC']);
});

test('a bad IPTC or XMP block costs only its own fields', async (t) => {
  const photo = { make: 'Canon', takenAt: '2021:01:02 03:04:05' };
  const { box, ask } = await watched(t, {
    'iptc.jpg': photoBytes({ ...photo, iptc: join([0x1c, 2, 120, 0x7f, 0xff]) }),
    'xmp.jpg': photoBytes({ ...photo, xmp: '<x:xmpmeta><rdf:RDF><<' }),
  });
  assert.deepEqual(await ask('Canon photos from 2021'), ['iptc.jpg', 'xmp.jpg']);
  assert.match((await box.call('why', { path: 'iptc.jpg' })).reason, /IPTC block is damaged/);
  assert.match((await box.call('why', { path: 'xmp.jpg' })).reason, /XMP is not well-formed/);
});

for (const sidecar of ['p.xmp', 'p.jpg.xmp', 'p.XMP']) {
  test(`${sidecar} amends its photo as it is added, edited and removed`, async (t) => {
    const own = photoBytes({ make: 'Canon', takenAt: '2020:01:01 10:00:00', gps: PARIS.gps, title: 'Own' });
    const { box, ask, metadataOf } = await watched(t, { 'p.jpg': own, 'p2.jpg': own });

    box.write({ [sidecar]: xmpText({ title: 'Forum', takenAt: '2021-06-01T09:00:00', gps: ROME }) });
    assert.deepEqual(await ask('anything taken in Rome in 2021'), ['p.jpg']);
    assert.deepEqual(await ask('photos from Paris'), ['p2.jpg']);
    assert.equal((await metadataOf('p.jpg')).camera_make, 'Canon');
    await box.assertEqualsRebuild();

    box.write({ [sidecar]: xmpText({ title: 'Tower' }) });
    assert.deepEqual(await ask('photos from Paris in 2020'), ['p.jpg', 'p2.jpg']);
    assert.deepEqual(await ask('tower photos'), ['p.jpg']);

    rmSync(box.path(sidecar));
    assert.equal((await metadataOf('p.jpg')).title, 'Own');
  });
}

test('a sidecar follows renames of itself, its photo and their folder', async (t) => {
  const [first, second] = [xmpText({ title: 'First', rating: 2 }), xmpText({ title: 'Second' })];
  const files = { 'd/a.jpg': photoBytes(), 'd/a.png': fixture('photo.png'), 'd/b.jpg': photoBytes(), 'd/a.xmp': first };
  const { box, metadataOf } = await watched(t, { ...files, 'd/a.jpg.xmp': second });
  const titles = (...paths) => Promise.all(paths.map(async (path) => (await metadataOf(path)).title));
  const move = (from, to) => renameSync(box.path(from), box.path(to));
  assert.deepEqual(await titles('d/a.jpg', 'd/a.png', 'd/b.jpg'), ['Second', 'First', undefined]);
  assert.equal((await metadataOf('d/a.jpg')).rating, 2);

  move('d/a.jpg.xmp', 'd/b.xmp');
  assert.deepEqual(await titles('d/a.jpg', 'd/b.jpg'), ['First', 'Second']);
  move('d/a.jpg', 'd/c.jpg');
  move('d', 'e');
  assert.deepEqual(await titles('e/c.jpg', 'e/b.jpg', 'e/a.png'), [undefined, 'Second', 'First']);

  await box.stop();
  move('e/b.xmp', 'e/c.xmp');
  await box.start();
  await box.call('wait', { for: 'content' });
  assert.deepEqual(await titles('e/c.jpg', 'e/b.jpg'), ['Second', undefined]);
  await box.assertEqualsRebuild();
});

test('a damaged, truncated or misnamed file is found by name, with its reason, and harms no other', async (t) => {
  const good = photoBytes({ make: 'Canon', takenAt: '2021:01:02 03:04:05' });
  const bad = {
    'truncated.jpg': [good.subarray(0, 40), /cut short|damaged/],
    'misnamed.jpg': ['just some text', /not an image/],
    'hollow.png': ['', /empty/],
    'noise.mp3': ['just some text', /audio/],
    'halved.mov': [fixture('iphone.mov').subarray(0, 60), /cut short|damaged/],
  };
  const files = Object.fromEntries(Object.entries(bad).map(([name, [bytes]]) => [name, bytes]));
  const { box, ask } = await watched(t, { ...files, 'good.jpg': good, 'jpeg-inside.png': good });
  for (const [name, [, reason]] of Object.entries(bad)) {
    assert.deepEqual(await box.find(name), [name]);
    assert.equal((await ask(name))[0], name);
    const why = await box.call('why', { path: name });
    assert.equal(why.indexed, true);
    assert.match(why.reason, reason);
  }
  assert.deepEqual(await ask('Canon photos from 2021'), ['good.jpg', 'jpeg-inside.png']);
  assert.deepEqual((await box.call('status')).errors, []);

  box.write({ 'truncated.jpg': good });
  assert.equal((await box.call('why', { path: 'truncated.jpg' })).problem, undefined);
});
