// The one task that must work in every browser: open, solve and share.
import { ENGINES, REFUSAL, startDeadEnd } from "./support/engines.js";
import { expect, test as base } from "./support/explorer.js";
import { solve } from "./support/tools.js";

for (const [name, launch] of Object.entries(ENGINES)) {
  const test = base.extend({
    /** Starts the browser in a fresh profile, as often as it is called. */
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    start: async ({}, use) => {
      const deadEnd = await startDeadEnd();
      const started = [];
      await use(async () => {
        started.push(await launch(deadEnd.port));
        return started.at(-1);
      });
      await Promise.all(started.map((browser) => browser.close())).finally(deadEnd.stop);
    },
  });

  test(`${name} solves as the command does, and its link opens the same plan in a fresh profile`, async ({ start, host }) => {
    test.skip(name === "WebKit" && process.platform !== "linux", "WebKitGTK runs only on Linux");
    test.slow();
    const sender = await start();
    await sender.goto(host.url.replace("127.0.0.1", "localhost"));
    expect(await texts(sender, "body")).toEqual([REFUSAL]);

    await sender.goto(`${host.url}#district=sample-county&max-capacity=110`);
    const best = solve("--district=sample-county", "--max-capacity=110");
    await expect.poll(() => figure(sender)).toBe(best.dissimilarity_after);
    await expect.poll(() => texts(sender, "[data-testid=merger]")).not.toHaveLength(0);
    const firstView = host.requests.slice(0, host.requests.findIndex((path) => path.endsWith("more.wasm")));
    expect(firstView.filter((path) => path.endsWith("app_bg.wasm"))).toHaveLength(1);

    // An edit, so that the stranger's plan can only have come from the link.
    await sender.evaluate(() => {
      const buttons = [...document.querySelectorAll("[data-testid=merger] button")];
      buttons.find((button) => button.textContent === "Split").click();
    });
    await expect.poll(() => figure(sender)).toBeGreaterThan(best.dissimilarity_after);
    const edited = { figure: await figure(sender), plan: await texts(sender, "[data-testid=merger] table") };

    await sender.evaluate(() => scrollTo(0, 0));
    await sender.click("[data-testid=share]");
    await expect.poll(() => texts(sender, ".sharing [role=status]")).toEqual(["Copied."]);
    const link = await clipboard(sender);
    expect(solve("--link", link).dissimilarity_after).toBe(edited.figure);

    const stranger = await start();
    await stranger.goto(link);
    await expect.poll(() => figure(stranger)).toBe(edited.figure);
    expect(edited.plan).not.toHaveLength(0);
    await expect.poll(() => texts(stranger, "[data-testid=merger] table")).toEqual(edited.plan);
    expect(await texts(stranger, "[role=alert]")).toEqual([]);
    expect(await stranger.evaluate(() => document.querySelectorAll(".pane [data-school]").length)).toBeGreaterThan(best.schools);
  });
}

function texts(browser, selector) {
  return browser.evaluate((selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent), selector);
}

/** Segregation after mergers, or NaN until that is final. */
async function figure(browser) {
  return parseFloat(await browser.evaluate(() => document.querySelector("[data-testid=dissimilarity-after]")?.dataset.value ?? ""));
}

/** Neither browser lets a page read the clipboard unasked, so it is pasted as a user would. */
async function clipboard(browser) {
  await browser.evaluate(() => document.body.prepend(Object.assign(document.createElement("textarea"), { id: "pasted" })));
  await browser.paste("#pasted");
  const pasted = () => browser.evaluate(() => document.getElementById("pasted").value);
  await expect.poll(pasted).toContain("#v=1");
  return pasted();
}
