// Zones that districts publish themselves, with their own names and numbers and no federal ids.
import { arcgis } from "./arcgis.js";
import { OWN_ARCGIS, OWN_SOCRATA } from "./hosts.js";
import { socrata } from "./socrata.js";

const idOf = (district) => district.id ?? district;
const rootOf = (district) => `${OWN_ARCGIS}/Zones_${idOf(district)}/FeatureServer`;

/** The address of a district's own layer. Takes the district or its id. */
export const arcgisAddress = (district) => `https://${rootOf(district)}/0`;

/** The address of the same zones on Socrata. */
export function socrataAddress(district) {
  const id = idOf(district);
  return `https://${OWN_SOCRATA}/resource/z${id.slice(0, 3)}-${id.slice(3)}.geojson`;
}

function zonesOf(district) {
  return district.schools
    .filter((school) => school.ownZone)
    .map(({ name, ownName = name, ownZone }, at) => ({ name: ownName, number: 701 + at, shape: ownZone }));
}

function layerOf(district) {
  const rowOf = ({ name, number, shape }) => ({ attributes: { ZONE_NUM: number, SCHOOL: name }, shape });
  return {
    root: rootOf(district),
    id: 0,
    name: "Elementary Attendance Zones",
    geometryType: "esriGeometryPolygon",
    wkid: 102100,
    limit: 1000,
    displayField: "SCHOOL",
    fields: { ZONE_NUM: "Integer", SCHOOL: "String" },
    rows: () => zonesOf(district).map(rowOf),
  };
}

function datasetOf(district) {
  // Socrata writes numbers as text.
  const rowOf = ({ name, number, shape }) => ({ attributes: { zone_num: `${number}`, school: name }, shape });
  return { fields: { zone_num: "String", school: "String" }, rows: zonesOf(district).map(rowOf) };
}

export function layers(districts) {
  const publishers = districts.filter((district) => zonesOf(district).length);
  const answerAsArcgis = arcgis(...publishers.map(layerOf));
  return (request) => {
    if (!request.path.startsWith(OWN_SOCRATA)) return answerAsArcgis(request);
    const district = publishers.find((one) => socrataAddress(one) === `https://${request.path}`);
    return socrata(district && datasetOf(district), request);
  };
}
