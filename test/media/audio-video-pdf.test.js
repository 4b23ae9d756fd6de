import assert from 'node:assert/strict';
import { test } from 'node:test';
import { countingSource, extract, join, u32 } from '../support/media.js';
import { fixture, PARIS } from './fixtures.js';

const read = (name) => extract(name, fixture(name));

const SONG = { title: 'Jóga', artist: 'Björk', album: 'Homogenic', genre: 'Electronic', year: 1997, track: 2 };
const AUDIO_CODECS = { mp3: 'mp3', m4a: 'aac', flac: 'flac', ogg: 'vorbis', opus: 'opus' };

for (const [extension, codec] of Object.entries(AUDIO_CODECS)) {
  test(`${extension}: tags, duration and codec, whatever the file is named`, async () => {
    const { metadata, problem } = await extract('song.wma', fixture(`song.${extension}`));
    const { duration, ...rest } = metadata;
    assert.deepEqual([rest, problem], [{ ...SONG, album_artist: 'Various', codec }, undefined]);
    // MP3 and AAC encoders add a frame or two to the half second.
    assert.ok(duration >= 0.5 && duration < 0.7, `${duration} s`);
  });
}

test('wav: tags in UTF-8', async () => {
  assert.deepEqual(await read('song.wav'), { metadata: { ...SONG, duration: 0.1, codec: 'pcm' } });
});

const CLIP = { dimensions: '64x48', duration: 1.5 };
const IN_UTC = { taken_at: '2023:07:15 21:30:00', occurred_start: '2023-07-15T21:30:00Z' };

test("an iPhone's video has its camera, local time and place", async () => {
  assert.deepEqual(await read('iphone.mov'), {
    metadata: {
      ...CLIP,
      codec: 'hevc',
      camera_make: 'Apple',
      camera_model: 'iPhone 14 Pro',
      taken_at: '2023:07:15 23:30:00',
      occurred_start: '2023-07-15T23:30:00+02:00',
      taken_source: 'QuickTime:CreationDate',
      ...PARIS,
    },
  });
});

test("an Android phone's video has its time in UTC", async () => {
  assert.deepEqual(await read('android.mp4'), {
    metadata: {
      ...CLIP,
      ...IN_UTC,
      codec: 'h264',
      camera_make: 'Google',
      camera_model: 'Pixel 7',
      taken_source: 'QuickTime:CreateDate',
      gps: { lat: 35.6595, lon: 139.7005 },
      ...{ city: 'Tokyo', region: 'Tokyo', country: 'Japan', country_code: 'JP' },
    },
  });
});

test('3GP, Matroska, live WebM and AVI', async () => {
  const { codec, dimensions, city } = (await read('clip.3gp')).metadata;
  assert.deepEqual([codec, dimensions, city], ['h263', '128x96', 'Sydney']);
  assert.deepEqual(await read('clip.mkv'), {
    metadata: { ...CLIP, ...IN_UTC, codec: 'h264', title: 'Holiday', taken_source: 'Matroska:DateUTC' },
  });
  assert.deepEqual(await read('live.webm'), { metadata: { dimensions: '64x48', codec: 'vp9' } });
  assert.deepEqual(await read('clip.avi'), { metadata: { ...CLIP, codec: 'mpeg4', title: 'Holiday' } });
});

test("a video's media data is not read", async () => {
  const video = countingSource(join(u32(5_000_008), 'mdat', Buffer.alloc(5_000_000), fixture('iphone.mov')));
  assert.equal((await extract('v.mov', video)).metadata.city, 'Paris');
  assert.ok(video.bytesRead < 4000, `${video.bytesRead} bytes`);
});

test('a video cut short keeps its headers, or says that it has none', async () => {
  for (const name of ['android.mp4', 'clip.mkv', 'clip.avi']) {
    const { metadata, problem } = await extract(name, fixture(name).subarray(0, -10));
    assert.deepEqual([metadata.duration, problem], [1.5, 'the file is cut short'], name);
  }
  const unfinished = join(u32(16), 'ftypqt  ', u32(0), u32(0), 'mdat', Buffer.alloc(100));
  assert.match((await extract('v.mov', unfinished)).problem, /no index/);
});

test('a PDF has its title, author, date and pages', async () => {
  assert.deepEqual(await read('report.pdf'), {
    metadata: { title: 'Résumé 東京', author: 'Ada Lovelace', pages: 2, occurred_start: '2021-03-04T23:30:00-05:00' },
  });
});

test('an encrypted or damaged PDF says so', async () => {
  assert.deepEqual(await read('locked.pdf'), { metadata: {}, problem: 'the PDF is encrypted and needs a password' });
  const cut = fixture('report.pdf').subarray(0, 100);
  assert.deepEqual(await extract('d.pdf', cut), { metadata: {}, problem: 'the PDF is damaged' });
});

test('a read that fails midway through a PDF is an error, not a hang', async () => {
  const content = join(fixture('report.pdf'), Buffer.alloc(2000, ' '));
  const read = (offset, length) => {
    if (offset + length > 1024) throw new Error('EIO');
    return content.subarray(offset, offset + length);
  };
  await assert.rejects(extract('d.pdf', { size: content.length, read }), /EIO/);
});
