// Plane geometry on GeoJSON points, lines and polygons.

const RADIUS = 6378137;
const DEGREE = Math.PI / 180;

export function toMercator([lon, lat]) {
  return [RADIUS * lon * DEGREE, RADIUS * Math.asinh(Math.tan(lat * DEGREE))];
}

export function fromMercator([x, y]) {
  return [x / RADIUS / DEGREE, Math.atan(Math.sinh(y / RADIUS)) / DEGREE];
}

export const polygon = (...rings) => ({ type: "Polygon", coordinates: rings });

export function box(west, south, east, north) {
  return polygon([[west, south], [east, south], [east, north], [west, north], [west, south]]);
}

export function polygonsOf({ type, coordinates }) {
  return { Polygon: [coordinates], MultiPolygon: coordinates }[type] ?? [];
}

/** A shape's lines, or its rings. */
export function linesOf(shape) {
  return { LineString: [shape.coordinates], MultiLineString: shape.coordinates }[shape.type] ?? polygonsOf(shape).flat();
}

export const pointsOf = (shape) => (shape.type === "Point" ? [shape.coordinates] : linesOf(shape).flat());

export function boundsOf(points) {
  const widen = ([west, south, east, north], [x, y]) => {
    return [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  };
  return points.reduce(widen, [Infinity, Infinity, -Infinity, -Infinity]);
}

export function middleOf(shape) {
  const [west, south, east, north] = boundsOf(pointsOf(shape));
  return [(west + east) / 2, (south + north) / 2];
}

const edgesOf = (ring) => ring.slice(1).map((end, index) => [ring[index], end]);
const allEdges = (shape) => linesOf(shape).flatMap(edgesOf);
const turn = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Positive for a ring that runs counterclockwise. */
export const areaOf = (ring) => edgesOf(ring).reduce((sum, [a, b]) => sum + turn(ring[0], a, b) / 2, 0);

export function lengthOf(ring) {
  return edgesOf(ring).reduce((sum, [a, b]) => sum + Math.hypot(b[0] - a[0], b[1] - a[1]), 0);
}

export function contains(shape, point) {
  const passed = ([a, b]) => a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) > 0 === b[1] > a[1];
  return allEdges(shape).filter(passed).length % 2 === 1;
}

export function boundsMeet(one, other) {
  const [a, b] = [boundsOf(pointsOf(one)), boundsOf(pointsOf(other))];
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

export function intersects(one, other) {
  if (!boundsMeet(one, other)) return false;
  if (one.type === "Point") return other.type === "Point" || contains(other, one.coordinates);
  if (other.type === "Point") return contains(one, other.coordinates);
  const starts = (shape) => (polygonsOf(shape).length ? polygonsOf(shape).map(([ring]) => ring) : linesOf(shape)).map(([point]) => point);
  const within = (inner, outer) => polygonsOf(outer).length > 0 && starts(inner).some((point) => contains(outer, point));
  if (within(one, other) || within(other, one)) return true;
  const straddles = ([a, b], [c, d]) => turn(a, b, c) > 0 !== turn(a, b, d) > 0;
  const others = allEdges(other);
  return allEdges(one).some((edge) => others.some((next) => straddles(edge, next) && straddles(next, edge)));
}

/** The convex hull of the points, with a margin in degrees, or null if there are none. */
export function paddedHull(points, margin) {
  if (!points.length) return null;
  const padded = points.flatMap(([x, y]) => pointsOf(box(x - margin, y - margin, x + margin, y + margin)));
  padded.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const half = (sorted) => {
    const chain = [];
    for (const point of sorted) {
      while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), point) <= 0) chain.pop();
      chain.push(point);
    }
    return chain;
  };
  return polygon([...half(padded), ...half(padded.toReversed()).slice(1)]);
}

export function thinLine(line, offset) {
  const [first, last] = [line[0], line.at(-1)];
  const span = Math.hypot(last[0] - first[0], last[1] - first[1]);
  const away = (point) => (span ? Math.abs(turn(first, last, point)) / span : lengthOf([first, point]));
  const distances = line.map(away);
  const most = distances.reduce((a, b) => Math.max(a, b));
  if (most <= offset) return [first, last];
  const cut = distances.indexOf(most);
  return [...thinLine(line.slice(0, cut + 1), offset), ...thinLine(line.slice(cut), offset).slice(1)];
}

/** Thins a ring without regard to its neighbours, which leaves slivers. At worst a triangle remains. */
export function thinRing(ring, offset) {
  const thinned = thinLine(ring, offset);
  if (thinned.length >= 4) return thinned;
  return [0, 1, 2, 0].map((third) => ring[Math.floor((third * (ring.length - 1)) / 3)]);
}
