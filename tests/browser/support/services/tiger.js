// TIGERweb's roads, water and places, made up within each district's outline; and street tiles.
import { arcgis, typed } from "./arcgis.js";
import { internalPoint } from "./census.js";
import { boundsOf, pointsOf, polygon } from "./geometry.js";
import { TIGERWEB } from "./hosts.js";
import { notFound } from "./replies.js";

const COMMON = { wkid: 102100, limit: 100_000, displayField: "BASENAME" };
const NAMES = typed("String", "OID MTFCC BASENAME NAME");

/** The rows that `make` gives for each district. `at` takes shares of its width and height to degrees. */
function eachDistrict(districts, make) {
  return districts.filter(({ outline }) => outline).flatMap((district) => {
    const [west, south, east, north] = boundsOf(pointsOf(district.outline));
    const at = (x, y) => [west + x * (east - west), south + y * (north - south)];
    return make(at, district.name.split(" ")[0], district);
  });
}

const steps = (count, point) => Array.from({ length: count + 1 }, (_, step) => point(step / count));
const line = (coordinates) => ({ type: "LineString", coordinates });

export function roads(districts) {
  const layer = (id, name, make) => ({
    ...COMMON,
    root: `${TIGERWEB}/Transportation/MapServer`,
    id,
    name,
    geometryType: "esriGeometryPolyline",
    fields: { ...NAMES, RTTYP: "String" },
    rows: () => eachDistrict(districts, make),
  });
  // One road comes as several rows, of which some have several parts.
  const interstate = (at) => {
    const points = steps(30, (share) => at(3 * share - 1, 0.1 + 0.8 * share + 0.03 * Math.sin(20 * share)));
    const attributes = { MTFCC: "S1100", RTTYP: "I", BASENAME: "99", NAME: "I- 99" };
    const parts = { type: "MultiLineString", coordinates: [points.slice(14, 21), points.slice(20)] };
    return [{ attributes, shape: line(points.slice(0, 15)) }, { attributes, shape: parts }];
  };
  const secondary = (at, town) => [
    { attributes: { MTFCC: "S1200", RTTYP: "M", NAME: `${town} Pike` }, shape: line(steps(20, (y) => at(0.4 + 0.1 * y * y, y))) },
    { attributes: { MTFCC: "S1200", RTTYP: "S", NAME: "State Hwy 7" }, shape: line(steps(20, (x) => at(x, 0.75 - 0.1 * x))) },
    { attributes: { MTFCC: "S1200", NAME: null }, shape: line([at(0, 0.2), at(1, 0.25)]) },
  ];
  return arcgis(layer(2, "Primary Roads", interstate), layer(6, "Secondary Roads", secondary));
}

export function water(districts) {
  const lakes = (at, town) => {
    const ring = (x, y, radius) => {
      const points = steps(24, (turn) => at(x + radius * Math.cos(2 * Math.PI * turn), y + 0.6 * radius * Math.sin(2 * Math.PI * turn)));
      return [...points.slice(0, -1), points[0]];
    };
    return [
      { attributes: { MTFCC: "H2030", NAME: `${town} Lk`, AREAWATER: 900_000 }, shape: polygon(ring(0.7, 0.35, 0.08), ring(0.7, 0.35, 0.02)) },
      { attributes: { MTFCC: "H2030", NAME: "Puddle Pond", AREAWATER: 300 }, shape: polygon(ring(0.2, 0.6, 0.001)) },
    ];
  };
  return arcgis({
    ...COMMON,
    root: `${TIGERWEB}/Hydro/MapServer`,
    id: 1,
    name: "Areal Hydrography",
    geometryType: "esriGeometryPolygon",
    fields: { ...NAMES, AREAWATER: "Double" },
    rows: () => eachDistrict(districts, lakes),
  });
}

export function places(districts) {
  const layer = (id, name, { ending, suffix, people, x, y }) => ({
    ...COMMON,
    root: `${TIGERWEB}/tigerWMS_Census2020/MapServer`,
    id,
    name,
    geometryType: "esriGeometryPolygon",
    fields: { ...NAMES, ...typed("String", "GEOID INTPTLAT INTPTLON"), POP100: "Double" },
    rows: () => eachDistrict(districts, (at, town, district) => ({
      attributes: { GEOID: district.id, BASENAME: `${town} ${ending}`, NAME: `${town} ${ending} ${suffix}`, POP100: people, ...internalPoint(at(x, y)) },
      shape: polygon([at(x - 0.1, y - 0.1), at(x + 0.1, y - 0.1), at(x, y + 0.1), at(x - 0.1, y - 0.1)]),
    })),
  });
  return arcgis(
    layer(26, "Incorporated Places", { ending: "Falls", suffix: "town", people: 4000, x: 0.3, y: 0.4 }),
    layer(28, "Census Designated Places", { ending: "Heights", suffix: "CDP", people: 9000, x: 0.6, y: 0.85 }),
  );
}

/** Each tile is a frame around its own number. */
export function tiles() {
  return ({ path }) => {
    const [level, x, y] = path.match(/\/(\d+)\/(\d+)\/(\d+)\.png$/)?.slice(1).map(Number) ?? [];
    if (!(level <= 19 && x < 2 ** level && y < 2 ** level)) return notFound();
    const drawing = `<rect width="256" height="256" fill="#f2efe9" stroke="#555"/><text x="80" y="130">${level}/${x}/${y}</text>`;
    return { status: 200, type: "image/svg+xml", body: `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 256 256">${drawing}</svg>` };
  };
}
