// Generated photo and music libraries. Each file comes with a record of what went into it, to check answers against.
import { join, photoBytes, u32 } from './media.js';

const CAMERAS = [
  { make: 'Apple', model: 'iPhone 12', lenses: ['iPhone 12 back dual wide camera 4.2mm f/1.6'] },
  { make: 'Apple', model: 'iPhone 14', lenses: ['iPhone 14 back dual wide camera 5.7mm f/1.5'] },
  { make: 'Apple', model: 'iPhone 14 Pro', lenses: ['iPhone 14 Pro back triple camera 6.86mm f/1.78'] },
  { make: 'Canon', model: 'Canon EOS R5', lenses: ['RF24-70mm F2.8 L IS USM', 'RF50mm F1.8 STM'] },
  { make: 'NIKON CORPORATION', model: 'NIKON D750', lenses: ['50.0 mm f/1.8', '70.0-200.0 mm f/2.8'] },
  { make: 'SONY', model: 'ILCE-7M3', lenses: ['FE 85mm F1.8'] },
  { make: 'Google', model: 'Pixel 7', lenses: [] },
  { make: 'FUJIFILM', model: 'X-T4', lenses: ['XF35mmF1.4 R'] },
  { make: 'samsung', model: 'SM-G991B', lenses: [] },
  { lenses: [] },
];
const PLACES = [
  ['Paris', 'France', 48.8566, 2.3522],
  ['Nice', 'France', 43.7031, 7.2661],
  ['Rome', 'Italy', 41.8933, 12.4829],
  ['Tokyo', 'Japan', 35.6895, 139.6917],
  ['Kyoto', 'Japan', 35.0211, 135.7538],
  ['London', 'United Kingdom', 51.5074, -0.1278],
  ['New York', 'United States', 40.7143, -74.006],
  ['San Francisco', 'United States', 37.7749, -122.4194],
  ['São Paulo', 'Brazil', -23.5475, -46.6361],
  ['Sydney', 'Australia', -33.8679, 151.2073],
].map(([city, country, lat, lon]) => ({ city, country, gps: { lat, lon } }));
const FOLDERS = ['Camera Roll', 'Camera Roll', 'Trips', 'Family', 'Work'];
const KEYWORDS = ['beach', 'sunset', 'birthday', 'dog'];
/** At these hours, a time zone applied by mistake would change the day. */
const HOURS = [0, 0, 9, 12, 15, 23, 23];
const [FIRST_DAY, DAYS] = [Date.UTC(2018, 0), 7 * 365];

/** The same numbers on every run (Park and Miller's generator). */
function dice(seed) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return { below, oneOf: (items) => items[below(items.length)], oneIn: (count) => below(count) === 0 };
}

/** Records with `path` and `bytes`, and where the photo states them `taken` (ISO 8601, no zone), `model`, `city`… */
export function photoLibrary(count = 10_000) {
  const { below, oneOf, oneIn } = dice(2023);
  return Array.from({ length: count }, (_, number) => {
    const { lenses, ...camera } = oneOf(CAMERAS);
    const moment = FIRST_DAY + ((below(DAYS) * 24 + oneOf(HOURS)) * 3600 + below(3600)) * 1000;
    const taken = oneIn(40) ? undefined : new Date(moment).toISOString().slice(0, 19);
    const photo = {
      ...camera,
      ...(oneIn(3) ? {} : oneOf(PLACES)),
      lens: lenses.length > 0 ? oneOf(lenses) : undefined,
      takenAt: taken?.replaceAll('-', ':').replace('T', ' '),
      offset: taken && oneIn(2) ? oneOf(['-08:00', '+01:00', '+13:00']) : undefined,
      iso: oneOf([100, 400, 1600, 3200]),
      fNumber: oneOf([1.8, 2.8, 8]),
      exposure: oneOf([0.001, 0.004, 0.02]),
      keywords: oneIn(5) ? [oneOf(KEYWORDS)] : undefined,
      rating: oneIn(5) ? 1 + below(5) : undefined,
      padding: oneIn(100) ? 100_000 + number : below(3000),
    };
    // A photo's folder says nothing of when it was taken.
    const path = `${oneOf(FOLDERS)}/roll-${below(20)}/IMG_${10_000 + number}.${oneIn(4) ? 'JPG' : 'jpg'}`;
    return { ...photo, taken, path, bytes: photoBytes(photo) };
  });
}

const ALBUMS = [
  ['Radiohead', 'OK Computer', 1997, 'Rock'],
  ['Radiohead', 'Kid A', 2000, 'Electronic'],
  ['The Beatles', 'Abbey Road', 1969, 'Rock'],
  ['Miles Davis', 'Kind of Blue', 1959, 'Jazz'],
  ['Björk', 'Homogenic', 1997, 'Electronic'],
  ['Queen', 'A Night at the Opera', 1975, 'Rock'],
  ['Queen', 'The Miracle', 1989, 'Rock'],
  ['Taylor Swift', '1989', 2014, 'Pop'],
  ['AC/DC', 'Back in Black', 1980, 'Rock'],
  ['Simon & Garfunkel', 'Bookends', 1968, 'Folk'],
  ['The Who', "Who's Next", 1971, 'Rock'],
  ['Chicago', 'Chicago II', 1970, 'Rock'],
];
/** A frame of silence: MPEG-1 layer III, 32 kbit/s, 32 kHz. It lasts 36 ms. */
const MP3_FRAME = join([0xff, 0xfb, 0x18, 0xc0], Buffer.alloc(140));

/** An MP3 with ID3v2.3 tags. */
export function songBytes({ title, artist, album, year, genre, frames = 10 }) {
  const tags = Object.entries({ TIT2: title, TPE1: artist, TALB: album, TYER: year, TCON: genre })
    .filter(([, value]) => value !== undefined)
    .map(([id, value]) => [id, join([1, 0xff, 0xfe], Buffer.from(String(value), 'utf16le'))])
    .map(([id, text]) => join(id, u32(text.length), [0, 0], text));
  const { length } = join(...tags);
  const size = [21, 14, 7, 0].map((shift) => (length >> shift) & 0x7f);
  return join('ID3', [3, 0, 0], size, ...tags, ...Array(frames).fill(MP3_FRAME));
}

/** Records with `path`, `bytes`, `artist`, `album`, `year`, `genre` and `frames`. Only the tags name the artist. */
export function musicLibrary() {
  return ALBUMS.flatMap(([artist, album, year, genre], disc) =>
    [1, 2, 3].map((track) => {
      const song = { title: `Piece ${track}`, artist, album, year, genre, frames: 10 + disc * 3 + track };
      return { ...song, path: `Music/disc-${disc}/0${track}.mp3`, bytes: songBytes(song) };
    }),
  );
}

/** Records in the form that `writeTree` takes. */
export const filesOf = (records) => Object.fromEntries(records.map(({ path, bytes }) => [path, bytes]));
