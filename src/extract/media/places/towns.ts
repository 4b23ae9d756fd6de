// Reads dist/towns.bin, which scripts/build-towns.js writes: a line of JSON that indexes the file, then a deflated
// JSON list of towns for each one-degree cell. A lookup unpacks only the cells around it.
import { inflateRawSync } from 'node:zlib';
import { readShipped } from '../../../base/shipped.js';

export interface Region {
  name?: string;
  country: string;
  countryCode: string;
}

export interface Town {
  name: string;
  lat: number;
  lon: number;
  population: number;
  /** The same object for all towns of a region. */
  region: Region;
  /** A named part of a city. */
  isDistrict: boolean;
}

interface Index {
  regions: Region[];
  cells: Record<string, [start: number, end: number]>;
}

type Row = [name: string, lat: number, lon: number, population: number, region: number, isDistrict: 0 | 1];

let data: { index: Index; packed: Buffer } | undefined;
const unpacked = new Map<string, Town[]>();

/** The towns of the cell whose south-west corner is at these whole degrees. */
export function townsInCell(south: number, west: number): readonly Town[] {
  const { index, packed } = (data ??= load());
  const key = `${south},${west}`;
  const range = index.cells[key];
  if (!range) return [];
  let towns = unpacked.get(key);
  if (!towns) {
    const rows = JSON.parse(inflateRawSync(packed.subarray(...range)).toString()) as Row[];
    towns = rows.map(([name, lat, lon, population, region, isDistrict]) => ({
      name,
      lat,
      lon,
      population,
      region: index.regions[region] as Region,
      isDistrict: isDistrict === 1,
    }));
    unpacked.set(key, towns);
  }
  return towns;
}

function load(): NonNullable<typeof data> {
  const file = readShipped('towns.bin');
  const lineEnd = file.indexOf('\n');
  return { index: JSON.parse(file.toString('utf8', 0, lineEnd)) as Index, packed: file.subarray(lineEnd + 1) };
}
