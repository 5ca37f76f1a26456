// What version 0.1.0 of the JavaScript module offers. Additions never fail these tests.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "@playwright/test";

test("the package keeps its name and its entry points", () => {
  const { name, type, exports } = JSON.parse(readFileSync("target/js/package.json", "utf8"));
  expect({ name, type }).toEqual({ name: "school-mergers", type: "module" });
  expect(exports["."] ?? exports).toMatchObject({ types: "./index.d.ts", default: "./index.js" });
});

test("the module keeps its exports, and the forms of their arguments", async () => {
  const { solve } = await import(resolve("target/js/index.js"));
  const bytes = new Uint8Array(readFileSync("tests/fixtures/v1/bundles/sample-city.json.gz"));
  for (const bundle of [bytes, bytes.buffer, [bytes]]) expect(solve(bundle).schools).toBe(16);
  for (const district of ["sample-city", ["sample-city"]]) expect(solve(bytes, { district }).schools).toBe(16);
  for (const name of ["max-capacity", "maxCapacity", "max_capacity"]) expect(solve(bytes, { [name]: 120 }).settings.max_capacity).toBe(120);
});

test("the declarations keep their types and members", () => {
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--target", "es2023", "--module", "nodenext"];
  const { status, stdout } = spawnSync("node_modules/.bin/tsc", [...flags, "tests/browser/support/released.ts"], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
