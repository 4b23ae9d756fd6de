// Questions with one right answer, on 10,000 photos and some songs. A model wrote the questions; the right sets come
// from the generator's records.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { filesOf, musicLibrary, photoLibrary } from '../support/libraries.js';
import { pathsOf, Sandbox } from '../support/sandbox.js';
import { CODE_TREE, ORDINARY_QUESTIONS } from './ordinary.js';

const photos = photoLibrary();
const songs = musicLibrary();

const by = (name) => (photo) => new RegExp(name, 'i').test(`${photo.make} ${photo.model}`);
const taken = (pattern) => (photo) => new RegExp(`^(${pattern})`).test(photo.taken);
const during = (from, to) => (photo) => photo.taken >= from && photo.taken < to;
const at = (places) => (photo) => places.split('|').some((place) => [photo.city, photo.country].includes(place));
const inside = (folder) => (photo) => photo.path.startsWith(`${folder}/`);
const not = (meets) => (photo) => !meets(photo);

/** Each question, then what a photo must meet. */
const PHOTO_QUESTIONS = [
  ['Which photos came from the iPhone in 2023?', by('iPhone'), taken('2023')],
  ['pics from my iPhone 14 Pro', by('14 Pro')],
  ['photos taken with an iphone14', by('iPhone 14$')],
  ['show me all pictures shot on a Canon R5', by('Canon')],
  ['what did I shoot with the Nikon in 2019?', by('Nikon'), taken('2019')],
  ['pictures I took with the Sony in June 2022', by('Sony'), taken('2022-06')],
  ['Pixel 7 photos from March', by('Pixel'), taken('....-03')],
  ['are there pictures from the Fuji?', by('Fujifilm')],
  ['phone pictures from 2020', by('iPhone|Pixel|SM-'), taken('2020')],
  ['Canon or Nikon photos', by('Canon|Nikon')],
  ['non-iPhone photos from 2022', not(by('iPhone')), taken('2022')],
  ["I'm looking for the pictures we took in Tokyo back in 2022", at('Tokyo'), taken('2022')],
  ['can you please list every image captured by the Nikon during 2021', by('Nikon'), taken('2021')],
  ['photos taken on Christmas Day 2022', taken('2022-12-25')],
  ["photos from New Year's Eve", taken('....-12-31')],
  ['photos from May 14th, 2023', taken('2023-05-14')],
  ['pictures from 14.5.2023', taken('2023-05-14')],
  ['photos from March 3-10 2022', during('2022-03-03', '2022-03-11')],
  ['photos from November to February 2023', during('2022-11', '2023-03')],
  ['photos taken between 2019 and 2021', during('2019', '2022')],
  ['photos taken after March 2022 but before June 2022', during('2022-04', '2022-06')],
  ['photos from before 2019 or after 2023', taken('2018|2024')],
  ['photos from 2019, 2021 and 2024', taken('2019|2021|2024')],
  ['summer 2021 photos from Japan', taken('2021-0[678]'), at('Japan')],
  ['undated Canon photos', by('Canon'), (photo) => !photo.taken],
  ['my holiday photos from Rome in 2022', at('Rome'), taken('2022')],
  ['photos taken in the US', at('United States')],
  ['photos from NYC', at('New York')],
  ['London pics 2019', at('London'), taken('2019')],
  ['pictures taken in Sao Paulo, Brazil during 2020', at('São Paulo'), taken('2020')],
  ['photos from Paris, Rome and Kyoto', at('Paris|Rome|Kyoto')],
  ['photos from France except Paris', at('Nice')],
  ['Sony photos without a location', by('Sony'), (photo) => !photo.gps],
  ['photos taken with the 50mm lens', (photo) => /^(RF)?50\b|50mm/.test(photo.lens)],
  ['shots with the 24-70', (photo) => photo.lens?.includes('24-70')],
  ['photos larger than 50KB', (photo) => photo.bytes.length > 50 * 1024],
  ['iPhone photos in the Trips folder', by('iPhone'), inside('Trips')],
  ['photos in Camera Roll from 2018', inside('Camera Roll'), taken('2018')],
  ['sunset photos from Italy', at('Italy'), (photo) => photo.keywords?.includes('sunset')],
  ['photos rated 4 or higher', (photo) => photo.rating >= 4],
  ['Nikon photos at ISO 3200', by('Nikon'), (photo) => photo.iso === 3200],
  [
    'photos from the Canon in 2021 and the Nikon in 2022',
    (photo) => (by('Canon')(photo) && taken('2021')(photo)) || (by('Nikon')(photo) && taken('2022')(photo)),
  ],
  ['camera:"iPhone 14" taken:2022-03..2022-05', by('iPhone 14$'), during('2022-03', '2022-06')],
  ['camera:iPhone 14 Pro taken:May 2022', by('14 Pro'), taken('2022-05')],
  ['camera:canon,nikon -place:france size:>50k', by('Canon|Nikon'), not(at('France')), (one) => one.padding > 5e4],
  ['kind:photo in:Work taken:>=2024-07 not camera:apple', inside('Work'), during('2024-07', '3'), not(by('Apple'))],
  ['ext:jpg lens:85mm from Sydney', by('Sony'), at('Sydney')],
];

const SONG_QUESTIONS = [
  ['songs by Radiohead', { artist: 'Radiohead' }],
  ['Beatles tracks', { artist: 'The Beatles' }],
  ['anything by Bjork', { artist: 'Björk' }],
  ['music by AC/DC', { artist: 'AC/DC' }],
  ['songs by The Who', { artist: 'The Who' }],
  ['songs by Simon and Garfunkel', { artist: 'Simon & Garfunkel' }],
  ['Queen songs from the seventies', { artist: 'Queen', year: 1975 }],
  ['tracks on A Night at the Opera', { album: 'A Night at the Opera' }],
  ['the Kind of Blue album', { album: 'Kind of Blue' }],
  ['songs from 1989', { year: 1989 }],
  ['songs from the album 1989', { album: '1989' }],
  ['jazz music', { genre: 'Jazz' }],
  ['artist:radiohead album:kid', { album: 'Kid A' }],
];

const sortedPaths = (records) => records.map(({ path }) => path).sort();

test('a library of photos, songs and code', async (t) => {
  const files = { ...filesOf(photos), ...filesOf(songs), ...CODE_TREE };
  const box = new Sandbox(t, files, { env: { TZ: 'Pacific/Kiritimati' } });
  await box.start('--no-embed');
  await box.call('wait', { for: 'content' });
  const ask = (text, params) => box.call('query', { text, ...params });

  async function assertExactly(text, records) {
    const answer = await ask(text, { all: true });
    const reading = `${text}: ${JSON.stringify(answer.filters)}`;
    assert.ok(records.length > 0, `${text}: the library has no such file`);
    assert.equal(answer.total, records.length, reading);
    assert.deepEqual(pathsOf(answer).sort(), sortedPaths(records), reading);
  }

  await t.test('artists, albums, genres and years of songs', async () => {
    for (const [text, tags] of SONG_QUESTIONS) {
      const wanted = songs.filter((song) => Object.entries(tags).every(([key, value]) => song[key] === value));
      await assertExactly(text, wanted);
    }
  });

  await t.test('ordinary questions gain no filter', async () => {
    for (const text of ORDINARY_QUESTIONS) {
      const { filters, total, ranked_by } = await ask(text);
      assert.deepEqual({ filters, total, ranked_by }, { filters: [], total: undefined, ranked_by: text });
    }
  });

  await t.test('a subject is ranked inside its kind, and its words are not filters', async () => {
    for (const [text, subject, best] of [
      ['python files about image resizing', 'image resizing', 'src/resize_image.py'],
      ['python files about search', 'search', 'src/search.py'],
      ['python files that import photos from the iPhone', 'import photos iPhone', 'src/iphone_import.py'],
    ]) {
      const answer = await ask(text);
      assert.deepEqual(answer.filters, [{ field: 'kind', value: 'python' }], text);
      assert.deepEqual([answer.ranked_by, pathsOf(answer)[0]], [subject, best]);
    }
  });

  await t.test('a word that no file has leaves the set as it is', async () => {
    const answer = await ask('Sony photos taken between 2019 and 2021 inclusive');
    assert.equal(answer.total, photos.filter(by('Sony')).filter(during('2019', '2022')).length);
    assert.equal(answer.nodes.length, 8);
    assert.match(answer.notes.join(), /"inclusive", so they are listed unranked/);
  });

  await t.test('orderings', async () => {
    const first = (count, records, key) => records.toSorted((a, b) => key(a) - key(b)).slice(0, count);
    const time = (photo) => Date.parse(`${photo.taken}Z`);
    const dated = photos.filter((photo) => photo.taken);
    for (const [text, wanted] of [
      ['the five largest photos', first(5, photos, ({ bytes }) => -bytes.length)],
      ['top 3 files by size', first(3, photos, ({ bytes }) => -bytes.length)],
      ['newest photos', first(8, dated, (photo) => -time(photo))],
      ['my first 3 Canon photos', first(3, dated.filter(by('Canon')), time)],
      ['place:Rome sort:oldest', first(8, dated.filter(at('Rome')), time)],
      ['2 longest songs', first(2, songs, ({ frames }) => -frames)],
      ['which folder takes the most space?', [{ path: 'Camera Roll' }]],
    ]) {
      const listed = pathsOf(await ask(text, text.startsWith('which') ? { k: 1 } : {}));
      assert.deepEqual(
        listed,
        wanted.map(({ path }) => path),
        text,
      );
    }
  });

  await t.test('the total is that of the whole set, and --all lists it', async () => {
    const wanted = photos.filter(by('Nikon')).filter(taken('2020'));
    const brief = await box.cli(['query', 'Nikon photos from 2020', '-k', '3']);
    assert.equal(brief.stdout.trimEnd().split('\n').length, 3);
    assert.match(brief.stderr, /^camera: NIKON D750 · kind: photo · taken: 2020\n/);
    assert.match(brief.stderr, new RegExp(`\n${wanted.length} matches; the first 3 follow`));
    const undated = photos.filter(by('Nikon')).filter((photo) => !photo.taken);
    assert.match(brief.stderr, new RegExp(`stating no date: ${undated.length} files`));
    assert.deepEqual(pathsOf(await box.json('query', 'Nikon photos from 2020', '--all')).sort(), sortedPaths(wanted));
  });

  await t.test('an empty set names the filter that emptied it, and is not padded', async () => {
    for (const [text, field, value, note] of [
      ['iPhone photos from 1999', 'taken', '1999', /nothing in the index has taken: 1999/],
      ['photos from the Leica in 2022', 'camera', 'Leica', /has these for camera: .*Canon EOS R5/],
      ['photos taken on an iPhone 13', 'camera', 'iPhone 13', /nothing in the index has camera: iPhone 13/],
      ['Nikon photos with the 85mm lens', 'lens', 'FE 85mm F1.8', /left none of the [\d,]+ matches for camera/],
      ['photos taken in Antarctica', 'words', 'Antarctica', /nothing in the index has words: Antarctica/],
      ['python files in lib/gone', 'in', 'lib/gone', /nothing in the index has in: lib\/gone/],
    ]) {
      const { nodes, total, emptied_by, notes } = await ask(text);
      assert.deepEqual({ nodes, total, emptied_by }, { nodes: [], total: 0, emptied_by: { field, value } }, text);
      assert.match(notes.join('\n'), note);
    }
    const { status, stdout, stderr } = await box.cli(['query', 'iPhone photos from 1999']);
    assert.deepEqual([status, stdout], [0, '']);
    assert.match(stderr, /0 matches\nnote: No match: .*taken: 1999/);
  });

  await t.test('pasted text has no filters, and a long question only explicit ones', async () => {
    const filtersOf = async (text) => (await ask(text)).filters.map(({ value }) => value);
    assert.deepEqual(await filtersOf('photos from 2023\n'), ['photo', '2023']);
    assert.deepEqual(await filtersOf('photos from 2023\nsize:large'), []);
    assert.deepEqual(await filtersOf(`photos from ${'1'.repeat(700)}`), []);
    assert.deepEqual(await filtersOf(`photos from 2023 ${'and more '.repeat(20)} ext:py`), ['py']);
  });

  await t.test('--literal reads no filter', async () => {
    const answer = await box.json('query', 'iphone import taken:never', '--literal');
    assert.deepEqual([answer.filters, pathsOf(answer)[0]], [[], 'src/iphone_import.py']);
  });

  await t.test('an explicit filter that makes no sense is refused, with an example', async () => {
    for (const text of ['taken:2023-13', 'modified:soon', 'size:large', 'kind:banana', 'sort:colour']) {
      const { status, stderr } = await box.cli(['query', text]);
      assert.equal(status, 2, text);
      assert.match(stderr, new RegExp(`${text} is not a filter. Write it like ${text.split(':')[0]}:.*--literal`));
    }
  });

  await t.test("a filter's value is text, never SQL, FTS or a terminal's code", async () => {
    for (const text of [
      `camera:"'; DROP TABLE facets; --"`,
      'in:%',
      'ext:_pg',
      'photos from NEAR(a*',
      'place:\x1b[2J',
    ]) {
      const { status, stdout, stderr } = await box.cli(['query', text]);
      assert.deepEqual([status, stdout], [0, ''], text);
      assert.ok(stderr.includes('0 matches') && !stderr.includes('\x1b'), stderr);
    }
  });

  for (const TZ of ['Pacific/Kiritimati', 'UTC', 'America/Los_Angeles']) {
    await t.test(`each question about photos gives exactly the right set in ${TZ}`, async () => {
      await box.stop();
      box.env.TZ = TZ;
      await box.start();
      for (const [text, ...conditions] of PHOTO_QUESTIONS) {
        await assertExactly(
          text,
          photos.filter((photo) => conditions.every((meets) => meets(photo))),
        );
      }
    });
  }
});
