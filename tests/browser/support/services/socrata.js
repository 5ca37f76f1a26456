// A Socrata dataset as GeoJSON. Nothing in a reply says that rows were left out.
import { pick } from "./arcgis-summaries.js";
import { polygonsOf } from "./geometry.js";
import { fieldNamed, ordered } from "./ordering.js";
import { Refusal, json } from "./replies.js";
import { parseWhere } from "./where.js";

const DEFAULT_LIMIT = 1000;
const KNOWN = ["$limit", "$offset", "$order", "$where", "$$app_token"];
const CRS = { type: "name", properties: { name: "urn:ogc:def:crs:OGC:1.3:CRS84" } };

function select(fields, rows, { parameters, pageSize }) {
  const number = (name, otherwise) => {
    if (!parameters.has(name)) return otherwise;
    if (!/^\d+$/.test(parameters.get(name))) throw new Refusal(`${name} must be a whole number`);
    return Number(parameters.get(name));
  };
  const tests = [parseWhere(parameters.get("$where") ?? "1=1", fields)];
  for (const [name, value] of parameters) {
    if (KNOWN.includes(name)) continue;
    // Any other parameter must name a column, whose value it gives.
    const field = fieldNamed(fields, name);
    tests.push((attributes) => attributes[field] === value);
  }
  const kept = rows
    .map((row, index) => ({ ...row, attributes: { ...row.attributes, ":id": index } }))
    .filter((row) => tests.every((test) => test(row.attributes)));
  const start = number("$offset", 0);
  // The real service has no ceiling on $limit, so a small page size lowers only the default.
  const end = start + number("$limit", Math.min(DEFAULT_LIMIT, pageSize));
  return ordered(kept, { ...fields, ":id": "Integer" }, parameters.get("$order"), start).slice(start, end);
}

/** Answers from a table of { fields, rows }, or says that there is none. */
export function socrata(table, request) {
  if (!table) return json({ code: "dataset.missing", error: true, message: "Not found" }, 404);
  try {
    const features = select(table.fields, request.empty ? [] : table.rows, request).map((row) => ({
      type: "Feature",
      geometry: { type: "MultiPolygon", coordinates: polygonsOf(row.shape) },
      properties: pick(row.attributes, Object.keys(table.fields)),
    }));
    return { ...json({ type: "FeatureCollection", features, crs: CRS }), type: "application/vnd.geo+json" };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return json({ code: "query.compiler.malformed", error: true, message: error.message }, 400);
  }
}
