import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { Explorer, expect, test } from "./support/explorer.js";
import { goOffline } from "./support/host.js";
import { OWN_FILES } from "./support/own-files.js";
import { WORK, solve } from "./support/tools.js";

const edition = (page) => page.evaluate(() => getComputedStyle(document.documentElement).getPropertyValue("--edition"));

test("after one visit, opened and kept districts work with the server stopped", async ({ explorer, page, host }) => {
  await explorer.open();
  await explorer.installed();
  await explorer.keptDistricts();
  await explorer.button("Keep offline: Two Banks").click();
  await expect(page.getByText("2 of 4 kept")).toBeVisible();
  await goOffline(page, host);
  await page.reload();
  await explorer.expectFigure(solve().dissimilarity_after);
  await explorer.search("Find a district", "two banks");
  await explorer.expectFigure(solve("--district=sample-split").dissimilarity_after);
  await explorer.tab("How many mergers?");
  await expect(page.getByText("Every point is proven best")).toBeVisible();
  await explorer.search("Find a district", "hub city");
  await explorer.expectAlert(/sample-city\.json\.gz.*no connection/);
});

test("a first visit downloads no file twice, and nothing else until it has its answer", async ({ explorer, page, host }) => {
  // The answer is held up, so that whatever would not wait for it has time to show.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const released = new Promise((resolve) => (window.release = resolve));
    Worker.prototype.postMessage = function (message) {
      released.then(() => post.call(this, message));
    };
  });
  await page.goto(`${host.url}#district=sample-county`);
  await page.getByTestId("slow").waitFor();
  const names = () => host.requests.map((path) => path.split("/").at(-1)).sort();
  const needed = ["", "app.js", "app_bg.wasm", "boot.js", "index.json", "sample-county.json.gz", "style.css", "worker-boot.js"];
  expect(names().filter((name) => !/^(icon|manifest)/.test(name))).toEqual(needed);

  await page.evaluate(() => window.release());
  await explorer.figure();
  await explorer.installed();
  expect(names()).toEqual(expect.arrayContaining(["more.wasm", "worker_bg.wasm"]));
  expect(names()).toEqual([...new Set(names())]);
});

test("the site is installable", async ({ host, launchOptions }) => {
  // Only the whole browser installs, and not from the private windows that the other tests use.
  const context = await chromium.launchPersistentContext("", { ...launchOptions, executablePath: process.env.CHROMIUM });
  const page = await context.newPage();
  await page.goto(host.url);
  const session = await context.newCDPSession(page);
  expect((await session.send("Page.getAppManifest")).manifest.startUrl).toBe(host.url);
  expect((await session.send("Page.getInstallabilityErrors")).installabilityErrors).toEqual([]);
  await context.close();
});

test("a second deployment replaces the first whole: app, data and caches", async ({ explorer, page, host, context }) => {
  await explorer.open("district=sample-split");
  await explorer.search("Find a district", "checker");
  await explorer.expectFigure(solve().dissimilarity_after);
  await explorer.installed();
  const oldBuild = await page.locator("meta[name=build]").getAttribute("content");
  const oldTab = await context.newPage();
  await new Explorer(oldTab, host.url).open();

  host.folder = join(WORK, "second");
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto("about:blank");
  await explorer.open("district=sample-checkerboard");
  await explorer.expectFigure(solve(join(WORK, "changed"), "--district=sample-checkerboard").dissimilarity_after);
  expect(await edition(page)).toBe("2");
  expect(requested).not.toHaveLength(0);
  expect(requested.filter((url) => url.includes(oldBuild))).toEqual([]);
  await expect(oldTab.getByRole("alert").filter({ hasText: "A new version" })).toBeVisible();
  expect((await page.evaluate(() => caches.keys())).filter((name) => name.includes(oldBuild))).toEqual([]);

  // The district that was kept, but not opened since, is brought up to date too.
  const { checksum } = (await (await fetch(`${host.url}data/index.json`)).json()).districts.find(({ id }) => id === "sample-split");
  await expect.poll(() => page.evaluate(async (url) => !!(await caches.match(url)), `data/sample-split.json.gz?v=${checksum}`)).toBe(true);
  await goOffline(page, host);
  await page.reload();
  await explorer.search("Find a district", "two banks");
  await explorer.expectFigure(solve(join(WORK, "changed"), "--district=sample-split").dissimilarity_after);
  expect(await edition(page)).toBe("2");
});

test("a new copy that another tab has just kept is not removed as an earlier one", async ({ explorer, page }) => {
  // The other tab keeps it right after this one has looked for it.
  await page.addInitScript(() => {
    const match = Cache.prototype.match;
    Cache.prototype.match = async function (address) {
      const found = await match.call(this, address);
      if (!found && address.includes("sample-split")) await this.add(address);
      return found;
    };
  });
  await explorer.open("district=sample-split");
  const kept = await page.evaluate(() => caches.match("data/sample-split.json.gz", { ignoreSearch: true }).then(Boolean));
  expect(kept).toBe(true);
});

test("while a deployment is half uploaded, the last whole one runs", async ({ explorer, page, host }) => {
  await explorer.open();
  await explorer.installed();
  host.folder = join(WORK, "second");
  host.tamper = (name) => name.startsWith("app-") && { status: 404 };
  await page.reload();
  await explorer.figure();
  expect(await edition(page)).toBe("");
});

test("the single file works from disk, with no request at all", async ({ explorer, page, context }) => {
  const requested = [];
  context.on("request", (request) => requested.push(request.url()));
  await context.setOffline(true);
  const address = pathToFileURL(join(WORK, "explorer.html")).href;
  await explorer.open(address);
  await explorer.search("Find a district", "two banks");
  await explorer.slide("Maximum capacity", 120);
  await explorer.expectFigure(solve("--district=sample-split", "--max-capacity=120").dissimilarity_after);
  await explorer.tab("Send");
  expect((await explorer.download("Map as PNG")).buffer.length).toBeGreaterThan(50_000);
  await explorer.button("Add yours").click();
  await explorer.openFile(OWN_FILES, "Choose files");
  await page.getByLabel("Cauc", { exact: true }).selectOption("white");
  await expect(page.getByText("2 schools with")).toBeVisible();
  await explorer.button("Lesson").click();
  await expect(page.getByText("Here D is")).toBeVisible();
  expect(requested.filter((url) => !/^(data|blob):/.test(url) && url !== address)).toEqual([]);
});

test("work in progress survives a reload and a return to the bare address, on a district from disk too", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.openFile(join(WORK, "own-data/generated-30-2.json.gz"));
  await expect(page.getByTestId("region")).toContainText("Generated");
  await explorer.slide("Maximum capacity", 125);
  await explorer.figure();
  await explorer.button("Split", explorer.mergers.first()).click();
  const plan = await explorer.plan();
  await page.reload();
  expect(await explorer.plan()).toEqual(plan);
  await page.goto("about:blank");
  await explorer.open();
  expect(await explorer.plan()).toEqual(plan);
});

const brokenStorage = {
  full: () => {
    const refusal = new DOMException("Full", "QuotaExceededError");
    Storage.prototype.setItem = () => {
      throw refusal;
    };
    Cache.prototype.put = () => Promise.reject(refusal);
  },
  blocked: () => {
    const get = () => {
      throw new DOMException("Denied", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, caches: { get } });
    Object.defineProperty(navigator, "serviceWorker", { get });
  },
};

for (const [state, breakStorage] of Object.entries(brokenStorage)) {
  test(`${state} storage costs only the saving, with one notice`, async ({ explorer, page }) => {
    await page.addInitScript(breakStorage);
    await explorer.open();
    await explorer.expectAlert("storage is full or blocked");
    await explorer.button("Dismiss").click();
    await explorer.slide("Maximum capacity", 120);
    await explorer.expectFigure(solve("--max-capacity=120").dissimilarity_after);
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("what version 1 left in the browser's storage still opens", async ({ explorer, page }) => {
  const [stored, links] = ["storage", "links"].map((name) => JSON.parse(readFileSync(`tests/fixtures/v1/${name}.json`)));
  await page.addInitScript((items) => Object.assign(localStorage, items), stored);
  await explorer.open();
  await explorer.expectFigure(links[2].result.dissimilarity_after);
  await explorer.tab("Two plans side by side");
  await expect(page.getByTestId("comparison")).toContainText(links[1].result.dissimilarity_after.toFixed(3));
});
