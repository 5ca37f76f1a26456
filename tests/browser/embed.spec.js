// A scenario in a frame on another site.
import { join } from "node:path";
import { expectAccessible } from "./support/access.js";
import { LARKFIELD, expect, test } from "./support/federal.js";
import { WITH_NAMES, openArticle } from "./support/sending.js";
import { WORK, solve } from "./support/tools.js";

test.use(WITH_NAMES);

async function embedCode(explorer) {
  await explorer.tab("Send");
  await explorer.page.getByText("Embed it in an article").click();
  return explorer.page.getByLabel("HTML code").inputValue();
}

const finalFigure = (frame) => frame.locator("[data-testid=dissimilarity-after][data-value]").getAttribute("data-value");

for (const [width, colorScheme] of [[320, "light"], [560, "dark"], [800, "light"]]) {
  test(`at ${width} px the frame shows a plan with its caveats whole, and the article scrolls past it`, async ({ explorer, stranger: { page }, services }) => {
    await explorer.open(`district=${LARKFIELD}&federal=latest`);
    await page.setViewportSize({ width, height: 800 });
    await page.emulateMedia({ colorScheme });
    const code = await embedCode(explorer);
    await services.stop();
    const frame = await openArticle(page, code);
    expect(Number(await finalFigure(frame))).toBe(await explorer.figure());

    await expect(frame.getByTestId("range")).toHaveAttribute("aria-busy", "false");
    const parts = ["h1", ".pane.front", ".onward", ...["range", "standing", "zones", "source"].map((id) => `[data-testid=${id}]`)];
    for (const part of parts) await expect(frame.locator(part)).toBeInViewport({ ratio: 0.99 });
    expect(await frame.evaluate(() => document.documentElement.scrollHeight - innerHeight)).toBe(0);
    await expect(frame.getByRole("button", { name: /capacities|street/i })).toHaveCount(0);
    await expectAccessible(frame);

    await frame.getByRole("button", { name: "Zoom in" }).click();
    await expect(frame.locator(".pane.front.zoomed")).toHaveCSS("touch-action", "pan-y");
    await frame.locator(".pane.front").hover();
    await page.mouse.wheel(0, 200);
    await expect.poll(() => page.evaluate(() => scrollY)).toBe(200);
  });
}

test("the frame does not touch storage or the history, so it works where storage is blocked", async ({ explorer, stranger: { page } }) => {
  await explorer.open("district=sample-county&max-capacity=110");
  await page.addInitScript(() => {
    window.touched = [];
    const refuse = (name) => () => {
      window.touched.push(name);
      throw new DOMException("Denied", "SecurityError");
    };
    for (const name of ["localStorage", "sessionStorage", "caches", "indexedDB"]) Object.defineProperty(window, name, { get: refuse(name) });
    for (const name of ["pushState", "replaceState"]) history[name] = refuse(name);
    Object.defineProperty(navigator, "serviceWorker", { get: refuse("serviceWorker") });
    // A frame in a page without HTTPS has no caches to begin with.
    window.isSecureContext || Object.defineProperty(window, "isSecureContext", { value: true });
  });
  const frame = await openArticle(page, await embedCode(explorer));
  expect(Number(await finalFigure(frame))).toBe(solve("--district=sample-county", "--max-capacity=110").dissimilarity_after);
  await expect(frame.getByRole("alert")).toHaveCount(0);
  await expect(frame.getByTestId("source")).toContainText(/110% of its capacity.*Fictional sample/);

  const [full] = await Promise.all([page.context().waitForEvent("page"), frame.getByRole("link", { name: "Open in the full explorer" }).click()]);
  await expect(full.getByRole("slider", { name: "Maximum capacity" })).toHaveValue("110");
  expect(await frame.evaluate(() => window.touched)).toEqual([]);
});

test("a frame asks no other host for data, and leads on to the explorer", async ({ page, host, services }) => {
  const fragment = `#district=${LARKFIELD}&federal=latest`;
  const frame = await openArticle(page, `<iframe src="${host.url}?embed${fragment}"></iframe>`);
  await expect(frame.getByRole("alert")).toContainText("This site does not have the data");
  await expect(frame.getByRole("link")).toHaveAttribute("href", new RegExp(`^${host.url}#.*federal=latest`));
  expect(services.requests).toEqual([]);
});

test("no code is offered for a link whose data an article's readers could not get", async ({ explorer, page }) => {
  await explorer.open();
  await explorer.openFile(join(WORK, "own-data/generated-30-2.json.gz"));
  await expect(page.getByTestId("region")).toContainText("Generated");
  expect(await embedCode(explorer)).toContain("&amp;holds=");
  await explorer.chooseLink("names");
  await expect(page.getByText("could not get this link's data")).toBeVisible();
  await expect(page.getByLabel("HTML code")).toHaveCount(0);
});
