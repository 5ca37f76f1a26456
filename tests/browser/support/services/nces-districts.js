// Districts: the Census Bureau's outlines, and NCES's list of agencies. The two name them differently.
import { arcgis, typed } from "./arcgis.js";
import { internalPoint } from "./census.js";
import { FIPS, spanOf, sum, totalOf } from "./counts.js";
import { middleOf } from "./geometry.js";
import { NCES, NCES_ONLINE } from "./hosts.js";

const KINDS = {
  secondary: { MTFCC: "G5410", field: "SCSDLEA" },
  elementary: { MTFCC: "G5400", field: "ELSDLEA" },
  unified: { MTFCC: "G5420", field: "UNSDLEA" },
};

function outlineRow(district) {
  const { MTFCC, field } = KINDS[district.kind ?? "unified"];
  const [low, high] = spanOf(...district.schools);
  const attributes = {
    STATEFP: FIPS[district.state],
    ELSDLEA: " ",
    SCSDLEA: " ",
    UNSDLEA: " ",
    SDADMLEA: " ",
    [field]: district.id.slice(2),
    GEOID: district.id,
    NAME: district.speltOut,
    LSAD: "00",
    LOGRADE: low,
    HIGRADE: MTFCC === "G5420" ? "12" : high,
    MTFCC,
    SDTYP: " ",
    FUNCSTAT: "E",
    ...internalPoint(middleOf(district.outline)),
    GEO_YEAR: "2025",
    SCHOOLYEAR: "2024-2025",
  };
  return { attributes, shape: district.outline };
}

function outlinesAt(districts, root, id) {
  return arcgis({
    root,
    id,
    name: "School Districts",
    geometryType: "esriGeometryPolygon",
    wkid: 4269,
    limit: 1000,
    displayField: "NAME",
    fields: {
      ...typed("String", `STATEFP ELSDLEA SCSDLEA UNSDLEA SDADMLEA GEOID NAME LSAD LOGRADE HIGRADE MTFCC SDTYP
        FUNCSTAT INTPTLAT INTPTLON GEO_YEAR SCHOOLYEAR`),
      ...typed("Double", "ALAND AWATER"),
    },
    rows: () => districts.filter((district) => district.outline).map(outlineRow),
  });
}

export function outlines(districts) {
  return outlinesAt(districts, `${NCES_ONLINE}/School_Districts_Current/FeatureServer`, 0);
}

export function outlinesCopy(districts) {
  const root = `${NCES}/School_District_Boundaries/EDGE_SCHOOLDISTRICT_TL25_SY2425/MapServer`;
  return outlinesAt(districts, root, 1);
}

/** Where the district's office is taken to be. */
export function officeOf({ schools, outline }) {
  return schools.find((school) => school.point)?.point ?? (outline ? middleOf(outline) : null);
}

function agencyRow(district) {
  const office = officeOf(district);
  const attributes = {
    LEAID: district.id,
    LEA_NAME: district.name,
    LSTATE: `${district.state} `,
    SCH: district.schools.length,
    MEMBER: sum(district.schools.map((school) => totalOf(school.counts))),
    Lat: office?.[1] ?? null,
    Long: office?.[0] ?? null,
  };
  return { attributes, shape: office && { type: "Point", coordinates: office } };
}

export function agencies(districts) {
  return arcgis({
    root: `${NCES_ONLINE}/School_District_Characteristics_Current/FeatureServer`,
    id: 1,
    name: "School District Characteristics",
    geometryType: "esriGeometryPoint",
    wkid: 4326,
    limit: 2000,
    displayField: "LEA_NAME",
    fields: { ...typed("String", "LEAID LEA_NAME LSTATE"), ...typed("Double", "SCH MEMBER Lat Long") },
    rows: () => districts.map(agencyRow),
  });
}
