import { expect, test } from "./support/explorer.js";
import { solve } from "./support/tools.js";

const firstPair = () => solve().mergers.find((merger) => merger.schools.length === 2);
const numberOf = ({ id }) => Number(id.split("-")[1]) - 1;

test("schools are merged and split on the map, with undo and redo", async ({ explorer, page }) => {
  const [pair, today] = [firstPair(), solve().dissimilarity_before];
  await explorer.open();
  await explorer.button("Start from no mergers").click();
  await explorer.button(/Merge by hand/).click();
  for (const school of pair.schools) await explorer.tapZone(numberOf(school));
  await explorer.button("Merge these").click();
  await explorer.expectFigure(today + pair.dissimilarity_change);
  await expect(explorer.standing).toContainText("Made by hand");

  await explorer.button("Close").click();
  await explorer.tapZone(numberOf(pair.schools[0]));
  await explorer.button("Split its merger").click();
  await explorer.expectFigure(today);
  await page.keyboard.press("Control+z");
  await explorer.expectFigure(today + pair.dissimilarity_change);
  await explorer.button("Redo").click();
  await explorer.expectFigure(today);
});

test("grades chosen by hand that break a rule are shown with the rule, also once the rest is optimized", async ({ explorer, page }) => {
  await explorer.open();
  const merger = explorer.mergers.filter({ hasText: firstPair().schools[0].name });
  await explorer.button("Change grades", merger).click();
  await merger.getByLabel("First grades").selectOption({ label: "K" });
  await expect(page.getByTestId("violations")).toContainText(`Capacity: 1–5 at ${firstPair().schools[1].name} would need`);
  await merger.getByLabel("First building").selectOption({ label: firstPair().schools[1].name });
  await expect(page.getByTestId("violations")).toContainText(`Capacity: 1–5 at ${firstPair().schools[0].name} would need`);
  await explorer.button("Optimize the rest").click();
  await explorer.figure();
  await expect(explorer.standing).toContainText("Breaks the rules");
  await expect(page.locator(".outlines .broken")).toHaveCount(1);
});

test("a split leaves the rest as it is, until the rest is optimized around it", async ({ explorer }) => {
  await explorer.open();
  const before = await explorer.plan();
  await explorer.button("Split", explorer.mergers.first()).click();
  await expect.poll(() => explorer.plan()).toEqual(before.slice(1));
  await explorer.button("Optimize the rest").click();
  await expect(explorer.standing).toContainText("Proven best around your edits");
  expect(await explorer.plan()).not.toContain(before[0]);
});

test("a pinned merger outlasts a tighter limit, and a forbidden one goes", async ({ explorer, page }) => {
  await explorer.open();
  const plan = await explorer.plan();
  await explorer.button("Pin", explorer.mergers.last()).click();
  await explorer.ask("few may move");
  await page.getByLabel("Limit on mergers").fill("1");
  await expect.poll(() => explorer.plan()).toEqual([plan.at(-1)]);
  await explorer.button("Forbid", explorer.mergers.first()).click();
  await explorer.expectFigure(solve("--max-mergers=1").dissimilarity_after);
  await expect(page.getByTestId("edits")).toContainText("Forbidden");
});

test("a school can be left out, and its capacity corrected", async ({ explorer, page }) => {
  const school = firstPair().schools.find(({ before, after }) => after.total > before.total);
  await explorer.open();
  await explorer.search("Find my school", school.name);
  await page.getByLabel("Leave it out").click();
  await expect(explorer.card).toContainText("Not merged in this plan");
  await explorer.button(/^Remove: Left out/).click();
  await explorer.expectFigure(solve().dissimilarity_after);
  await page.getByLabel("True capacity").pressSequentially("100");
  await expect(page.getByTestId("edits")).toContainText(`${school.name}, 100`);
  const corrected = solve("--link", await explorer.link());
  expect(corrected.mergers).not.toHaveLength(0);
  expect(corrected.mergers.flatMap(({ schools }) => schools).filter(({ id, before, after }) => id === school.id && after.total > before.total)).toEqual([]);
  await explorer.expectFigure(corrected.switchers, "switchers");
  await explorer.button("Undo").click();
  await expect(page.getByTestId("edits")).toHaveCount(0);
  await expect(page.getByLabel("True capacity")).toHaveValue("");
});

test("two scenarios stand side by side, and can be swapped", async ({ explorer, page }) => {
  const [first, second] = [solve(), solve("--max-capacity=130")].map((result) => result.dissimilarity_after.toFixed(3));
  await explorer.open();
  await explorer.tab("Two plans side by side");
  await explorer.button("Keep this scenario").click();
  await explorer.slide("Maximum capacity", 130);
  const row = page.getByTestId("comparison").getByRole("row", { name: /^After mergers/ });
  await expect(row).toHaveText(`After mergers${first}${second}`);
  await expect(page.getByTestId("comparison").getByRole("img")).toHaveCount(2);
  await explorer.button("Swap the two").click();
  await expect(row).toHaveText(`After mergers${second}${first}`);
  await page.getByLabel(/paste a link/).fill(`${explorer.url}#district=sample-split`);
  await page.keyboard.press("Enter");
  await expect(page.getByTestId("comparison")).toContainText("Two Banks");
});
