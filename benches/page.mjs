// How the page behaves while a slider moves, in Chromium. `make bench` runs it.

import { join } from "node:path";
import { chromium } from "@playwright/test";
import buildSites from "../tests/browser/support/build-sites.js";
import { startHost } from "../tests/browser/support/host.js";
import { SHARED, WORK } from "../tests/browser/support/tools.js";

/** Runs in the page: steps the capacity from 101% to 160%, and waits for each proof. */
async function drag() {
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  const slider = document.getElementById("max-capacity");
  const frame = () => new Promise(requestAnimationFrame);
  const waits = [];
  for (let value = 101; value <= 160; value++) {
    const start = performance.now();
    slider.value = String(value);
    slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
    do await frame();
    while (!document.querySelector("[data-testid=dissimilarity-after][data-value]"));
    waits.push(performance.now() - start);
    await frame();
  }
  return { median: waits.sort((a, b) => a - b)[waits.length / 2], longTasks };
}

buildSites();
const host = await startHost(join(WORK, SHARED ? "real" : "samples"));
const { districts } = await (await fetch(`${host.url}data/index.json`)).json();
const virginia = districts.map(({ id }) => id).filter((id) => id.startsWith("51"));
const regions = SHARED ? { Fairfax: ["5101260"], Chicago: ["1709930"], Virginia: virginia } : { Sample: ["sample-checkerboard"] };

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
for (const [name, ids] of Object.entries(regions)) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(`${host.url}#${ids.map((id) => `district=${id}`).join("&")}`);
  await page.locator("[data-testid=dissimilarity-after][data-value]").waitFor();
  const { median, longTasks } = await page.evaluate(drag);
  const longest = longTasks.length ? `, the longest ${Math.max(...longTasks).toFixed(0)} ms` : "";
  console.log(`${name.padEnd(9)} slider to proven plan: ${median.toFixed(0)} ms; main-thread tasks over 50 ms: ${longTasks.length}${longest}`);
  await page.close();
}
await browser.close();
await host.stop();
