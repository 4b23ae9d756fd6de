import { readdirSync, readFileSync } from 'node:fs';
import { buildTowns } from '../../scripts/build-towns.js';

// These tests run on the sources, perhaps before any build.
buildTowns();

const FOLDER = new URL('../fixtures/media/', import.meta.url);

export const FIXTURE_NAMES = readdirSync(FOLDER).filter((name) => name !== 'README.md');

export const fixture = (name) => readFileSync(new URL(name, FOLDER));

export const PARIS = {
  gps: { lat: 48.8584, lon: 2.2945 },
  city: 'Paris',
  region: 'Île-de-France',
  country: 'France',
  country_code: 'FR',
};
