// Builds small media files in memory, and runs the extractors on them.

const ASCII = 2;
const SHORT = 3;
const LONG = 4;
const RATIONAL = 5;

export const u16 = (value) => Buffer.from([value >> 8, value]);
export const u32 = (value) => Buffer.from([value >> 24, value >> 16, value >> 8, value]);

/** Joins buffers, arrays of bytes and strings of one byte a character. */
export const join = (...pieces) =>
  Buffer.concat(pieces.map((piece) => (Buffer.isBuffer(piece) ? piece : Buffer.from(piece, 'latin1'))));

/** Values for `tiffBytes`. Each gives undefined for undefined, which leaves the tag out. */
export const field = {
  ascii(text) {
    if (text === undefined) return undefined;
    const value = join(Buffer.from(text), [0]);
    return { type: ASCII, count: value.length, value };
  },
  short: (number) => (number === undefined ? undefined : { type: SHORT, count: 1, value: u16(number) }),
  long: (number) => (number === undefined ? undefined : { type: LONG, count: 1, value: u32(number) }),
  bytes: (value) => ({ type: 7, count: value.length, value }),
  fractions: (...pairs) => ({ type: RATIONAL, count: pairs.length, value: join(...pairs.flat().map(u32)) }),
  rational(number) {
    if (number === undefined) return undefined;
    const reciprocal = Math.round(1 / number);
    return field.fractions(1 / reciprocal === number ? [1, reciprocal] : [Math.round(number * 1e6), 1e6]);
  },
  directory: (tags) => ({ directory: tags }),
};

/** A big-endian TIFF structure from `{ [tag]: field }`. `gap` puts that many bytes before the first directory. */
export function tiffBytes(tags, { gap = 0 } = {}) {
  return join('MM\0*', u32(8 + gap), Buffer.alloc(gap), directoryBytes(tags, 8 + gap));
}

function directoryBytes(tags, offset) {
  const entries = Object.entries(tags).filter(([, entry]) => entry);
  const table = Buffer.alloc(2 + entries.length * 12 + 4);
  const values = [];
  let end = offset + table.length;
  table.writeUInt16BE(entries.length);
  entries.forEach(([tag, { directory, type = LONG, count = 1, value }], index) => {
    const at = 2 + index * 12;
    const content = directory ? directoryBytes(directory, end) : value;
    table.writeUInt16BE(Number(tag), at);
    table.writeUInt16BE(type, at + 2);
    table.writeUInt32BE(count, at + 4);
    if (content.length <= 4) return void content.copy(table, at + 8);
    table.writeUInt32BE(end, at + 8);
    values.push(content, Buffer.alloc(content.length % 2));
    end += content.length + (content.length % 2);
  });
  return join(table, ...values);
}

function angle(signedDegrees) {
  if (Number.isNaN(signedDegrees)) return field.fractions([0, 0], [0, 0], [0, 0]);
  const microseconds = Math.round(Math.abs(signedDegrees) * 3600e6);
  const minutes = Math.floor(microseconds / 60e6);
  return field.fractions([Math.floor(minutes / 60), 1], [minutes % 60, 1], [microseconds % 60e6, 1e6]);
}

/** The tags for `photoBytes`' options. `mainTags` and `exifTags` add or replace single ones. */
export function exifTags(photo) {
  const { ascii, short, rational, directory, bytes } = field;
  const { gps } = photo;
  return {
    0x10e: ascii(photo.description),
    0x10f: ascii(photo.make),
    0x110: ascii(photo.model),
    0x131: ascii(photo.software),
    0x132: ascii(photo.modifiedAt),
    0x13b: ascii(photo.artist),
    0x8298: ascii(photo.copyright),
    0x8769: directory({
      0x829a: rational(photo.exposure),
      0x829d: rational(photo.fNumber),
      0x8827: short(photo.iso),
      0x9000: bytes(join('0232')),
      0x9003: ascii(photo.takenAt),
      0x9004: ascii(photo.createdAt),
      0x9011: ascii(photo.offset),
      0x920a: rational(photo.focalLength),
      0xa434: ascii(photo.lens),
      ...photo.exifTags,
    }),
    0x8825:
      gps &&
      directory({
        0: { type: 1, count: 4, value: join([2, 3, 0, 0]) },
        1: ascii(gps.lat < 0 ? 'S' : 'N'),
        2: angle(gps.lat),
        3: ascii(gps.lon < 0 ? 'W' : 'E'),
        4: angle(gps.lon),
      }),
    ...photo.mainTags,
  };
}

/** An XMP document, as a sidecar holds it. `takenAt` is ISO 8601 here. */
export function xmpText({ title, description, keywords, rating, takenAt, gps } = {}) {
  const escape = (text) => String(text).replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const element = (name, content) => (content === undefined ? '' : `  <${name}>${content}</${name}>\n`);
  const translated = (text) => text && `<rdf:Alt><rdf:li xml:lang="x-default">${escape(text)}</rdf:li></rdf:Alt>`;
  const bag = (items) =>
    items && `<rdf:Bag>${items.map((one) => `<rdf:li>${escape(one)}</rdf:li>`).join('')}</rdf:Bag>`;
  const coordinate = (degrees, sides) =>
    `${Math.trunc(Math.abs(degrees))},${((Math.abs(degrees) % 1) * 60).toFixed(7)}${sides[degrees < 0 ? 1 : 0]}`;
  return (
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">\n<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n' +
    ' <rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"\n' +
    '  xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:exif="http://ns.adobe.com/exif/1.0/">\n' +
    element('dc:title', translated(title)) +
    element('dc:description', translated(description)) +
    element('dc:subject', bag(keywords)) +
    element('xmp:Rating', rating) +
    element('exif:DateTimeOriginal', takenAt) +
    element('exif:GPSLatitude', gps && coordinate(gps.lat, 'NS')) +
    element('exif:GPSLongitude', gps && coordinate(gps.lon, 'EW')) +
    ' </rdf:Description>\n</rdf:RDF>\n</x:xmpmeta>\n'
  );
}

function segment(marker, ...pieces) {
  const body = join(...pieces);
  return join([0xff, marker], u16(body.length + 2), body);
}

// Each Huffman table has the one code "0", so two zero bits make a grey block.
const oneCodeTable = (id) => segment(0xc4, [id, 1], Buffer.alloc(16));
const JPEG_TABLES = join(segment(0xdb, [0], Buffer.alloc(64, 1)), oneCodeTable(0x00), oneCodeTable(0x10));
const JPEG_SCAN_HEADER = segment(0xda, [1, 1, 0, 0, 63, 0]);

/**
 * A grey JPEG that decodes, one byte for every 256 pixels. Every option may be left out:
 * `width`, `height` (64 by 48); `make`, `model`, `lens`, `description`, `artist`, `copyright`, `software`;
 * `takenAt`, `createdAt`, `modifiedAt` (written as given: `2023:07:15 12:00:00`), `offset` (`+02:00`);
 * `iso`, `fNumber`, `exposure`, `focalLength`; `gps: { lat, lon }`; `title`, `keywords`, `rating` (as XMP);
 * `xmp`, `iptc` (whole blocks); `padding` (bytes after the image, to give it a photo's size).
 */
export function photoBytes(photo = {}) {
  const { width = 64, height = 48, title, keywords, rating, iptc, padding = 0 } = photo;
  const xmp = photo.xmp ?? ((title ?? keywords ?? rating) === undefined ? '' : xmpText({ title, keywords, rating }));
  const bits = Math.ceil(width / 8) * Math.ceil(height / 8) * 2;
  const scan = Buffer.alloc(Math.ceil(bits / 8));
  scan[scan.length - 1] = (1 << (scan.length * 8 - bits)) - 1;
  return join(
    [0xff, 0xd8],
    segment(0xe1, 'Exif\0\0', tiffBytes(exifTags(photo))),
    xmp ? segment(0xe1, 'http://ns.adobe.com/xap/1.0/\0', Buffer.from(xmp)) : '',
    iptc ? segment(0xed, 'Photoshop 3.0\x008BIM\x04\x04\0\0', u32(iptc.length), iptc, iptc.length % 2 ? [0] : []) : '',
    JPEG_TABLES,
    segment(0xc0, [8], u16(height), u16(width), [1, 1, 0x11, 0]),
    JPEG_SCAN_HEADER,
    scan,
    [0xff, 0xd9],
    Buffer.alloc(padding),
  );
}

const box = (type, ...content) => join(u32(8 + join(...content).length), type, ...content);

/** A HEIC laid out as iOS 18 does, with `photoBytes`' EXIF options. It is 5712 by 4284 and titled "Photo". */
export function recentIphoneHeic(photo) {
  const full = (type, version, ...content) => box(type, [version, 0, 0, 0], ...content);
  const item = (id, type, mime = '') => full('infe', 2, u16(id), u16(0), type, '\0', mime);
  const blocks = [
    Buffer.from(xmpText({ title: 'Gain map' })),
    Buffer.from(xmpText({ title: 'Photo' })),
    join(u32(6), 'Exif\0\0', tiffBytes(exifTags(photo))),
  ];
  const ftyp = box('ftyp', 'heic', u32(0), 'mif1MiHBMiHAheixMiHEMiPrmiafheictmap');
  const offsetOf = (index) => ftyp.length + 8 + join(...blocks.slice(0, index)).length;
  const locations = blocks.map((block, at) => join(u16(4 + at), u32(0), u16(1), u32(offsetOf(at)), u32(block.length)));
  const describes = (id, subject) => box('cdsc', u16(id), u16(1), u16(subject));
  const sizes = box('ipco', full('ispe', 0, u32(512), u32(512)), full('ispe', 0, u32(5712), u32(4284)));
  const rdf = 'application/rdf+xml\0';
  const meta = full(
    'meta',
    0,
    full('pitm', 0, u16(2)),
    full(
      'iinf',
      0,
      u16(6),
      item(1, 'hvc1'),
      item(2, 'grid'),
      item(3, 'hvc1'),
      item(4, 'mime', rdf),
      item(5, 'mime', rdf),
      item(6, 'Exif'),
    ),
    full('iref', 0, describes(4, 3), describes(5, 2), describes(6, 2)),
    box('iprp', sizes, full('ipma', 0, u32(2), u16(1), [1, 1], u16(2), [1, 0x82])),
    full('iloc', 1, [0x44, 0], u16(3), ...locations),
  );
  return join(ftyp, box('mdat', ...blocks), meta);
}

/** A ByteSource over a buffer, which counts what is asked of it. */
export function countingSource(buffer) {
  return {
    size: buffer.length,
    bytesRead: 0,
    largestRequest: 0,
    badRequests: 0,
    read(offset, length) {
      if (![offset, length].every((number) => Number.isSafeInteger(number) && number >= 0)) this.badRequests++;
      const piece = buffer.subarray(offset, offset + length);
      this.bytesRead += piece.length;
      this.largestRequest = Math.max(this.largestRequest, length);
      return piece;
    },
  };
}

/** Runs the extractor that `name` selects. The import is late so that plain `node` can use the builders above. */
export async function extract(name, content) {
  const { extractorFor } = await import('../../src/extract/registry.ts');
  const run = await extractorFor(name).load();
  return run(content.read ? content : countingSource(Buffer.from(content)));
}
