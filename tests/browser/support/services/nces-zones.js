// The School Attendance Boundary Survey of 2015-16, which holds more than elementary zones.
import { arcgis, typed } from "./arcgis.js";
import { levelOf, spanOf, sum } from "./counts.js";
import { areaOf, lengthOf, polygonsOf, toMercator } from "./geometry.js";
import { NCES } from "./hosts.js";

const LEVELS = { Elementary: "1", Middle: "2", High: "3", Other: "4", Prekindergarten: "N" };

function measures(shape) {
  const polygons = polygonsOf(shape).map((rings) => rings.map((ring) => ring.map(toMercator)));
  const length = sum(polygons.flat().map(lengthOf));
  const signedArea = (ring, index) => Math.abs(areaOf(ring)) * (index === 0 ? 1 : -1);
  const areas = polygons.flatMap((rings) => rings.map(signedArea));
  return { Shape_Length: length, Shape_Area: sum(areas), Shape_Leng: length };
}

function rowsOf(district) {
  const row = ({ ncessch, name, surveyZone, openEnrollment }, level, [gslo, gshi]) => ({
    attributes: {
      SrcName: openEnrollment ? " " : name.replace(/ (EL|Elem|Elementary)$/, ""),
      ncessch,
      schnam: name,
      leaid: district.id,
      gslo: level === "N" ? "N" : gslo,
      gshi: level === "N" ? "N" : gshi,
      defacto: "0",
      stAbbrev: district.state,
      openEnroll: openEnrollment ? "1" : "0",
      level,
      MultiBdy: "0",
      ...measures(surveyZone),
    },
    shape: surveyZone,
  });
  const surveyed = district.schools.filter((school) => school.surveyZone);
  const unassigned = (district.unassigned ?? []).map((surveyZone, index) => {
    return { ncessch: `${district.id}9999${index + 1}`, name: "Unassigned", surveyZone };
  });
  return [
    ...surveyed.map((school) => row(school, LEVELS[levelOf(school)], spanOf(school))),
    // Unassigned land passes for a primary zone, so that only its id gives it away.
    ...[...(district.closed ?? []), ...unassigned].map((zone) => row(zone, "1", ["KG", "05"])),
  ];
}

export function zones(districts) {
  return arcgis({
    root: `${NCES}/K12_School_Locations/SABS_1516/MapServer`,
    id: 0,
    name: "SABS_1516",
    geometryType: "esriGeometryPolygon",
    wkid: 102100,
    limit: 1000,
    displayField: "SrcName",
    fields: {
      ...typed("String", "SrcName ncessch schnam leaid gslo gshi defacto stAbbrev openEnroll level MultiBdy"),
      ...typed("Double", "Shape_Length Shape_Area Shape_Leng"),
    },
    rows: () => districts.flatMap(rowsOf),
  });
}
