// The fixtures of every browser test, and the things that a user does on the page.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { startHost } from "./host.js";
import { WORK } from "./tools.js";

export { expect };

/** The panels that wait behind each tab that has several. */
export const MENUS = {
  "The plan": ["The mergers", "Travel", "Classes, buses and money", "Other measures", "How many mergers?", "Rezoning instead", "Two plans side by side"],
  "How sure?": ["What it rests on", "More seats?", "What if?"],
};

export const test = base.extend({
  site: ["samples", { option: true }],
  host: async ({ site }, use) => {
    const host = await startHost(join(WORK, site));
    await use(host);
    await host.stop();
  },
  /** The first page; any script error, breach of the site's policy, dialog or NaN on it fails the test. */
  explorer: async ({ page, host }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    await use(new Explorer(page, host.url));
    expect(faults).toEqual([]);
    expect(await page.locator("body").innerText()).not.toMatch(/\bNaN\b|panicked/);
  },
  /** Someone else, in a fresh profile. */
  stranger: async ({ browser, host }, use) => {
    const context = await browser.newContext();
    await use(new Explorer(await context.newPage(), host.url));
    await context.close();
  },
});

export class Explorer {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.mergers = page.getByTestId("merger");
    this.card = page.getByTestId("card");
    this.standing = page.getByTestId("standing");
    this.headline = page.getByRole("heading", { level: 1 });
  }

  async open(fragment = "") {
    await this.page.goto(fragment.includes("://") ? fragment : `${this.url}${fragment && "#"}${fragment}`);
    await this.figure();
  }

  /** A headline figure, once it is final and the rest of the page has followed it. */
  async figure(id = "dissimilarity-after") {
    const value = await this.page.locator(`[data-testid=${id}][data-value]`).getAttribute("data-value");
    await expect(this.page.getByText("Loading…", { exact: true })).toHaveCount(0);
    return Number(value);
  }

  async expectFigure(value, id = "dissimilarity-after") {
    await expect.poll(() => this.figure(id)).toBeCloseTo(Number(value), 9);
  }

  async expectAlert(words) {
    await expect(this.page.getByRole("alert").filter({ hasText: words })).toBeVisible();
  }

  button(name, within = this.page) {
    return within.getByRole("button", { name, exact: typeof name === "string" });
  }

  /** Opens a tab by its name, or a panel by its name in a tab's menu. */
  async tab(name) {
    const [tab] = Object.entries(MENUS).find(([, panels]) => panels.includes(name)) ?? [name];
    await this.page.getByRole("tab", { name: tab }).click();
    if (tab !== name) await this.page.getByLabel("Look at").selectOption(name);
  }

  /** Chooses the question that has these words, which brings its controls into view. */
  async ask(words) {
    const menu = this.page.getByLabel("Your question");
    await menu.selectOption(await menu.getByRole("option", { name: words }).innerText());
  }

  async search(label, words) {
    await this.page.getByRole("combobox", { name: label }).fill(words);
    await this.page.getByRole("listbox").getByRole("option").first().click();
  }

  async slide(name, value) {
    await this.page.getByRole("slider", { name }).fill(String(value));
  }

  /** Clicks a point that is well inside a school's zone, on the map of today. */
  async tapZone(school) {
    const zone = this.page.locator(`.pane [data-school="${school}"]`).first();
    await zone.scrollIntoViewIfNeeded();
    const point = await zone.evaluate((path) => {
      const { left, top, width, height } = path.getBoundingClientRect();
      const parts = [0.5, 0.35, 0.65, 0.2, 0.8];
      const points = parts.flatMap((x) => parts.map((y) => [left + x * width, top + y * height]));
      return points.find(([x, y]) => [-2, 2].every((by) => document.elementFromPoint(x + by, y + by) === path));
    });
    await this.page.mouse.click(...point);
  }

  async mergeByHand(...names) {
    if (!(await this.page.getByRole("combobox", { name: "Add a school" }).isVisible())) await this.button(/Merge by hand/).click();
    for (const name of names) await this.search("Add a school", name);
    await this.button(/^Merge these/).click();
    await this.figure();
  }

  /** The text of every merger in the plan. */
  async plan() {
    await this.figure();
    await this.tab("The plan");
    if (await this.button(/^Show all/).isVisible()) await this.button(/^Show all/).click();
    return this.mergers.locator("table").allInnerTexts();
  }

  async link() {
    await this.figure();
    await this.tab("Send");
    return this.page.getByTestId("link").inputValue();
  }

  /** Gives the link another form, in the tab "Send". */
  async chooseLink(form) {
    const menu = this.page.getByLabel("The link", { exact: true });
    if (!(await menu.isVisible())) await this.page.getByText("Other kinds of link", { exact: true }).click();
    await menu.selectOption(form);
  }

  /** Opens the list of the districts that work without a network. */
  async keptDistricts() {
    await this.tab("Send");
    await this.page.getByText("Keep offline", { exact: true }).click();
  }

  /** The open view's analysis, once it is final. */
  async analysis() {
    const analysis = this.page.locator("[data-testid=analysis][aria-busy=false]");
    await analysis.waitFor({ timeout: 100_000 });
    return analysis;
  }

  /** The full numbers in a table's row. */
  async values(table, row) {
    const cells = (await this.analysis()).getByRole("table", { name: table }).getByRole("row", { name: row }).first().locator("td[data-value]");
    return cells.evaluateAll((all) => all.map((cell) => Number(cell.dataset.value)));
  }

  async download(name, within = this.page) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.button(name, within).click()]);
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()), mimeType: "application/octet-stream" };
  }

  /** Hands files to the button of this label, or else takes them through the header's door. */
  async openFile(file, label) {
    const door = this.button("Add yours");
    if (!label && (await door.getAttribute("aria-pressed")) === "false") await door.click();
    await this.page.getByLabel(label ?? "Choose files").setInputFiles(file);
  }

  /** Waits until the site is kept for use without a network. */
  async installed() {
    await this.page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");
  }
}
