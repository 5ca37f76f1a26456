// Photon's forward search, after docs/api-v1.md in komoot/photon. The form of its errors is not documented there.
import { json, notFound } from "./replies.js";

const KNOWN = ["q", "limit", "lang", "lat", "lon", "zoom", "location_bias_scale", "bbox", "countrycode", "osm_tag", "layer", "include", "exclude", "dedupe"];
const SEARCHED = ["name", "housenumber", "street", "city", "state", "postcode"];

const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const refuse = (message) => json({ message }, 400);

function isBox(box) {
  const [west, south, east, north] = box;
  return box.length === 4 && west >= -180 && west < east && east <= 180 && south >= -90 && south < north && north <= 90;
}

/** Each of `places` is { at: [lon, lat] } and any properties of a result, such as `street` or `extent`. */
export function photon(_, { places = [] }) {
  return ({ path, parameters, empty }) => {
    if (!/^[^/]+\/api\/?$/.test(path)) return notFound();
    const unknown = [...parameters.keys()].find((name) => !KNOWN.includes(name));
    if (unknown) return refuse(`unknown parameter ${unknown}`);
    const wanted = wordsOf(parameters.get("q") ?? "");
    if (wanted.length === 0) return refuse("q is missing");
    const box = (parameters.get("bbox") ?? "-180,-90,180,90").split(",").map(Number);
    if (!isBox(box)) return refuse("bbox must be minLon,minLat,maxLon,maxLat");

    const isInBox = ({ at: [lon, lat] }) => lon >= box[0] && lat >= box[1] && lon <= box[2] && lat <= box[3];
    const hasWords = (place) => {
      const own = wordsOf(SEARCHED.map((key) => place[key] ?? "").join(" "));
      return wanted.every((word) => own.some((known) => known.startsWith(word)));
    };
    const found = empty ? [] : places.filter(isInBox).filter(hasWords);
    const features = found.slice(0, Number(parameters.get("limit") ?? Infinity)).map(({ at, ...properties }, index) => ({
      properties: { country: "United States", countrycode: "US", osm_type: "N", osm_id: index + 1, ...properties },
      type: "Feature",
      geometry: { type: "Point", coordinates: at },
    }));
    // As in the documentation's example, the collection does not name its type.
    return json({ features });
  };
}
