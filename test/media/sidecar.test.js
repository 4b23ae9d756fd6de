import assert from 'node:assert/strict';
import { test } from 'node:test';
import { withSidecar } from '../../src/link/sidecars.ts';
import { extract, join, photoBytes, xmpText } from '../support/media.js';
import { fixture, PARIS } from './fixtures.js';

const rdf = (content) => `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${content}</r:RDF>`;

test('a sidecar from ExifTool gives the keys of a photo', async () => {
  assert.deepEqual(await extract('p.xmp', fixture('photo.xmp')), {
    metadata: {
      camera_make: 'Apple',
      camera_model: 'iPhone 14 Pro',
      iso: '12800',
      title: 'Fête',
      keywords: ['tower', 'night'],
      rating: 4,
      taken_at: '2023:07:15 23:30:00',
      occurred_start: '2023-07-15T23:30:00',
      taken_source: 'XMP:DateTimeOriginal',
      ...PARIS,
    },
  });
});

test('properties as attributes, under any prefix, with the default translation and nothing nested', async () => {
  const xmp = rdf(`
    <r:Description xmlns:xap="http://ns.adobe.com/xap/1.0/" xmlns:d="http://purl.org/dc/elements/1.1/"
        xmlns:e="http://ns.adobe.com/exif/1.0/" xmlns:other="urn:other" other:title="No"
        xap:Rating="-1" e:FNumber="28/10" e:DateTimeOriginal="2020-02-29T23:30:15.25-08:00">
      <other:Placed><r:Description d:description="No"><d:subject>No</d:subject></r:Description></other:Placed>
      <d:title><r:Alt>
        <r:li xml:lang="de">Hund</r:li><r:li xml:lang="x-default">Cat &amp; <![CDATA[<dog>]]></r:li>
      </r:Alt></d:title>
    </r:Description>`);
  assert.deepEqual(await extract('p.xmp', xmp), {
    metadata: {
      title: 'Cat & <dog>',
      rating: -1,
      f_number: '2.8',
      taken_at: '2020:02:29 23:30:15',
      occurred_start: '2020-02-29T23:30:15-08:00',
      taken_source: 'XMP:DateTimeOriginal',
    },
  });
});

test('encodings and line ends do not change the result', async () => {
  const metadata = { title: 'Café', description: 'one\ntwo' };
  const xmp = xmpText(metadata);
  const forms = {
    bom: `\ufeff${xmp}`,
    crlf: xmp.replaceAll('\n', '\r\n'),
    utf16le: Buffer.from(`\ufeff${xmp}`, 'utf16le'),
    utf16be: Buffer.from(`\ufeff${xmp}`, 'utf16le').swap16(),
    unmarkedUtf16: Buffer.from(xmp, 'utf16le'),
    latin1: join(xmp),
  };
  for (const [form, content] of Object.entries(forms))
    assert.deepEqual(await extract('p.xmp', content), { metadata }, form);
});

test('the sidecar wins, and the photo keeps the rest', async () => {
  const photo = await extract('p.jpg', photoBytes({ model: 'X100', title: 'Old', keywords: ['old'], rating: 5 }));
  const sidecar = await extract('p.xmp', xmpText({ keywords: ['new'], rating: 0 }));
  assert.deepEqual(withSidecar(Object.freeze(photo.metadata), Object.freeze(sidecar.metadata)), {
    dimensions: '64x48',
    camera_model: 'X100',
    title: 'Old',
    keywords: ['new'],
    rating: 0,
  });
});

test('a position from the sidecar takes the old place with it, and a date the old date', () => {
  const photo = { ...PARIS, taken_at: '2001:01:01 00:00:00', occurred_start: '2001-01-01T00:00:00', taken_source: 'x' };
  const sidecar = { gps: { lat: 35, lon: -40 }, occurred_start: '2020-01-01T00:00:00' };
  assert.deepEqual(withSidecar(photo, sidecar), sidecar);
  assert.deepEqual(withSidecar(photo, {}), photo);
});
