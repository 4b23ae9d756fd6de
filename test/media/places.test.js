import assert from 'node:assert/strict';
import { test } from 'node:test';
import { placeAt } from '../../src/extract/media/places/locate.ts';
import './fixtures.js';

const SPOTS = [
  ['the Eiffel Tower', 48.8584, 2.2945, 'Paris, Île-de-France, France, FR'],
  ['Versailles', 48.8049, 2.1204, 'Versailles, Île-de-France, France, FR'],
  ['Shibuya', 35.6595, 139.7005, 'Tokyo, Tokyo, Japan, JP'],
  ['Brooklyn', 40.6782, -73.9442, 'New York City, New York, United States, US'],
  ['Jersey City', 40.7282, -74.0776, 'Jersey City, New Jersey, United States, US'],
  ['Hollywood', 34.0928, -118.3287, 'Los Angeles, California, United States, US'],
  ['Big Ben', 51.5007, -0.1246, 'London, England, United Kingdom, GB'],
  ['Piazza Navona', 41.8992, 12.4731, 'Rome, Lazio, Italy, IT'],
  ['Bondi Beach', -33.89, 151.27, 'Sydney, New South Wales, Australia, AU'],
  ['Cologne Cathedral', 50.9413, 6.9583, 'Cologne, North Rhine-Westphalia, Germany, DE'],
];

for (const [spot, lat, lon, expected] of SPOTS) {
  test(`${spot} is in ${expected}`, () => assert.equal(Object.values(placeAt({ lat, lon })).join(', '), expected));
}

test('the open sea and the pole have no place', () => {
  assert.deepEqual(placeAt({ lat: 35, lon: -40 }), {});
  assert.deepEqual(placeAt({ lat: 90, lon: 180 }), {});
});

test('wilderness has a country but no city', () => {
  const { city, country } = placeAt({ lat: 44.4605, lon: -110.8281 });
  assert.deepEqual([city, country], [undefined, 'United States']);
});
