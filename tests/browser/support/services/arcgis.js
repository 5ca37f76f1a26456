// ArcGIS services: their addresses, descriptions and errors.
import { describeFields, runQuery } from "./arcgis-query.js";
import { referenceOf } from "./arcgis-shapes.js";
import { Refusal, html, json, notFound } from "./replies.js";

// A longer query has to be sent by POST.
const LONGEST_QUERY = 2048;

export const arcgisError = (code, message, ...details) => json({ error: { code, message, details } });

/** Fields of one type, from their names between spaces. */
export const typed = (type, names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, type]));

const invalidUrl = () => arcgisError(400, "Invalid URL", "Invalid URL");
const isHosted = (path) => /^[^/]*\.arcgis\.com\//.test(path);

/** What a server says of a service that it does not have. */
export function noSuchService({ path }) {
  if (isHosted(path)) return invalidUrl();
  return arcgisError(404, `Service ${path.split(/rest\/services\//i)[1] ?? ""} not found `);
}

function describeService(layer, limit) {
  const { id, name, geometryType } = layer;
  return {
    currentVersion: 11.3,
    capabilities: "Query",
    maxRecordCount: limit,
    supportedQueryFormats: "JSON, geoJSON",
    spatialReference: referenceOf(layer.wkid),
    layers: [{ id, name, parentLayerId: -1, subLayerIds: null, type: "Feature Layer", geometryType }],
    tables: [],
  };
}

function describeLayer(layer, limit) {
  const { id, name, geometryType, displayField } = layer;
  return {
    currentVersion: 11.3,
    id,
    name,
    type: "Feature Layer",
    geometryType,
    displayField,
    ...(layer.root.endsWith("FeatureServer") && { objectIdField: "OBJECTID" }),
    sourceSpatialReference: referenceOf(layer.wkid),
    fields: describeFields(layer.fields),
    capabilities: "Query",
    maxRecordCount: limit,
    supportedQueryFormats: "JSON, geoJSON",
    advancedQueryCapabilities: { supportsPagination: true, supportsOrderBy: true, supportsDistinct: true },
  };
}

function numbered(layer) {
  const blank = Object.fromEntries(Object.keys(layer.fields).map((name) => [name, null]));
  return layer.rows().map(({ attributes, shape }, index) => {
    return { attributes: { ...blank, ...attributes, OBJECTID: index + 1 }, shape };
  });
}

function answerFor(layer, rest, { parameters, search, pageSize, empty }) {
  if (search.length > LONGEST_QUERY) return notFound();
  const given = [...parameters].filter(([, value]) => value !== "");
  const query = Object.fromEntries(given.map(([name, value]) => [name.toLowerCase(), value]));
  query.f = query.f?.toLowerCase() ?? "html";
  if (query.f === "html") return html(200, "ArcGIS REST Services Directory");

  const [id, operation, ...beyond] = rest.split("/").filter(Boolean);
  if (id !== undefined && id !== String(layer.id)) {
    if (!layer.hosted) return arcgisError(400, "Invalid or missing input parameters.");
    return arcgisError(400, "", `The requested layer (layerId: ${id}) was not found.`);
  }
  if (beyond.length || (operation ?? "query") !== "query") return invalidUrl();
  if (!["json", "pjson", operation && "geojson"].includes(query.f)) {
    return arcgisError(400, "Output format not supported.");
  }
  const limit = Math.min(layer.limit, pageSize);
  if (!operation) return json((id === undefined ? describeService : describeLayer)(layer, limit));
  try {
    layer.built ??= numbered(layer);
    return json(runQuery(layer, empty ? [] : layer.built, query, limit));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!layer.hosted) return arcgisError(400, "Failed to execute query.", error.message);
    return arcgisError(400, "Cannot perform query. Invalid query parameters.", error.message);
  }
}

/**
 * Answers for some layers, each { root, id, name, geometryType, wkid, limit, displayField, fields, rows }.
 * `root` is the host and path up to MapServer or FeatureServer; `rows()` gives [{ attributes, shape }].
 */
export function arcgis(...definitions) {
  const layers = definitions.map((layer) => {
    return { ...layer, hosted: isHosted(layer.root), fields: { OBJECTID: "OID", ...layer.fields } };
  });
  return (request) => {
    const path = `${request.path}/`.toLowerCase();
    const ofService = layers.filter(({ root }) => path.startsWith(`${root.toLowerCase()}/`));
    const layer = ofService.find(({ root, id }) => path.startsWith(`/${id}/`, root.length)) ?? ofService[0];
    return layer ? answerFor(layer, path.slice(layer.root.length), request) : noSuchService(request);
  };
}
