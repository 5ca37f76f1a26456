import { polygon } from "./geometry.js";

/**
 * A grid of cells, bent so that its lines wiggle. Places on it are given as (column, row) from `origin`.
 * Shapes that share a border share its vertices, of which there are `steps` to a cell's side.
 */
export function lattice(origin, cellDegrees, steps, wiggle) {
  function point(column, row) {
    const bend = (along, across) => {
      return 0.09 * Math.sin(2.1 * along + across) + wiggle * Math.sin(17 * along + 2 * across);
    };
    const bent = [column + bend(row, column), row + bend(column, row)];
    return bent.map((cells, axis) => Number((origin[axis] + cells * cellDegrees).toFixed(6)));
  }

  /** A closed ring through these corners. */
  function ring(...corners) {
    const points = corners.flatMap(([x, y], index) => {
      const [nextX, nextY] = corners[(index + 1) % corners.length];
      const count = Math.ceil(Math.hypot(nextX - x, nextY - y) * steps);
      const step = (_, done) => point(x + ((nextX - x) * done) / count, y + ((nextY - y) * done) / count);
      return Array.from({ length: count }, step);
    });
    return [...points, [...points[0]]];
  }

  function patch(column, row, width = 1, height = width) {
    const [east, north] = [column + width, row + height];
    return polygon(ring([column, row], [east, row], [east, north], [column, north]));
  }

  return { point, ring, patch };
}

/** Every [column, row] of a rectangle, row by row. */
export function cells(columns, rows, west = 0, south = 0) {
  const cell = (_, index) => [west + (index % columns), south + Math.floor(index / columns)];
  return Array.from({ length: columns * rows }, cell);
}
