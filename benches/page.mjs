// The page in Chromium: its solver against the native one, the hardest searches, a dragged slider,
// and rezoning. `make bench` runs it.

import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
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

/** Runs in the solver's worker: keeps the last request that it gets. */
function overhear() {
  self.addEventListener("message", ({ data }) => (self.lastRequest = data));
}

/** Runs there too: the least milliseconds in which it answers that request again, without the post. */
function repeat() {
  self.postMessage = () => {};
  const batch = () => {
    const start = performance.now();
    for (let sent = 0; sent < 20; sent++) self.dispatchEvent(new MessageEvent("message", { data: self.lastRequest }));
    return (performance.now() - start) / 20;
  };
  return Math.min(...Array.from({ length: 3 }, batch));
}

/** Drags again under the tracer: the most processor time, in milliseconds, that a main-thread task took. */
async function busiestTask(page) {
  await browser.startTracing(page, { categories: ["toplevel", "__metadata"] });
  await page.evaluate(drag);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = new Set(traceEvents.filter(({ args }) => args?.name === "CrRendererMain").map(({ tid }) => tid));
  return traceEvents.reduce((most, { tid, tdur = 0 }) => Math.max(most, threads.has(tid) ? tdur : 0), 0) / 1000;
}

const solved = (page) => page.locator("[data-testid=dissimilarity-after][data-value]").waitFor();

buildSites();
const host = await startHost(join(WORK, SHARED ? "real" : "samples"));
const { districts } = await (await fetch(`${host.url}data/index.json`)).json();
const virginia = districts.map(({ id }) => id).filter((id) => id.startsWith("51"));
const regions = SHARED ? { Fairfax: ["5101260"], Chicago: ["1709930"], Virginia: virginia } : { Sample: ["sample-checkerboard"] };

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

if (SHARED && existsSync("target/bench-cases.json")) {
  const ratios = [];
  const env = { ...process.env, BUNDLES: resolve(host.folder, "data") };
  const native = spawn("cargo", ["bench", "--quiet", "--locked", "--bench", "outcome"], { env, stdio: ["pipe", "pipe", "inherit"] });
  const nativeTimes = createInterface(native.stdout)[Symbol.asyncIterator]();
  for (const row of JSON.parse(readFileSync("target/bench-cases.json")).rows) {
    const page = await browser.newPage({ serviceWorkers: "block" });
    // Opened under another setting first, so that the request to be repeated carries no bundles.
    await page.goto(`${host.url}#${row.link}&time-limit=29`);
    await solved(page);
    const [worker] = page.workers();
    await worker.evaluate(overhear);
    await page.goto(`${host.url}#${row.link}`);
    await page.waitForURL(/plan=/);
    const least = { wasm: Infinity, native: Infinity };
    // With fewer turns, a slow spell of the machine can cover all of one side's.
    for (let turn = 0; turn < 25; turn++) {
      native.stdin.write(`${row.link}\n`);
      least.native = Math.min(least.native, Number((await nativeTimes.next()).value));
      least.wasm = Math.min(least.wasm, await worker.evaluate(repeat));
    }
    ratios.push({ name: row.name, ratio: least.wasm / least.native });
    await page.close();
  }
  native.stdin.end();
  const mean = Math.exp(ratios.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / ratios.length);
  const over = ratios.filter(({ ratio }) => ratio > 2);
  console.log(`WebAssembly over native time, on ${ratios.length} rows: ${mean.toFixed(2)} by geometric mean; ${over.length} rows over 2`);
  for (const { name, ratio } of ratios.sort((a, b) => b.ratio - a.ratio).slice(0, 3)) console.log(`  ${ratio.toFixed(2)} ${name}`);
}

for (const miles of SHARED ? [3, 5] : []) {
  const page = await browser.newPage({ serviceWorkers: "block" });
  const newYork = districts.filter(({ id }) => id.startsWith("nyc")).map(({ id }) => `district=${id}`).join("&");
  await page.goto(`${host.url}#${newYork}`);
  await solved(page);
  const start = performance.now();
  await page.goto(`${host.url}#${newYork}&chains=yes&max-capacity=120&near-miles=${miles}`);
  await page.waitForURL(/plan=/, { timeout: 60_000 });
  const verdict = await page.locator("[data-testid=standing] strong").innerText();
  console.log(`New York, chains within ${miles} miles: "${verdict}" after ${((performance.now() - start) / 1000).toFixed(1)} s`);
  await page.close();
}

for (const [name, ids] of Object.entries(regions)) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(`${host.url}#${ids.map((id) => `district=${id}`).join("&")}`);
  await solved(page);
  const { median, longTasks } = await page.evaluate(drag);
  const longest = longTasks.length ? `, the longest ${Math.max(...longTasks).toFixed(0)} ms` : "";
  console.log(`${name.padEnd(9)} slider to proven plan: ${median.toFixed(0)} ms; main-thread tasks over 50 ms: ${longTasks.length}${longest}`);
  console.log(`${"".padEnd(9)} the busiest task used the processor for ${(await busiestTask(page)).toFixed(0)} ms`);
  await page.close();
}
const page = await browser.newPage();
await page.goto(`${host.url}#district=${Object.values(regions)[0][0]}`);
await solved(page);
const start = performance.now();
await page.getByLabel("Look at").selectOption("Rezoning instead");
for (const [when, selector] of [["first plan", ".finding"], ["last plan", "[aria-busy=false] .finding"]]) {
  const text = await page.locator(selector).innerText();
  console.log(`Rezoning ${Object.keys(regions)[0]}, ${when} after ${((performance.now() - start) / 1000).toFixed(1)} s: ${text.match(/Rezoning lowers[^,]*/)}`);
}
await browser.close();
await host.stop();
