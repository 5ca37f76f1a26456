// Links that hold their data, or name its address.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/federal.js";
import { WORK, solve } from "./support/tools.js";

const OWN_BUNDLE = join(WORK, "own-data/generated-30-2.json.gz");
const ADDRESS = "https://files.example.org/our/district.json.gz";

test("a district from disk goes into its link, whose text stays text", async ({ explorer, stranger, page, host }) => {
  await explorer.open();
  await explorer.openFile(OWN_BUNDLE);
  await expect(page.getByTestId("region")).toContainText("Generated");
  const link = await explorer.link();
  expect(link.length).toBeLessThan(8000);
  await expect(page.getByTestId("link-needs")).toContainText("whoever gets it gets the data");
  // Browsers copy their history to other devices, so the address bar does not hold a user's file.
  await expect(page).not.toHaveURL(/holds=/);

  host.hosts = "none";
  await stranger.open(link);
  expect(await stranger.plan()).toEqual(await explorer.plan());
  await expect(stranger.mergers.first()).toContainText("=<img src=x onerror=alert(1)>");
  await expect(stranger.page.locator("img")).toHaveCount(0);
  await expect(stranger.page.getByTestId("sources")).toContainText("Anyone can write such a link");
  await stranger.slide("Maximum capacity", 125);
  await stranger.expectFigure(solve(OWN_BUNDLE, "--max-capacity=125").dissimilarity_after);
  expect(solve("--link", await stranger.link()).dissimilarity_after).toBe(await stranger.figure());
  expect(String((await stranger.download("Plan as CSV")).buffer)).toContain("supplied by a link");
});

test("a link's data is marked even under the id of one of the site's districts", async ({ explorer, page, host }) => {
  const { link, dissimilarity_after } = solve("--district=sample-county", "--max-capacity=110", `--print-link=${host.url}`, "--embed");
  await explorer.open(link);
  await explorer.expectFigure(dissimilarity_after);
  await expect(page.getByText("Data supplied by a link", { exact: true })).toBeVisible();
  expect(host.requests.filter((path) => path.endsWith(".gz"))).toEqual([]);
  await page.goto(link.replace(/holds=1\.(.{40})./, "holds=1.$1"));
  await explorer.expectAlert("its data is cut off or changed");
});

test("the links of every release that hold their data still open", async ({ explorer }) => {
  const cases = JSON.parse(readFileSync("tests/fixtures/held-v1/links.json"));
  expect(cases).toHaveLength(3);
  for (const { link, result } of cases) {
    await explorer.open(link.split("#")[1]);
    await explorer.expectFigure(result.dissimilarity_after);
  }
});

test("a bundle's host is contacted only once the reader agrees", async ({ explorer, stranger, page, services }) => {
  await explorer.open();
  await explorer.openFile(OWN_BUNDLE);
  await expect(page.getByTestId("region")).toContainText("Generated");
  await explorer.tab("Send");
  await explorer.chooseLink("address");
  await page.getByLabel("The bundle's address").fill(ADDRESS);
  await expect(page.getByTestId("link-needs")).toContainText("depends on a file at files.example.org");
  const link = await explorer.link();

  await stranger.page.goto(link);
  await expect(stranger.headline).toHaveText("This link's data is at files.example.org");
  expect(services.requests).toEqual([]);
  await stranger.button("Download from files.example.org").click();
  await stranger.expectAlert(/district.json.gz could not be downloaded/);
  services.files.set(ADDRESS, readFileSync(OWN_BUNDLE));
  await stranger.button("Try again").click();
  expect(await stranger.plan()).toEqual(await explorer.plan());
  await expect(stranger.page.getByText("Data supplied by a link", { exact: true })).toBeVisible();
  await stranger.tab("Send");
  expect(String((await stranger.download("Plan as CSV")).buffer)).toContain("supplied by a link");
});
