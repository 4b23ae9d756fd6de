import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { extract } from '../support/media.js';
import { needsOfMachine } from '../support/programs.js';
import { PROJECT } from '../support/sandbox.js';
import './fixtures.js';

const DATA = join(process.env.FTREEKG_SHARED || join(PROJECT, '../shared'), 'data');
const REFERENCE = join(DATA, 'photos.exiftool.json');
const HAS_PHOTOS = needsOfMachine(
  existsSync(REFERENCE),
  'FTREEKG_SHARED to name a folder with data/photos and data/photos.exiftool.json',
);

function assertClose(actual, expected, tolerance, label) {
  if (expected === undefined) assert.equal(actual, undefined, label);
  else assert.ok(Math.abs(Number(actual) - expected) <= tolerance, `${label}: ${actual} is not ${expected}`);
}

test('photos from real cameras agree with exiftool', HAS_PHOTOS, async () => {
  const photos = JSON.parse(readFileSync(REFERENCE, 'utf8'));
  assert.ok(photos.length > 0);
  for (const expected of photos) {
    const name = expected.SourceFile;
    const { metadata, problem } = await extract(name, readFileSync(join(DATA, 'photos', name)));
    assert.equal(problem, undefined, name);
    assert.equal(metadata.dimensions, expected.ImageSize.replace(' ', 'x'), name);
    assert.equal(metadata.camera_make, expected.Make?.trim(), name);
    assert.equal(metadata.camera_model, expected.Model?.trim(), name);
    if (expected.LensModel) assert.equal(metadata.lens, expected.LensModel, name);
    const settings = { iso: 'ISO', f_number: 'FNumber', exposure: 'ExposureTime', focal_length: 'FocalLength' };
    for (const [key, tag] of Object.entries(settings)) {
      assertClose(metadata[key], expected[tag], expected[tag] * 5e-4, `${name} ${key}`);
    }
    assertClose(metadata.gps?.lat, expected.GPSLatitude, 1e-7, `${name} latitude`);
    assertClose(metadata.gps?.lon, expected.GPSLongitude, 1e-7, `${name} longitude`);

    const date = expected.DateTimeOriginal ?? (metadata.taken_source?.endsWith('CreateDate') && expected.CreateDate);
    if (!date) {
      assert.doesNotMatch(metadata.taken_source ?? '', /Original/, name);
      continue;
    }
    assert.equal(metadata.taken_at, date.slice(0, 19), name);
    const iso = date.replace(/^(\d+):(\d+):(\d+) /, '$1-$2-$3T') + (expected.OffsetTimeOriginal ?? '');
    assert.equal(metadata.occurred_start, iso, name);
  }
});
