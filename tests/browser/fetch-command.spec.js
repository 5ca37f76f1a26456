// `mergers fetch` against the stand-in.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LARKFIELD, MARLOW, TABLES, TANSY_CREEK, WAYS, expect, run, test } from "./support/federal.js";
import { arcgisAddress, generated, socrataAddress } from "./support/services/index.js";

const RACES = ["white", "black", "hispanic", "asian", "native", "pacific", "multiple", "unknown"];
const sum = (numbers) => numbers.reduce((all, number) => all + number, 0);
const rows = (text) => text.trim().split("\n").slice(1).map((line) => line.split(","));
const larkfield = (districts = generated()) => districts.find(({ id }) => id === LARKFIELD);
const zoned = (district) => district.schools.filter((school) => school.ownZone);
const students = (school) => sum(Object.values(school.counts).flatMap(Object.values));

/** Each zoned school's rows, as enrollment.csv should have them. */
function exactRows(district) {
  const ofSchool = ({ ncessch, counts }) => Object.entries(counts).map(([grade, races]) => [ncessch, grade, ...RACES.map((race) => String(races[race]))]);
  return zoned(district).flatMap(ofSchool).sort();
}

test("a name gives the district's exact counts, six years of seats, and blocks, across pages", async ({ serve }) => {
  const services = await serve(generated(), { pageSize: 17, childrenByBlock: true });
  const { code, err } = await services.fetch("Larkfield, TX");
  expect(code, err).toBe(0);
  expect(rows(services.read("enrollment.csv")).sort()).toEqual(exactRows(larkfield()));
  const seats = zoned(larkfield()).map((school) => [school.ncessch, Math.max(students(school), ...Object.values(school.earlier))]);
  expect(rows(services.read("schools.csv")).map((row) => [row[0], Number(row[4])])).toEqual(seats.sort());
  const { districts, travel, opt_out } = services.solve();
  expect(districts[0].about).toMatchObject({ year: "2024-25", zones: "estimated", capacity: "highest-enrollment" });
  expect(travel.homes.blocks_by_race).toBe(32);
  expect(districts[0].about.notes).toContain("Schools left out: 1, with 369 students (a magnet school, which has no zone).");
  expect(opt_out.leavers).toBeGreaterThan(0);
  const [id, , , , ...children] = rows(services.read("blocks.csv"))[0];
  expect(children.map(Number)).toEqual(RACES.map((race) => larkfield().blocks.find((block) => block.id === id).children[race]));
  expect(services.requests.filter(({ service }) => service === "unknown")).toEqual([]);
});

test("a name that fits several districts, or none, is not guessed at", async ({ services }) => {
  expect((await services.fetch("Larkfield")).err).toMatch(/add the state.*4899010 .*, TX.*5199020 .*, VA/s);
  expect((await services.fetch("O'Nowhere")).err).toContain("no district is named like");
  expect((await services.fetch("Arlo, VA")).err).toContain("may be any of these");
  expect((await services.fetch("Tansy Creek CO")).err).toContain("no district is named like");
  expect(existsSync(services.folder)).toBe(false);
  expect((await services.fetch("larkfield virginia")).err).toContain("found: 5199020");
});

test("old zones are brought up to date, and the account says how", async ({ services }) => {
  const { out } = await services.fetch(MARLOW);
  expect(out.replaceAll("\n", " ")).toMatch(/Opened since.*New Horizon.*Closed since.*Old Mill Elementary \(to /);
  const { schools, districts, estimated_zones } = services.solve();
  expect([schools, districts[0].about.zones]).toEqual([130, "published"]);
  expect(estimated_zones.length).toBeGreaterThan(1);
  expect(estimated_zones.length).toBeLessThan(10);
});

for (const only of TABLES) {
  test(`${only} alone is enough for an answer by name`, async ({ services }) => {
    services.fail("all", "500");
    services.mend(only);
    const { code, err } = await services.fetch("Larkfield, TX");
    expect(code, err).toBe(0);
    const { districts, mergers, students: counted } = services.solve();
    const magnet = larkfield().schools.filter((school) => school.magnet && only !== "urban");
    expect(counted).toBe(sum([...zoned(larkfield()), ...magnet].map(students)));
    expect(mergers.length).toBeGreaterThan(0);
    const notes = districts[0].about.notes.join(" ");
    expect(notes).toContain("Could not be fetched: published zones");
    expect(notes.includes("assumed 20% of headroom")).toBe(only === "schools-copy");
    expect(notes.includes("estimated from grade totals")).toBe(only !== "urban");
    expect(notes.includes("Magnet schools are not known")).toBe(only !== "urban");
  });
}

const CAUSES = { 500: /answered 500/, 403: /refused the request \(403\).*try again later/, "error-200": /reported an error/, hang: /did not (answer|come) within/, "cut-off": /cut off/ };
// What a district loses when a service fails. The others have a stand-by.
const LOSSES = { urban: "race-by-grade", zones: "zones", blocks: "blocks", "block-races": "block-races" };

// The command is no browser, and needs no CORS header.
for (const way of WAYS.filter((way) => way !== "no-cors")) {
  test(`any one service that fails (${way}) gives a labelled result, and all at once a message`, async ({ serve }) => {
    const names = [...TABLES, "zones", "outlines", "outlines-copy", "agencies", "blocks", "block-races"];
    for (const name of names) {
      const services = await serve();
      services.fail(name, way);
      const { code, out, err } = await services.fetch("Tansy Creek, TX", "--json", "--timeout=2", "--pause=50");
      expect(code, `${name}: ${err}`).toBe(0);
      const status = Object.fromEntries(JSON.parse(out).sources[TANSY_CREEK].map(({ source, status }) => [source, status]));
      expect([status.schools, status.outline, status["earlier-years"]], name).toEqual(["received", "received", "received"]);
      expect(services.solve().schools).toBe(4);
      if (LOSSES[name] && way === "empty") expect(status[LOSSES[name]]).toBe("absent");
      if (LOSSES[name] && way !== "empty") {
        expect(status[LOSSES[name]].failed, name).toMatch(CAUSES[way]);
        expect(services.read("about.toml")).toContain(status[LOSSES[name]].failed);
      }
    }
    const services = await serve();
    services.fail("all", way);
    const { code, err } = await services.fetch(TANSY_CREEK, "--timeout=2");
    expect([code, existsSync(services.folder)]).toEqual([1, false]);
    expect(err.split("\n").at(-2)).toMatch(CAUSES[way] ?? /no enrollment for district/);
  });
}

test("services that refuse most queries are outlasted", async ({ services }) => {
  services.fail("all", "flaky");
  expect((await services.fetch("Larkfield, TX")).err).not.toContain("could not fetch");
  expect(rows(services.read("enrollment.csv")).sort()).toEqual(exactRows(larkfield()));
});

test("an unpublished year is not taken for an outage, and an earlier year can be named", async ({ services }) => {
  expect((await services.fetch(LARKFIELD, "--year=2025")).err).toMatch(/error: .*not yet published/);
  expect(services.requests.filter(({ address }) => address.includes("/enrollment/"))).toEqual([]);
  await services.fetch(LARKFIELD, "--year=2021");
  const { districts, students: counted } = services.solve();
  expect([districts[0].about.year, counted]).toEqual(["2021-22", sum(zoned(larkfield()).map((school) => school.earlier[2021]))]);
});

test("the Urban Institute is asked once a second, and pages are ordered", async ({ services }) => {
  await run("target/release/mergers", ["fetch", TANSY_CREEK, "--out", services.folder], { MERGERS_MIRROR: services.url, XDG_CACHE_HOME: services.work });
  const times = services.requests.filter(({ service }) => service === "urban").map(({ time }) => time);
  expect(times.length).toBeGreaterThan(5);
  // Over the whole run, since a busy machine can delay any one arrival.
  expect(times.at(-1) - times[0]).toBeGreaterThan(1000 * (times.length - 2));
  const queries = services.requests.filter(({ address }) => address.includes("/query"));
  expect(queries).not.toHaveLength(0);
  expect(queries.filter(({ address }) => !address.includes("orderByFields"))).toEqual([]);
});

test("an empty reply is not kept", async ({ services }) => {
  services.fail("zones", "empty");
  await services.fetch(TANSY_CREEK);
  expect(services.read("about.toml")).toContain('zones = "estimated"');
  services.mend();
  await services.fetch(TANSY_CREEK);
  expect(services.read("about.toml")).toContain('zones = "published"');
});

test("a district's own layer and capacities take the place of the stand-ins", async ({ services }) => {
  const capacities = join(services.work, "capacities.csv");
  writeFileSync(capacities, ["School,Capacity", ...zoned(larkfield()).map(({ name }) => `${name},777`)].join("\n"));
  for (const address of [arcgisAddress(LARKFIELD), arcgisAddress(LARKFIELD).replace(/\/0$/, ""), socrataAddress(LARKFIELD)]) {
    const { code, err } = await services.fetch(LARKFIELD, "--zones", address, "--schools", capacities);
    expect(code, err).toBe(0);
    const { districts, estimated_zones, schools } = services.solve();
    expect([schools, estimated_zones, districts[0].about.zones, districts[0].about.capacity]).toEqual([32, [], "published", "stated"]);
    expect(new Set(rows(services.read("schools.csv")).map((row) => row[4]))).toEqual(new Set(["777"]));
  }
  writeFileSync(capacities, `School,RBS\n${zoned(larkfield())[0].name},777`);
  expect((await services.fetch(LARKFIELD, "--schools", capacities)).err).toContain("gives no capacities, points or totals, unless one of RBS");
  expect((await services.fetch(LARKFIELD, "--zones", capacities)).err).toContain("holds no polygons");
  expect((await services.fetch(LARKFIELD, "--zones=https://gis.example.org/maps")).err).toContain("neither an ArcGIS layer");
});

test("a state is asked for whole, resumes where it failed, and outlives one district's failure", async ({ serve }) => {
  const services = await serve(generated(), { pageSize: 25 });
  services.fail("zones", "500");
  const first = await services.fetch("--state=TX");
  expect(first.err).toMatch(/failed: Dunmere Flats ISD \(4899040\).*races are missing/);
  expect(services.requests.filter(({ address }) => /48990\d0/.test(address))).toEqual([]);

  services.mend();
  services.requests.length = 0;
  const { code, out } = await services.fetch("--state=texas", "--json");
  expect([code, JSON.parse(out).failures.map(({ id }) => id)]).toEqual([0, ["4899040"]]);
  expect(new Set(services.requests.map(({ service }) => service))).toEqual(new Set(["zones"]));
  const { districts } = services.solve(`--district=${LARKFIELD}`, "--with-neighbors");
  expect(districts.map(({ id, about }) => [id, about.zones])).toEqual([[LARKFIELD, "estimated"], [TANSY_CREEK, "published"]]);
  expect(rows(services.read("enrollment.csv")).filter(([id]) => id.startsWith(LARKFIELD)).sort()).toEqual(exactRows(larkfield()));
});

test("districts that are named together share one report and one list of options", async ({ services }) => {
  const [left] = zoned(larkfield());
  const { out } = await services.fetch(LARKFIELD, TANSY_CREEK, "--json", `--set=leave-out=${left.ncessch},Nobody`);
  const { imported, warnings, files, questions } = JSON.parse(out);
  expect([imported.schools, warnings]).toEqual([35, [expect.stringContaining("Nobody")]]);
  expect(Math.min(files.length, questions.length)).toBeGreaterThan(4);
});

test("the nation is every state that answers", async ({ services }) => {
  const { code, err } = await services.fetch("--all");
  expect([code, services.solve().districts.length]).toEqual([0, 4]);
  expect(err).toContain("failed: Alabama (AL)");
});

test("a district that has no elementary school, or loses many, says so", async ({ serve }) => {
  const districts = generated();
  zoned(larkfield(districts)).slice(0, 10).forEach((school) => (school.point = null));
  const services = await serve(districts);
  expect((await services.fetch("4899030")).err).toContain("Quill Ridge ISD: it has no elementary school");
  await services.fetch(LARKFIELD);
  expect((await run("target/release/mergers", ["solve", services.folder])).out).toContain("leave out 11 of 33 elementary schools");
});

test("a named district that fails stops the run, unless it is to keep going", async ({ services }) => {
  expect([(await services.fetch(LARKFIELD, "4899999")).code, existsSync(services.folder)]).toEqual([1, false]);
  expect((await services.fetch(LARKFIELD, "4899999", "--keep-going")).err).toContain("failed: 4899999");
  expect(services.solve().schools).toBe(32);
});

test("a site is published from ids and states while the zones are down", async ({ services }) => {
  const [districts, site] = ["districts", "site"].map((name) => join(services.work, name));
  mkdirSync(districts);
  writeFileSync(join(districts, "ids.txt"), `# Ours\r\n${TANSY_CREEK}  # next door\r\n4899999\r\nva`);
  services.fail("zones", "500");
  // Everything is built already, and other tests are using it.
  const env = { MERGERS_MIRROR: services.url, MERGERS_HOSTS: "none", XDG_CACHE_HOME: services.work, MAKEFLAGS: "--dry-run" };
  const { code, err } = await run("scripts/publish.sh", [districts, site, services.work], env);
  expect(code, err).toBe(0);
  const listed = JSON.parse(readFileSync(join(site, "data/index.json"))).districts.filter(({ fictional }) => !fictional);
  expect(listed.map(({ id }) => id)).toEqual([MARLOW, TANSY_CREEK, "5199020"]);
  expect(readFileSync(join(site, "index.html"), "utf8")).toContain("connect-src 'self';");
});

test("the check names each service that fails, or is closed to browsers", async ({ services }) => {
  const well = await services.ask("--check", MARLOW);
  expect([well.code, well.out.match(/ok, and open to browsers/g).length]).toEqual([0, 17]);
  services.fail("zones", "500");
  services.fail("blocks", "no-cors");
  services.fail("agencies", "empty");
  const { code, out } = await services.ask("--check", MARLOW, "--json");
  const unwell = JSON.parse(out).filter(({ problem, cors }) => problem || !cors);
  expect([code, ...unwell.map(({ service }) => service)]).toEqual([1, "NCES zones", "NCES districts by name", "Census blocks"]);
  expect(unwell[2]).toMatchObject({ problem: null, cors: false });
});
