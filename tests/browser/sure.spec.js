// How sure is that? The range, true capacities, mergers' margins, and what a result rests on.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expectAccessible, tabTo } from "./support/access.js";
import { crowded } from "./support/crowded.js";
import { expect, test } from "./support/explorer.js";
import { SHARED, mergers, solve } from "./support/tools.js";

const csv = (text) => ({ name: "seats.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
const span = (result) => result.seats.range.text.split(". ")[0];

/** Opens a made-up district whose capacities are said to be its highest enrollments. */
async function openStandIn(explorer, work) {
  const [folder, data] = [join(work, "folder"), join(work, "data")];
  mergers("sample", "--schools", "30", "--seed", "2", "--out", folder);
  writeFileSync(join(folder, "about.toml"), 'year = "2021-22"\nsource = "A made-up agency"\ncapacity = "highest-enrollment"\n');
  mergers("bundle", folder, "--out", data);
  await explorer.open();
  await explorer.openFile(join(data, "generated-30-2.json.gz"));
  await expect(explorer.page.getByTestId("range")).toContainText(span(solve(folder)));
  const rows = readFileSync(join(folder, "schools.csv"), "utf8").trim().split("\n").slice(1);
  return { folder, ids: rows.map((row) => row.split(",")[0]) };
}

test("a sample has no range, and each merger gives its margins", async ({ explorer, page }) => {
  await explorer.open();
  await expect(page.getByTestId("range")).toHaveCount(0);
  await expect(page.getByText("these schools and students are made up")).toHaveCount(1);
  await explorer.button(/^Show all/).click();
  for (const [place, { limits, schools }] of solve().mergers.entries()) {
    const margins = explorer.mergers.nth(place).getByTestId("margins");
    const { name } = schools.find(({ id }) => id === limits.ceiling.school_id);
    await expect(margins).toContainText(`${name} can gain ${limits.ceiling.spare || "no"} student`);
    await expect(margins.getByText("Tight")).toHaveCount(Number(limits.tight));
  }
  await explorer.open("district=sample-checkerboard&view=rests-on");
  await expect(page.getByTestId("ground").getByRole("heading")).toHaveText([/^Seats/, /^Year/, /^Zones/, /^Counts/, /^Travel/]);
  await explorer.button("See travel and its assumptions").click();
  await expect(page.getByLabel("Speed, in mph")).toBeVisible();
});

test("the range follows the settings, and is in the brief", async ({ explorer, page }, { outputDir }) => {
  const { folder } = await openStandIn(explorer, outputDir);
  await expect(explorer.standing).toContainText("Proven best on these seats");
  await explorer.slide("Maximum capacity", 80);
  const fewer = solve(folder, "--max-capacity=80");
  expect(span(fewer)).not.toBe(span(solve(folder)));
  await expect(page.getByTestId("range")).toContainText(span(fewer));
  await explorer.tab("Send");
  expect(String((await explorer.download("Brief as HTML")).buffer)).toContain(fewer.seats.range.text);
});

for (const colorScheme of ["light", "dark"]) {
  test(`capacities are pasted by keyboard on a phone, in ${colorScheme}, as one edit`, async ({ explorer, page }, { outputDir }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width: 360, height: 740 });
    const { folder, ids } = await openStandIn(explorer, outputDir);
    const table = [...ids.map((id) => `${id}\t1,000`), "<b>Nowhere</b>\t500"].join("\n");
    writeFileSync(join(outputDir, "seats.txt"), table);

    await tabTo(explorer.button("Give true capacities"));
    await page.keyboard.press("Enter");
    await explorer.analysis();
    await tabTo(page.getByLabel("Paste or drop a table"));
    await page.keyboard.insertText(table);
    await tabTo(explorer.button("Use these capacities"));
    await page.keyboard.press("Enter");

    await expect(page.getByTestId("capacities")).toContainText("Took capacities for 30 of 30 schools");
    await expect(page.getByTestId("capacities")).toContainText("Row 31, <b>Nowhere</b>: no school here");
    await explorer.expectFigure(solve(folder, "--capacities", join(outputDir, "seats.txt")).dissimilarity_after);
    await expect(page.getByTestId("range")).toHaveCount(0);
    await expect(page.getByTestId("edits").getByRole("listitem")).toHaveText(/^Capacities 30 schools/);
    await explorer.analysis();
    await expectAccessible(page);

    await explorer.button("Undo").click();
    await expect(page.getByTestId("edits")).toHaveCount(0);
    await expect(page.getByTestId("range")).toContainText(span(solve(folder)));
    await expectAccessible(page);
  });
}

test("after Stop, the range waits to be asked for", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.openFile(crowded(100, { capacity: "highest-enrollment" }));

  await explorer.button("Stop here").click();
  await expect(page.getByTestId("range")).toContainText("Seats in doubt");
  await explorer.button("Work out the range").click();
  await expect(page.getByTestId("range")).toContainText(/Estimated fall: .* or better/);
});

test("the table to fill in comes back, and a column in doubt is asked about", async ({ explorer, page }) => {
  await explorer.open("district=sample-checkerboard&view=rests-on");
  const box = page.getByTestId("capacities");
  const form = String((await explorer.download("Save a table to fill in")).buffer).split("\n");
  const [id, name] = form[1].split(",");
  form[1] += "777";
  await explorer.openFile(csv(form.join("\n")), "Choose a table");
  await expect(page.getByTestId("edits").getByRole("listitem")).toHaveText(new RegExp(`${name}, 777`));

  await explorer.openFile(csv("Fir,200"), "Choose a table");
  await explorer.expectAlert("No row has the id or name of a school here");

  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "two.csv"));
    return transfer;
  }, `School ID,Design Capacity,Program Capacity\n${id},900,800`);
  await box.dispatchEvent("drop", { dataTransfer });
  await expect(box).toContainText("Nothing is taken yet");
  for (const [column, seats] of [["Program Capacity", 800], ["Design Capacity", 900]]) {
    await page.getByLabel("The column of capacities").selectOption(column);
    await expect(page.getByTestId("edits")).toContainText(`${name}, ${seats}`);
  }
});

test.describe("on real districts", () => {
  test.skip(!SHARED, "MERGERS_SHARED is not set");
  test.use({ site: "real" });

  test("Fairfax's own capacities replace its range, and travel in the link", async ({ explorer, page, stranger }) => {
    await explorer.open("district=5101260");
    await expect(page.getByTestId("range")).toContainText("Estimated fall: 6.0% to 30%");
    await explorer.button("Give true capacities").click();
    await explorer.openFile(join(SHARED, "data/more/fairfax-capacity/capacity-2020-21.csv"), "Choose a table");
    await expect(explorer.headline).toContainText("by 16%");
    await expect(page.getByTestId("capacities")).toContainText("Keene Mill ES: no school here");

    await stranger.open(await explorer.link());
    await expect(stranger.headline).toContainText("by 16%");
    await expect(stranger.page.getByTestId("range")).toHaveCount(0);
    await stranger.button("Remove: Capacities, 136 schools").click();
    await expect(stranger.headline).toContainText("by 6.0%");
  });
});
