import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32, deflateSync } from 'node:zlib';
import {
  countingSource,
  exifTags,
  extract,
  field,
  join,
  photoBytes,
  recentIphoneHeic,
  tiffBytes,
  u16,
  u32,
  xmpText,
} from '../support/media.js';
import { fixture, PARIS } from './fixtures.js';

const read = (photo) => extract('p.jpg', photoBytes(photo));
const metadataOf = async (photo) => (await read(photo)).metadata;
const dataset = (number, value) => join([0x1c, 2, number], u16(Buffer.from(value).length), Buffer.from(value));
const chunk = (type, body) => join(u32(body.length), type, body, u32(crc32(join(type, body))));

const TAGGED = {
  dimensions: '64x48',
  camera_make: 'Apple',
  camera_model: 'iPhone 14 Pro',
  title: 'Fête',
  keywords: ['tower', 'night'],
  rating: 4,
  ...PARIS,
};
const TAGGED_WITH_EXIF = {
  ...TAGGED,
  iso: '12800',
  taken_at: '2023:07:15 23:30:00',
  occurred_start: '2023-07-15T23:30:00+02:00',
  taken_source: 'EXIF:DateTimeOriginal',
};

test("every FTreeKG key has FTreeKG's form and order", async () => {
  const { metadata, problem } = await read({
    ...{ width: 403, height: 302, make: 'Apple ', model: 'iPhone 14 Pro', lens: 'back camera' },
    ...{ takenAt: '2023:07:15 12:00:00', modifiedAt: '2024:01:01 09:00:00' },
    ...{ description: ' Tower ', artist: 'Zoë', copyright: 'CC0', software: '16.5' },
    ...{ iso: 100, fNumber: 1.78, exposure: 1 / 250, focalLength: 6.86, gps: { lat: -33.5, lon: -40.25 } },
  });
  assert.equal(problem, undefined);
  assert.deepEqual(Object.entries(metadata), [
    ['dimensions', '403x302'],
    ['camera_make', 'Apple'],
    ['camera_model', 'iPhone 14 Pro'],
    ['lens', 'back camera'],
    ['taken_at', '2023:07:15 12:00:00'],
    ['description', 'Tower'],
    ['artist', 'Zoë'],
    ['copyright', 'CC0'],
    ['software', '16.5'],
    ['iso', '100'],
    ['f_number', '1.78'],
    ['exposure', '0.004'],
    ['focal_length', '6.86'],
    ['gps', { lat: -33.5, lon: -40.25 }],
    ['occurred_start', '2023-07-15T12:00:00'],
    ['taken_source', 'EXIF:DateTimeOriginal'],
  ]);
});

test('settings are rounded as %.4g rounds them, and a high ISO stays whole', async () => {
  const exposures = { 30: '0.03333', 128: '0.007812', 8000: '0.000125', 16000: '6.25e-05' };
  for (const [reciprocal, expected] of Object.entries(exposures)) {
    assert.equal((await metadataOf({ exposure: 1 / reciprocal })).exposure, expected);
  }
  assert.equal((await metadataOf({ iso: 12800 })).iso, '12800');
  assert.equal((await metadataOf({ iso: 65535, exifTags: { 0x8832: field.long(102400) } })).iso, '102400');
});

for (const extension of ['png', 'webp', 'heic', 'avif']) {
  test(`${extension}: EXIF and XMP are read, whatever the file is named`, async () => {
    assert.deepEqual(await extract('p.jpg', fixture(`photo.${extension}`)), { metadata: TAGGED_WITH_EXIF });
  });
}

test('TIFF, BigTIFF, GIF and plain WebP', async () => {
  const software = 'Lavc59.37.100';
  assert.deepEqual(await extract('p.tif', fixture('photo.tiff')), { metadata: { ...TAGGED_WITH_EXIF, software } });
  assert.deepEqual(await extract('p.tif', fixture('big.tiff')), {
    metadata: { dimensions: '64x48', camera_make: 'Apple', camera_model: 'iPhone 14 Pro', software },
  });
  assert.deepEqual(await extract('p.gif', fixture('photo.gif')), { metadata: TAGGED });
  for (const name of ['lossy.webp', 'lossless.webp']) {
    assert.deepEqual(await extract(name, fixture(name)), { metadata: { dimensions: '64x48' } });
  }
});

test('a time without a zone stays wall time under any TZ', async (t) => {
  const { TZ } = process.env;
  t.after(() => (TZ === undefined ? delete process.env.TZ : (process.env.TZ = TZ)));
  for (const zone of ['Pacific/Kiritimati', 'America/Los_Angeles', 'UTC']) {
    process.env.TZ = zone;
    assert.equal((await metadataOf({ takenAt: '2023:12:31 23:30:00' })).occurred_start, '2023-12-31T23:30:00');
    // Los Angeles skipped this hour.
    assert.equal((await metadataOf({ takenAt: '2023:03:12 02:30:00' })).occurred_start, '2023-03-12T02:30:00');
  }
});

test('a zeroed or garbled date gives way to the next source, which is named', async () => {
  const bad = ['0000:00:00 00:00:00', '    :  :     :  :  ', '2023:02:29 10:00:00', '1970:01:01 00:00:00', 'soon'];
  for (const takenAt of bad) {
    const modifiedAt = '2022:01:01 10:00:00';
    const created = await metadataOf({ takenAt, offset: '+09:00', createdAt: '2021:05:06 07:08:09', modifiedAt });
    assert.deepEqual([created.occurred_start, created.taken_source], ['2021-05-06T07:08:09', 'EXIF:CreateDate']);
    const modified = await metadataOf({ takenAt, modifiedAt });
    assert.deepEqual([modified.taken_at, modified.taken_source], [modifiedAt, 'EXIF:ModifyDate']);
    assert.deepEqual(await read({ takenAt }), { metadata: { dimensions: '64x48' } });
  }
});

test('a blank offset is no offset', async () => {
  const { occurred_start } = await metadataOf({ takenAt: '2023:07:15 12:00:00', offset: '   :  ' });
  assert.equal(occurred_start, '2023-07-15T12:00:00');
});

test('GPS 0,0, NaN or off the globe is no location, but the Greenwich meridian is one', async () => {
  for (const [lat, lon] of [
    [0, 0],
    [NaN, NaN],
    [NaN, 5],
    [91, 5],
  ]) {
    assert.deepEqual(await read({ gps: { lat, lon } }), { metadata: { dimensions: '64x48' } });
  }
  assert.deepEqual((await metadataOf({ gps: { lat: 51.4779, lon: 0 } })).gps, { lat: 51.4779, lon: 0 });
});

test("a recent iPhone's HEIC: a long ftyp, tiles, and a gain map with XMP of its own", async () => {
  const heic = recentIphoneHeic({ model: 'iPhone 16' });
  assert.ok(heic.readUInt32BE(0) > 50);
  assert.deepEqual(await extract('p.heic', heic), {
    metadata: { dimensions: '5712x4284', camera_model: 'iPhone 16', title: 'Photo' },
  });
});

test('a bad IPTC or XMP block costs only its own fields', async () => {
  const iptc = join(dataset(5, 'Kept'), [0x1c, 2, 120, 0x7f, 0xff]);
  assert.deepEqual(await read({ model: 'X100', iptc }), {
    metadata: { dimensions: '64x48', camera_model: 'X100', title: 'Kept' },
    problem: 'the IPTC block is damaged',
  });
  const xmp = xmpText({ title: 'Kept', description: 'Lost' }).split('Lost')[0];
  assert.deepEqual(await read({ model: 'X100', xmp }), {
    metadata: { dimensions: '64x48', camera_model: 'X100', title: 'Kept' },
    problem: 'the XMP is not well-formed XML',
  });
});

test('a bad EXIF entry or directory costs only its own fields', async () => {
  const endless = { type: 5, count: 0x7fffffff, value: Buffer.alloc(8) };
  for (const damage of [{ exifTags: { 0x829a: endless } }, { mainTags: { 0x8825: field.long(0x7fff0000) } }]) {
    assert.deepEqual(await read({ model: 'X100', iso: 200, ...damage }), {
      metadata: { dimensions: '64x48', camera_model: 'X100', iso: '200' },
      problem: 'the EXIF block is damaged',
    });
  }
});

test('IPTC in UTF-8 or Windows-1252, with a date', async () => {
  const caption = dataset(120, join('Caf\xe9 \x93noir\x94'));
  const iptc = join(
    dataset(5, '東京'),
    caption,
    dataset(25, 'a'),
    dataset(25, 'b'),
    dataset(25, 'a'),
    dataset(55, '19870600'),
  );
  assert.deepEqual(await metadataOf({ iptc }), {
    dimensions: '64x48',
    title: '東京',
    description: 'Café “noir”',
    keywords: ['a', 'b'],
    taken_at: '1987:06',
    occurred_start: '1987-06-01T00:00:00',
    taken_source: 'IPTC:DateCreated',
  });
  const timed = await metadataOf({ iptc: join(dataset(55, '20200102'), dataset(60, '030405-0600')) });
  assert.equal(timed.occurred_start, '2020-01-02T03:04:05-06:00');
});

test("a caption from an editor beats the camera's placeholder", async () => {
  const photo = { description: 'OLYMPUS DIGITAL CAMERA', iptc: dataset(120, 'Older') };
  assert.equal((await metadataOf(photo)).description, 'Older');
  assert.equal((await metadataOf({ ...photo, xmp: xmpText({ description: 'Newer' }) })).description, 'Newer');
});

test("EXIF text in Latin-1, and Windows Explorer's title and tags", async () => {
  const wide = (text) => ({ ...field.bytes(Buffer.from(`${text}\0`, 'utf16le')), type: 1 });
  const mainTags = { 0x9c9b: wide('Été'), 0x9c9e: wide('sea;sun'), 0x4746: field.short(3) };
  assert.deepEqual(await metadataOf({ artist: join('Ren\xe9\0junk'), mainTags }), {
    dimensions: '64x48',
    artist: 'René',
    title: 'Été',
    keywords: ['sea', 'sun'],
    rating: 3,
  });
});

test("the ISO in a Nikon's maker note", async () => {
  const note = join('Nikon\0\x02\x10\0\0', tiffBytes({ 2: { type: 3, count: 2, value: join(u16(0), u16(640)) } }));
  assert.equal((await metadataOf({ make: 'NIKON', exifTags: { 0x927c: field.bytes(note) } })).iso, '640');
});

test("a raw file gives its main image's size, and is not read whole", async () => {
  const picture = (type, width, height) => ({
    0xfe: field.long(type),
    0x100: field.long(width),
    0x101: field.long(height),
  });
  const mainTags = { ...picture(1, 160, 120), 0x14a: field.directory(picture(0, 6048, 4024)) };
  const raw = countingSource(tiffBytes(exifTags({ model: 'Z 6', iso: 800, mainTags }), { gap: 5_000_000 }));
  assert.deepEqual(await extract('p.nef', raw), {
    metadata: { dimensions: '6048x4024', camera_model: 'Z 6', iso: '800' },
  });
  assert.ok(raw.bytesRead < 1000, `${raw.bytesRead} bytes`);
});

test("a JPEG's picture data is not read", async () => {
  const photo = countingSource(photoBytes({ model: 'X100', width: 8000, height: 6000 }));
  assert.equal((await extract('p.jpg', photo)).metadata.dimensions, '8000x6000');
  assert.ok(photo.bytesRead < 1000, `${photo.bytesRead} bytes`);
});

test('PNG metadata behind a long picture is found without walking the picture', async () => {
  const hex = join('Exif\0\0', tiffBytes(exifTags({ model: 'X100' }))).toString('hex');
  const png = join(
    fixture('photo.png').subarray(0, 33),
    ...Array(500).fill(chunk('IDAT', Buffer.alloc(8192, 7))),
    chunk('zTXt', join('Raw profile type exif\0\0', deflateSync(`\nexif\n  ${hex.length / 2}\n${hex}\n`))),
    chunk('tEXt', join('Title\0Plot')),
    chunk('IEND', Buffer.alloc(0)),
  );
  const source = countingSource(png);
  assert.deepEqual(await extract('p.png', source), {
    metadata: { dimensions: '64x48', camera_model: 'X100', title: 'Plot' },
  });
  assert.ok(source.bytesRead < 100_000, `${source.bytesRead} bytes`);
  assert.equal((await extract('p.png', png.subarray(0, 2_000_000))).problem, 'the file is cut short');
});

test('a file cut short keeps what came before the cut', async () => {
  const photo = photoBytes({ model: 'X100' });
  assert.deepEqual(await extract('p.jpg', photo.subarray(0, photo.indexOf('\xff\xdb', 0, 'latin1') + 20)), {
    metadata: { camera_model: 'X100' },
    problem: 'the file is cut short',
  });
  for (const name of ['photo.png', 'photo.webp', 'photo.heic']) {
    const { metadata, problem } = await extract(name, fixture(name).subarray(0, -10));
    assert.deepEqual([metadata.camera_make, metadata.dimensions], ['Apple', '64x48'], name);
    assert.match(problem, /cut short/, name);
  }
});
