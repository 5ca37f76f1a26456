// NCES's schools: margins by grade and by race, with no cross-table and no magnet flag.
import { arcgis, typed } from "./arcgis.js";
import * as count from "./counts.js";
import { NCES, NCES_ONLINE } from "./hosts.js";

const MISSING = -1;
const NOT_APPLICABLE = -2;
// Nobody has confirmed 2020 and 2021, so they differ from each other.
const LAYER_BY_YEAR = { 2019: 0, 2020: 1, 2021: 0, 2022: 0, 2023: 1, 2024: 1 };
const RACE_FIELDS = {
  AM: "native",
  AS: "asian",
  BL: "black",
  HP: "pacific",
  HI: "hispanic",
  TR: "multiple",
  WH: "white",
};

const gradeField = (grade) => (/\d/.test(grade) ? `G${grade.padStart(2, "0")}` : grade);

const FIELDS = {
  ...typed("String", `NCESSCH SURVYEAR LEAID ST_LEAID LEA_NAME SCH_NAME LSTREET1 LSTREET2 LCITY LSTATE
    LZIP LZIP4 PHONE CHARTER_TEXT VIRTUAL GSLO GSHI SCHOOL_LEVEL STATUS SCHOOL_TYPE_TEXT SY_STATUS_TEXT
    ULOCALE NMCNTY CNTY`),
  ...typed("Double", `TOTFRL FRELCH REDLCH DIRECTCERT ${count.GRADES.map(gradeField).join(" ")} G13 UG AE`),
  ...typed("Double", "TOTMENROL TOTFENROL TOTAL MEMBER FTE STUTERATIO"),
  ...typed("Double", Object.keys(RACE_FIELDS).map((race) => `${race}ALM ${race}ALF ${race}`).join(" ")),
  ...typed("Double", "LATCOD LONCOD"),
};

function studentFields(school, counts) {
  const total = count.totalOf(counts);
  const fields = { TOTAL: total, MEMBER: total, G13: NOT_APPLICABLE, UG: NOT_APPLICABLE, AE: NOT_APPLICABLE };
  [fields.TOTMENROL, fields.TOTFENROL] = count.apportion(total, [1, 1]);
  for (const grade of count.GRADES) {
    fields[gradeField(grade)] = counts[grade] ? count.sizeOf(counts[grade]) : NOT_APPLICABLE;
  }
  const races = count.racesOf(counts);
  for (const [field, race] of Object.entries(RACE_FIELDS)) {
    const numbers = [races[race], ...count.apportion(races[race], [1, 1])];
    [field, `${field}ALM`, `${field}ALF`].forEach((name, index) => {
      fields[name] = school.racesMissing ? MISSING : numbers[index];
    });
  }
  const poor = count.lowIncomeOf(school, counts);
  [fields.FRELCH, fields.REDLCH] = poor === null ? [MISSING, MISSING] : count.apportion(poor, [9, 1]);
  return { ...fields, TOTFRL: poor ?? MISSING, DIRECTCERT: school.certified ?? MISSING, FTE: MISSING, STUTERATIO: MISSING };
}

function rowOf({ district, school, counts }, year) {
  const [GSLO, GSHI] = count.spanOf(school);
  const attributes = {
    NCESSCH: school.ncessch,
    SURVYEAR: `${year}-${year + 1}`,
    LEAID: district.id,
    ST_LEAID: `${district.state}-${district.id.slice(2)}`,
    LEA_NAME: district.name,
    SCH_NAME: school.name,
    LCITY: district.city ?? null,
    LSTATE: `${district.state} `,
    CHARTER_TEXT: school.charter ? "Yes" : "No",
    VIRTUAL: school.virtual ? "Full Virtual" : "Not Virtual",
    GSLO,
    GSHI,
    SCHOOL_LEVEL: count.levelOf(school),
    STATUS: "1",
    SCHOOL_TYPE_TEXT: "Regular School",
    SY_STATUS_TEXT: "Currently operational",
    ...studentFields(school, counts),
    LATCOD: school.point?.[1] ?? null,
    LONCOD: school.point?.[0] ?? null,
  };
  return { attributes, shape: school.point && { type: "Point", coordinates: school.point } };
}

function layerOf(districts, year, root, id) {
  return {
    root,
    id,
    name: `Public School Characteristics ${year}-${(year + 1) % 100}`,
    geometryType: "esriGeometryPoint",
    wkid: 4326,
    limit: 2000,
    displayField: "LEA_NAME",
    fields: FIELDS,
    rows: () => count.openIn(districts, year).map((open) => rowOf(open, year)),
  };
}

export function schools(districts) {
  const layers = Object.entries(LAYER_BY_YEAR).map(([year, id]) => {
    const service = `EDGE_ADMINDATA_PUBLICSCH_${year % 100}${(year % 100) + 1}`;
    return layerOf(districts, Number(year), `${NCES}/K12_School_Locations/${service}/MapServer`, id);
  });
  return arcgis(...layers);
}

export function schoolsCopy(districts) {
  const root = `${NCES_ONLINE}/School_Characteristics_Current/FeatureServer`;
  return arcgis(layerOf(districts, count.LATEST, root, 1));
}
