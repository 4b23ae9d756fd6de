// The data gives a town's centre and population but no boundary, so a town is taken as a disc that would hold its
// people. The nearest centre alone would put the Eiffel Tower in Neuilly.
import type { Metadata } from '../../../graph/metadata.js';
import type { Problems } from '../problems.js';
import { type Position, present } from '../values.js';
import { type Town, townsInCell } from './towns.js';

const KM_PER_DEGREE = 111.2;
const PEOPLE_PER_KM2 = 8000;
const MIN_RADIUS_KM = 0.5;
/** How far from a town's edge a position still gets its name. */
const CITY_REACH_KM = 25;
/** How far from a town's centre a position still gets its region and country. */
const REGION_REACH_KM = 50;
/** A city takes in the towns within its disc that are this many times smaller. */
const SUBURB_RATIO = 3;
/** A district belongs to a city whose centre is within this many of the city's radii. */
const DISTRICT_REACH_RADII = 3;

interface Nearby {
  town: Town;
  kmFromEdge: number;
  /** The distance in the town's radii: below 1 is inside. */
  radii: number;
}

/** Adds `city`, `region`, `country` and `country_code` where there is a `gps` near a town. */
export function withPlace(metadata: Metadata, problems: Problems): Metadata {
  const { gps } = metadata;
  if (typeof gps !== 'object' || !('lat' in gps)) return metadata;
  try {
    return { ...metadata, ...placeAt(gps) };
  } catch {
    problems.add('no place was looked up: dist/towns.bin is missing or damaged. Install ftreekg again');
    return metadata;
  }
}

export function placeAt(position: Position): Metadata {
  const nearby = townsAround(position);
  const inside = nearby.filter(({ radii }) => radii <= 1);
  const home = least(inside, ({ radii }) => radii) ?? least(nearby, ({ kmFromEdge }) => kmFromEdge);
  if (!home) return {};
  const { region } = home.town;
  return present({
    city: home.kmFromEdge <= CITY_REACH_KM ? cityOf(home.town, nearby).name : undefined,
    region: region.name,
    country: region.country,
    country_code: region.countryCode,
  });
}

/** Stays within the region, so that Jersey City is not New York and the Vatican is not Rome. */
function cityOf(home: Town, nearby: Nearby[]): Town {
  const cities = nearby.filter(({ town }) => town.region === home.region && !town.isDistrict);
  const around = cities.filter(({ town, radii }) => radii <= 1 && town.population >= home.population * SUBURB_RATIO);
  const parents = home.isDistrict
    ? cities.filter(({ town, radii }) => radii <= DISTRICT_REACH_RADII && town.population > home.population)
    : [];
  return (least(around, ({ town }) => -town.population) ?? least(parents, ({ radii }) => radii))?.town ?? home;
}

function townsAround({ lat, lon }: Position): Nearby[] {
  const kmPerDegreeEast = KM_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  const latReach = REGION_REACH_KM / KM_PER_DEGREE;
  const lonReach = Math.min(REGION_REACH_KM / kmPerDegreeEast, 10);
  const nearby: Nearby[] = [];
  for (let south = Math.floor(lat - latReach); south <= lat + latReach; south++) {
    for (let west = Math.floor(lon - lonReach); west <= lon + lonReach; west++) {
      // Cells go on across the date line.
      const wrapped = ((west + 540) % 360) - 180;
      for (const town of townsInCell(south, wrapped)) {
        const north = (town.lat - lat) * KM_PER_DEGREE;
        const east = (town.lon + west - wrapped - lon) * kmPerDegreeEast;
        const km = Math.sqrt(north * north + east * east);
        if (km > REGION_REACH_KM) continue;
        const radius = Math.max(MIN_RADIUS_KM, Math.sqrt(town.population / PEOPLE_PER_KM2 / Math.PI));
        nearby.push({ town, kmFromEdge: km - radius, radii: km / radius });
      }
    }
  }
  return nearby;
}

function least(candidates: Nearby[], measure: (candidate: Nearby) => number): Nearby | undefined {
  return candidates.length
    ? candidates.reduce((best, next) => (measure(next) < measure(best) ? next : best))
    : undefined;
}
