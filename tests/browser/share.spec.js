import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/explorer.js";
import { addShareSheet } from "./support/sending.js";
import { WORK, mergers, solve } from "./support/tools.js";

const TITLE = "=Año <b>2</b> & #3";
const OWN_BUNDLE = join(WORK, "own-data/generated-30-2.json.gz");

async function editAndName(explorer) {
  await explorer.slide("Maximum capacity", 115);
  await explorer.figure();
  await explorer.button("Split", explorer.mergers.first()).click();
  await explorer.tab("Send");
  await explorer.page.getByLabel("Title").fill(TITLE);
}

test("an edited scenario's link opens to the same plan in a fresh profile, and in the command", async ({ explorer, stranger, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await explorer.open();
  await editAndName(explorer);
  await explorer.button("Copy the link").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);

  await stranger.open(link);
  expect(await stranger.plan()).toEqual(await explorer.plan());
  await expect(stranger.page.getByTestId("title")).toHaveText(TITLE);
  await expect(stranger.page.getByRole("alert")).toHaveCount(0);
  expect(solve("--link", link).dissimilarity_after).toBe(await explorer.figure());
});

test("a link that is packed too late for the share sheet waits for another press", async ({ explorer, stranger, page }) => {
  await addShareSheet(page);
  await explorer.open();
  await explorer.openFile(OWN_BUNDLE);
  await expect(page.getByTestId("region")).toContainText("Generated");
  await explorer.figure();
  await page.evaluate(() => (window.pressLastsMs = 0));
  await page.getByTestId("share").click();
  await expect(page.getByText("The link is ready.")).toBeVisible();
  await page.evaluate(() => (window.pressLastsMs = 5000));
  await explorer.button("Send the link…").click();
  await expect.poll(() => page.evaluate(() => window.sheets.length)).toBe(1);
  await stranger.open(await page.evaluate(() => window.sheets[0].url));
  await stranger.expectFigure(await explorer.figure());
});

test("a link that the command prints opens on the page", async ({ explorer, host }) => {
  const result = solve("--district=sample-county", "--max-capacity=110", `--print-link=${host.url}`);
  await explorer.open(result.link);
  expect(await explorer.figure()).toBe(result.dissimilarity_after);
  await expect(explorer.standing).toContainText("Proven best");
});

test("the links of every release still open to their plans", async ({ explorer }) => {
  const folder = "tests/fixtures/v1";
  const cases = JSON.parse(readFileSync(join(folder, "links.json")));
  await explorer.open();
  await explorer.openFile(join(folder, "bundles/sample-checkerboard.json.gz"));
  await expect(explorer.page).toHaveURL(/file=/);
  const fromFile = cases.filter(({ link }) => link.includes("file="));
  expect(fromFile).not.toHaveLength(0);
  for (const { link, result } of fromFile) {
    await explorer.open(link.split("#")[1]);
    await explorer.expectFigure(result.dissimilarity_after);
    await explorer.expectFigure(result.switchers, "switchers");
  }
});

test("back and forward step through the changes, and one drag is one step", async ({ explorer, page }) => {
  await explorer.open();
  const slider = page.getByRole("slider", { name: "Maximum capacity" });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 6, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width + 20, y + height / 2, { steps: 12 });
  await page.mouse.up();
  await expect(page).toHaveURL(/max-capacity=200.*plan=/);
  await explorer.search("Find a district", "two banks");
  await expect(page.getByTestId("region")).toHaveText("Two Banks");
  await page.goBack();
  await explorer.expectFigure(solve("--max-capacity=200").dissimilarity_after);
  await page.goBack();
  await explorer.expectFigure(solve().dissimilarity_after);
  await page.goForward();
  await expect(slider).toHaveValue("200");
});

test("on changed data a link says so, and shows its plan with the rules that it now breaks", async ({ explorer, stranger, host }) => {
  await explorer.open();
  const link = await explorer.link();
  host.folder = join(WORK, "second");
  await stranger.open(link);
  await stranger.expectAlert("The data has changed");
  await expect(stranger.page.getByTestId("violations")).toContainText("more seat");
  await stranger.expectFigure(await explorer.figure());
  await stranger.button("Optimize the rest").click();
  await expect(stranger.standing).toContainText("Proven best");
});

test("a cut-off link gets a clear message and a way on", async ({ explorer, stranger }) => {
  await explorer.open();
  await stranger.page.goto((await explorer.link()).slice(0, -30));
  await stranger.expectAlert("The link is cut off");
  await stranger.button("Start afresh").click();
  await stranger.expectFigure(await explorer.figure());
});

test("a link to a district from disk can ask for that file, and takes no other", async ({ explorer, stranger, page }) => {
  await explorer.open();
  await explorer.openFile(OWN_BUNDLE);
  await expect(page.getByTestId("region")).toContainText("Generated");
  await editAndName(explorer);
  await explorer.chooseLink("names");
  await stranger.page.goto(await explorer.link());
  await stranger.expectAlert("generated-30-2.json.gz");
  await stranger.openFile(join(WORK, "samples-data/sample-split.json.gz"), "Open that file");
  await stranger.expectAlert("holds district sample-split");
  await stranger.openFile(await explorer.download("Save the file that it needs"), "Open that file");
  expect(await stranger.plan()).toEqual(await explorer.plan());
});

test("the header's door opens the file that a link waits for under that link's rules", async ({ explorer, page, host }) => {
  await page.goto(`${host.url}#district=generated-30-2&max-capacity=125&file=generated-30-2.json.gz`);
  await explorer.expectAlert("Ask them for that file");
  await explorer.openFile(OWN_BUNDLE);
  await explorer.expectFigure(solve(OWN_BUNDLE, "--max-capacity=125").dissimilarity_after);
});

test("a scenario file holds its data", async ({ explorer, stranger, page }) => {
  await explorer.open();
  await explorer.openFile(OWN_BUNDLE);
  await expect(page.getByTestId("region")).toContainText("Generated");
  await editAndName(explorer);
  const file = await explorer.download("Scenario file");
  await stranger.open();
  await stranger.openFile(file);
  await expect(stranger.page.getByTestId("title")).toHaveText(TITLE);
  expect(await stranger.plan()).toEqual(await explorer.plan());
});

test("the page's exports are the command's, and its pictures come as PNG too", async ({ explorer }, { outputDir }) => {
  await explorer.open();
  await editAndName(explorer);
  mergers("solve", "--link", await explorer.link(), "--export", outputDir);
  const expectSame = async (button, name) => expect(String((await explorer.download(button)).buffer)).toBe(readFileSync(join(outputDir, name), "utf8"));
  await expectSame("Plan as CSV", "plan.csv");
  await expectSame("Zones as GeoJSON", "merged-zones.geojson");
  await expectSame("Map as SVG", "map.svg");
  await expectSame("Histograms as SVG", "histograms.svg");
  await expectSame("Brief as HTML", "brief.html");
  const expectPng = async (button) => {
    const { name, buffer } = await explorer.download(button);
    expect([name.slice(-4), buffer.toString("latin1", 1, 4)]).toEqual([".png", "PNG"]);
    expect(buffer.readUInt32BE(16)).toBeGreaterThan(1200);
  };
  await expectPng("Map as PNG");
  await expectPng("Histograms as PNG");
  await explorer.tab("How many mergers?");
  await expectSame("Chart as SVG", "trade-off.svg");
  await explorer.tab("More seats?");
  await expectSame("Chart as SVG", "capacity.svg");
  await expectPng("Chart as PNG");
});

test("the brief goes to the printer with its sources and caveats", async ({ explorer, page }) => {
  await page.addInitScript(() => (window.print = () => (top.printed = document.body.textContent)));
  await explorer.open();
  await explorer.tab("Send");
  await explorer.button("Print the brief").click();
  await expect.poll(() => page.evaluate(() => window.printed)).toMatch(/Sources and caveats.*Fictional sample.*This is a simulation/);
});
