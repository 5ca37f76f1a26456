import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/explorer.js";
import { SHARED, WORK, referenceRows, solve, unpacked } from "./support/tools.js";

test.skip(!SHARED, "MERGERS_SHARED is not set");
test.use({ site: "real" });

function reference(districts, changes = {}) {
  const wanted = { districts, groups: "white-nonwhite", min_enrollment: "80", max_capacity: "100", max_size: "3", max_mergers: "", count: "all", ...changes };
  return referenceRows().find((row) => Object.entries(wanted).every(([column, value]) => row[column] === value));
}

/** The link of a row's districts, with these of its settings. */
function fragment(row, columns) {
  const whole = referenceRows().filter((other) => other.dataset === row.dataset && /^[\w-]+$/.test(other.districts));
  const ids = new Set(row.districts ? row.districts.split("+") : whole.map((other) => other.districts));
  const settings = columns.filter((column) => row[column]).map((column) => `${column.replace("_", "-")}=${row[column]}`);
  return [...[...ids].map((id) => `district=${id}`), ...settings].join("&");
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
  expect(requested.some((url) => url.endsWith("app_bg.wasm"))).toBe(true);
  expect(requested.filter((url) => !url.startsWith(host.url))).toEqual([]);
});

test("every control leads to its reference row", async ({ explorer, page }) => {
  await explorer.open("district=5101260");
  await page.getByText("More settings").click();
  const controls = [
    [() => page.getByLabel("Groups", { exact: true }).selectOption("bh-wa"), { groups: "bh-wa" }],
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

test("every row of the boards' questions is matched and proven in WebAssembly", async ({ explorer }) => {
  test.slow();
  const rows = referenceRows("questions.csv");
  expect(rows).toHaveLength(22);
  for (const row of rows) {
    const settings = row.flags.replaceAll(/--(\S+) (\S+) ?/g, "&$1=$2");
    await explorer.page.goto("about:blank");
    await explorer.open(fragment({ dataset: row.dataset, districts: row.district }, []) + settings);
    await explorer.expectFigure(row.objective_after, row.switchers ? "dissimilarity-after" : "uneven-use");
    if (row.switchers) await explorer.expectFigure(row.switchers, "switchers");
    await expect(explorer.standing).toContainText("Proven best");
  }
});

test("a hard search is proven in WebAssembly, and ends on the command's very plan", async ({ explorer, page }) => {
  test.slow();
  const wide = `${fragment({ dataset: "new-york", districts: "" }, [])}&chains=yes&near-miles=3&max-capacity=120&time-limit=300`;
  const native = solve(join(WORK, "real-data"), "--link", `#${wide}`, "--print-link");
  expect(native.optimal).toBe(true);
  await explorer.open(wide);
  await expect(explorer.standing).toContainText("Proven best");
  await page.waitForURL(/plan=/);
  expect(unpacked(page.url())).toEqual(unpacked(native.link));
});

test("the trade-off curve passes through every capped reference row", async ({ explorer, page }) => {
  const rows = referenceRows().filter((row) => row.max_mergers);
  expect(rows).toHaveLength(8);
  for (const row of rows) {
    await explorer.open(fragment(row, []));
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
  const paper = await page.context().newPage();
  await paper.setContent(String((await explorer.download("Brief as HTML")).buffer));
  for (const format of ["Letter", "A4"]) {
    expect(String(await paper.pdf({ format })).match(/\/Type \/Page\b/g)).toHaveLength(2);
  }
});

test("WebAssembly gives the command's very plan on every reference row", async ({ explorer, page, host }) => {
  test.slow();
  await explorer.open();
  expect(referenceRows()).toHaveLength(168);
  for (const row of referenceRows()) {
    const link = fragment(row, ["groups", "min_enrollment", "max_capacity", "max_size", "max_mergers", "count"]);
    const bundles = new URLSearchParams(link).getAll("district").map((id) => join(WORK, "real-data", `${id}.json.gz`));
    await page.goto(`${host.url}#${link}`);
    // The address then holds the plan itself.
    await expect.poll(() => unpacked(page.url()), { intervals: [30] }).toEqual(unpacked(solve(...bundles, "--link", `#${link}`, `--print-link=${host.url}`).link));
  }
});

test("for Richmond the page loads Henrico and Chesterfield itself", async ({ explorer, page }) => {
  const together =  referenceRows().find((row) => row.districts.split("+").length === 3 && row.districts.includes("5103240"));
  await explorer.open("district=5103240&view=sensitivity");
  expect((await explorer.values("Sensitivity analyses", "whole region"))[1]).toBeCloseTo(Number(together.dissimilarity_after), 9);
  await explorer.button(/whole region/).click();
  await expectRow(explorer, together);
  await expect(page.locator(".district-lines")).toHaveCount(2);
});

test("the site's districts are compared, beside the study's own table", async ({ explorer, page }) => {
  test.slow();
  await page.goto(`${explorer.url}#view=districts&effort=1`);
  await expect((await explorer.analysis()).getByRole("table", { name: "Every district" }).getByRole("row")).toHaveCount(96);
  await explorer.openFile(join(SHARED, "reference/study-200-districts.csv"), "Open the study's table");
  await expect(page.getByRole("table", { name: "Medians across districts" })).toContainText("0.405 → 0.329");
  await expect(page.getByTestId("figure-5-change-and-travel-published")).toContainText("200 districts; slope −0.016, Pearson's r −0.28");
});

test("Philadelphia's published files, dropped on the page, reach a solved map", async ({ explorer, page, context, host }) => {
  const requests = [];
  context.on("request", (request) => requests.push(request));
  await explorer.open();
  await explorer.button("Add yours").click();
  const folder = join(SHARED, "data/published/philadelphia");
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    return transfer;
  }, files);
  await page.getByTestId("drop").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("160 schools with 76,775 students came in")).toBeVisible();
  await expect(page.getByLabel("ULCSCode", { exact: true })).toHaveValue("school id");
  await page.getByLabel("Include the 16 charter schools").selectOption("no");
  await expect(page.getByText("144 schools with")).toBeVisible();
  await explorer.button("Solve this district").click();
  await expect(page.locator(".pane.front .zones path")).toHaveCount(144);
  await expectRow(explorer, reference("4218990"));
  expect(requests.filter((request) => request.method() !== "GET" || !request.url().startsWith(host.url))).toEqual([]);
});
