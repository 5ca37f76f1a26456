// Shapes on their way into and out of an ArcGIS query. Layers hold them in degrees.
import * as plane from "./geometry.js";
import { Refusal } from "./replies.js";

const MERCATOR = { wkid: 102100, latestWkid: 3857 };
const REFERENCES = {
  4326: { wkid: 4326, latestWkid: 4326 },
  4269: { wkid: 4269, latestWkid: 4269 },
  3857: MERCATOR,
  102100: MERCATOR,
};
const RELATIONS = {
  esriSpatialRelIntersects: plane.intersects,
  esriSpatialRelEnvelopeIntersects: plane.boundsMeet,
};

export function parseJson(text, parameter) {
  try {
    return JSON.parse(text);
  } catch {
    throw new Refusal(`'${parameter}' parameter is invalid`);
  }
}

/** The spatial reference of a number, or of a parameter such as `4326` or `{"wkid":4326}`. */
export function referenceOf(given) {
  const parsed = parseJson(given, "spatial reference");
  const reference = REFERENCES[parsed?.wkid ?? parsed];
  if (!reference) throw new Refusal(`The stand-in has no spatial reference ${given}`);
  return reference;
}

/** A test of a shape by the query's `geometry`. Without `inSR` its numbers are in the layer's units. */
export function spatialTest(query, layer) {
  const text = query.geometry.trim();
  const given = text.startsWith("{") ? parseJson(text, "geometry") : {};
  const reference = referenceOf(given.spatialReference?.wkid ?? query.insr ?? layer.wkid);
  const degrees = reference === MERCATOR ? plane.fromMercator : (point) => point;
  const numbers = (...names) => {
    const found = text.startsWith("{") ? names.map((name) => given[name]) : text.split(",").map(parseFloat);
    if (found.length === names.length && found.every(Number.isFinite)) return found;
    throw new Refusal("'geometry' parameter is invalid");
  };
  const type = query.geometrytype ?? "esriGeometryEnvelope";
  let filter;
  if (type === "esriGeometryPoint") {
    filter = { type: "Point", coordinates: degrees(numbers("x", "y")) };
  } else if (type === "esriGeometryEnvelope") {
    const corners = numbers("xmin", "ymin", "xmax", "ymax");
    filter = plane.box(...degrees(corners.slice(0, 2)), ...degrees(corners.slice(2)));
  } else if (type === "esriGeometryPolygon" && given.rings?.length) {
    filter = plane.polygon(...given.rings.map((ring) => ring.map(degrees)));
  } else {
    throw new Refusal("'geometry' parameter is invalid");
  }
  const relation = RELATIONS[query.spatialrel ?? "esriSpatialRelIntersects"];
  if (!relation) throw new Refusal(`The stand-in has no relation ${query.spatialrel}`);
  return (shape) => Boolean(shape) && relation(shape, filter);
}

/** `offset` is in the units of `reference`. Outer rings run clockwise, but not in GeoJSON. */
export function writeShape(shape, { format, reference, offset, digits }) {
  const project = reference === MERCATOR ? plane.toMercator : (point) => point;
  const place = (point) => project(point).map((x) => (digits === undefined ? x : Number(x.toFixed(digits))));
  if (shape.type === "Point") {
    const [x, y] = place(shape.coordinates);
    return format === "geojson" ? { type: "Point", coordinates: [x, y] } : { x, y };
  }
  if (shape.type.endsWith("LineString")) {
    const paths = plane.linesOf(shape).map((path) => (offset ? plane.thinLine(path.map(place), offset) : path.map(place)));
    if (format !== "geojson") return { paths };
    return paths.length > 1 ? { type: "MultiLineString", coordinates: paths } : { type: "LineString", coordinates: paths[0] };
  }
  const writeRing = (whole, index) => {
    const ring = offset ? plane.thinRing(whole.map(place), offset) : whole.map(place);
    const counterclockwise = (index === 0) === (format === "geojson");
    return plane.areaOf(ring) > 0 === counterclockwise ? ring : ring.toReversed();
  };
  const polygons = plane.polygonsOf(shape).map((rings) => rings.map(writeRing));
  if (format !== "geojson") return { rings: polygons.flat() };
  return polygons.length > 1 ? { type: "MultiPolygon", coordinates: polygons } : plane.polygon(...polygons[0]);
}
