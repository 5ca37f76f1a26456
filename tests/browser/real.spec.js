import { expect, test } from "./support/explorer.js";
import { SHARED, referenceRows } from "./support/tools.js";

test.skip(!SHARED, "MERGERS_SHARED is not set");
test.use({ site: "real" });

function reference(districts, changes = {}) {
  const wanted = { districts, groups: "white-nonwhite", min_enrollment: "80", max_capacity: "100", max_size: "3", max_mergers: "", count: "all", ...changes };
  return referenceRows().find((row) => Object.entries(wanted).every(([column, value]) => row[column] === value));
}

async function expectRow(explorer, row) {
  await explorer.expectFigure(row.dissimilarity_after);
  await explorer.expectFigure(row.dissimilarity_before, "dissimilarity-before");
  await explorer.expectFigure(row.geary_c, "geary-c");
  await explorer.expectFigure(row.switchers, "switchers");
  await expect(explorer.standing).toContainText("Proven best");
}

test("Fairfax and Chicago give the reference values, under a sub-path, from this host alone", async ({ explorer, page, context, host }) => {
  const requested = [];
  context.on("request", (request) => requested.push(request.url()));
  await explorer.open();
  for (const [name, id, schools] of [["fairfax", "5101260", 136], ["chicago", "1709930", 356]]) {
    await explorer.search("Find a district", name);
    await explorer.slide("Maximum capacity", 100);
    await expectRow(explorer, reference(id));
    await expect(page.locator(".pane.front .zones path")).toHaveCount(schools);
    await explorer.slide("Maximum capacity", 120);
    await expectRow(explorer, reference(id, { max_capacity: "120" }));
  }
  await expect(page.getByTestId("sources")).toContainText("estimated");
  expect(requested.some((url) => url.endsWith("worker_bg.wasm"))).toBe(true);
  expect(requested.filter((url) => !url.startsWith(host.url))).toEqual([]);
});

test("every control leads to its reference row", async ({ explorer, page }) => {
  await explorer.open("district=5101260");
  await page.getByText("More settings").click();
  const controls = [
    [() => page.getByLabel("Groups").selectOption("bh-wa"), { groups: "bh-wa" }],
    [() => explorer.slide("Minimum enrollment", 0), { min_enrollment: "0" }],
    [() => page.getByLabel("Limit on mergers").fill("5"), { max_mergers: "5" }],
    [() => page.getByLabel("Count students").selectOption("study"), { count: "study" }],
  ];
  for (const [change, settings] of controls) {
    await change();
    await expectRow(explorer, reference("5101260", settings));
    await explorer.button("Undo").click();
    await expectRow(explorer, reference("5101260"));
  }
  await explorer.search("Find a district", "chicago");
  await page.getByText("More settings").click();
  await page.getByLabel("Schools in a merger").selectOption("2");
  await expectRow(explorer, reference("1709930", { max_size: "2" }));
});

test("the trade-off curve passes through every capped reference row", async ({ explorer, page }) => {
  const rows = referenceRows().filter((row) => row.max_mergers);
  expect(rows).toHaveLength(8);
  for (const row of rows) {
    const whole = referenceRows().filter((other) => other.dataset === row.dataset && /^[\w-]+$/.test(other.districts));
    const ids = row.districts ? row.districts.split("+") : whole.map((other) => other.districts);
    await explorer.open([...new Set(ids)].map((id) => `district=${id}`).join("&"));
    await explorer.expectFigure(row.dissimilarity_before, "dissimilarity-before");
    await explorer.tab("How many mergers?");
    await expect(page.getByText("Every point is proven best")).toBeVisible();
    const points = await page.getByTestId("trade-off").locator("tbody tr").all();
    const point = points.slice(0, Number(row.max_mergers) + 1).at(-1);
    expect(Number(await point.locator("[data-value]").getAttribute("data-value"))).toBeCloseTo(Number(row.dissimilarity_after), 9);
    await point.getByRole("button").click();
    await expectRow(explorer, row);
  }
});

test("where no merger helps, the page names the rule and offers the least change", async ({ explorer, page }) => {
  await explorer.open("district=5103240");
  await expect(explorer.headline).toContainText("No merger would lower segregation");
  await expect(page.getByTestId("obstacle")).toContainText("capacity");
  await explorer.button(/Let schools fill to/).click();
  await expect(explorer.mergers).not.toHaveCount(0);
});

test("a real plan of 20 pinned mergers fits a short link and a two-page brief", async ({ explorer, page }) => {
  await explorer.open("district=5101260&max-capacity=120&max-mergers=20");
  await explorer.button(/^Show all/).click();
  for (let pinned = 1; pinned <= 20; pinned++) {
    await page.getByRole("button", { name: "Pin", exact: true, pressed: false }).first().click();
    await expect(page.getByRole("button", { name: "Pin", exact: true, pressed: true })).toHaveCount(pinned);
  }
  expect((await explorer.link()).length).toBeLessThan(2000);
  await page.setContent(String((await explorer.download("Brief as HTML")).buffer));
  for (const format of ["Letter", "A4"]) {
    expect(String(await page.pdf({ format })).match(/\/Type \/Page\b/g)).toHaveLength(2);
  }
});
