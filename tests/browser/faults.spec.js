import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { crowded } from "./support/crowded.js";
import { expect, test } from "./support/explorer.js";
import { WORK, solve } from "./support/tools.js";

test.use({ serviceWorkers: "block" });

const zipped = () => readFileSync(join(WORK, "own-data/generated-30-2.json.gz"));
const file = (name, bytes) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(bytes) });

function changedBundle(change) {
  const bundle = JSON.parse(gunzipSync(zipped()));
  change(bundle);
  return JSON.stringify(bundle);
}

for (const [fault, tamper, message] of [
  ["a failed download", (name) => name.endsWith(".gz") && { status: 503 }, /sample-checkerboard\.json\.gz.*503/],
  ["a cut-off download", (name, { body }) => name.endsWith(".gz") && { body: body.subarray(0, 900) }, /sample-checkerboard\.json\.gz.*cut off/],
  ["a missing index", (name) => name.endsWith("index.json") && { status: 404 }, /index\.json.*404/],
  ["a worker that cannot load", (name) => name.endsWith("worker-boot.js") && { status: 404 }, /solver stopped working/],
]) {
  test(`${fault} is named, and trying again recovers`, async ({ stranger, host }) => {
    host.tamper = tamper;
    await stranger.page.goto(host.url);
    await stranger.expectAlert(message);
    host.tamper = () => undefined;
    await stranger.button("Try again").click();
    await stranger.expectFigure(solve().dissimilarity_after);
  });
}

test("an app that cannot load leaves a message, not a blank page", async ({ explorer, page, host }) => {
  host.tamper = (name) => name.endsWith("app_bg.wasm") && { status: 404 };
  await page.goto(host.url);
  await explorer.expectAlert("could not run");
});

test("a worker that dies without a word is noticed and replaced", async ({ explorer, page }) => {
  await explorer.open();
  await page.workers()[0].evaluate(() => self.close());
  await explorer.slide("Maximum capacity", 120);
  await explorer.expectAlert("no longer answers");
  await explorer.button("Try again").click();
  await explorer.expectFigure(solve("--max-capacity=120").dissimilarity_after);
});

test("a file past the page's limit is refused unread", async ({ explorer }) => {
  const path = test.info().outputPath("vast.csv");
  writeFileSync(path, "");
  truncateSync(path, 201e6);
  await explorer.open();
  await explorer.openFile(path);
  await explorer.expectAlert(/vast\.csv.*limit of 200 MB/);
});

test("a bad file is named with its fault, and the scenario stays", async ({ explorer }) => {
  await explorer.open();
  const files = [
    [file("cut.json.gz", zipped().subarray(0, 500)), /cut\.json\.gz.*cut off/],
    [file("new.json", changedBundle((bundle) => (bundle.version = 99))), /new\.json.*version 99, newer/],
    [file("scenario.json", '{"format":"school-mergers-scenario","version":1,"li'), /scenario\.json.*cut off/],
  ];
  for (const [bad, message] of files) {
    await explorer.openFile(bad);
    await explorer.expectAlert(message);
  }
  await explorer.button("Add yours").click();
  await explorer.expectFigure(solve().dissimilarity_after);
});

test("a group without students is named, and the other grouping still works", async ({ explorer, page }) => {
  await explorer.open();
  const noWhites = changedBundle(({ schools }) => {
    for (const school of schools) {
      for (const [, races] of school.enrollment) races[0] = 0;
      // They could now outnumber their grades.
      delete school.groups;
    }
  });
  await explorer.openFile(file("town.json", noWhites));
  await explorer.expectAlert(/no White students.*undefined/);
  await page.getByLabel("Groups", { exact: true }).selectOption("bh-wa");
  expect(await explorer.figure("dissimilarity-before")).toBeGreaterThan(0);
});

test("data without zones or neighbours still gives an answer", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.openFile(file("bare.json", changedBundle(({ schools }) => schools.forEach((school) => Object.assign(school, { zone: [], neighbours: {} })))));
  await expect(page.getByText("no zones, so there is no map")).toBeVisible();
  await expect(page.getByTestId("obstacle")).toContainText("No neighboring schools");
  await expect(page.getByTestId("geary-c")).toHaveText("–");
});

test("a number that is not one is pointed out, and changes nothing", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.ask("few may move");
  await page.getByLabel("Limit on mergers").fill("-3");
  await explorer.expectAlert("Enter a whole number");
  await explorer.expectFigure(solve().dissimilarity_after);
});

test("a long search shows a plan at once, can be stopped, and then claims no proof", async ({ explorer, page, host }) => {
  await page.goto(`${host.url}#max-capacity=100`);
  await explorer.figure();
  await explorer.openFile(crowded(100));
  await expect(explorer.standing).toContainText(/Still searching.*None can go below 0\.\d+, so it is within/);
  await expect(page.getByTestId("dissimilarity-after")).not.toHaveAttribute("data-value");
  await explorer.button("Stop here").click();
  await expect(explorer.standing).toContainText("Not proven best");
  expect(await explorer.figure()).toBeLessThan(await explorer.figure("dissimilarity-before"));
  await explorer.ask("few may move");
  await page.getByLabel("Limit on mergers").fill("0");
  await expect(explorer.standing).toContainText("Proven best");
});

test("a search that has nothing to show yet can be given up, and tried again", async ({ explorer, page }) => {
  await explorer.open();
  // The worker takes the next request, and is busy with it for good.
  await page.workers()[0].evaluate(() => (self.postMessage = () => {}));
  await explorer.slide("Maximum capacity", 120);
  await explorer.button("Give up").click();
  await explorer.expectAlert("stopped before it had anything to show");
  await expect.poll(() => page.workers()).toHaveLength(0);
  await explorer.button("Try again").click();
  await explorer.expectFigure(solve("--max-capacity=120").dissimilarity_after);
  await expect(explorer.button("Give up")).toBeHidden();
});

test("a rezoning that runs out of time says at which effort it ended", async ({ explorer }) => {
  await explorer.open("view=rezoning&effort=12&time-limit=0");
  await expect(await explorer.analysis()).toContainText("at effort 1 and not 12");
});

test("the answer does without the rest of the page, whose loss is named and mended", async ({ explorer, host }) => {
  host.tamper = (name) => name.endsWith("more.wasm") && { status: 503 };
  await explorer.open();
  await explorer.expectFigure(solve().dissimilarity_after);
  await explorer.expectAlert("This part of the page could not be downloaded");
  host.tamper = () => undefined;
  await explorer.button("Try again").click();
  await expect(explorer.mergers.first()).toBeVisible();
});
