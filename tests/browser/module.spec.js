// The JavaScript module, in Node.js.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "@playwright/test";
import { WORK, solve as command } from "./support/tools.js";

const [city, county] = ["city", "county"].map((name) => join(WORK, `samples-data/sample-${name}.json.gz`));

test("solve gives the command's JSON", async () => {
  const { solve } = await import(resolve("target/js/index.js"));
  expect(solve(readFileSync(county))).toEqual(command(county));
  const settings = { "max-capacity": 120, minEnrollment: 70, max_mergers: null, chains: true, "opt-out": [20, 5], objective: "theil" };
  const flags = ["--max-capacity=120", "--min-enrollment=70", "--chains", "--opt-out=20,5", "--objective=theil"];
  expect(solve([city, county].map((path) => readFileSync(path)), settings)).toEqual(command(city, county, ...flags));
});

test("solve takes a named group, a list of schools and unit costs", async () => {
  const { solve } = await import(resolve("target/js/index.js"));
  const settings = { groups: "low_income/rest", maxCapacity: 250, closeSchools: [command(county).mergers[0].schools[0].id, "King, Jr."], classSize: 20 };
  const expected = command(county, "--groups=low_income/rest", "--max-capacity=250", `--close-schools=${settings.closeSchools.join("\n")}`, "--class-size=20");
  expect(expected.still_open).toEqual([{ name: "King, Jr.", reason: "not-in-data" }]);
  expect(solve(readFileSync(county), settings)).toEqual(expected);
});

test("solve throws errors that name their cause", async () => {
  const { solve } = await import(resolve("target/js/index.js"));
  expect(() => solve(readFileSync(city), { "max-size": 4 })).toThrow(/max-size must be a whole number from 2 to 3/);
  expect(() => solve(readFileSync(city).subarray(0, 99))).toThrow(/cut off/);
  expect(() => solve(city)).toThrow(/bytes/);
});

test("it can be imported by a plain script", () => {
  const script = `import { solve } from "./target/js/index.js"; import fs from "node:fs"; console.log(solve(fs.readFileSync(process.argv[1])).schools)`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script, city], { encoding: "utf8", env: {} }).trim()).toBe("16");
});
