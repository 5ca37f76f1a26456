// Real districts, read from the folder that MERGERS_SHARED names, and served as the latest year.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SHARED } from "../tools.js";
import { between } from "./chance.js";
import { EARLIER, apportion, byRace, totalOf } from "./counts.js";
import { paddedHull, pointsOf } from "./geometry.js";

const FAIRFAX = "5101260";
// In the order of RACES.
const RACE_COLUMNS = "white black hispanic asian native pacific_islander two_or_more unspecified".split(" ");
const SHORT_FORMS = {
  ISD: "Independent School District",
  CISD: "Consolidated Independent School District",
  CSD: "Common School District",
  MSD: "Municipal School District",
};

function read(name) {
  if (!SHARED) throw new Error("MERGERS_SHARED is not set");
  return readFileSync(join(SHARED, "data", name), "utf8");
}

/** None of these files has quoted cells. */
function table(name) {
  const [header, ...rows] = read(name).trim().split(/\r?\n/).map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((column, index) => [column, cells[index]])));
}

function grouped(rows, column) {
  const groups = new Map();
  for (const row of rows) groups.set(row[column], [...(groups.get(row[column]) ?? []), row]);
  return groups;
}

const pointOf = (row) => (row.lat ? [Number(row.lon), Number(row.lat)] : null);
const racesIn = (row) => RACE_COLUMNS.map((column) => Number(row[column] ?? 0));

/** Each grade takes its share of the students still unplaced, so both margins hold exactly. */
function crossTable(row) {
  const sizes = [["PK", Number(row.grade_ee) + Number(row.grade_pk)], ["KG", Number(row.grade_k)]];
  for (let grade = 1; grade <= 8; grade++) sizes.push([grade, Number(row[`grade_0${grade}`])]);
  let unplaced = racesIn(row);
  const counts = {};
  for (const [grade, size] of sizes.filter(([, students]) => students > 0)) {
    const placed = apportion(size, unplaced);
    unplaced = unplaced.map((students, race) => students - placed[race]);
    counts[grade] = byRace(placed);
  }
  return counts;
}

function texasSchool(row) {
  const before = (year) => Math.floor(Number(row.total) * between(1, 1.2, row.ncessch, year));
  return {
    ncessch: row.ncessch,
    name: row.name,
    point: pointOf(row),
    charter: row.charter === "Y",
    counts: crossTable(row),
    earlier: Object.fromEntries(EARLIER.map((year) => [year, before(year)])),
    lowIncome: Number(row.low_income),
  };
}

function spellOut(name) {
  return name.replace(/\w+/g, (word) => SHORT_FORMS[word] ?? word[0] + word.slice(1).toLowerCase());
}

export function texas() {
  const rows = table("more/texas/elementary-2022-23.csv").filter((row) => row.leaid);
  return [...grouped(rows, "leaid")].map(([id, own]) => {
    const name = own[0].district_name;
    const schools = own.filter((row) => row.ncessch).map(texasSchool);
    // Charter networks have no territory, and so no outline.
    const sites = schools.every((school) => school.charter) ? [] : schools.map((school) => school.point);
    const outline = paddedHull(sites.filter(Boolean), 0.015);
    return { id, name, speltOut: spellOut(name), state: "TX", outline, schools, closed: [], blocks: [] };
  });
}

export function virginia() {
  const enrollment = grouped(table("virginia/enrollment.csv"), "school_id");
  const { features } = JSON.parse(read("virginia/zones.geojson"));
  const zones = new Map(features.map(({ properties, geometry }) => [properties.school_id, geometry]));
  const fairfaxBlocks = table("virginia/blocks.csv").map((row) => {
    return { id: row.block_id, point: pointOf(row), population: Number(row.population) };
  });
  const schoolOf = (row) => {
    const counts = Object.fromEntries(enrollment.get(row.school_id).map((n) => [n.grade, byRace(racesIn(n))]));
    const steady = Object.fromEntries(EARLIER.map((year) => [year, totalOf(counts)]));
    return {
      ncessch: row.school_id,
      name: row.name,
      point: pointOf(row),
      counts,
      earlier: { ...steady, 2021: Number(row.capacity) },
      surveyZone: zones.get(row.school_id),
    };
  };
  return [...grouped(table("virginia/schools.csv"), "district_id")].map(([id, own]) => {
    const name = `${own[0].district_name} Public Schools`;
    const schools = own.map(schoolOf);
    const outline = paddedHull(schools.flatMap((school) => pointsOf(school.surveyZone)), 0.001);
    const blocks = id === FAIRFAX ? fairfaxBlocks : [];
    return { id, name, speltOut: name, state: "VA", outline, schools, closed: [], blocks };
  });
}
