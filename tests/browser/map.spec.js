// The map as a place: numbers, names, roads that come after the answer, streets, and its room.
import { join } from "node:path";
import { policy } from "./support/policy.js";
import { expectAccessible, tabTo } from "./support/access.js";
import { LARKFIELD, expect, test } from "./support/federal.js";
import { generated } from "./support/services/index.js";
import { WORK, mergers, solve } from "./support/tools.js";

const TANSY_CREEK = "4899020";
const MAP_SERVICES = ["roads", "water", "places"];

const after = (page) => page.locator(".pane").last();
const expectRoads = (page) => expect(page.locator(".pane .ground .highway")).toHaveCount(2);
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

/** Opens the link to a federal district, and waits for its answer. */
async function openFetched(explorer, id) {
  await explorer.page.goto(`${explorer.url}#district=${id}&federal=latest`);
  await expect(explorer.page.locator("[data-testid=dissimilarity-after][data-value]")).toBeVisible({ timeout: 90_000 });
}

/** The box around the outline of the merger with this number lies on the pane, and fills much of it. */
async function expectFramed(page, number) {
  await expect(async () => {
    const pane = await after(page).boundingBox();
    const box = await page.locator(".outlines path").nth(number - 1).evaluate((path) => path.getBoundingClientRect().toJSON());
    expect(Math.min(box.left - pane.x, box.top - pane.y, pane.x + pane.width - box.right, pane.y + pane.height - box.bottom)).toBeGreaterThan(0);
    expect(Math.max(box.width / pane.width, box.height / pane.height)).toBeGreaterThan(0.6);
  }).toPass({ timeout: 20_000 });
}

test("mergers are numbered as in the list, and choosing a school frames and names its whole merger", async ({ explorer, page }) => {
  await explorer.open();
  const plan = solve().mergers;
  await expect(after(page).locator(".number")).toHaveText(plan.map((_, place) => String(place + 1)));
  await expect(page.locator(".pane").first().locator(".number")).toHaveCount(0);
  await expect(after(page).locator(".scale")).toHaveText(/^\d miles?$/);

  for (const number of [1, plan.length]) {
    const { schools } = plan[number - 1];
    await explorer.search("Find my school", schools[0].name);
    await expectFramed(page, number);
    for (const { name } of schools) await expect(after(page).locator(".school-name", { hasText: name.replace(" Elementary", "") })).toHaveCount(1);
    expect(await after(page).locator(".building").count()).toBeGreaterThanOrEqual(schools.length);
    await expect(after(page).locator(".number", { hasText: new RegExp(`^${number}$`) })).toHaveCount(1);
  }
  await explorer.button("Show on map", explorer.mergers.nth(2)).click();
  await expectFramed(page, 3);
  await expectAccessible(page);
});

test("the answer does not wait for the roads, which can be asked for again if they fail", async ({ explorer, page, context }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await context.route("**/*.map.json.gz*", (route) => held.then(() => route.fulfill({ status: 500 })), { times: 1 });
  await explorer.open();
  await expect(page.locator(".zones path").first()).toBeVisible();
  await expect(page.locator(".pane .ground path")).toHaveCount(0);
  release();
  const pane = await after(page).elementHandle();
  await explorer.button("Download them again").click();
  await expectRoads(page);
  // A pane that was made anew would have dropped the focus, or a drag.
  expect(await pane.evaluate((element) => element.isConnected)).toBe(true);
  await expect(after(page).locator(".water")).toHaveCount(1);
  await expect(page.getByTestId("credit")).toHaveText("Made-up roads and places");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(explorer.button("Streets")).toHaveCount(0);
});

test("roads are there offline, for a district that was opened and one that was only kept", async ({ explorer, page, host, context }) => {
  await explorer.open();
  await expectRoads(page);
  await explorer.installed();
  await explorer.keptDistricts();
  await explorer.button("Keep offline: Two Banks").click();
  await expect(page.getByText("2 of 4 kept")).toBeVisible();
  await host.stop();
  await (await context.newCDPSession(page)).send("Network.clearBrowserCache");
  await page.reload();
  await expectRoads(page);
  await explorer.search("Find a district", "two banks");
  await expect(page.getByTestId("region")).toHaveText("Two Banks");
  await expectRoads(page);
});

test("the single file, a bundle from disk and a scenario file all have their roads", async ({ explorer, stranger, page }, { outputDir }) => {
  await explorer.open();
  await expectRoads(page);
  await explorer.tab("Send");
  const scenario = await explorer.download("Scenario file");
  expect(String((await explorer.download("Map as SVG")).buffer)).toMatch(/class="highway".*class="number".*Made-up roads/);

  mergers("bundle", "--samples", "--out", outputDir);
  for (const [file, name] of [[scenario, "Checker Hills"], [join(outputDir, "sample-city.json.gz"), "Hub City"]]) {
    await stranger.open("district=sample-split");
    await stranger.openFile(file);
    await expect(stranger.page.getByTestId("region")).toHaveText(name);
    await expectRoads(stranger.page);
  }
  await stranger.open(`file://${join(WORK, "explorer.html")}`);
  await expectRoads(stranger.page);
});

test("a fetched district's roads follow its answer, are kept, and stay out of its link", async ({ explorer, stranger, page, services }) => {
  for (const name of MAP_SERVICES) services.fail(name, "403");
  await openFetched(explorer, TANSY_CREEK);
  const answer = await explorer.figure();
  const ask = explorer.button(/^Ask 127.0.0.1:\d+ for them$/);
  await expect(ask).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);

  // On a later visit, no host is contacted unasked.
  services.mend();
  services.requests.length = 0;
  await page.reload();
  await expect(ask).toBeVisible();
  expect(services.requests).toEqual([]);
  await ask.click();
  await expectRoads(page);
  await expect(page.getByTestId("credit")).toContainText("US Census Bureau");
  await expect(after(page).locator(".place-name").first()).toHaveText(/ (Heights|Falls)$/);
  expect(await explorer.figure()).toBe(answer);

  const link = await explorer.link();
  await services.stop();
  await page.reload();
  await expectRoads(page);
  await stranger.open(link);
  await expect(stranger.page.locator(".pane .scale")).toHaveCount(2);
  await expect(stranger.page.locator(".pane .ground path")).toHaveCount(0);
});

test("the command fetches a base map, and a layer that fails costs only itself", async ({ services }) => {
  const fetched = async () => {
    const { code, err } = await services.fetch(LARKFIELD, "--refresh");
    expect(code, err).toBe(0);
    const { features } = JSON.parse(services.read("base-map.geojson"));
    return { err, names: features.map(({ properties }) => `${properties.kind} ${properties.name}`) };
  };
  const whole = await fetched();
  expect(whole.names).toEqual(expect.arrayContaining(["highway I-99", "road Larkfield Pike", "water Larkfield Lk", "place Larkfield Falls"]));
  expect(whole.names.indexOf("place Larkfield Heights")).toBeLessThan(whole.names.indexOf("place Larkfield Falls"));
  expect(whole.names).not.toContain("water Puddle Pond");
  expect(whole.err).not.toContain("the map lacks");

  services.fail("water", "500");
  const dry = await fetched();
  expect(dry.names).toEqual(whole.names.filter((name) => !name.startsWith("water")));
  expect(dry.err).toMatch(/the map lacks some or all of its roads.*answered 500/);
});

test("streets come only once the host is named, and lie where the map says", async ({ explorer, page, host, services }) => {
  const tileRequests = () => services.requests.filter(({ service }) => service === "tiles");
  await services.fetch(TANSY_CREEK);
  mergers("bundle", services.folder, "--out", services.work);
  await explorer.open();
  await explorer.openFile(join(services.work, `${TANSY_CREEK}.json.gz`));
  await tabTo(explorer.button("Streets"));
  await page.keyboard.press("Enter");
  await expect(page.getByText(`Streets come from ${new URL(services.url).host}`)).toBeVisible();
  await expectAccessible(page);
  expect(tileRequests()).toEqual([]);
  await tabTo(explorer.button("Show streets"));
  await page.keyboard.press("Enter");
  await expect(explorer.button("Streets")).toBeFocused();
  await expect(page.getByRole("link", { name: "© OpenStreetMap contributors" })).toBeVisible();
  await expect.poll(() => tileRequests().length).toBeGreaterThan(0);

  // A building is drawn on the very spot of its tile that Web Mercator gives for it.
  const [lon, lat] = generated().find(({ id }) => id === TANSY_CREEK).schools[0].point;
  const pane = page.locator(".pane").first();
  const level = Number((await pane.locator("image").first().getAttribute("href")).split("/").at(-3));
  const x = 2 ** level * (lon / 360 + 0.5);
  const y = 2 ** level * (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI));
  const tile = await pane.locator(`image[href$="/${level}/${Math.floor(x)}/${Math.floor(y)}.png"]`).boundingBox();
  const expected = [tile.x + (x % 1) * tile.width, tile.y + (y % 1) * tile.height];
  const buildings = await Promise.all((await pane.locator(".building").all()).map((mark) => mark.boundingBox()));
  const misses = buildings.map(middleOf).map(([left, top]) => Math.hypot(left - expected[0], top - expected[1]));
  expect(Math.min(...misses)).toBeLessThan(1.5);

  services.fail("tiles", "403");
  for (let press = 0; press < 2; press++) await explorer.button("Zoom in").click();
  await expect(page.getByText("Streets could not be had")).toBeVisible();
  await expectRoads(page);

  host.hosts = "none";
  await page.reload();
  await expectRoads(page);
  await expect(explorer.button("Streets")).toHaveCount(0);
  expect([policy("none"), policy("any")].map((text) => text.match(/img-src[^;]*/)[0])).toEqual(["img-src 'self' blob:", "img-src 'self' blob: https://tile.openstreetmap.org"]);
});

test("the whole map is on a laptop's first screen, and takes the room that the answer leaves", async ({ explorer, page, services }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await services.fetch(LARKFIELD);
  mergers("bundle", services.folder, "--out", services.work);
  await explorer.open();
  const expectToFill = async () => {
    const { y, height } = await after(page).boundingBox();
    expect(y + height).toBeGreaterThan(745);
    await expect(after(page)).toBeInViewport({ ratio: 1 });
    await expect(after(page).locator(".zones")).toBeInViewport({ ratio: 1 });
    return height;
  };
  const roomy = await expectToFill();
  await explorer.openFile(join(services.work, `${LARKFIELD}.json.gz`));
  await expect(page.getByTestId("zones")).toBeVisible();
  expect(await expectToFill()).toBeLessThan(roomy);
});
