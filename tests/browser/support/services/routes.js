// Which service an address belongs to.
import { noSuchService } from "./arcgis.js";
import { blockRaces, blocks } from "./census.js";
import { ESRI, NCES, NCES_ONLINE, OWN_ARCGIS, OWN_SOCRATA, PHOTON, TIGERWEB, TILES, URBAN } from "./hosts.js";
import { agencies, outlines, outlinesCopy } from "./nces-districts.js";
import { schools, schoolsCopy } from "./nces-schools.js";
import { zones } from "./nces-zones.js";
import { layers } from "./own-zones.js";
import { photon } from "./photon.js";
import { notFound } from "./replies.js";
import { places, roads, tiles, water } from "./tiger.js";
import { urban } from "./urban.js";

// Each service's maker, and how its addresses begin.
const SERVICES = {
  schools: [schools, `${NCES}/K12_School_Locations/EDGE_ADMINDATA_PUBLICSCH_`],
  "schools-copy": [schoolsCopy, `${NCES_ONLINE}/School_Characteristics_Current/`],
  zones: [zones, `${NCES}/K12_School_Locations/SABS_`],
  outlines: [outlines, `${NCES_ONLINE}/School_Districts_Current/`],
  "outlines-copy": [outlinesCopy, `${NCES}/School_District_Boundaries/`],
  agencies: [agencies, `${NCES_ONLINE}/School_District_Characteristics_Current/`],
  urban: [urban, `${URBAN}/`],
  roads: [roads, `${TIGERWEB}/Transportation/`],
  water: [water, `${TIGERWEB}/Hydro/`],
  places: [places, ...[26, 28].map((id) => `${TIGERWEB}/tigerWMS_Census2020/MapServer/${id}`)],
  tiles: [tiles, `${TILES}/`],
  blocks: [blocks, `${TIGERWEB}/`],
  "block-races": [blockRaces, `${ESRI}/USA_Census_2020_Redistricting_Blocks/`],
  geocoder: [photon, `${PHOTON}/`],
  layers: [layers, `${OWN_ARCGIS}/`, `${OWN_SOCRATA}/`],
};

/** Addresses of no service are recorded under "unknown". */
export const NAMES = [...Object.keys(SERVICES), "files", "unknown"];

/** Gives a function from a request to { service, answer }. */
export function router(districts, files, options) {
  const routes = Object.entries(SERVICES).map(([service, [make, ...starts]]) => {
    return { service, starts, answer: make(districts, options) };
  });
  return ({ address, path }) => {
    const file = files.get(address) ?? files.get(`https://${path}`);
    if (file) {
      const type = "application/octet-stream";
      return { service: "files", answer: ({ empty }) => ({ status: 200, type, body: empty ? "" : file }) };
    }
    const begins = (start) => path.toLowerCase().startsWith(start.toLowerCase());
    const onArcgis = [NCES, NCES_ONLINE, ESRI].some(begins);
    const unknown = { service: "unknown", answer: onArcgis ? noSuchService : notFound };
    return routes.find(({ starts }) => starts.some(begins)) ?? unknown;
  };
}
