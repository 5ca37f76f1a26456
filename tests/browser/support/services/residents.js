// Made-up students and residents. A mix is a list of weights in the order of RACES.
import { between, chance } from "./chance.js";
import { EARLIER, GRADES, RACES, apportion, byRace, totalOf } from "./counts.js";
import { cells } from "./lattice.js";

export const MIXED = [40, 20, 28, 7, 0.5, 0.3, 4];
const MOSTLY_WHITE = [74, 4, 9, 8, 0.4, 0.2, 4];
const MOSTLY_BLACK = [11, 61, 21, 3, 0.4, 0.2, 3];
const MOSTLY_HISPANIC = [13, 11, 70, 3, 0.6, 0.2, 2];

/** Patches two cells wide, so that many neighbouring zones differ sharply. */
export function mixAt(column, row) {
  if (chance("mix", column, row) < 0.12) return MIXED;
  if ((Math.floor(column / 2) + row) % 2 === 0) return MOSTLY_WHITE;
  return row % 3 === 0 ? MOSTLY_BLACK : MOSTLY_HISPANIC;
}

const varied = (mix, ...keys) => mix.map((weight, race) => weight * between(0.75, 1.25, race, ...keys));

/** Schools are near one size and were 5 to 25% larger before, which leaves room for mergers. */
export function makeSchool(ncessch, name, point, { mix = MIXED, span = ["KG", "5"], size = 78, ...rest } = {}) {
  const grades = GRADES.slice(GRADES.indexOf(span[0]), GRADES.indexOf(span[1]) + 1);
  const usual = size * between(0.88, 1.12, "size", ncessch);
  const counts = {};
  for (const grade of grades) {
    const students = Math.round(usual * between(0.92, 1.08, ncessch, grade));
    counts[grade] = byRace(apportion(students, varied(mix, ncessch, grade)));
  }
  const total = totalOf(counts);
  const [least, most] = [Math.ceil(total * 1.05), Math.floor(total * 1.25)];
  const before = (year) => Math.round(between(least, most, ncessch, year));
  return {
    ncessch,
    name,
    point,
    charter: false,
    magnet: false,
    virtual: false,
    counts,
    earlier: Object.fromEntries(EARLIER.map((year) => [year, before(year)])),
    lowIncome: Math.round(total * (between(0.8, 0.92, "income", ncessch) - 0.009 * mix[0])),
    ...rest,
  };
}

/** Sixteen blocks to a cell, which is their tract. Some are empty. `county` is the five-digit code. */
export function makeBlocks(county, grid, places) {
  return places.flatMap(([column, row], tract) => {
    return cells(4, 4).map(([x, y], block) => {
      const id = `${county}${String(tract + 1).padStart(4, "0")}00${1000 + block}`;
      const population = chance("empty", id) < 0.08 ? 0 : Math.round(between(120, 560, id));
      const races = byRace(apportion(population, varied([...mixAt(column, row), 0.6], id)));
      const children = byRace(RACES.map((race) => Math.round(races[race] * (race === "white" ? 0.2 : 0.29))));
      const point = grid.point(column + (x + 0.5) / 4, row + (y + 0.5) / 4);
      return { id, point, population, races, children };
    });
  });
}
