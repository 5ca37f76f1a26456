import { expectAccessible } from "./support/access.js";
import { expect, test } from "./support/explorer.js";
import { solve } from "./support/tools.js";

test("a limit on switchers is kept, and goes into the link", async ({ explorer, stranger, page }) => {
  await explorer.open();
  await explorer.ask("few may move");
  await page.getByLabel("Limit on switchers").fill("4.5");
  const expected = solve("--max-switchers=4.5");
  expect(expected.switchers).toBeLessThan(solve().switchers);
  await explorer.expectFigure(expected.dissimilarity_after);
  await expect(explorer.standing).toContainText("Proven best");
  await stranger.open(await explorer.link());
  await stranger.expectFigure(expected.switchers, "switchers");

  await page.getByLabel("Limit on switchers").fill("0.01");
  await expect(page.getByTestId("obstacle")).toContainText("The limit on switchers stands in the way");
});

test("a point of the curve by students moved loads its plan", async ({ explorer, page }) => {
  await explorer.open("view=trade-off");
  await explorer.button("By students moved").click();
  const point = page.getByTestId("switchers-curve").locator("tbody tr").nth(3).getByRole("button");
  const percent = Number.parseFloat(await point.innerText());
  expect(percent).toBeGreaterThan(0);
  await point.click();
  await explorer.expectFigure(solve(`--max-switchers=${percent}`).dissimilarity_after);
  await expect(page.getByLabel("Limit on switchers")).toHaveValue(String(percent));
  await expect(point).toHaveAttribute("aria-pressed", "true");
});

test("closures are solved, say who bears them, and say how many can close", async ({ explorer, page }) => {
  await explorer.open("max-capacity=200&close=3");
  await explorer.expectFigure(solve("--max-capacity=200", "--close=3").dissimilarity_after);
  await expect(explorer.headline).toContainText("Closing 3 schools would");
  await expect(page.getByTestId("burden")).toContainText(/The closing schools hold [\d,]+ students/);
  for (const tab of ["How many mergers?", "More seats?"]) {
    await explorer.tab(tab);
    await expect(page.getByText("Every point is proven best.")).toBeVisible();
  }

  await page.getByLabel("Schools that must close").fill("900");
  await expect(page.getByRole("alert")).toContainText(/900 schools cannot close under these rules; the most that can is \d+/);
  await page.getByLabel("Schools that must close").fill("");
  await explorer.expectFigure(solve("--max-capacity=200").dissimilarity_after);
});

test("even use is an objective, with segregation beside it", async ({ explorer }) => {
  await explorer.open("objective=utilization");
  const expected = solve("--objective=utilization");
  await expect(explorer.headline).toContainText("would lower uneven use of buildings");
  await explorer.expectFigure(expected.objective_after, "uneven-use");
  await explorer.expectFigure(expected.dissimilarity_after);
});

test("a question shows its own few controls, and leaves the last one's behind", async ({ explorer, page }) => {
  const inView = () => page.getByRole("region", { name: "Settings" }).locator(":is(input, select, textarea):visible");
  await explorer.open();
  await expect(inView()).toHaveCount(4);
  await explorer.ask("few may move");
  await page.getByLabel("Limit on switchers").fill("3");
  await page.getByLabel("Limit on mergers").fill("1");
  await explorer.expectFigure(solve("--max-switchers=3", "--max-mergers=1").dissimilarity_after);

  await explorer.ask("evens out");
  await explorer.expectFigure(solve("--objective=utilization", "--max-mergers=1").objective_after, "uneven-use");
  await expect(page.getByLabel("Limit on switchers")).toBeHidden();
  await expect(page.getByText("More settings (1 changed)")).toBeVisible();
  await explorer.button("Undo").click();
  await expect(page.getByLabel("Limit on switchers")).toHaveValue("3");
  await expect(page.getByLabel("Limit on switchers")).toBeVisible();
});

test("the page follows a named group, and shows what the plan does by race", async ({ explorer, stranger, page }) => {
  await explorer.open();
  await page.getByLabel("Groups", { exact: true }).selectOption({ label: "Low-income / others" });
  const expected = solve("--groups=low_income/rest");
  expect(expected.dissimilarity_before).not.toBe(solve().dissimilarity_before);
  await explorer.expectFigure(expected.dissimilarity_after);
  await explorer.expectFigure(expected.geary_c, "geary-c");
  await expect(page.getByRole("region", { name: "Map" })).toContainText("Share of students who are low-income");
  await expect(page.getByTestId("other-groups")).toContainText(/of White students, (down|up) /);
  const byRace = expected.by_group.find(({ groups }) => groups === "white-nonwhite").dissimilarity;
  await expect(page.getByRole("row", { name: "White / non-White" })).toContainText(byRace.after.toFixed(3));
  await stranger.open(await explorer.link());
  await stranger.expectFigure(expected.dissimilarity_after);

  await page.evaluate(() => (location.hash = "district=sample-split&groups=military/rest"));
  await explorer.expectAlert("which has english_learners and low_income");
});

test("a board's list stands beside the best plan, and names what stays open", async ({ explorer, stranger, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  const best = solve("--max-capacity=200", "--close=2");
  const [first, second] = solve().mergers.slice(-2).map(({ schools }) => schools[0].name);
  await explorer.open("max-capacity=200&close=1");
  await page.getByLabel("a board's own list").fill(`${first}\nNowhere, Jr. Elementary`);
  await explorer.search("Add a school to the list", second);
  const expected = solve("--max-capacity=200", `--close-schools=${first},${second}`);
  expect(expected.dissimilarity_after).toBeGreaterThan(best.dissimilarity_after);
  await explorer.expectFigure(expected.dissimilarity_after);
  await expect(explorer.headline).toContainText("Closing 2 of the 3 listed schools");
  await expect(page.getByTestId("still-open")).toContainText("Nowhere, Jr. Elementary.");
  await expect(page.getByRole("table", { name: "The list beside the best" })).toContainText(best.dissimilarity_after.toFixed(3));
  await expectAccessible(page);

  await stranger.open(await explorer.link());
  await expect(stranger.headline).toContainText("Closing 2 of the 3 listed schools");
  await stranger.button("Show the best plan").click();
  await stranger.expectFigure(best.dissimilarity_after);
});

test("every unit figure of the cost can be changed, and goes into the link", async ({ explorer, stranger, page }) => {
  await explorer.open("max-capacity=200&close=3");
  await expect(page.getByTestId("cost")).toContainText(/Roughly: .* saves \$\d\.\d million a year/);
  await explorer.button("Change these figures").click();
  const units = [["Students in a class", "class-size", "20"], ["A class, in", "class-cost", "$90,000"], ["Riders of a bus", "bus-riders", "50"], ["A bus, in", "bus-cost", "60000"]];
  for (const [label, , value] of units) await page.getByLabel(label).fill(value);
  await expect(page.getByText("50 riders and $60,000 a bus")).toBeVisible();

  const { classes, lost_walks, buses, yearly_change } = solve("--max-capacity=200", "--close=3", ...units.map(([, name, value]) => `--${name}=${value}`)).rough_cost;
  await stranger.open(await explorer.link());
  expect(await stranger.values("Rough costs", "The whole plan")).toEqual([yearly_change, classes.before, classes.after, lost_walks, buses]);
});
