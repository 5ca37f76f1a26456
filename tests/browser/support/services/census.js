// Blocks of the 2020 census: TIGERweb has their points and people, and Esri's copy their races.
import { arcgis, typed } from "./arcgis.js";
import { sizeOf } from "./counts.js";
import { box } from "./geometry.js";
import { ESRI, TIGERWEB } from "./hosts.js";

// The lines of tables P2 (all ages) and P4 (adults). "Unknown" stands for the census's "some other race".
const LINES = { hispanic: 2, white: 5, black: 6, native: 7, asian: 8, pacific: 9, unknown: 10, multiple: 11 };
const HALF_SIDE = 0.0004;

/** The Census Bureau writes these as text, with a sign and leading zeros. */
export function internalPoint([lon, lat]) {
  const write = (value, width) => (value < 0 ? "-" : "+") + Math.abs(value).toFixed(7).padStart(width, "0");
  return { INTPTLAT: write(lat, 10), INTPTLON: write(lon, 11) };
}

const blocksOf = (districts) => districts.flatMap((district) => district.blocks ?? []);
const shapeOf = ({ point: [x, y] }) => box(x - HALF_SIDE, y - HALF_SIDE, x + HALF_SIDE, y + HALF_SIDE);

function table(name, races) {
  const total = sizeOf(races);
  const others = total - (races.hispanic ?? 0);
  const lines = { 1: total, 3: others, 4: others - (races.multiple ?? 0) };
  for (const [race, line] of Object.entries(LINES)) lines[line] = races[race] ?? 0;
  const fields = Object.entries(lines).map(([line, people]) => [name + line.padStart(4, "0"), people]);
  return Object.fromEntries(fields);
}

export function blocks(districts) {
  const rowOf = (block) => ({
    attributes: {
      GEOID: block.id,
      STATE: block.id.slice(0, 2),
      COUNTY: block.id.slice(2, 5),
      TRACT: block.id.slice(5, 11),
      BLKGRP: block.id[11],
      BLOCK: block.id.slice(11),
      POP100: block.population,
      ...internalPoint(block.point),
    },
    shape: shapeOf(block),
  });
  return arcgis({
    root: `${TIGERWEB}/tigerWMS_Census2020/MapServer`,
    id: 10,
    name: "Census Blocks",
    geometryType: "esriGeometryPolygon",
    wkid: 102100,
    limit: 100_000,
    displayField: "BLOCK",
    fields: { ...typed("String", "GEOID STATE COUNTY TRACT BLKGRP BLOCK INTPTLAT INTPTLON"), POP100: "Double" },
    rows: () => blocksOf(districts).map(rowOf),
  });
}

export function blockRaces(districts, { childrenByBlock }) {
  const tables = ({ races, children }) => {
    const adults = Object.entries(races).map(([race, people]) => [race, people - (children?.[race] ?? 0)]);
    return {
      P0010001: sizeOf(races),
      ...table("P002", races),
      ...(childrenByBlock && table("P004", Object.fromEntries(adults))),
    };
  };
  const rowOf = (block) => ({ attributes: { GEOID: block.id, ...tables(block) }, shape: shapeOf(block) });
  return arcgis({
    root: `${ESRI}/USA_Census_2020_Redistricting_Blocks/FeatureServer`,
    id: 0,
    name: "Blocks",
    geometryType: "esriGeometryPolygon",
    wkid: 102100,
    limit: 2000,
    displayField: "GEOID",
    fields: { GEOID: "String", ...typed("Integer", Object.keys(tables({ races: {} })).join(" ")) },
    rows: () => blocksOf(districts).filter((block) => block.races).map(rowOf),
  });
}
