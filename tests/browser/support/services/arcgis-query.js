// A layer's `query` operation. `query` holds the parameters that are not blank, by lower-case names.
import { referenceOf, spatialTest, writeShape } from "./arcgis-shapes.js";
import { distinct, pick, statistics } from "./arcgis-summaries.js";
import { middleOf } from "./geometry.js";
import { fieldNamed, ordered } from "./ordering.js";
import { Refusal } from "./replies.js";
import { parseWhere } from "./where.js";

// Real servers act on these, so to ignore them would be to give a wrong answer in silence.
const NOT_BUILT = ["distance", "text", "having", "havingclause", "quantizationparameters", "returnextentonly"];

export function describeFields(fields) {
  return Object.entries(fields).map(([name, type]) => ({ name, type: `esriFieldType${type}`, alias: name }));
}

function number(query, name, form = /^\d+$/) {
  if (query[name] === undefined) return undefined;
  if (!form.test(query[name])) throw new Refusal(`'${name}' parameter is invalid`);
  return Number(query[name]);
}

function matching(layer, rows, query) {
  if (!query.where && !query.geometry && !query.objectids && !query.outstatistics) {
    throw new Refusal("No where clause specified.");
  }
  const where = parseWhere(query.where ?? "1=1", layer.fields);
  const near = query.geometry ? spatialTest(query, layer) : () => true;
  const ids = query.objectids?.split(",").map(Number);
  return rows.filter(({ attributes, shape }) => {
    return (ids?.includes(attributes.OBJECTID) ?? true) && where(attributes) && near(shape);
  });
}

function outFields(layer, given = layer.displayField) {
  if (given.trim() === "*") return Object.keys(layer.fields);
  return given.split(",").map((name) => fieldNamed(layer.fields, name));
}

function asGeoJson(layer, { page, names, more, shapeOf }) {
  const features = page.map((row) => ({
    type: "Feature",
    ...(names.includes("OBJECTID") && { id: row.attributes.OBJECTID }),
    geometry: shapeOf(row) ?? null,
    properties: pick(row.attributes, names),
  }));
  // ArcGIS Online puts the mark under `properties`; an agency's own server puts it at the top.
  const mark = layer.hosted ? { properties: { exceededTransferLimit: true } } : { exceededTransferLimit: true };
  return { type: "FeatureCollection", ...(more && mark), features };
}

function asJson(layer, { page, names, more, shapeOf, centroidOf, fields, reference }) {
  const features = page.map((row) => ({
    attributes: pick(row.attributes, names),
    geometry: shapeOf(row),
    centroid: centroidOf(row),
  }));
  return {
    ...(layer.hosted ? { objectIdFieldName: "OBJECTID" } : { displayFieldName: layer.displayField }),
    ...(features.some(({ geometry }) => geometry) && {
      geometryType: layer.geometryType,
      spatialReference: reference,
    }),
    ...(features.length > 0 && { fields: describeFields(pick(fields, names)) }),
    features,
    ...(more && { exceededTransferLimit: true }),
  };
}

export function runQuery(layer, rows, query, limit) {
  const on = (name) => query[name]?.toLowerCase() === "true";
  const unbuilt = NOT_BUILT.find((name) => query[name] && query[name] !== "false");
  if (unbuilt) throw new Refusal(`The stand-in has no parameter ${unbuilt}`);
  const format = query.f;
  const withShapes = query.returngeometry?.toLowerCase() !== "false";

  let table = { fields: layer.fields, rows: matching(layer, rows, query) };
  let names = outFields(layer, query.outfields);
  if (query.outstatistics) {
    table = statistics(table, query);
    names = Object.keys(table.fields);
  } else if (on("returndistinctvalues")) {
    if (withShapes && !on("returncountonly")) throw new Refusal("Geometry is not supported with DISTINCT.");
    table = distinct(table, names);
  }
  if (on("returncountonly")) {
    const count = { count: table.rows.length };
    return format === "geojson" ? { type: "FeatureCollection", properties: count, features: [] } : count;
  }
  if (on("returnidsonly")) {
    return { objectIdFieldName: "OBJECTID", objectIds: table.rows.map((row) => row.attributes.OBJECTID) };
  }

  const start = number(query, "resultoffset") ?? 0;
  const end = start + Math.min(number(query, "resultrecordcount") || limit, limit);
  const page = ordered(table.rows, table.fields, query.orderbyfields, start).slice(start, end);
  const style = {
    format,
    reference: referenceOf(query.outsr ?? (format === "geojson" ? 4326 : layer.wkid)),
    offset: number(query, "maxallowableoffset", /^\d*\.?\d+(e-?\d+)?$/i),
    digits: number(query, "geometryprecision", /^\d\d?$/),
  };
  const shapeOf = ({ shape }) => (withShapes && shape ? writeShape(shape, style) : undefined);
  const centroidOf = ({ shape }) => {
    if (!layer.hosted || !shape || !on("returncentroid")) return undefined;
    return writeShape({ type: "Point", coordinates: middleOf(shape) }, style);
  };
  const more = end < table.rows.length;
  const result = { page, names, more, shapeOf, centroidOf, fields: table.fields, reference: style.reference };
  return format === "geojson" ? asGeoJson(layer, result) : asJson(layer, result);
}
