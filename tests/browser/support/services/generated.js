// Six made-up districts, the same on every run.
import { between } from "./chance.js";
import { polygon } from "./geometry.js";
import { cells, lattice } from "./lattice.js";
import { makeBlocks, makeSchool, mixAt } from "./residents.js";

const TREES = `Alder Aspen Basswood Birch Buckeye Catalpa Cedar Chestnut Cypress Dogwood Elm Hawthorn Hazel
  Hickory Juniper Laurel Linden Magnolia Maple Mesquite Mulberry Pecan Poplar Redbud Sumac Sycamore Walnut
  Willow O'Dell Peña`.split(/\s+/);
const PLACES = ["Creek", "Hill", "Park", "Ridge", "Run"];

const TEXAS = lattice([-99.4, 31.6], 0.02, 4, 0);

/** A district without schools, and the function that adds one with the next id. */
function begin(id, name, speltOut, state, outline, rest = {}) {
  const city = name.split(" ")[0].toUpperCase();
  const district = { id, name, speltOut, state, city, outline, schools: [], closed: [], blocks: [], ...rest };
  const add = (...details) => {
    const ncessch = id + String(101 + district.schools.length).padStart(5, "0");
    district.schools.push(makeSchool(ncessch, ...details));
    return district.schools.at(-1);
  };
  return [district, add];
}

function siteIn(grid, column, row) {
  const inward = (axis) => between(0.35, 0.65, axis, column, row);
  return grid.point(column + inward("x"), row + inward("y"));
}

/** Adds an elementary school with a survey zone in each place. */
function addSurveyed(add, grid, places, nameOf) {
  return places.map(([column, row], index) => {
    const details = { mix: mixAt(column, row), surveyZone: grid.patch(column, row) };
    return add(nameOf(index), siteIn(grid, column, row), details);
  });
}

/** Not in the survey, but with a layer of its own and one of each kind of school that has no zone. */
function larkfield() {
  const outline = polygon(TEXAS.ring([0, 0], [7, 0], [7, 1], [6, 1], [6, 5], [0, 5]));
  const speltOut = "Larkfield Independent School District";
  const [district, add] = begin("4899010", "Larkfield ISD", speltOut, "TX", outline);
  cells(6, 5).forEach(([column, row], index) => {
    add(`${TREES[index].toUpperCase()} EL`, siteIn(TEXAS, column, row), {
      mix: mixAt(column, row),
      ownZone: TEXAS.patch(column, row),
      ownName: `${TREES[index]} Elementary`,
    });
  });
  for (const [part, span] of [["Primary", ["KG", "2"]], ["Intermediate", ["3", "5"]]]) {
    const ownName = `Twin Oaks ${part}`;
    const details = { mix: mixAt(6, 0), span, ownZone: TEXAS.patch(6, 0), ownName };
    add(ownName.toUpperCase(), siteIn(TEXAS, 6, 0), details);
  }
  add("LARKFIELD MIDDLE", TEXAS.point(2.2, 2.2), { span: ["6", "8"], size: 400 });
  add("LARKFIELD H S", TEXAS.point(3.8, 2.8), { span: ["9", "12"], size: 550 });
  add("BRIGHT PATH CHARTER", TEXAS.point(1.2, 3.8), { charter: true, size: 40 });
  add("DISCOVERY ACADEMY", TEXAS.point(4.2, 1.2), { magnet: true, size: 60 });
  add("LARKFIELD ONLINE", TEXAS.point(3.2, 3.2), { virtual: true, size: 25 });
  add("LITTLE LARKS CENTER", TEXAS.point(1.8, 1.2), { span: ["PK", "PK"], size: 220 });
  district.blocks = makeBlocks("48991", TEXAS, [...cells(6, 5), [6, 0]]);
  return district;
}

/** Large, and in the survey, with all the other things that the survey holds. */
function marlow() {
  const grid = lattice([-78.9, 37.2], 0.025, 16, 0.03);
  const whole = () => grid.patch(0, 0, 13, 10);
  const name = "Marlow County Public Schools";
  const [district, add] = begin("5199010", name, name, "VA", whole());
  const places = cells(13, 10).filter(([column, row]) => column !== 6 || row !== 4);
  const nameOf = (index) => `${TREES[index % 30]} ${PLACES[Math.floor(index / 30)]} Elementary`;
  const [first, second, , fourth] = addSurveyed(add, grid, places, nameOf);
  district.closed = [{ ncessch: "519901000090", name: "Old Mill Elementary", surveyZone: grid.patch(6, 4) }];
  add("New Horizon Elementary", grid.point(9.85, 7.2), { mix: mixAt(9, 7) }).earlier = { 2022: 430, 2023: 520 };

  // The first zone has a hole of unassigned land, and the second an island inside the fourth.
  const [marsh, island] = [0, 3].map((column) => grid.patch(column + 0.17, 0.17, 0.15));
  district.unassigned = [marsh];
  first.surveyZone.coordinates.push(marsh.coordinates[0].toReversed());
  fourth.surveyZone.coordinates.push(island.coordinates[0].toReversed());
  const parts = [second.surveyZone.coordinates, island.coordinates];
  second.surveyZone = { type: "MultiPolygon", coordinates: parts };

  for (const [side, row] of [["South", 0], ["North", 5]]) {
    const surveyZone = grid.patch(0, row, 13, 5);
    add(`Marlow ${side} Middle`, grid.point(5.2, row + 2.2), { span: ["6", "8"], size: 450, surveyZone });
  }
  add("Marlow High", grid.point(7.2, 5.2), { span: ["9", "12"], size: 700, surveyZone: whole() });
  const open = () => ({ openEnrollment: true, surveyZone: whole() });
  add("Marlow Traditional School", grid.point(3.2, 6.8), { ...open(), magnet: true });
  add("Marlow Early Learning Center", grid.point(8.2, 2.2), { ...open(), span: ["PK", "PK"], size: 150 });
  district.blocks = makeBlocks("51991", grid, cells(13, 10));
  return district;
}

/** West of Larkfield, with a border in common. */
function tansyCreek() {
  const speltOut = "Tansy Creek Independent School District";
  const outline = TEXAS.patch(-2, 1, 2);
  const [district, add] = begin("4899020", "Tansy Creek ISD", speltOut, "TX", outline, { kind: "elementary" });
  addSurveyed(add, TEXAS, cells(2, 2, -2, 1), (index) => `TANSY ${PLACES[index].toUpperCase()} EL`);
  return district;
}

function larkfieldCity() {
  const grid = lattice([-77.6, 36.9], 0.02, 4, 0);
  const name = "Larkfield City Public Schools";
  const [district, add] = begin("5199020", name, name, "VA", grid.patch(0, 0, 3, 1));
  addSurveyed(add, grid, cells(3, 1), (index) => `Larkfield ${PLACES[index]} Elementary`);
  return district;
}

/** Only a high school. It lies over Tansy Creek, so a point there is in two districts. */
function quillRidge() {
  const speltOut = "Quill Ridge Independent School District";
  const outline = TEXAS.patch(-4, 1, 4, 2);
  const [district, add] = begin("4899030", "Quill Ridge ISD", speltOut, "TX", outline, { kind: "secondary" });
  add("QUILL RIDGE H S", TEXAS.point(-3, 2), { span: ["9", "12"], size: 120 });
  return district;
}

/** Its schools have neither points nor races. */
function dunmereFlats() {
  const speltOut = "Dunmere Flats Independent School District";
  const [district, add] = begin("4899040", "Dunmere Flats ISD", speltOut, "TX", TEXAS.patch(12, 8, 2));
  for (const place of PLACES.slice(0, 4)) {
    add(`DUNMERE ${place.toUpperCase()} EL`, null, { racesMissing: true });
  }
  return district;
}

export function generated() {
  return [larkfield(), marlow(), tansyCreek(), larkfieldCity(), quillRidge(), dunmereFlats()];
}
