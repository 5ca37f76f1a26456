import { expect, test } from "./support/explorer.js";
import { solve } from "./support/tools.js";

test("clicking a point of the trade-off curve loads its plan", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.tab("How many mergers?");
  const points = page.getByTestId("trade-off").locator(".mark");
  await expect(points).toHaveCount(solve().mergers.length + 1);
  await points.nth(3).click();
  await explorer.expectFigure(solve("--max-mergers=3").dissimilarity_after);
  await expect(page.getByLabel("Limit on mergers")).toHaveValue("3");
  await expect(points.nth(3)).toHaveClass(/lit/);
  for (const { name } of solve("--max-mergers=1").mergers[0].schools) {
    await expect(page.getByTestId("singles").locator("tbody tr").first()).toContainText(name);
  }
});

test("the capacity curve loads its plans", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.tab("More seats?");
  await explorer.button("130%", page.getByTestId("capacity")).click();
  await explorer.expectFigure(solve("--max-capacity=130").dissimilarity_after);
});

test("a blocked merger names its missing seats, and exactly those open it", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.tab("More seats?");
  const rows = page.getByTestId("blocked").locator("tbody tr");
  await expect(rows).not.toHaveCount(0);
  const totals = (await rows.getByRole("button", { name: /^Add/ }).allInnerTexts()).map((text) => parseInt(text.slice(4)));
  expect(totals).toEqual(totals.toSorted((a, b) => a - b));
  const [, seats, school] = (await rows.first().locator("td").first().innerText()).match(/^(\d+) at (.+?Elementary)/);
  await rows.first().getByRole("button").first().click();
  await expect(page.getByTestId("verdict")).toContainText(`${school} would need ${seats} more seat`);
  await explorer.button(/^Add/, rows.first()).click();
  await expect(page.getByTestId("verdict")).toContainText("The rules allow this merger");
});

test("why not these two: the best split, or the rule against it", async ({ explorer, page }) => {
  const pair = solve().mergers.find((merger) => merger.schools.length === 2);
  await explorer.open();
  await explorer.button(/Why not these two/).click();
  for (const { name } of pair.schools) await explorer.search("Add a school", name);
  const verdict = page.getByTestId("verdict");
  await expect(verdict).toContainText(`with ${pair.switchers} switchers. It is in the plan.`);
  await explorer.slide("Minimum enrollment", 100);
  await expect(verdict).toContainText(/Minimum enrollment: .* would need \d+ more students?: \d+ is under 100%/);
});

test("my school: found by name, with where each grade goes and who switches", async ({ explorer }) => {
  const [own, partner] = solve().mergers.find((merger) => merger.schools.length === 2).schools;
  await explorer.open();
  await explorer.search("Find my school", own.name.toLowerCase());
  await expect(explorer.card).toContainText(`Merged with ${partner.name}. ${own.switchers} of its ${own.before.total} students would switch.`);
  await expect(explorer.card.getByRole("row", { name: partner.name })).toContainText(`${partner.grades.join("–")}${partner.name}${own.switchers}`);
  const percent = ({ a, total }) => `${Math.round((100 * a) / total)}%`;
  await expect(explorer.card.getByRole("row", { name: /^White/ })).toHaveText(`White${percent(own.before)}${percent(own.after)}`);
});
