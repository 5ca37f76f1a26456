import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/explorer.js";
import { WORK, mergers, solve } from "./support/tools.js";

const rezone = (...words) => JSON.parse(mergers("rezone", join(WORK, "samples-data"), "--district=sample-checkerboard", "--json", ...words));

test("travel names its source, and follows its formula into the link", async ({ explorer, stranger, page }) => {
  await explorer.open();
  await explorer.tab("Travel");
  await expect(await explorer.analysis()).toContainText(/Drive times are an estimate.*Homes are census blocks/);
  await page.getByLabel("Speed, in mph").fill("12.5");
  const { travel } = solve("--speed-mph=12.5");
  await explorer.expectFigure(travel.switchers.added, "added-minutes");
  await expect(page.getByTestId("travel-histogram").getByRole("img", { name: "Minutes added" })).toBeVisible();
  await stranger.open(await explorer.link());
  const { students, before, after, added } = travel.by_race[1].switchers;
  expect(await stranger.values("Switchers by race", "Black")).toEqual([students, before, after, added]);
  expect(String((await stranger.download("Chart as SVG")).buffer)).toContain("at 12.5 mph");
});

test("the measures are the command's, and local Geary shades the map", async ({ explorer, page }) => {
  await explorer.open("view=measures");
  const { indices, geary_p_value: p } = solve();
  expect((await explorer.values("Indices of segregation", "Theil")).slice(0, 2)).toEqual([indices.before.theil_h, indices.after.theil_h]);
  await expect(await explorer.analysis()).toContainText(`p = ${p.toFixed(3)}`);
  const zone = page.locator(".zones path").first();
  const byMix = await zone.getAttribute("fill");
  await explorer.button("Shade by local Geary").click();
  await expect(zone).not.toHaveAttribute("fill", byMix);
  await expect(page).toHaveURL(/layer=local-geary/);
});

test("each setting past the study gives the command's plan, and travels in the link", async ({ explorer, page }) => {
  await explorer.open();
  await page.getByText("More settings").click();
  const changes = [
    [() => page.getByLabel("Limit on added minutes").fill("3"), "max-added-minutes=3"],
    [() => page.getByLabel("In a triple").selectOption("yes"), "chains=yes"],
    [() => page.getByLabel("Also merge schools within").pressSequentially("1.5"), "near-miles=1.5"],
    [() => page.getByLabel("Lower", { exact: true }).selectOption("theil"), "objective=theil"],
  ];
  for (const [step, [change, setting]] of changes.entries()) {
    await change();
    await expect(page).toHaveURL(new RegExp(setting));
    await explorer.expectFigure(solve(...changes.slice(0, step + 1).map(([, flag]) => `--${flag}`)).dissimilarity_after);
  }
  await expect(explorer.headline).toContainText("segregation (Theil's H)");
  await explorer.open("max-size=3");
  await page.getByLabel("Groups", { exact: true }).selectOption({ label: "Choose races…" });
  await page.getByLabel("Asian", { exact: true }).selectOption("a");
  await explorer.expectFigure(solve("--groups=white,asian/rest").dissimilarity_after);
});

test("closed and halved schools are counted and marked on the map", async ({ explorer, page }) => {
  await explorer.open("min-enrollment=0&max-capacity=180");
  const { closed, halved } = solve("--min-enrollment=0", "--max-capacity=180");
  expect(Math.min(closed.length, halved.length)).toBeGreaterThan(0);
  await expect(page.locator(".pane .closed")).toHaveCount(closed.length);
  await expect(page.locator(".pane .halved")).toHaveCount(halved.length);
  await expect(page.getByTestId("key")).toContainText(new RegExp(`${closed.length} schools? closed`));
});

test("the sensitivity table loads the neighbours, takes rates of opt-out, and opens a row", async ({ explorer, page }) => {
  await explorer.open("district=sample-city&view=sensitivity");
  await page.getByLabel("Percent who opt out").fill("40,5");
  await expect(page.getByText("40% of White")).toBeVisible();
  const { sensitivity } = solve("--district=sample-city", "--sensitivity", "--opt-out=40,5");
  for (const [row, name] of [["Black and Hispanic", "bh-wa"], ["opt out", "opt-out"], ["enrollment 70%", "min-enrollment-70"], ["whole region", "across-districts"]]) {
    expect((await explorer.values("Sensitivity analyses", row))[1]).toBe(sensitivity[name].dissimilarity_after);
  }
  await explorer.button(/whole region/).click();
  await explorer.expectFigure(sensitivity["across-districts"].dissimilarity_after);
  await expect(page.locator(".district-lines")).toHaveCount(2);
});

test("districts are compared in a sortable table and figures, a bad one is reported, and a dot opens its district", async ({ explorer, page, host }) => {
  host.tamper = (name) => name.includes("sample-county") && { status: 500 };
  await explorer.open("effort=2");
  await explorer.button("All districts").click();
  const results = await explorer.analysis();
  await explorer.expectAlert("Rim County is left out");
  await expect(results.locator("figure")).toHaveCount(6);
  const names = results.getByRole("table", { name: "Every district" }).getByRole("rowheader");
  await explorer.button("Students", results).click();
  await expect(names).toHaveText(["Hub City", "Checker Hills", "Two Banks"]);
  await explorer.button("Students", results).click();
  await expect(names.first()).toHaveText("Two Banks");
  expect(String((await explorer.download("Districts as CSV")).buffer)).toContain(String(solve().dissimilarity_after));
  await page.getByTestId("figure-6-change-and-geary").locator(".spot", { hasText: "Two Banks" }).click();
  await explorer.expectFigure(solve("--district=sample-split").dissimilarity_after);
});

test("rezoning stands beside mergers, equals the command's, and travels in the link and the exports", async ({ explorer, stranger, page }, { outputDir }) => {
  await explorer.open();
  await explorer.tab("Rezoning instead");
  await page.getByLabel("Students who may move").fill("10");
  await expect(page.getByText("at most 10% of students move")).toBeVisible();
  const expected = rezone("--max-rezoned=10", "--export", outputDir);
  await expect(await explorer.analysis()).toContainText(/Mergers lower segregation by.*Rezoning lowers it by about.*heuristic/);
  await expect(page.getByRole("img", { name: /^After (mergers|rezoning)$/ })).toHaveCount(2);
  for (const [button, name] of [["Moved blocks as CSV", "rezoned-blocks.csv"], ["New zones as GeoJSON", "rezoned-zones.geojson"], ["Brief as HTML", "brief.html"]]) {
    expect(String((await explorer.download(button)).buffer)).toBe(readFileSync(join(outputDir, name), "utf8"));
  }
  await stranger.open(await explorer.link());
  expect(await stranger.values("The two strategies", /^After/)).toEqual([expected.by_mergers.dissimilarity_after, expected.by_mergers_with_same_seats.dissimilarity_after, expected.dissimilarity_after]);
});

test("rezoning shows its progress, and what is stopped can be had again from its effort", async ({ explorer, page }) => {
  await explorer.open("view=rezoning&effort=12");
  await expect(page.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d+/);
  await explorer.button("Stop here").click();
  await expect(page.getByLabel("Effort")).not.toHaveValue("12");
  const effort = (await page.getByLabel("Effort").inputValue()) || "6";
  await expect(await explorer.analysis()).toContainText(`effort ${effort})`);
  expect((await explorer.values("The two strategies", /^After/)).at(-1)).toBe(rezone(`--effort=${effort}`).dissimilarity_after);
});
