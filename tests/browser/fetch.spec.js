// Any district by its name, on the page.
import { readFileSync } from "node:fs";
import { LARKFIELD, MARLOW, TABLES, WAYS, expect, test } from "./support/federal.js";
import { arcgisAddress, generated, socrataAddress, texas, virginia } from "./support/services/index.js";
import { SHARED } from "./support/tools.js";

const TANSY_CREEK = "district=4899020&federal=latest";

async function choose(explorer, typed, name) {
  await explorer.page.getByRole("combobox", { name: "Find a district" }).fill(typed);
  await explorer.page.getByRole("option", { name }).click();
}

async function expectRegion(explorer, name) {
  await expect(explorer.page.getByTestId("region")).toHaveText(name, { timeout: 90_000 });
  await explorer.figure();
}

const figures = (explorer) => Promise.all(["dissimilarity-before", "dissimilarity-after", "switchers", "geary-c"].map((id) => explorer.figure(id)));

const [town, county] = SHARED
  ? [{ districts: texas, typed: "Plano", name: /plano/i }, { districts: virginia, typed: "Fairfax County", name: /Fairfax County/ }]
  : [{ districts: generated, typed: "Larkfield", name: /Larkfield I/ }, { districts: generated, typed: "Marlow", name: /Marlow County/ }];

test("a name leads to a solved map, whose link opens for a stranger with every service down", async ({ explorer, stranger, page, context, serve }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const services = await serve(town.districts());
  await explorer.open();
  await explorer.button("Find your own district").click();
  await expect(page.getByRole("combobox", { name: "Find a district" })).toBeFocused();
  expect(services.requests).toEqual([]);
  await choose(explorer, town.typed, new RegExp(`${town.typed}.*Texas`, "i"));
  await expect(page.getByTestId("account")).toContainText(/table of schools in.*race by grade waiting/);
  await expectRegion(explorer, town.name);
  await expect(page.getByTestId("zones")).toContainText("not which schools to merge");
  await expect(page.locator(".pane .estimated-borders")).toHaveCount(2);

  await services.fetch(`${town.typed}, TX`);
  await explorer.expectFigure(services.solve().dissimilarity_after);
  await explorer.expectFigure(services.solve().travel.switchers.added, "added-minutes");

  await page.getByTestId("share").click();
  await expect(page.getByText("Copied.")).toBeVisible();
  await expect(page.getByTestId("link-needs")).toContainText(/holds the district's data.*Zones are estimated/);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);
  await services.stop();
  await stranger.open(link);
  expect(await figures(stranger)).toEqual(await figures(explorer));
  expect(await stranger.figure("added-minutes")).toBeCloseTo(await explorer.figure("added-minutes"), 1);
  expect(await stranger.plan()).toEqual(await explorer.plan());
  expect(await stranger.plan()).not.toHaveLength(0);
  await expect(stranger.page.getByText("Data supplied by a link", { exact: true })).toBeVisible();
  await expect(stranger.page.getByTestId("zones")).toContainText("not which schools to merge");
  await expect(stranger.page.getByRole("alert")).toHaveCount(0);
});

test("a large district's link only names it, and says what it lacks when the services are down", async ({ explorer, stranger, page, serve }) => {
  const services = await serve(county.districts());
  await explorer.open();
  await choose(explorer, county.typed, county.name);
  await expectRegion(explorer, county.name);
  await expect(page.getByTestId("sources")).toContainText("Zones are of 2015-16");
  const link = await explorer.link();
  expect(link).toMatch(/district=51\d{5}&.*federal=2024&end=/);
  await expect(page.getByTestId("link-needs")).toContainText("depends on the federal services");

  services.fail("all", "500");
  await stranger.page.goto(link);
  await expect(stranger.page.getByRole("alert")).toContainText(/could not be fetched.*nces.ed.gov answered 500/, { timeout: 90_000 });
  services.mend();
  await stranger.button("Try again").click();
  await expectRegion(stranger, county.name);
  expect(await stranger.plan()).toEqual(await explorer.plan());
  await expect(stranger.page.getByRole("alert")).toHaveCount(0);
});

test("a fetched district is kept for use without a network, until it is forgotten", async ({ explorer, page, host, services }) => {
  await explorer.open();
  await explorer.installed();
  await page.goto(`${host.url}#${TANSY_CREEK}`);
  await expectRegion(explorer, "Tansy Creek ISD");
  const solved = await figures(explorer);
  await expect(page).toHaveURL(/holds=/);
  await Promise.all([host.stop(), services.stop()]);
  await page.reload();
  expect(await figures(explorer)).toEqual(solved);
  await expect(page.getByText("Data supplied by a link")).toHaveCount(0);
  await explorer.search("Find a district", "checker");
  await expectRegion(explorer, "Checker Hills");
  await choose(explorer, "tansy", /Tansy Creek.*kept on this device/);
  await expectRegion(explorer, "Tansy Creek ISD");
  await explorer.keptDistricts();
  await explorer.button("Keep offline: Tansy Creek ISD").click();
  await expect(explorer.button("Keep offline: Tansy Creek ISD")).toHaveCount(0);
});

test("a district that any release kept opens, and can still be improved", async ({ explorer, page, host }) => {
  await explorer.open();
  const parts = ["bundle", "sources", "record"].map((part) => [part, [...readFileSync(`tests/fixtures/fetched-v1/${part}`)]]);
  await page.evaluate(async (parts) => {
    const cache = await caches.open(`school-mergers-data:${location.pathname}`);
    for (const [part, bytes] of parts) await cache.put(`federal/4899020-2024/${part}`, new Response(new Uint8Array(bytes)));
  }, parts);
  await page.goto(`${host.url}#${TANSY_CREEK}`);
  await page.reload();
  await expectRegion(explorer, "Tansy Creek ISD");
  await page.getByText("how to improve it").click();
  await explorer.openFile({ name: "seats.csv", mimeType: "text/csv", buffer: Buffer.from("School,Capacity\nTansy Creek El,777") }, "Choose files");
  await expect(page.getByText("4 schools with 1,937 students came in")).toBeVisible();
});

test("the site's own districts come first, and no other host is asked until the nation is", async ({ explorer, page, serve }) => {
  const districts = generated();
  Object.assign(districts[0], { name: "<b>Checker</b> ISD", speltOut: "<b>Checker</b> ISD" });
  const services = await serve(districts);
  await explorer.open();
  await page.getByRole("combobox", { name: "Find a district" }).fill("checker");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/Checker Hills/, /Search the whole nation/]);
  await expect(page.getByText(/is sent to the federal lists, at 127/)).toBeVisible();
  await page.waitForTimeout(1500);
  expect(services.requests).toEqual([]);
  await page.getByRole("option", { name: "Search the whole nation" }).click();
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/Checker Hills/, /<b>Checker<\/b> ISD Texas/]);
  await page.getByRole("combobox", { name: "Find a district" }).fill("Atlantis");
  await expect(page.getByText("No US district was found")).toBeVisible();
  services.fail("all", "403");
  await page.getByRole("combobox", { name: "Find a district" }).fill("Marlow");
  await expect(page.getByText(/No list of districts answered.*403/)).toBeVisible();
});

test.describe("on a slow first visit", () => {
  test.use({ serviceWorkers: "block" });

  test("what is typed before the site's own list is in goes to no other host", async ({ explorer, page, context, host, services }) => {
    let answer;
    const mayAnswer = new Promise((resolve) => (answer = resolve));
    await context.route("**/data/index.json*", (route) => mayAnswer.then(() => route.continue()));
    await page.goto(host.url);
    await page.getByRole("combobox", { name: "Find a district" }).fill("two banks");
    await expect(page.getByText("Loading this site's districts")).toBeVisible();
    await page.waitForTimeout(1500);
    answer();
    await page.getByRole("option", { name: /^Two Banks/ }).click();
    await expectRegion(explorer, "Two Banks");
    expect(services.requests).toEqual([]);
  });
});

test("a site as it is built asks the services at their own addresses", async ({ explorer, page, context, host, services }) => {
  host.hosts = "any";
  const hosts = new Set();
  await context.route(/^https:/, async (route) => {
    const address = route.request().url();
    hosts.add(new URL(address).host);
    await route.fulfill({ response: await route.fetch({ url: address.replace("https:/", services.url) }) });
  });
  await page.goto(`${host.url}#district=${LARKFIELD}&federal=2024`);
  await expectRegion(explorer, "Larkfield ISD");
  expect([...hosts].sort()).toEqual(["educationdata.urban.org", "nces.ed.gov", "services.arcgis.com", "services1.arcgis.com", "tigerweb.geo.census.gov"]);
});

test("a fetch can be cancelled, or ended early; asking again says what it changed", async ({ explorer, page, services }) => {
  await explorer.open();
  services.fail("urban", "hang");
  await choose(explorer, "Larkfield, TX", /Larkfield/);
  await expect(page.getByTestId("account")).toContainText(/census blocks in/i);
  await explorer.button("Cancel").click();
  await expectRegion(explorer, "Checker Hills");

  await choose(explorer, "Larkfield, TX", /Larkfield/);
  await expect(page.getByTestId("account")).toContainText(/enrollment in.*census blocks in/i);
  await explorer.button("Go on without the rest").click();
  await expectRegion(explorer, "Larkfield ISD");
  await expect(page.getByTestId("improving")).toContainText("This answer lacks exact race by grade and which schools are magnets");
  const rough = await explorer.figure();
  await expect(page.getByTestId("credit")).toContainText("Census Bureau");

  services.mend();
  services.requests.length = 0;
  await explorer.button("Try again").click();
  await explorer.expectAlert(new RegExp(`worked out again with exact race by grade.*to ${rough.toFixed(3)}`));
  await expect(page.getByTestId("improving")).not.toContainText("This answer lacks");
  expect(new Set(services.requests.map(({ service }) => service))).toEqual(new Set(["urban", "zones"]));
  await services.fetch(LARKFIELD);
  await explorer.expectFigure(services.solve().dissimilarity_after);
});

const CAUSES = { 500: /answered 500/, 403: /\(403\)/, "error-200": /reported an error/, hang: /did not (answer|come) within/, "no-cors": /CORS/, "cut-off": /cut off/ };

// fetch-command.spec.js fails each service on its own, through the same code.
for (const [place, way] of WAYS.entries()) {
  const survivor = TABLES[place % TABLES.length];
  test(`with every service but ${survivor} failing (${way}) the result is labelled, and with all a message names the cause`, async ({ explorer, stranger, page, host, serve }) => {
    test.slow();
    const services = await serve();
    services.fail("all", way);
    await stranger.page.goto(`${host.url}#${TANSY_CREEK}`);
    await expect(stranger.page.getByRole("alert")).toContainText(CAUSES[way] ?? /no enrollment/, { timeout: 100_000 });

    services.mend(survivor);
    await page.goto(`${host.url}#${TANSY_CREEK}`);
    await expectRegion(explorer, "Tansy Creek ISD");
    await expect(page.getByTestId("zones")).toContainText("Estimated zones");
    await expect(page.getByTestId("sources")).toContainText(CAUSES[way] ?? "has no zones for this district");
    if (way !== "empty") await expect(page.getByTestId("improving")).toContainText(/This answer lacks.*published zones/);
  });
}

test("a fetched district is improved in place with its own layer and capacities", async ({ explorer, page, services }) => {
  const { schools } = generated().find(({ id }) => id === LARKFIELD);
  const capacities = ["School,Capacity", ...schools.map(({ name }) => `${name},777`)].join("\n");
  await explorer.open(`district=${LARKFIELD}&federal=latest&max-size=2`);
  await explorer.button("Forbid", explorer.mergers.first()).click();
  await page.getByText("how to improve it").click();
  await page.getByLabel("paste the address").fill("https://gis.example.org/maps");
  await explorer.button("Get the layer").click();
  await explorer.expectAlert("neither an ArcGIS layer");
  await page.getByLabel("paste the address").fill(arcgisAddress(LARKFIELD));
  await explorer.button("Get the layer").click();
  await expect(explorer.headline).toContainText("Improve Larkfield ISD");
  await explorer.openFile({ name: "seats.csv", mimeType: "text/csv", buffer: Buffer.from(capacities) }, "Choose files");
  await expect(page.getByText(/seats.csv: 32 of 32/)).toBeVisible();
  await explorer.button("Solve this district").click();
  await expectRegion(explorer, "Larkfield ISD");
  await expect(page.getByTestId("zones")).toHaveCount(0);
  await expect(page.getByTestId("sources")).not.toContainText("highest enrollment");
  await expect(explorer.mergers.first()).toContainText("777");
  expect(await explorer.link()).toMatch(/max-size=2.*holds=/);

  await expect(page.locator("footer")).toContainText("1 forbidden merger");

  await explorer.button(/^Go back to the district you are improving/).click();
  await explorer.button(/^Remove Zones_/).click();
  await page.getByLabel("paste the address").fill(socrataAddress(LARKFIELD));
  await explorer.button("Get the layer").click();
  await expect(page.getByText(/data.example.org\).geojson: 32 shapes/)).toBeVisible();
  expect(services.requests.filter(({ service }) => service === "layers")).not.toHaveLength(0);
});

test("a publisher can switch off every other host", async ({ explorer, page, host }) => {
  host.hosts = "none";
  const elsewhere = [];
  page.context().on("request", (request) => request.url().startsWith(host.url) || elsewhere.push(request.url()));
  await explorer.open();
  await expect(page.getByTestId("invitation")).toHaveCount(0);
  await page.getByRole("combobox", { name: "Find a district" }).fill("Marlow");
  await expect(page.getByRole("banner").getByText("Nothing matches.")).toBeVisible();
  for (const fragment of [`district=${MARLOW}&federal=2024`, "bundle=https://example.org/a.json.gz"]) {
    await page.goto(`${host.url}#${fragment}`);
    await explorer.expectAlert(/the link needs (the federal|example.org).*switched off all other hosts/);
  }
  await explorer.button("Add yours").click();
  await expect(page.getByTestId("drop")).not.toContainText("paste the address");
  expect(elsewhere).toEqual([]);
});
