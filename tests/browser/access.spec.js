import { expectAccessible, tabTo } from "./support/access.js";
import { LARKFIELD, expect, test } from "./support/federal.js";
import { OWN_FILES } from "./support/own-files.js";
import { solve } from "./support/tools.js";

for (const [width, colorScheme] of [[1280, "light"], [1280, "dark"], [360, "light"], [360, "dark"]]) {
  test(`every view fits ${width} px and passes axe, in the ${colorScheme} theme`, async ({ explorer, page }) => {
    await page.setViewportSize({ width, height: 740 });
    await page.emulateMedia({ colorScheme });
    test.slow();
    await explorer.open(`effort=2&title=${"W".repeat(100)}`);
    for (const fold of ["The map as a table", "The histograms as a table", "More settings"]) await page.getByText(fold).click();
    await expect(page.getByRole("table", { name: "Every school" }).getByRole("row")).toHaveCount(37);
    await expect(page.getByRole("table", { name: "Schools by mix" }).getByRole("row")).toHaveCount(21);
    await explorer.button("Change grades", explorer.mergers.first()).click();
    await page.getByLabel("First grades").selectOption({ index: 0 });
    await explorer.search("Find my school", solve().mergers[0].schools[0].name);
    await page.getByRole("combobox", { name: "Find a district" }).click();
    await expectAccessible(page);
    await page.keyboard.press("Escape");

    await explorer.button("Merge it with…").click();
    await explorer.button(/Elementary/, explorer.card).nth(1).click();
    await explorer.tab("Two plans side by side");
    await explorer.button("Keep this scenario").click();
    for (const [tab, content] of [["Two plans side by side", "comparison"], ["How many mergers?", "singles"], ["More seats?", "blocked"], ["Send", "link"]]) {
      await explorer.tab(tab);
      await expect(page.getByTestId(content)).toBeVisible();
      await expectAccessible(page);
    }
    for (const tab of ["Travel", "Classes, buses and money", "Other measures", "What if?", "Rezoning instead"]) {
      await explorer.tab(tab);
      await explorer.analysis();
      await expectAccessible(page);
    }
    await explorer.button("All districts").click();
    await explorer.analysis();
    await expectAccessible(page);
    await explorer.button("Add yours").click();
    await explorer.openFile(OWN_FILES, "Choose files");
    await expect(page.getByRole("region", { name: "Zones without a school" })).toBeVisible();
    await expectAccessible(page);
    await explorer.button("Lesson").click();
    await explorer.slide("Minimum enrollment", 100);
    await explorer.figure();
    await expectAccessible(page);
  });

  test(`fetching, improving and sharing a district fit ${width} px and pass axe, in the ${colorScheme} theme`, async ({ explorer, page, services }) => {
    await page.setViewportSize({ width, height: 740 });
    await page.emulateMedia({ colorScheme });
    services.fail("urban", "hang");
    await explorer.open();
    await page.evaluate((id) => (location.hash = `district=${id}&federal=latest`), LARKFIELD);
    await expect(page.getByTestId("account")).toContainText(/enrollment in.*census blocks in/i);
    await expectAccessible(page);
    await explorer.button("Go on without the rest").click();
    await expect(page.getByTestId("improving")).toContainText("This answer lacks");
    await explorer.figure();
    await page.getByText("how to improve it").click();
    await page.getByTestId("share").click();
    await expect(page.getByTestId("link-needs")).toBeVisible();
    await expectAccessible(page);
  });
}

test("a scenario can be found, edited, questioned and shared by keyboard alone", async ({ explorer, page }) => {
  const press = (key) => page.keyboard.press(key);
  const choose = async (label, words) => {
    await tabTo(page.getByRole("combobox", { name: label }));
    await page.keyboard.type(words);
    await press("Enter");
  };
  const activate = async (name) => {
    await tabTo(explorer.button(name).first());
    await press("Enter");
  };
  const result = solve("--district=sample-split");
  await explorer.open();
  await choose("Find a district", "two");
  await explorer.expectFigure(result.dissimilarity_after);
  await activate("Start from no mergers");
  await activate(/Merge by hand/);
  for (const { name } of result.mergers[0].schools) await choose("Add a school", name);
  await activate("Merge these");
  await explorer.expectFigure(result.dissimilarity_before + result.mergers[0].dissimilarity_change);
  await tabTo(page.getByRole("slider", { name: "Maximum capacity" }));
  await press("ArrowRight");
  await expect(page).toHaveURL(/max-capacity=101/);
  await tabTo(page.getByRole("img", { name: /^Map: Today/ }));
  await press("+");
  await expect(page.locator(".pane.zoomed")).toHaveCount(2);
  await tabTo(page.getByLabel("Look at"));
  await page.keyboard.type("How");
  await expect(page.getByTestId("singles")).toBeVisible();
  await activate("2 mergers");
  await expect(page.getByLabel("Limit on mergers")).toHaveValue("2");
  await tabTo(page.getByRole("tab", { name: "The plan" }));
  for (const tab of (await page.getByRole("tab").all()).slice(1)) {
    await press("ArrowRight");
    await expect(tab).toBeFocused();
  }
  await activate("Copy the link");
  await expect(page.getByText(/Copied\.|It is selected/)).toBeVisible();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("the first screen has the sentence, the figures and the map, and a tap opens a school", async ({ explorer, page }) => {
    await explorer.open();
    for (const part of [explorer.headline, page.getByTestId("geary-c"), page.locator(".pane.front")]) await expect(part).toBeInViewport({ ratio: 0.5 });
    await explorer.button("Today").tap();
    await expect(page.getByRole("img", { name: /^Map: Today/ })).toBeVisible();
    await page.locator(".pane.front").tap();
    await expect(explorer.card).toBeInViewport();
  });
});
